import type { Board } from "../../../board.ts";
import { BLACK, MonoSurface, WHITE } from "../../../display/mono-surface.ts";
import { areaOf, INVERT, NONE, type Paint } from "../../../display/surface.ts";
import type { GintFxHeaders } from "../../../headers.generated.ts";
import { DEFAULT_FONT_SIZE, type Model } from "../models.ts";
import type { Timers } from "../timers.ts";
import { Canvas } from "./canvas.ts";
import { GrayEngine, PLANE_SIZE, SHOW_MICROS } from "./gray-engine.ts";
import { DARKEN, type GraySurface, LIGHTEN } from "./gray-surface.ts";

const CLEAR_MICROS = 15;

/** By gint's colours: white, light, dark, black, none, invert, lighten, darken. */
const MONO_PAINTS = [WHITE, NONE, NONE, BLACK, NONE, INVERT, NONE, NONE];
const GRAY_PAINTS = [0, 1, 2, 3, NONE, INVERT, LIGHTEN, DARKEN];
const C_BLACK = MONO_PAINTS.indexOf(BLACK);

function fillPlane(plane: MonoSurface, bit: number): void {
  const start = Math.min(plane.indexOf(0, 0), plane.indexOf(PLANE_SIZE - 1, 0));
  plane.view.data.fill(-bit, start, start + PLANE_SIZE);
}

export class MonoCanvas extends Canvas<MonoSurface | GraySurface> {
  readonly pixelCycles = 0.25;
  readonly gray: GrayEngine;

  private current: { address: number; surface: MonoSurface } | undefined;

  constructor(board: Board<GintFxHeaders>, model: Model, timers: Timers) {
    super(board, model);
    const spare = [0, 1, 2].map((index) => model.scratch + DEFAULT_FONT_SIZE + index * PLANE_SIZE);
    this.gray = new GrayEngine(board, timers, [model.vram, ...spare]);
  }

  paint(colour: number): Paint {
    return (this.gray.enabled ? GRAY_PAINTS : MONO_PAINTS)[colour] ?? NONE;
  }

  colourAt(x: number, y: number): number {
    return this.target().get(x, y) * (this.gray.enabled ? 1 : C_BLACK);
  }

  clear(colour: number): void {
    const surface = this.surface();
    const paint = this.paint(colour);
    const isWhole = areaOf(surface.clip) === areaOf(surface.bounds);
    if (!isWhole || paint < 0) surface.fill(surface.clip, paint);
    else if (surface instanceof MonoSurface) fillPlane(surface, paint);
    else {
      fillPlane(surface.light, paint & 1);
      fillPlane(surface.dark, paint >> 1);
    }
    this.board.clock.chargeMicros(CLEAR_MICROS);
  }

  show(): void {
    if (this.gray.update()) return;
    this.board.panel.show(this.monoSurface());
    this.board.clock.chargeMicros(SHOW_MICROS);
  }

  protected target(): MonoSurface | GraySurface {
    return this.gray.enabled ? this.gray.hidden.surface : this.monoSurface();
  }

  private monoSurface(): MonoSurface {
    const address = this.vram;
    if (this.current?.address !== address) {
      const { width, height } = this.model.screen;
      // Images are drawn a word at a time, so this faults unless the VRAM is aligned and in main RAM.
      this.board.memory.view32(address, PLANE_SIZE / 4);
      this.current = { address, surface: new MonoSurface(this.board.memory.view8(address, PLANE_SIZE), width, height) };
    }
    return this.current.surface;
  }
}
