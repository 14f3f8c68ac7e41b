// The fonts that devices share. The smallest is a bitmap (fixed-5x7.ts). The others come from one set of pen strokes,
// the master (strokes.ts), which this file rasterises a glyph at a time. Each size in sizes.ts says on which pixels the
// master's grid lines fall, and how wide the pen is.

import { Font, type Glyph, makeGlyph } from "../font.ts";
import { ACCENTS, STROKES } from "./strokes.ts";

/** How the master's grid is laid over pixels. Whole-pixel positions keep stems sharp at every size. */
export interface StrokeStyle {
  readonly height: number;
  readonly spacing: number;
  /** The pen's width. A position is that of its top left pixel. */
  readonly pen: number;
  /** How far from a corner its rounding starts. */
  readonly radius: number;
  /** The x of each of the 5 columns, and the y of each of the 9 rows. */
  readonly columns: readonly number[];
  readonly rows: readonly number[];
  /** Wider columns for capitals, `m` and `w`. */
  readonly broadColumns?: readonly number[];
  /** The width of every glyph, or of the space alone in a font whose glyphs are as wide as their ink. */
  readonly width: number;
  readonly proportional?: boolean;
}

type Point = readonly [x: number, y: number];

const CURVE_STEPS = 6;

function distance(a: Point, b: Point): number {
  return Math.hypot(b[0] - a[0], b[1] - a[1]);
}

function between(a: Point, b: Point, share: number): Point {
  return [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share];
}

/** A stroke as straight pieces. A pen of one pixel cuts a corner off, and a wider one follows a curve. */
function flatten(stroke: string, columns: readonly number[], { rows, radius, pen }: StrokeStyle): Point[] {
  const names = stroke.replace("*", "").split(" ");
  const points = names.map((name): Point => [columns[Number(name[0])], rows[Number(name[1])]]);
  return points.flatMap((corner, index) => {
    if (!names[index].endsWith("~")) return [corner];
    const [from, to] = [index - 1, index + 1].map((next) => {
      const length = distance(corner, points[next]);
      const room = names[next].endsWith("~") ? length / 2 : length;
      return between(corner, points[next], Math.min(radius, room) / length);
    });
    if (pen === 1) return [from, to];
    return Array.from({ length: CURVE_STEPS + 1 }, (_, step) => {
      const share = step / CURVE_STEPS;
      return between(between(from, corner, share), between(corner, to, share), share);
    });
  });
}

/** Pixels as they are inked, before the glyph's width is known. */
class Canvas {
  readonly pixels: Uint8Array;

  constructor(
    readonly width: number,
    readonly height: number,
    private readonly pen: number,
  ) {
    this.pixels = new Uint8Array(width * height);
  }

  stroke(points: readonly Point[]): void {
    for (const [index, to] of points.entries()) {
      const from = points[Math.max(0, index - 1)];
      if (this.pen === 1) this.thinLine(from, to);
      else this.thickLine(from, to);
    }
  }

  /** Inks each row between its outermost pixels, which fills any convex outline. */
  fillRows(): void {
    for (let start = 0; start < this.pixels.length; start += this.width) {
      const row = this.pixels.subarray(start, start + this.width);
      if (row.includes(1)) row.fill(1, row.indexOf(1), row.lastIndexOf(1));
    }
  }

  private thinLine(from: Point, to: Point): void {
    const steps = Math.max(1, Math.round(Math.max(Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1]))));
    const middle = (this.width - 1) / 2;
    for (let step = 0; step <= steps; step++) {
      const [x, y] = between(from, to, step / steps);
      // Ties go towards the middle, so that a symmetrical glyph stays so.
      this.pixels[Math.round(y) * this.width + Math.round(x + (middle - x) / 1000)] = 1;
    }
  }

  private thickLine([x1, y1]: Point, [x2, y2]: Point): void {
    const { pen } = this;
    const [dx, dy, centre] = [x2 - x1, y2 - y1, (pen - 1) / 2];
    const [right, bottom] = [
      Math.min(this.width, Math.max(x1, x2) + pen),
      Math.min(this.height, Math.max(y1, y2) + pen),
    ];
    for (let y = Math.floor(Math.min(y1, y2)); y < bottom; y++)
      for (let x = Math.floor(Math.min(x1, x2)); x < right; x++) {
        const [offsetX, offsetY] = [x - centre - x1, y - centre - y1];
        const along = Math.max(0, Math.min(1, (offsetX * dx + offsetY * dy) / (dx * dx + dy * dy || 1)));
        if ((offsetX - along * dx) ** 2 + (offsetY - along * dy) ** 2 <= (pen * pen) / 4 + 0.1)
          this.pixels[y * this.width + x] = 1;
      }
  }
}

/** An accent over a capital has no room, and is left out. */
function strokesOf(character: string): string {
  if (character in STROKES) return STROKES[character];
  const [base, accent] = character.normalize("NFD");
  if (!(base in STROKES && accent in ACCENTS)) return STROKES["\ufffd"];
  if (base !== base.toLowerCase() && accent !== "\u0327") return STROKES[base];
  return `${STROKES[base].replace(/^20\|/, "")}|${ACCENTS[accent]}`;
}

function draw(character: string, style: StrokeStyle): Glyph {
  const { height, pen, proportional } = style;
  const strokes = strokesOf(character);
  if (strokes === "") return makeGlyph(style.width, height, () => false);
  const columns = (/[A-HJ-Zmw@%&#]|[^ -ÿ]/.test(character) && style.broadColumns) || style.columns;
  const canvas = new Canvas(columns[0] + columns[4] + pen, height, pen);
  for (const stroke of strokes.split("|")) canvas.stroke(flatten(stroke, columns, style));
  if (strokes.startsWith("*")) canvas.fillRows();
  const isInk = (x: number, y: number): boolean => x < canvas.width && canvas.pixels[y * canvas.width + x] === 1;
  // Digits keep one width, so that numbers line up.
  if (!proportional || /\d/.test(character)) return makeGlyph(proportional ? canvas.width : style.width, height, isInk);
  let [left, right] = [canvas.width, 0];
  for (let index = 0; index < canvas.pixels.length; index++)
    if (canvas.pixels[index])
      [left, right] = [Math.min(left, index % canvas.width), Math.max(right, index % canvas.width)];
  return makeGlyph(right - left + 1, height, (x, y) => isInk(left + x, y));
}

/** A font drawn from the master. A character that the master lacks is an empty box. */
export function strokeFont(style: StrokeStyle): Font {
  const { height, spacing } = style;
  return new Font({ height, spacing, glyph: (codePoint) => draw(String.fromCodePoint(codePoint), style) });
}
