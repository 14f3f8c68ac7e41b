import type { Board } from "../../board.ts";
import { ColourSurface } from "../../display/colour-surface.ts";
import { type Glyph, makeGlyph } from "../../display/font.ts";
import { FONT_10, FONT_18 } from "../../display/fonts/sizes.ts";
import { rectangle } from "../../display/surface.ts";
import { advanceOf, drawGlyph, drawText, type TextRun } from "../../display/text.ts";
import type { Syscalls } from "../../syscalls.ts";
import type { Rom } from "./rom.ts";
import { BLACK, HEIGHT, type Screen, WHITE } from "./screen.ts";

const LABEL_WIDTH = 64;
const LABEL_HEIGHT = 24;

/** The ROM's labels whose meaning is known from the add-ins that use them. The others show their number. */
const LABELS: Readonly<Record<number, string>> = {
  0: "",
  0x006: "▶",
  0x00f: "SELECT",
  0x010: "SET",
  0x031: "■",
  0x034: "COPY",
  0x037: "SELECT",
  0x038: "DELETE",
  0x069: "CUT",
  0x0a5: "SEARCH",
  0x103: "CHANGE",
  0x12a: "TIME",
  0x149: "CLEAR",
  0x184: "EXE",
  0x185: "EDIT",
  0x186: "NEW",
  0x187: "SEARCH",
  0x188: "RENAME",
  0x18d: "SYMBOL",
  0x1fc: "JUMP",
  0x235: "FACTOR",
  0x2a1: "CHAR",
  0x2b9: "REPEAT",
  0x302: "SAVE",
  0x307: "A↔a",
  0x36f: "◀",
  0x3b1: "OPEN",
  0x3b3: "FILE",
  0x40a: "▶",
  0x49f: "VIEW",
  0x4a3: "Next",
  0x4a4: "Finish",
};

function captionRun(text: string, left: number, top: number): TextRun {
  const font = advanceOf(FONT_18, text) <= LABEL_WIDTH - 6 ? FONT_18 : FONT_10;
  return {
    text,
    font,
    x: left + ((LABEL_WIDTH - advanceOf(font, text) + font.spacing) >> 1),
    y: top + 2 + ((LABEL_HEIGHT - font.height) >> 1),
  };
}

function drawLabel(text: string): Glyph {
  const surface = ColourSurface.create(LABEL_WIDTH, LABEL_HEIGHT);
  surface.fill(surface.bounds, WHITE);
  if (text) surface.fill(rectangle(1, 2, LABEL_WIDTH - 2, LABEL_HEIGHT - 2), BLACK);
  drawText(surface, captionRun(text, 0, 0), WHITE);
  return makeGlyph(LABEL_WIDTH, LABEL_HEIGHT, (x, y) => surface.get(x, y) === BLACK);
}

/** The labels above F1 to F6. */
export function functionKeyCalls({ memory, textLog }: Board, screen: Screen, rom: Rom): Syscalls {
  return {
    GetFKeyPtr(number: number, result: number): void {
      const text = LABELS[number] ?? `#${number.toString(16).toUpperCase().slice(-4)}`;
      memory.write("ptr", result, rom.place("label", text, () => drawLabel(text)));
    },
    FKey_Display(slot: number, picture: number): void {
      const [x, y, caption] = [slot * LABEL_WIDTH, HEIGHT - LABEL_HEIGHT, rom.caption(picture)];
      drawGlyph(screen.vram, rom.read(picture, LABEL_WIDTH, LABEL_HEIGHT), x, y, BLACK, WHITE);
      screen.chargePixels(rectangle(x, y, LABEL_WIDTH, LABEL_HEIGHT));
      if (caption) textLog.record(captionRun(caption, x, y));
    },
  };
}
