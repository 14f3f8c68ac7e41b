import { expect, test } from "vitest";
import * as FONTS from "../../../runtime/display/fonts/sizes.ts";
import { STROKES } from "../../../runtime/display/fonts/strokes.ts";
import { advanceOf } from "../../../runtime/display/text.ts";

const ASCII = Array.from({ length: 95 }, (_, index) => 32 + index);

test.each(Object.entries(FONTS))("%s tells all of ASCII apart, and has ink for every character", (_, font) => {
  expect(new Set(ASCII.map((code) => font.glyph(code)?.pixels.join(""))).size).toBe(ASCII.length);
  const blank = Object.keys(STROKES).filter((character) => !font.glyph(character.charCodeAt(0))?.pixels.includes(1));
  expect(blank).toEqual([" "]);
});

test("the fixed fonts have the cells that they are named for", () => {
  const widths = [FONTS.FONT_6X12, FONTS.FONT_12X24, FONTS.FONT_18X24].map((font) => [
    ...new Set(Object.keys(STROKES).map((character) => advanceOf(font, character))),
  ]);
  expect(widths).toEqual([[6], [12], [18]]);
});

test("an accented letter is its letter and more", () => {
  const [plain, accented] = [..."eé"].map((character) => FONTS.FONT_18X24.glyph(character.charCodeAt(0))?.pixels);
  expect(plain?.every((ink, index) => !ink || accented?.[index])).toBe(true);
  expect(accented).not.toEqual(plain);
});
