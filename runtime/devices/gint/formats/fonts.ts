// The tables of a font_t, for the default fonts and for those made from pictures.

import { type Glyph, makeGlyph } from "../../../display/font.ts";

export { type Glyph, makeGlyph };

/** A run of code points. */
export interface Block {
  readonly start: number;
  readonly length: number;
}

/** As big-endian bytes. */
export interface FontTables {
  readonly blocks: Uint8Array;
  readonly data: Uint8Array;
  /** These two are for a proportional font. */
  readonly index: Uint8Array;
  readonly widths: Uint8Array;
}

/** The index has an entry for every so many glyphs. */
export const INDEX_SPACING = 8;

export function glyphWords(width: number, height: number): number {
  return (width * height + 31) >> 5;
}

export function encodeFont(blocks: readonly Block[], glyphs: readonly Glyph[]): FontTables {
  const words = glyphs.reduce((sum, glyph) => sum + glyphWords(glyph.width, glyph.height), 0);
  const data = new Uint8Array(4 * words);
  const index = new DataView(new ArrayBuffer(2 * Math.ceil(glyphs.length / INDEX_SPACING)));
  let word = 0;
  for (const [number, { width, height, pixels }] of glyphs.entries()) {
    if (number % INDEX_SPACING === 0) index.setUint16((2 * number) / INDEX_SPACING, word);
    for (let bit = 0; bit < pixels.length; bit++) data[4 * word + (bit >> 3)] |= pixels[bit] << (~bit & 7);
    word += glyphWords(width, height);
  }
  const ranges = new DataView(new ArrayBuffer(4 * blocks.length));
  for (const [number, { start, length }] of blocks.entries()) ranges.setUint32(4 * number, (start << 12) | length);
  return {
    blocks: new Uint8Array(ranges.buffer),
    data,
    index: new Uint8Array(index.buffer),
    widths: Uint8Array.from(glyphs, (glyph) => glyph.width),
  };
}
