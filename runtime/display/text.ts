import type { Glyph, Typeface } from "./font.ts";
import { NONE, type Paint, rectangle, type Surface } from "./surface.ts";

/** One line of Unicode text, with its top left corner at x, y. */
export interface TextRun {
  readonly text: string;
  readonly font: Typeface;
  readonly x: number;
  readonly y: number;
}

/** Visits each character that has a glyph, and gives the x after the last one's spacing. */
export function layOut(
  { text, font, x }: TextRun,
  visit: (glyph: Glyph, x: number, character: string) => void,
): number {
  for (const character of text) {
    const glyph = font.glyph(character.codePointAt(0) ?? 0);
    if (!glyph) continue;
    visit(glyph, x, character);
    x += glyph.width + font.spacing;
  }
  return x;
}

/** The width of the text with the spacing after its last glyph. */
export function advanceOf(font: Typeface, text: string): number {
  return layOut({ text, font, x: 0, y: 0 }, () => {});
}

export function drawGlyph(surface: Surface, glyph: Glyph, x: number, y: number, ink: Paint, paper: Paint = NONE): void {
  const { width, height, pixels } = glyph;
  for (let row = 0, index = 0; row < height; row++)
    for (let column = 0; column < width; column++) surface.plot(x + column, y + row, pixels[index++] ? ink : paper);
}

/** Paper covers each glyph's cell and its spacing. Gives the next x. To be in `screenText`, record the run as well. */
export function drawText(surface: Surface, run: TextRun, ink: Paint, paper: Paint = NONE): number {
  return layOut(run, (glyph, x) => {
    drawGlyph(surface, glyph, x, run.y, ink, paper);
    if (paper !== NONE) surface.fill(rectangle(x + glyph.width, run.y, run.font.spacing, glyph.height), paper);
  });
}

/** The fonts here have ASCII alone. */
export function printable(text: string): string {
  return text.replace(/[^ -~]/g, " ");
}
