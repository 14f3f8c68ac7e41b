import type { Board } from "../../board.ts";
import type { ColourSurface } from "../../display/colour-surface.ts";
import { strokeFont } from "../../display/fonts/stroke-font.ts";
import { corners } from "../../display/surface.ts";
import { advanceOf, drawText, printable } from "../../display/text.ts";
import type { Syscalls } from "../../handlers.ts";
import type { Classpad2Headers } from "../../headers.generated.ts";

const FONT = strokeFont({
  height: 16,
  width: 3,
  spacing: 2,
  proportional: true,
  pen: 1,
  radius: 1,
  columns: [0, 1, 3, 4, 5],
  broadColumns: [0, 2, 3, 4, 6],
  rows: [2, 3, 5, 7, 8, 10, 12, 13, 15],
});

const CYCLES_PER_CHARACTER = 1000;

/** The drawing under the dialogs of `guest/gui/`. */
export function dialogCalls({ clock, memory, textLog }: Board, vram: ColourSurface) {
  const read = (address: number, length: number): string => printable(memory.readString(address, length));
  return {
    __hollyhock_fill(left: number, top: number, right: number, bottom: number, colour: number): void {
      clock.charge(Math.abs((right - left) * (bottom - top)));
      vram.fill(corners(left, top, right, bottom), colour);
    },
    __hollyhock_dialog_text(x: number, y: number, right: number, colour: number, text: number, length: number): void {
      const run = { text: read(text, length), font: FONT, x, y };
      while (run.text !== "" && x + advanceOf(FONT, run.text) - FONT.spacing > right) run.text = run.text.slice(0, -1);
      clock.charge(run.text.length * CYCLES_PER_CHARACTER);
      drawText(vram, run, colour);
      textLog.record(run);
    },
    __hollyhock_dialog_text_width: (text: number, length: number): number => advanceOf(FONT, read(text, length)),
  } satisfies Syscalls<Classpad2Headers>;
}
