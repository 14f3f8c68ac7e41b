import type { View } from "../../../../vm/memory.ts";
import type { Board } from "../../../board.ts";
import { rectangle } from "../../../display/surface.ts";
import type { Syscalls } from "../../../syscalls.ts";
import { MONO_PROFILES } from "../formats/images.ts";
import { PLANE_SIZE } from "./gray-engine.ts";
import type { MonoCanvas } from "./mono-canvas.ts";
import { type Placement, place } from "./placement.ts";

const ROW_WORDS = 4;
const CALL_CYCLES = 200;
const WORD_CYCLES = 14;

/** An image's words: `layers` of them for every 32 pixels, and `columns` such groups in a row. */
interface Layers {
  readonly view: View<Uint32Array>;
  readonly columns: number;
  readonly layers: number;
}

/** The 32 pixels of a layer from x on. Those outside the row are 0. */
function wordAt({ view, columns, layers }: Layers, layer: number, x: number, y: number): number {
  const column = x >> 5;
  const shift = x & 31;
  const index = view.origin + view.step * ((y * columns + column) * layers + layer);
  const high = column >= 0 ? view.data[index] << shift : 0;
  return shift === 0 || column + 1 >= columns ? high : high | (view.data[index + view.step * layers] >>> (32 - shift));
}

/** Copies one layer to a plane, wherever the first layer is set if the image has transparency. Gives the words done. */
function blit(plane: View<Uint32Array>, image: Layers, layer: number, hasAlpha: boolean, placement: Placement): number {
  const { left, top, right, bottom } = placement.target;
  const [first, last] = [left >> 5, (right - 1) >> 5];
  for (let column = first; column <= last; column++) {
    const edges = (column === first ? -1 >>> (left & 31) : -1) & (column === last ? -1 << (-right & 31) : -1);
    const x = placement.sourceX + column * 32 - left;
    for (let row = top, y = placement.sourceY; row < bottom; row++, y++) {
      const index = plane.origin + plane.step * (row * ROW_WORDS + column);
      const mask = hasAlpha ? edges & wordAt(image, 0, x, y) : edges;
      plane.data[index] = (plane.data[index] & ~mask) | (wordAt(image, layer, x, y) & mask);
    }
  }
  return (last - first + 1) * (bottom - top);
}

export function monoImageCalls({ memory, clock, declarations }: Board, canvas: MonoCanvas): Syscalls {
  const struct = declarations.struct("bopti_image_t");

  function dsubimage(
    x: number,
    y: number,
    address: number,
    left: number,
    top: number,
    across: number,
    down: number,
  ): void {
    const { gray } = canvas;
    const profile = MONO_PROFILES[struct.get(address, "profile")];
    const size = { width: struct.get(address, "width"), height: struct.get(address, "height") };
    const placement = place(size, rectangle(left, top, across, down), x, y, canvas.surface().clip);
    clock.charge(CALL_CYCLES);
    if (!placement || !profile || (profile.gray && !gray.enabled)) return;

    const [columns, layers] = [(size.width + 31) >> 5, 1 + Number(profile.gray) + Number(profile.alpha)];
    const image = { view: memory.view32(struct.get(address, "data"), columns * layers * size.height), columns, layers };
    const planes = gray.enabled ? [gray.hidden.light, gray.hidden.dark] : [canvas.vram];
    for (const [index, plane] of planes.entries()) {
      const layer = Number(profile.alpha) + (profile.gray ? index : 0);
      clock.charge(WORD_CYCLES * blit(memory.view32(plane, PLANE_SIZE / 4), image, layer, profile.alpha, placement));
    }
  }

  return {
    dsubimage,
    dimage(x: number, y: number, image: number): void {
      dsubimage(x, y, image, 0, 0, struct.get(image, "width"), struct.get(image, "height"));
    },
  };
}
