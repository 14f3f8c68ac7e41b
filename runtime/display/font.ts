export interface Glyph {
  readonly width: number;
  readonly height: number;
  /** A byte for each pixel, row by row; 1 is ink. */
  readonly pixels: Uint8Array;
}

/** Any source of glyphs, such as one of our fonts or one in the guest's memory. */
export interface Typeface {
  readonly height: number;
  /** Blank columns after each glyph. */
  readonly spacing: number;
  /** A character without a glyph takes no room. */
  glyph(codePoint: number): Glyph | undefined;
}

export interface FontSource {
  readonly height: number;
  readonly spacing: number;
  /**
   * Blocks split by a blank line. Each is a line of names (a character, or `U+0020`) and then `height` rows of `#` and
   * `.`, with spaces between the glyphs.
   */
  readonly sheet: string;
}

export function makeGlyph(width: number, height: number, isInk: (x: number, y: number) => boolean): Glyph {
  const pixels = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) pixels[y * width + x] = isInk(x, y) ? 1 : 0;
  return { width, height, pixels };
}

/** False outside the glyph. */
export function hasInk(glyph: Glyph, x: number, y: number): boolean {
  return x >= 0 && x < glyph.width && y >= 0 && y < glyph.height && glyph.pixels[y * glyph.width + x] === 1;
}

function splitSheet({ height, sheet }: FontSource): Map<number, string[]> {
  const drawings = new Map<number, string[]>();
  for (const block of sheet.trim().split(/\n\s*\n/)) {
    const [names, ...rows] = block.split("\n").map((line) => line.trim().split(/ +/));
    if (rows.length !== height || rows.some((row) => row.length !== names.length))
      throw new Error(`the font block of ${names.join(" ")} does not have ${height} rows of ${names.length} glyphs`);
    for (const [index, name] of names.entries()) {
      const codePoint = name.startsWith("U+") ? Number.parseInt(name.slice(2), 16) : (name.codePointAt(0) ?? 0);
      drawings.set(
        codePoint,
        rows.map((row) => row[index]),
      );
    }
  }
  return drawings;
}

/** A typeface whose glyphs are made when they are first used, so that unused fonts cost nothing at start-up. */
export class Font implements Typeface {
  readonly height: number;
  readonly spacing: number;
  private readonly make: (codePoint: number) => Glyph | undefined;
  private readonly made = new Map<number, Glyph | undefined>();

  /** From a sheet, or from a function that makes each glyph. */
  constructor(source: FontSource | Typeface) {
    this.height = source.height;
    this.spacing = source.spacing;
    let drawings: Map<number, string[]> | undefined;
    this.make = (codePoint) => {
      if ("glyph" in source) return source.glyph(codePoint);
      drawings ??= splitSheet(source);
      const rows = drawings.get(codePoint);
      return rows && makeGlyph(rows[0].length, rows.length, (x, y) => rows[y][x] === "#");
    };
  }

  glyph(codePoint: number): Glyph | undefined {
    if (!this.made.has(codePoint)) this.made.set(codePoint, this.make(codePoint));
    return this.made.get(codePoint);
  }

  /** A font of other metrics whose glyphs are made from these, such as a bold or a larger one. */
  derive(metrics: { height: number; spacing: number }, change: (glyph: Glyph, codePoint: number) => Glyph): Font {
    return new Font({
      ...metrics,
      glyph: (codePoint) => {
        const glyph = this.glyph(codePoint);
        return glyph && change(glyph, codePoint);
      },
    });
  }
}
