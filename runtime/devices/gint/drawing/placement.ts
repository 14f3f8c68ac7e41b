import { intersect, type Rectangle, rectangle } from "../../../display/surface.ts";

/** The part of an image that can be seen: where it lands, and the image's pixel at its top left corner. */
export interface Placement {
  readonly target: Rectangle;
  readonly sourceX: number;
  readonly sourceY: number;
}

/** Clips `part` to its image and, once moved to x, y and flipped, to the window. Undefined if nothing is left. */
export function place(
  image: { readonly width: number; readonly height: number },
  part: Rectangle,
  x: number,
  y: number,
  window: Rectangle,
  flipX = false,
  flipY = false,
): Placement | undefined {
  const { left, top, right, bottom } = intersect(part, rectangle(0, 0, image.width, image.height));
  const whole = rectangle(x + left - part.left, y + top - part.top, right - left, bottom - top);
  const target = intersect(whole, window);
  if (target.left === target.right || target.top === target.bottom) return undefined;
  const skipX = target.left - whole.left;
  const skipY = target.top - whole.top;
  return {
    target,
    sourceX: flipX ? right - 1 - skipX : left + skipX,
    sourceY: flipY ? bottom - 1 - skipY : top + skipY,
  };
}
