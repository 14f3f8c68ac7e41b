import type { Board } from "../../board.ts";
import { mapDma } from "../../casio/dma.ts";
import { LCD_MICROS_PER_PIXEL, Lcd } from "../../casio/lcd.ts";
import { ColourSurface, rgb565 } from "../../display/colour-surface.ts";
import { contains, corners } from "../../display/surface.ts";
import type { Syscalls } from "../../handlers.ts";
import type { Classpad2Headers } from "../../headers.generated.ts";

export const WIDTH = 320;
export const HEIGHT = 528;
export const VRAM = 0x8c000000;
export const BLACK = 0x0000;
export const WHITE = 0xffff;

const PIXELS = WIDTH * HEIGHT;
const VRAM_BACKUP = VRAM + 2 * PIXELS;
const FILL_CYCLES_PER_PIXEL = 2;
const LINE_CYCLES_PER_PIXEL = 12;

type Point = readonly [x: number, y: number];

export function openVram({ memory }: Board): ColourSurface {
  const vram = new ColourSurface(memory.view16(VRAM, PIXELS), WIDTH, HEIGHT);
  vram.fill(vram.bounds, WHITE);
  return vram;
}

/** The LCD calls, and the drawing of `calc.h`. v3 passes coordinates unsigned, so each is made signed again. */
export function displayCalls(board: Board, vram: ColourSurface) {
  const { clock, memory, panel } = board;
  const lcd = new Lcd(board, { width: WIDTH, height: HEIGHT, left: 0 });
  mapDma(board, lcd);

  function fillScreen(colour: number): void {
    clock.charge(PIXELS * FILL_CYCLES_PER_PIXEL);
    vram.fill(vram.bounds, colour);
  }

  function copyScreen(to: number, from: number): void {
    clock.charge(PIXELS * FILL_CYCLES_PER_PIXEL);
    memory.copy(to, from, 2 * PIXELS);
  }

  function line(x1: number, y1: number, x2: number, y2: number, colour: number): void {
    const length = Math.max(Math.abs((x2 - x1) | 0), Math.abs((y2 - y1) | 0));
    clock.charge(Math.min(length + 1, HEIGHT) * LINE_CYCLES_PER_PIXEL);
    vram.line(x1 | 0, y1 | 0, x2 | 0, y2 | 0, colour);
  }

  function fillTriangle(points: Point[], colour: number): void {
    const [top, middle, bottom] = points.sort((a, b) => a[1] - b[1]);
    const crossing = ([x1, y1]: Point, [x2, y2]: Point, y: number): number =>
      y1 === y2 ? x1 : Math.round(x1 + ((x2 - x1) * (y - y1)) / (y2 - y1));
    for (let y = Math.max(0, top[1]); y <= Math.min(HEIGHT - 1, bottom[1]); y++) {
      const long = crossing(top, bottom, y);
      const short = y < middle[1] ? crossing(top, middle, y) : crossing(middle, bottom, y);
      clock.charge(Math.min(Math.abs(long - short), WIDTH) * LINE_CYCLES_PER_PIXEL);
      vram.fill(corners(long, y, short, y), colour);
    }
  }

  return {
    LCD_GetVRAMAddress: (): number => VRAM,
    LCD_GetSize(width: number, height: number): void {
      memory.write("i32", width, WIDTH);
      memory.write("i32", height, HEIGHT);
    },
    LCD_ClearScreen: (): void => fillScreen(WHITE),
    LCD_GetPixel: (x: number, y: number): number => (contains(vram.bounds, x, y) ? vram.get(x, y) : BLACK),
    LCD_SetPixel: (x: number, y: number, colour: number): void => vram.plot(x, y, colour),
    LCD_SetPixelFromPalette(x: number, y: number, index: number): void {
      const channel = (bit: number): number => (index & bit ? 255 : 0);
      vram.plot(x, y, rgb565(channel(4), channel(2), channel(1)));
    },
    LCD_VRAMBackup: (): void => copyScreen(VRAM_BACKUP, VRAM),
    LCD_VRAMRestore: (): void => copyScreen(VRAM, VRAM_BACKUP),
    LCD_Refresh(): void {
      clock.chargeMicros(PIXELS * LCD_MICROS_PER_PIXEL);
      panel.show(vram);
    },
    LCD_SendCommand: (command: number): void => lcd.select(command),
    LCD_SetDrawingBounds: (left: number, right: number, top: number, bottom: number): void =>
      lcd.setWindow(left, right, top, bottom),

    fillScreen,
    line,
    vline: (x: number, y1: number, y2: number, colour: number): void => line(x, y1, x, y2, colour),
    triangle(...values: number[]): void {
      const points = [0, 2, 4].map((index): Point => [values[index] | 0, values[index + 1] | 0]);
      const [fill, outline] = values.slice(6);
      fillTriangle([...points], fill);
      for (const [index, point] of points.entries()) line(...point, ...points[(index + 1) % 3], outline);
    },
  } satisfies Syscalls<Classpad2Headers>;
}
