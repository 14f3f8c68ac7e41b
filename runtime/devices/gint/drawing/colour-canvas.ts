import { LCD_MICROS_PER_PIXEL } from "../../../casio/lcd.ts";
import { ColourSurface } from "../../../display/colour-surface.ts";
import { areaOf, INVERT, NONE, type Paint } from "../../../display/surface.ts";
import { Canvas } from "./canvas.ts";

/** A whole fx-CG 50 screen is cleared by DMA in 2.5 ms. */
const CLEAR_MICROS_PER_PIXEL = 2500 / (396 * 224);

export class ColourCanvas extends Canvas<ColourSurface> {
  readonly pixelCycles = 8;
  /** `gint_vram` moves from one to the other at each update. */
  buffers: readonly [number, number] = [this.model.vram, this.model.vram];

  private current: { address: number; surface: ColourSurface } | undefined;

  setBuffers(first: number, second: number): void {
    if (first === 0 && second === 0) return;
    const inUse = this.buffers.indexOf(this.vram);
    this.buffers = [first || second, second || first];
    if (inUse >= 0) this.vram = this.buffers[inUse];
  }

  /** `C_NONE` and `C_INVERT` have the values of `NONE` and `INVERT`. */
  paint(colour: number): Paint {
    return colour === NONE || colour === INVERT ? colour : colour & 0xffff;
  }

  colourAt(x: number, y: number): number {
    return this.target().get(x, y);
  }

  clear(colour: number): void {
    const surface = this.surface();
    surface.fill(surface.clip, colour);
    this.board.clock.chargeMicros(areaOf(surface.clip) * CLEAR_MICROS_PER_PIXEL);
  }

  show(): void {
    const surface = this.target();
    this.board.panel.show(surface);
    this.board.clock.chargeMicros(areaOf(surface.bounds) * LCD_MICROS_PER_PIXEL);
    const [first, second] = this.buffers;
    if (first !== second) this.vram = this.vram === first ? second : first;
  }

  protected target(): ColourSurface {
    const address = this.vram;
    if (this.current?.address !== address) {
      const { width, height } = this.model.screen;
      this.current = {
        address,
        surface: new ColourSurface(this.board.memory.view16(address, width * height), width, height),
      };
    }
    return this.current.surface;
  }
}
