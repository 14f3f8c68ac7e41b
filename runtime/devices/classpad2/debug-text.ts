import type { Board } from "../../board.ts";
import type { ColourSurface } from "../../display/colour-surface.ts";
import { type Font, hasInk } from "../../display/font.ts";
import { FONT_6X12, FONT_12X24 } from "../../display/fonts/sizes.ts";
import { drawText, printable } from "../../display/text.ts";
import type { Syscalls } from "../../handlers.ts";
import type { Classpad2Headers } from "../../headers.generated.ts";
import { BLACK, HEIGHT, WHITE, WIDTH } from "./display.ts";

const LARGE_COLUMNS = Math.floor(WIDTH / 12);
const LARGE_ROWS = HEIGHT / FONT_12X24.height;
const CYCLES_PER_PIXEL = 10;

/** Printable ASCII, each glyph as 8 x 12 pixels of RGB565. */
const ROM_FONT = { start: 0x8062f4c8, glyphs: 96, width: 8, height: 12 };

export function debugTextCalls(board: Board, vram: ColourSurface) {
  const { clock, memory, textLog } = board;
  const cursor = { column: 0, row: 0 };
  mapRomFont(board);

  /** Both fonts' cells are half as wide as they are high. */
  function print(font: Font, column: number, row: number, text: string, invert: number): void {
    const cellWidth = font.height / 2;
    const run = { text: printable(text), font, x: (column | 0) * cellWidth, y: (row | 0) * font.height };
    clock.charge(text.length * cellWidth * font.height * CYCLES_PER_PIXEL);
    drawText(vram, run, invert ? WHITE : BLACK, invert ? BLACK : WHITE);
    textLog.record(run);
  }

  function hexPrinter(digits: number): (value: number, column: number, row: number) => void {
    return (value, column, row) =>
      print(FONT_12X24, column, row, value.toString(16).toUpperCase().padStart(digits, "0").slice(-digits), 0);
  }

  return {
    __hollyhock_small_text: (column: number, row: number, invert: number, text: number): void =>
      print(FONT_6X12, column, row, memory.readString(text), invert),
    Debug_SetCursorPosition(column: number, row: number): number {
      Object.assign(cursor, { column, row });
      return 0;
    },
    Debug_GetCursorPosition(column: number, row: number): void {
      memory.write("u32", column, cursor.column);
      memory.write("u32", row, cursor.row);
    },
    Debug_PrintString(address: number, invert: number): boolean {
      const text = memory.readString(address);
      const room = cursor.row < LARGE_ROWS ? Math.max(0, LARGE_COLUMNS - cursor.column) : 0;
      print(FONT_12X24, cursor.column, cursor.row, text.slice(0, room), invert);
      cursor.column += Math.min(text.length, room);
      return text.length <= room;
    },
    Debug_PrintNumberHex_Nibble: hexPrinter(1),
    Debug_PrintNumberHex_Byte: hexPrinter(2),
    Debug_PrintNumberHex_Word: hexPrinter(4),
    Debug_PrintNumberHex_Dword: hexPrinter(8),
  } satisfies Syscalls<Classpad2Headers>;
}

/** Add-ins with a text renderer of their own read the glyphs from ROM. Ours stand in, made as they are read. */
function mapRomFont(board: Board): void {
  const { start, glyphs, width, height } = ROM_FONT;
  const pixelAt = (offset: number): number => {
    const index = offset >> 1;
    const glyph = FONT_6X12.glyph(0x20 + Math.floor(index / (width * height)));
    return glyph && hasInk(glyph, (index % width) - 1, Math.floor(index / width) % height) ? BLACK : WHITE;
  };
  board.memory.mapRegisters(
    { start, size: 2 * glyphs * width * height },
    {
      read: (offset, size) =>
        size === 4 ? pixelAt(offset) * 0x10000 + pixelAt(offset + 2) : pixelAt(offset) >> (16 - 8 * size),
      write: () => board.warn("a write to the font in ROM has no effect"),
    },
  );
}
