import { Font, hasInk, makeGlyph, type Typeface } from "../../../display/font.ts";
import { FONT_5X7 } from "../../../display/fonts/fixed-5x7.ts";
import { advanceOf } from "../../../display/text.ts";
import { BOLD_FONT } from "./fonts/bold.ts";
import { DIGITS_FONT } from "./fonts/digits-3x5.ts";
import { NORMAL_FONT } from "./fonts/normal.ts";
import { SYMBOL_FONT } from "./fonts/symbols.ts";
import { TITLE_FONT } from "./fonts/title.ts";

/** Fills the gaps in a font with glyphs of the normal font, moved down `drop` rows to meet its baseline. */
function completed(font: Font, drop: number, height = font.height): Font {
  return new Font({
    height,
    spacing: font.spacing,
    glyph: (codePoint) => {
      const own = font.glyph(codePoint);
      const other = own ? undefined : NORMAL_FONT.glyph(codePoint);
      return other ? makeGlyph(other.width, height, (x, y) => hasInk(other, x, y - drop)) : own;
    },
  });
}

/** Shows one glyph for every character that the font lacks. */
function withDefault(font: Font, character: string): Font {
  return new Font({
    height: font.height,
    spacing: font.spacing,
    glyph: (codePoint) => font.glyph(codePoint) ?? font.glyph(character.charCodeAt(0)),
  });
}

export const NORMAL = NORMAL_FONT;
export const BOLD = completed(BOLD_FONT, 0);
export const FIXED = withDefault(FONT_5X7, "?");
export const TITLE = completed(TITLE_FONT, 2);
export const DIGITS = withDefault(DIGITS_FONT, "█");
/** For the faces of buttons and keys. */
export const LABEL = completed(SYMBOL_FONT, 0, NORMAL_FONT.height);

/** The font for an id such as `IB_PFONT1`. */
export function typeface(id: number): Typeface {
  return [NORMAL, BOLD, FIXED, TITLE][id] ?? NORMAL;
}

/** As much of the start of the text as fits in `width`. */
export function fitting(font: Typeface, text: string, width: number): string {
  let count = 0;
  for (let used = 0; count < text.length; count++) {
    used += advanceOf(font, text[count]);
    if (used > width) break;
  }
  return text.slice(0, count);
}

/** The text, cut short with dots if it is wider than `width`. */
export function abridged(font: Typeface, text: string, width: number): string {
  if (advanceOf(font, text) <= width) return text;
  return fitting(font, `${fitting(font, text, width - advanceOf(font, "..."))}...`, width);
}
