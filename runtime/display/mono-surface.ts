import type { View } from "../../vm/memory.ts";
import { INVERT, type Paint, type Rectangle, Surface } from "./surface.ts";

export const WHITE: Paint = 0;
export const BLACK: Paint = 1;

/** Makes eight pixels from eight of the destination's and eight of the source's. */
export type Combine = (destination: number, source: number) => number;

export const COMBINE = {
  copy: (_, source) => source,
  or: (destination, source) => destination | source,
  and: (destination, source) => destination & source,
  xor: (destination, source) => destination ^ source,
  andNot: (destination, source) => destination & ~source,
} as const satisfies Record<string, Combine>;

/** The bits of byte `column` of a row that lie from pixel `left` up to `right`. */
export function maskOf(column: number, left: number, right: number): number {
  return (0xff >> Math.max(0, left - column * 8)) & (0xff << Math.max(0, column * 8 + 8 - right));
}

/** One bit a pixel, 1 for black, with the leftmost pixel in a byte's top bit. */
export class MonoSurface extends Surface {
  /** @param stride Bytes from one row to the next. */
  constructor(
    readonly view: View<Uint8Array>,
    width: number,
    height: number,
    readonly stride = (width + 7) >> 3,
  ) {
    super(width, height);
  }

  /** A white surface in the host's memory. */
  static create(width: number, height: number): MonoSurface {
    return new MonoSurface({ data: new Uint8Array(((width + 7) >> 3) * height), origin: 0, step: 1 }, width, height);
  }

  /** The index in `view.data` of byte `column` of a row. */
  indexOf(column: number, y: number): number {
    return this.view.origin + this.view.step * (y * this.stride + column);
  }

  get(x: number, y: number): number {
    return (this.view.data[this.indexOf(x >> 3, y)] >> (~x & 7)) & 1;
  }

  protected put(x: number, y: number, paint: Paint): void {
    this.paintByte(this.indexOf(x >> 3, y), 0x80 >> (x & 7), paint);
  }

  protected putRow(left: number, right: number, y: number, paint: Paint): void {
    const first = left >> 3;
    const last = (right - 1) >> 3;
    for (let column = first, index = this.indexOf(first, y); column <= last; column++, index += this.view.step)
      this.paintByte(index, column === first || column === last ? maskOf(column, left, right) : 0xff, paint);
  }

  /** Combines `area` of another surface into this one, so that its top left corner lands at x, y. */
  copy(
    source: MonoSurface,
    area: Rectangle = source.bounds,
    x = area.left,
    y = area.top,
    combine: Combine = COMBINE.copy,
  ): void {
    const { left, top, right, bottom } = this.landing(source, area, x, y);
    const { data } = this.view;
    const size = this.stride * this.height;
    const isWhole = (right - left) * (bottom - top) === 8 * size && x === area.left && y === area.top;
    if (isWhole && combine === COMBINE.copy && source.stride === this.stride) {
      const { data: bytes, origin, step } = source.view;
      const { origin: to, step: toStep } = this.view;
      for (let index = 0; index < size; index++) data[to + toStep * index] = bytes[origin + step * index];
      return;
    }
    const [shiftX, shiftY] = [area.left - x, area.top - y];
    for (let column = left >> 3; column * 8 < right; column++) {
      const mask = maskOf(column, left, right);
      for (let row = top; row < bottom; row++) {
        const index = this.indexOf(column, row);
        const combined = combine(data[index], source.eightPixels(column * 8 + shiftX, row + shiftY));
        data[index] = (data[index] & ~mask) | (combined & mask);
      }
    }
  }

  private paintByte(index: number, mask: number, paint: Paint): void {
    if (paint === INVERT) this.view.data[index] ^= mask;
    else if (paint === WHITE) this.view.data[index] &= ~mask;
    else this.view.data[index] |= mask;
  }

  /** The eight pixels from x on, as a byte. Any beyond the ends of the row are arbitrary. */
  private eightPixels(x: number, y: number): number {
    const { data } = this.view;
    const column = x >> 3;
    const high = column >= 0 ? data[this.indexOf(column, y)] : 0;
    const low = (x & 7) !== 0 && column + 1 < this.stride ? data[this.indexOf(column + 1, y)] : 0;
    return (((high << 8) | low) >> (8 - (x & 7))) & 0xff;
  }
}
