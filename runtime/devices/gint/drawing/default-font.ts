import type { Board } from "../../../board.ts";
import { makeGlyph } from "../../../display/font.ts";
import { FONT_5X7 } from "../../../display/fonts/fixed-5x7.ts";
import type { GintHeaders } from "../../../headers.generated.ts";
import { encodeFont, glyphWords } from "../formats/fonts.ts";
import type { Model } from "../models.ts";
import { FONT_8X9 } from "./font-8x9.ts";

const MONO = { font: FONT_5X7, lineHeight: 7, block: { start: 0, length: 128 } };
const COLOUR = { font: FONT_8X9, lineHeight: 9, block: { start: 0x20, length: 95 } };
const MONO_WIDTH = 5;

/** Fills in the `font_t` at `address`, so that an add-in can read the default font like one of its own. */
export function installDefaultFont({ memory, declarations }: Board<GintHeaders>, model: Model, address: number): void {
  const { font, lineHeight, block } = model.screen.colour ? COLOUR : MONO;
  const blank = makeGlyph(MONO_WIDTH, font.height, () => false);
  const glyphs = Array.from({ length: block.length }, (_, index) => font.glyph(block.start + index) ?? blank);
  const tables = encodeFont([block], glyphs);

  let next = model.scratch;
  const [blocks, data, index, widths] = [tables.blocks, tables.data, tables.index, tables.widths].map((bytes) => {
    memory.writeBytes(next, bytes);
    next += bytes.length;
    return next - bytes.length;
  });
  declarations.struct("font_t").initialise(address, {
    line_height: lineHeight,
    line_distance: lineHeight + 1,
    data_height: font.height,
    char_spacing: font.spacing,
    block_count: 1,
    glyph_count: block.length,
    blocks,
    data,
    ...(model.screen.colour
      ? { prop: 1, glyph_index: index, glyph_width: widths }
      : { width: MONO_WIDTH, storage_size: glyphWords(MONO_WIDTH, font.height) }),
  });
}
