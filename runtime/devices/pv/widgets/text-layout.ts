import type { Typeface } from "../../../display/font.ts";
import { advanceOf } from "../../../display/text.ts";
import { decode, ITEM_TOP, RETURN } from "../drawing/characters.ts";
import { fitting } from "../drawing/typefaces.ts";

export interface Line {
  /** Positions in the text. `end` is before the return or the item mark that ends the line, if one does. */
  readonly start: number;
  readonly end: number;
  /** The item that begins with this line, if one does. */
  readonly item?: number;
}

/** Breaks text at returns and item marks, and after the last space that fits or else anywhere. */
export function breakLines(text: string, font: Typeface, width: number): Line[] {
  const lines: Line[] = [];
  let start = 0;
  for (const [item, itemText] of text.split(ITEM_TOP).entries()) {
    const itemStart = start;
    for (const paragraph of itemText.split(RETURN)) {
      let rest = decode(paragraph);
      do {
        const fit = fitting(font, rest, width);
        const length = fit === rest ? rest.length : fit.lastIndexOf(" ") + 1 || Math.max(1, fit.length);
        lines.push({ start, end: start + length, item: start === itemStart ? item : undefined });
        start += length;
        rest = rest.slice(length);
      } while (rest !== "");
      start++;
    }
  }
  return lines;
}

export function lineOf(lines: readonly Line[], position: number): number {
  return lines.findLastIndex((line) => line.start <= position);
}

/** The position in a line that lies nearest to `x` pixels from its start. */
export function positionAt(text: string, font: Typeface, line: Line, x: number): number {
  let position = line.start;
  for (let left = 0; position < line.end; position++) {
    const advance = advanceOf(font, decode(text[position]));
    if (x < left + advance / 2) break;
    left += advance;
  }
  return position;
}
