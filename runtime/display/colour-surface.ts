import type { View } from "../../vm/memory.ts";
import { INVERT, type Paint, type Rectangle, Surface } from "./surface.ts";

/** RGB565 pixels, row by row. */
export class ColourSurface extends Surface {
  /** @param stride Pixels from one row to the next. */
  constructor(
    readonly view: View<Uint16Array>,
    width: number,
    height: number,
    readonly stride = width,
  ) {
    super(width, height);
  }

  /** A black surface in the host's memory. It runs backwards like a big-endian guest's, so rows copy as blocks. */
  static create(width: number, height: number): ColourSurface {
    return new ColourSurface(
      { data: new Uint16Array(width * height), origin: width * height - 1, step: -1 },
      width,
      height,
    );
  }

  /** The index of a pixel in `view.data`. */
  indexOf(x: number, y: number): number {
    return this.view.origin + this.view.step * (y * this.stride + x);
  }

  get(x: number, y: number): number {
    return this.view.data[this.indexOf(x, y)];
  }

  protected put(x: number, y: number, paint: Paint): void {
    const index = this.indexOf(x, y);
    this.view.data[index] = paint === INVERT ? ~this.view.data[index] : paint;
  }

  protected putRow(left: number, right: number, y: number, paint: Paint): void {
    const { data } = this.view;
    const start = this.lowestIndex(left, y, right - left);
    const end = start + right - left;
    if (paint !== INVERT) data.fill(paint, start, end);
    else for (let index = start; index < end; index++) data[index] = ~data[index];
  }

  /** Copies `area` of another surface so that its top left corner lands at x, y. */
  copy(source: ColourSurface, area: Rectangle = source.bounds, x = area.left, y = area.top): void {
    const { left, top, right, bottom } = this.landing(source, area, x, y);
    const [fromX, shiftY, width] = [left + area.left - x, area.top - y, right - left];
    // Whole rows that adjoin on both surfaces move as one.
    const rows = width === this.stride && width === source.stride ? bottom - top : 1;
    for (let row = top; row < bottom && width > 0; row += rows) {
      const count = width * rows;
      const from = source.lowestIndex(fromX, row + shiftY, count);
      const to = this.lowestIndex(left, row, count);
      this.view.data.set(source.view.data.subarray(from, from + count), to);
      if (source.view.step !== this.view.step) this.view.data.subarray(to, to + count).reverse();
    }
  }

  private lowestIndex(x: number, y: number, count: number): number {
    return this.indexOf(this.view.step > 0 ? x : x + count - 1, y);
  }
}

export function rgb565(red: number, green: number, blue: number): number {
  return ((red >> 3) << 11) | ((green >> 2) << 5) | (blue >> 3);
}
