import { type MonoSurface, maskOf } from "../../../display/mono-surface.ts";
import { INVERT, type Paint, Surface } from "../../../display/surface.ts";

export const LIGHTEN: Paint = -3;
export const DARKEN: Paint = -4;

/** Two planes drawn on as one. A pixel's level is twice its dark bit plus its light bit, so 3 is black. */
export class GraySurface extends Surface {
  constructor(
    readonly light: MonoSurface,
    readonly dark: MonoSurface,
  ) {
    super(light.width, light.height);
  }

  get(x: number, y: number): number {
    return 2 * this.dark.get(x, y) + this.light.get(x, y);
  }

  protected put(x: number, y: number, paint: Paint): void {
    this.paintByte(x >> 3, y, 0x80 >> (x & 7), paint);
  }

  protected putRow(left: number, right: number, y: number, paint: Paint): void {
    const [first, last] = [left >> 3, (right - 1) >> 3];
    for (let column = first; column <= last; column++) {
      this.paintByte(column, y, maskOf(column, left, right), paint);
    }
  }

  private paintByte(column: number, y: number, mask: number, paint: Paint): void {
    const lightIndex = this.light.indexOf(column, y);
    const darkIndex = this.dark.indexOf(column, y);
    const light = this.light.view.data[lightIndex];
    const dark = this.dark.view.data[darkIndex];
    let newLight = -(paint & 1);
    let newDark = -((paint >> 1) & 1);
    if (paint === INVERT) {
      newLight = ~light;
      newDark = ~dark;
    } else if (paint === LIGHTEN) {
      newLight = dark & ~light;
      newDark = dark & light;
    } else if (paint === DARKEN) {
      newLight = dark | ~light;
      newDark = dark | light;
    }
    this.light.view.data[lightIndex] = (light & ~mask) | (newLight & mask);
    this.dark.view.data[darkIndex] = (dark & ~mask) | (newDark & mask);
  }
}
