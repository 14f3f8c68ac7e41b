import type { Board } from "../../../board.ts";
import type { ColourSurface } from "../../../display/colour-surface.ts";
import { NONE, type Rectangle, rectangle } from "../../../display/surface.ts";
import type { Syscalls } from "../../../syscalls.ts";
import { areaOf } from "./canvas.ts";
import type { ColourCanvas } from "./colour-canvas.ts";
import { ColourImage } from "./colour-image.ts";
import { place } from "./placement.ts";

const CALL_CYCLES = 300;
const PIXEL_CYCLES = 11;
/** A value that no pixel has. */
const NO_KEY = 0x10000;

/** Every effect is a way to single out one pixel value. */
interface Effect {
  readonly key: number;
  /** What the key is drawn in; `NONE` leaves it out. */
  readonly keyColour: number;
  /** What all other pixels are drawn in, if not `NONE`. */
  readonly dye: number;
}

/** Draws `count` pixels of an image from x, y, in `direction`, to the surface's element `to` and onwards. */
type RowDrawer = (
  surface: ColourSurface,
  to: number,
  image: ColourImage,
  x: number,
  y: number,
  count: number,
  direction: number,
  effect: Effect,
) => void;

// The first two are the third with its branches taken out of the loop, for the formats that games draw most.
const drawDirectRow: RowDrawer = ({ view: { data, step } }, to, image, x, y, count, direction, { key }) => {
  const pixels = image.view.data as Uint16Array;
  const advance = image.view.step * direction;
  for (let from = image.indexOf(x, y); count > 0; count--, from += advance, to += step)
    if (pixels[from] !== key) data[to] = pixels[from];
};

const drawIndexedRow: RowDrawer = ({ view: { data, step } }, to, image, x, y, count, direction, { key }) => {
  const { view, palette, format } = image;
  if (!palette) return;
  const pixels = view.data as Uint8Array;
  const row = image.indexOf(0, y);
  const isNibbles = format.depth === 4;
  const firstColour = palette.origin + (isNibbles ? 0 : 128 * palette.step);
  for (; count > 0; count--, x += direction, to += step) {
    const value = isNibbles
      ? (pixels[row + view.step * (x >> 1)] >> ((~x & 1) << 2)) & 15
      : (pixels[row + view.step * x] << 24) >> 24;
    if (value !== key) data[to] = palette.data[firstColour + palette.step * value];
  }
};

const drawRecolouredRow: RowDrawer = ({ view: { data, step } }, to, image, x, y, count, direction, effect) => {
  for (; count > 0; count--, x += direction, to += step) {
    const value = image.get(x, y);
    if (value !== effect.key) data[to] = effect.dye === NONE ? image.decode(value) : effect.dye;
    else if (effect.keyColour !== NONE) data[to] = effect.keyColour;
  }
};

export function colourImageCalls({ memory, clock, declarations }: Board, canvas: ColourCanvas): Syscalls {
  const struct = declarations.struct("image_t");
  const flags = declarations.constants("IMAGE_", ["CLEARBG", "SWAPCOLOR", "ADDBG", "DYE", "HFLIP", "VFLIP"]);

  function effectOf({ format }: ColourImage, effects: number, first: number, second: number): Effect {
    const alpha = format.alpha ?? NO_KEY;
    const chosen = format.depth === 8 ? (first << 24) >> 24 : first & 0xffff;
    if (effects & flags.CLEARBG) return { key: chosen, keyColour: NONE, dye: NONE };
    if (effects & flags.SWAPCOLOR) return { key: chosen, keyColour: second & 0xffff, dye: NONE };
    if (effects & flags.ADDBG) return { key: alpha, keyColour: first & 0xffff, dye: NONE };
    return { key: alpha, keyColour: NONE, dye: effects & flags.DYE ? first & 0xffff : NONE };
  }

  /** Without a part, it draws the whole image. It always clips, whatever the flags promise. */
  function draw(x: number, y: number, address: number, part?: Rectangle, effects = 0, first = 0, second = 0): void {
    const image = ColourImage.read(memory, struct, address);
    clock.charge(CALL_CYCLES);
    if (!image) return;
    const surface = canvas.surface();
    const flipX = (effects & flags.HFLIP) !== 0;
    const flipY = (effects & flags.VFLIP) !== 0;
    const placement = place(
      image,
      part ?? rectangle(0, 0, image.width, image.height),
      x,
      y,
      surface.clip,
      flipX,
      flipY,
    );
    if (!placement) return;

    const { left, top, right, bottom } = placement.target;
    const effect = effectOf(image, effects, first, second);
    const isPlain = effect.keyColour === NONE && effect.dye === NONE;
    const drawRow = !isPlain ? drawRecolouredRow : image.palette ? drawIndexedRow : drawDirectRow;
    for (let row = top, sourceY = placement.sourceY; row < bottom; row++, sourceY += flipY ? -1 : 1)
      drawRow(
        surface,
        surface.indexOf(left, row),
        image,
        placement.sourceX,
        sourceY,
        right - left,
        flipX ? -1 : 1,
        effect,
      );
    clock.charge(areaOf(placement.target) * PIXEL_CYCLES);
  }

  function drawPart(
    x: number,
    y: number,
    image: number,
    left: number,
    top: number,
    width: number,
    height: number,
    effects: number,
    first?: number,
    second?: number,
  ): void {
    draw(x, y, image, rectangle(left, top, width, height), effects, first, second);
  }

  return {
    dimage: (x: number, y: number, image: number): void => draw(x, y, image),
    dsubimage: drawPart,
    __gint_draw_effect: drawPart,
  };
}
