// Finds `screenText`. Text calls only note what they drew; whether it is still there is read off the glass when asked.
// That way clearing, scrolling out, double buffering and direct writes to VRAM need no bookkeeping.

import { type Glyph, hasInk } from "./font.ts";
import type { Panel } from "./panel.ts";
import { layOut, type TextRun } from "./text.ts";

/** A glyph where it was drawn, and how it compares with the glass. */
interface Cell {
  readonly character: string;
  readonly glyph: Glyph;
  readonly run: TextRun;
  readonly x: number;
  /** The glyph has no ink, as a space has none. */
  readonly blank: boolean;
  /** Its ink is on the screen, all in one colour, and no newer glyph has claimed it. */
  readonly inkIntact: boolean;
  /** The number of background pixels in the cell. `strayInk` counts those of them that have the ink's colour. */
  readonly paper: number;
  readonly strayInk: number;
  readonly evenPaper: boolean;
}

/** Past this many runs, all are forgotten but the newest quarter and those that are on the screen. */
const CAPACITY = 4096;
/** Text over a picture is still legible when this share of its paper happens to have the ink's colour. */
const STRAY_INK_TOLERANCE = 0.25;

export class TextLog {
  /** Oldest first. Drawing the same text in the same place again renews its entry. */
  private readonly runs = new Map<string, TextRun>();
  private pruneAt = CAPACITY;

  constructor(private readonly panel: Panel) {}

  /** Notes text that was drawn to a buffer, in the coordinates that it will have on the panel. */
  record(run: TextRun): void {
    const key = `${run.x},${run.y},${run.font.height},${run.text}`;
    this.runs.delete(key);
    this.runs.set(key, run);
    if (this.runs.size > this.pruneAt) this.prune();
  }

  /** The strings on the screen, in reading order. */
  screenText(): string[] {
    const cells = this.visibleCells().sort((a, b) => a.run.y - b.run.y || a.x - b.x);
    const lines: string[] = [];
    let previous: Cell | undefined;
    for (const cell of cells) {
      const end = previous && previous.run.y === cell.run.y ? previous.x + advance(previous) : -Infinity;
      if (cell.blank && cell.x + cell.run.font.spacing < end) continue;
      if (cell.x <= end + 1) lines[lines.length - 1] += cell.character;
      else lines.push(cell.character);
      previous = cell;
    }
    return lines.map((line) => line.trim()).filter((line) => line !== "");
  }

  private prune(): void {
    const visible = new Set(this.visibleCells().map((cell) => cell.run));
    for (const [key, run] of [...this.runs].slice(0, -CAPACITY / 4)) if (!visible.has(run)) this.runs.delete(key);
    this.pruneAt = this.runs.size + CAPACITY;
  }

  private visibleCells(): Cell[] {
    const { width, height } = this.panel.screen;
    const claimed = new Uint8Array(width * height);
    // Caches the glyphs that were found to be overwritten, since a counter draws the same few in the same places
    // thousands of times.
    const gone = new Map<Glyph, Map<string, Cell>>();
    const visible: Cell[] = [];
    const looseBlanks: Cell[] = [];
    for (const run of [...this.runs.values()].reverse()) {
      const cells: Cell[] = [];
      layOut(run, (glyph, x, character) => {
        const place = `${x},${run.y}`;
        const places = gone.get(glyph) ?? new Map<string, Cell>();
        const known = places.get(place);
        const cell = known ? { ...known, run, character } : this.compare(run, glyph, x, character, claimed);
        if (!known && !cell.inkIntact) gone.set(glyph, places.set(place, cell));
        cells.push(cell);
      });
      const inked = cells.filter((cell) => !cell.blank);
      const whole = isLegible(inked);
      // What is left of a partly covered run must match exactly, or stray dots and dashes would count.
      const kept = whole ? cells : inked.filter((cell) => cell.inkIntact && cell.strayInk === 0 && cell.evenPaper);
      for (const cell of kept.filter((cell) => !cell.blank || !isCovered(cell, visible))) {
        visible.push(cell);
        this.eachPixel(cell, (index, ink) => {
          if (ink) claimed[index] = 1;
        });
      }
      if (!whole && (kept.length > 0 || inked.length === 0))
        looseBlanks.push(...cells.filter((cell) => cell.blank && cell.evenPaper));
    }
    return visible.concat(looseBlanks.filter((blank) => !isCovered(blank, visible)));
  }

  /** Visits the pixels of a glyph and its spacing that are on the screen. */
  private eachPixel(
    cell: Pick<Cell, "run" | "glyph" | "x">,
    visit: (index: number, ink: boolean, x: number, y: number) => void,
  ): void {
    const { width, height } = this.panel.screen;
    const { run, glyph, x: left } = cell;
    const [right, bottom] = [Math.min(width, left + advance(cell)), Math.min(height, run.y + glyph.height)];
    for (let y = Math.max(0, run.y); y < bottom; y++)
      for (let x = Math.max(0, left); x < right; x++) visit(y * width + x, hasInk(glyph, x - left, y - run.y), x, y);
  }

  private compare(run: TextRun, glyph: Glyph, x: number, character: string, claimed: Uint8Array): Cell {
    const [ink, paper]: number[][] = [[], []];
    let taken = false;
    this.eachPixel({ run, glyph, x }, (index, isInk, column, row) => {
      (isInk ? ink : paper).push(this.panel.sample(column, row));
      taken ||= isInk && claimed[index] === 1;
    });
    const total = glyph.pixels.reduce((sum, pixel) => sum + pixel, 0);
    return {
      character,
      glyph,
      run,
      x,
      blank: total === 0,
      inkIntact: !taken && ink.length * 3 >= total * 2 && ink.every((value) => value === ink[0]),
      paper: paper.length,
      strayInk: paper.filter((value) => value === ink[0]).length,
      evenPaper: paper.length > 0 && paper.every((value) => value === paper[0]),
    };
  }
}

function advance({ glyph, run }: Pick<Cell, "run" | "glyph">): number {
  return glyph.width + run.font.spacing;
}

/** Spaces drawn as a background fit between the strokes of the text over them, but are no part of it. */
function isCovered(blank: Cell, cells: readonly Cell[]): boolean {
  const middle = blank.x + advance(blank) / 2;
  return cells.some((cell) => cell.run.y === blank.run.y && cell.x <= middle && middle < cell.x + advance(cell));
}

function isLegible(cells: readonly Cell[]): boolean {
  if (cells.length === 0 || !cells.every((cell) => cell.inkIntact && cell.strayInk < cell.paper)) return false;
  const sum = (count: (cell: Cell) => number): number => cells.reduce((total, cell) => total + count(cell), 0);
  return sum((cell) => cell.strayInk) <= STRAY_INK_TOLERANCE * sum((cell) => cell.paper);
}
