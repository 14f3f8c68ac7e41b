// The calls of gint's display drivers, which send a buffer to the panel without dupdate().

import type { View } from "../../../../vm/memory.ts";
import type { Board } from "../../../board.ts";
import { LCD_MICROS_PER_PIXEL, type Lcd, R61524 } from "../../../casio/lcd.ts";
import { ColourSurface } from "../../../display/colour-surface.ts";
import { MonoSurface } from "../../../display/mono-surface.ts";
import { areaOf, corners, intersect, type Rectangle, rectangle } from "../../../display/surface.ts";
import type { Syscalls } from "../../../handlers.ts";
import type { GintHeaders } from "../../../headers.generated.ts";
import { SHOW_MICROS } from "./gray-engine.ts";

const WINDOW_REGISTERS = [R61524.right, R61524.left, R61524.top, R61524.bottom];
const ON_CHIP_START = 0xe5000000;

export function r61524Calls({ memory, panel, clock }: Board, lcd: Lcd) {
  const { width, height } = panel.screen;

  /** Views do not reach the on-chip RAM, where add-ins build their strips. */
  function readPixels(address: number, count: number): View<Uint16Array> {
    if (address < ON_CHIP_START) return memory.view16(address, count);
    const bytes = memory.readBytes(address, 2 * count).reverse();
    return { data: new Uint16Array(bytes.buffer), origin: count - 1, step: -1 };
  }

  /** Only the rows sent need exist, since add-ins send strips from a small buffer. */
  function send(vram: number, wanted: Rectangle): void {
    const { left, top, right, bottom } = intersect(wanted, panel.colour.bounds);
    const rows = bottom - top;
    const strip = new ColourSurface(readPixels(vram + 2 * width * top, width * rows), width, rows);
    const area = { left, right, top: 0, bottom: rows };
    panel.colour.copy(strip, area, left, top);
    clock.chargeMicros(areaOf(area) * LCD_MICROS_PER_PIXEL);
    if (bottom === height || right - left < width) panel.updated();
  }

  function setWindow(...edges: number[]): void {
    for (const [index, register] of WINDOW_REGISTERS.entries()) lcd.setRegister(register, edges[index]);
  }

  return {
    r61524_display: (vram: number, top: number, rows: number): void => send(vram, rectangle(0, top, width, rows)),
    r61524_display_rect(vram: number, left: number, right: number, top: number, bottom: number): void {
      send(vram, corners(left, top, right, bottom));
    },
    r61524_start_frame(left: number, right: number, top: number, bottom: number): void {
      setWindow(width - 1 - right, width - 1 - left, top, bottom);
      lcd.select(R61524.pixels);
    },
    r61524_win_set: setWindow,
    r61524_win_get(...edges: number[]): void {
      for (const [index, register] of WINDOW_REGISTERS.entries())
        memory.write("u16", edges[index], lcd.getRegister(register));
    },
    r61524_get: (register: number): number => lcd.getRegister(register),
    r61524_set: (register: number, value: number): void => lcd.setRegister(register, value),
  } satisfies Syscalls<GintHeaders>;
}

export function t6k11Calls({ memory, panel, clock }: Board) {
  const { width, height } = panel.screen;
  return {
    t6k11_display(rows: number, top: number, bottom: number, stride: number): void {
      const count = Math.min(bottom, height) - top;
      if (count <= 0) return;
      const strip = new MonoSurface(memory.view8(rows, (count - 1) * stride + width / 8), width, count, stride);
      panel.stopFlicker();
      panel.mono.copy(strip, strip.bounds, 0, top);
      panel.updated();
      clock.chargeMicros((SHOW_MICROS * count) / height);
    },
    // A screenshot shows the pixels, not how they are lit.
    t6k11_contrast(): void {},
    t6k11_backlight(): void {},
  } satisfies Syscalls<GintHeaders>;
}
