import { ColourSurface } from "./colour-surface.ts";
import { MonoSurface } from "./mono-surface.ts";
import type { Rectangle } from "./surface.ts";

export interface Screen {
  readonly width: number;
  readonly height: number;
  readonly colour: boolean;
}

/** What is on the glass: red, green, blue and alpha for each pixel, row by row. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
}

/** A plane, and when it was put on the glass. */
interface Exposure {
  readonly plane: MonoSurface;
  micros: number;
}

/** Gray is two planes shown in turn, so two exposures make a whole period. */
const PERIOD = 2;

/** The glass. Only what a device sends here is seen. */
export class Panel {
  /** Updates, flicker aside. */
  frames = 0;
  /** Switches of plane since the flicker began; 0 while there is none. */
  flickers = 0;
  /** A colour panel's pixels. After writing them directly, call `updated`. */
  readonly colour: ColourSurface;
  readonly mono: MonoSurface;

  /** The last whole period and the exposure under way, oldest first. */
  private readonly exposures: Exposure[] = [];
  private readonly listeners = new Set<() => void>();

  constructor(readonly screen: Screen) {
    const { width, height, colour } = screen;
    this.colour = ColourSurface.create(colour ? width : 0, colour ? height : 0);
    this.colour.view.data.fill(0xffff);
    this.mono = MonoSurface.create(colour ? 0 : width, colour ? 0 : height);
  }

  /** The listener runs whenever the picture may have changed. The result removes it. */
  listen(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Shows a buffer, or an area of it in the same place. This ends any flicker. */
  show(buffer: ColourSurface | MonoSurface, area: Rectangle = buffer.bounds): void {
    this.stopFlicker();
    if (buffer instanceof ColourSurface) this.colour.copy(buffer, area);
    else this.mono.copy(buffer, area);
    this.updated();
  }

  /** Counts a frame that did not come through `show`, such as a new pair of gray planes. */
  updated(): void {
    this.frames++;
    this.notify();
  }

  /** Switches to a plane. Give the time at which the timer was due, since alarms ring a little late. */
  flicker(plane: MonoSurface, micros: number): void {
    const reused = this.exposures.length > PERIOD ? this.exposures.shift() : undefined;
    const exposure = reused ?? { plane: MonoSurface.create(this.screen.width, this.screen.height), micros };
    exposure.micros = micros;
    exposure.plane.copy(plane);
    this.exposures.push(exposure);
    this.flickers++;
    this.notify();
  }

  /** Leaves the last plane on the glass. */
  stopFlicker(): void {
    const last = this.exposures.at(-1);
    if (!last) return;
    this.mono.copy(last.plane);
    this.exposures.length = 0;
    this.flickers = 0;
    this.notify();
  }

  /** A pixel as RGB565 on a colour panel, else as a level from 0 for black to 255 for white. */
  sample(x: number, y: number): number {
    if (this.screen.colour) return this.colour.get(x, y);
    const { exposures } = this;
    if (exposures.length <= PERIOD) return (exposures.at(-1)?.plane ?? this.mono).get(x, y) ? 0 : 255;
    let white = 0;
    for (let index = 0; index < PERIOD; index++)
      if (!exposures[index].plane.get(x, y)) white += exposures[index + 1].micros - exposures[index].micros;
    return Math.round((255 * white) / (exposures[PERIOD].micros - exposures[0].micros));
  }

  picture(): Picture {
    const { width, height, colour } = this.screen;
    const data = new Uint8Array(width * height * 4);
    for (let y = 0, index = 0; y < height; y++)
      for (let x = 0; x < width; x++, index += 4) {
        const value = this.sample(x, y);
        // Each channel is widened by repeating its top bits.
        data[index] = colour ? ((value >> 8) & 0xf8) | (value >> 13) : value;
        data[index + 1] = colour ? ((value >> 3) & 0xfc) | ((value >> 9) & 3) : value;
        data[index + 2] = colour ? ((value << 3) & 0xf8) | ((value >> 2) & 7) : value;
        data[index + 3] = 255;
      }
    return { width, height, data };
  }

  private notify(): void {
    for (const listener of this.listeners) listener();
  }
}
