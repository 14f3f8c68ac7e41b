import { decodeText, hideTrailBackslashes, isShiftJis, TRAIL_BACKSLASH } from "./encoding.ts";

/** The index of the last of the ascending `values` that is at most `value`, or -1. */
export function lastAtMost(values: readonly number[], value: number): number {
  let low = 0;
  let high = values.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** A file's text after line splicing, with a map from its offsets to the physical lines. */
export class SourceFile {
  /** A character for each byte, with lines that end in a backslash joined to the next. */
  readonly text: string;
  readonly shiftJis: boolean;
  /** The offsets at which a backslash and a line end were removed. */
  private readonly splices: number[] = [];
  private lineStarts: number[] | undefined;

  constructor(
    /** A path, or a library file's include name. */
    readonly path: string,
    text: string,
    readonly library: boolean,
  ) {
    this.shiftJis = isShiftJis(text);
    let removed = 0;
    this.text = (this.shiftJis ? hideTrailBackslashes(text) : text).replace(/\\[ \t]*\n/g, (splice, offset: number) => {
      this.splices.push(offset - removed);
      removed += splice.length;
      return "";
    });
  }

  /** The file's name in diagnostics. */
  get name(): string {
    return this.library ? `<${this.path}>` : this.path;
  }

  /** Counted from 1. */
  lineAt(offset: number): number {
    return lastAtMost(this.lines(), offset) + 1;
  }

  lineStart(line: number): number {
    return this.lines()[line - 1] ?? this.text.length;
  }

  /** The text between two offsets, for people to read. */
  decode(start: number, end: number): string {
    return decodeText(this.text.slice(start, end).replaceAll(TRAIL_BACKSLASH, "\\"), this.shiftJis);
  }

  private lines(): readonly number[] {
    if (!this.lineStarts) {
      const starts = [0];
      for (let end = this.text.indexOf("\n"); end >= 0; end = this.text.indexOf("\n", end + 1)) starts.push(end + 1);
      this.lineStarts = this.splices.length > 0 ? starts.concat(this.splices).sort((a, b) => a - b) : starts;
    }
    return this.lineStarts;
  }
}
