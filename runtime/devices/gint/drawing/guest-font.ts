import type { Memory } from "../../../../vm/memory.ts";
import type { Struct } from "../../../declarations.ts";
import { type Glyph, makeGlyph, type Typeface } from "../../../display/font.ts";
import type { GintHeaders } from "../../../headers.generated.ts";
import { glyphWords, INDEX_SPACING } from "../formats/fonts.ts";

const MEMBERS = [
  "prop",
  "line_height",
  "data_height",
  "block_count",
  "char_spacing",
  "blocks",
  "data",
  "width",
  "storage_size",
  "glyph_index",
  "glyph_width",
] as const;

/** A `font_t` in the guest's memory. An add-in may change its glyphs, so a remembered one is checked before use. */
export class GuestFont implements Typeface {
  readonly height: number;
  readonly lineHeight: number;
  readonly spacing: number;
  /** Undefined for a proportional font. */
  readonly fixedWidth: number | undefined;

  private readonly header: Readonly<Record<(typeof MEMBERS)[number], number>>;
  private readonly glyphs = new Map<number, { glyph: Glyph; cropped: Glyph; words: readonly number[] }>();

  constructor(
    private readonly memory: Memory,
    struct: Struct<GintHeaders, "font_t">,
    address: number,
  ) {
    this.header = Object.fromEntries(MEMBERS.map((name) => [name, struct.get(address, name)])) as GuestFont["header"];
    this.height = this.header.data_height;
    this.lineHeight = this.header.line_height;
    this.spacing = this.header.char_spacing;
    this.fixedWidth = this.header.prop ? undefined : this.header.width;
  }

  /**
   * The glyph as `load` last found it, which stays safe to ask for after the add-in has freed the font. Blank rows under
   * the line are cut off, since a highlight behind the text seldom covers them.
   */
  glyph(codePoint: number): Glyph | undefined {
    return this.glyphs.get(codePoint)?.cropped;
  }

  load(codePoint: number): Glyph | undefined {
    const number = this.numberOf(codePoint);
    if (number < 0) return undefined;
    const width = this.widthOf(number);
    const address = this.header.data + 4 * this.offsetOf(number);
    const known = this.glyphs.get(codePoint);
    if (known?.glyph.width === width && this.holds(address, known.words)) return known.glyph;
    const words = this.readWords(address, glyphWords(width, this.height));
    const glyph = makeGlyph(width, this.height, (x, y) => words[(y * width + x) >> 5] << (y * width + x) < 0);
    const inkedRows = Math.ceil((glyph.pixels.lastIndexOf(1) + 1) / Math.max(1, width));
    const cropped = { ...glyph, height: Math.min(this.height, Math.max(this.lineHeight, inkedRows)) };
    this.glyphs.set(codePoint, { glyph, cropped, words });
    return glyph;
  }

  /** The glyph's place in the font, or -1. */
  numberOf(codePoint: number): number {
    for (let block = 0, before = 0; block < this.header.block_count; block++) {
      const entry = this.memory.read("u32", this.header.blocks + 4 * block);
      const within = codePoint - (entry >>> 12);
      if (within >= 0 && within < (entry & 0xfff)) return before + within;
      before += entry & 0xfff;
    }
    return -1;
  }

  widthOf(number: number): number {
    return this.fixedWidth ?? this.memory.read("u8", this.header.glyph_width + number);
  }

  /** In words. */
  offsetOf(number: number): number {
    if (this.fixedWidth !== undefined) return number * this.header.storage_size;
    const entry = Math.floor(number / INDEX_SPACING);
    let offset = this.memory.read("u16", this.header.glyph_index + 2 * entry);
    for (let before = entry * INDEX_SPACING; before < number; before++)
      offset += glyphWords(this.widthOf(before), this.height);
    return offset;
  }

  private readWords(address: number, count: number): number[] {
    return Array.from({ length: count }, (_, index) => this.memory.read("u32", address + 4 * index));
  }

  private holds(address: number, words: readonly number[]): boolean {
    const { data, origin, step } = this.memory.view32(address, words.length);
    for (let index = 0; index < words.length; index++) if (data[origin + step * index] !== words[index]) return false;
    return true;
  }
}
