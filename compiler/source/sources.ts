// Maps positions back to source text. A position is one integer: each inclusion of a file and each macro expansion
// takes the next range of integers, and a binary search finds the range that holds a position. So a token needs only
// that integer to give its file, its line, and the includes and macros that it came through. A file's text has a
// character for each byte, whatever its encoding (encoding.ts), and diagnostics.ts decodes it to show it in messages.

import type { FileSystem } from "../api.ts";
import { bytesToText, normaliseText } from "./encoding.ts";
import { type Location, type Locator, NO_POSITION, type Position } from "./position.ts";
import { lastAtMost, SourceFile } from "./source-file.ts";

/** One inclusion of a file. It owns a position for each offset, from `start` on. */
export interface Inclusion {
  readonly file: SourceFile;
  readonly start: Position;
  readonly includedAt: Position;
  /** What each `#line` said, and the position from which it holds. */
  readonly renumberings: { readonly name: string; readonly lineShift: number }[];
  readonly renumberedFrom: Position[];
}

/** As much of a macro as a trace needs. */
export interface MacroText {
  readonly name: string;
  readonly body: readonly { readonly position: Position }[];
}

/** One use of a macro. It owns a position for each token of the body. */
interface Expansion {
  readonly macro: MacroText;
  readonly usedAt: Position;
  /** Where the outermost macro was used, which is always in a file. */
  readonly origin: Position;
}

export interface MacroStep {
  readonly name: string;
  /** The place in the macro's definition. */
  readonly position: Position;
}

const NOWHERE: Location = { file: "<built-in>", line: 0, library: true };

/** The files of one compilation, and the ranges of positions that have been allocated. */
export class Sources implements Locator {
  private readonly starts: Position[] = [];
  private readonly spans: (Inclusion | Expansion)[] = [];
  private end: Position = NO_POSITION + 1;
  private readonly addInFiles = new Map<string, SourceFile>();
  private readonly libraryFiles = new Map<string, SourceFile>();

  constructor(
    readonly files: FileSystem,
    readonly libraryHeaders: Readonly<Record<string, string>>,
  ) {}

  /** One of the add-in's files, by its exact path. */
  read(path: string): SourceFile | undefined {
    const bytes = this.files.read(path);
    if (bytes && !this.addInFiles.has(path)) this.addInFiles.set(path, sourceFromBytes(path, bytes, false));
    return this.addInFiles.get(path);
  }

  /** Equal for all the paths that lead to one file. */
  identity(file: SourceFile): string {
    return (!file.library && this.files.realPath?.(file.path)) || file.name;
  }

  /** A library header, by its exact include name. */
  readHeader(name: string): SourceFile | undefined {
    if (!this.libraryFiles.has(name) && Object.hasOwn(this.libraryHeaders, name)) {
      this.libraryFiles.set(name, new SourceFile(name, this.libraryHeaders[name], true));
    }
    return this.libraryFiles.get(name);
  }

  include(file: SourceFile, includedAt: Position): Inclusion {
    const inclusion: Inclusion = { file, start: this.end, includedAt, renumberings: [], renumberedFrom: [] };
    this.addSpan(inclusion, file.text.length + 1);
    return inclusion;
  }

  /** Allocates consecutive positions for the tokens of a macro's body in one expansion, and gives the first. */
  expand(macro: MacroText, usedAt: Position): Position {
    return this.addSpan({ macro, usedAt, origin: this.origin(usedAt) }, macro.body.length);
  }

  /** Makes the line after the one that ends at `lineEnd` count as `line`, as `#line` does. */
  renumber(inclusion: Inclusion, lineEnd: Position, line: number, name = this.locate(lineEnd).file): void {
    inclusion.renumberings.push({ name, lineShift: line - inclusion.file.lineAt(lineEnd - inclusion.start) - 1 });
    inclusion.renumberedFrom.push(lineEnd + 1);
  }

  locate(position: Position): Location {
    const place = this.place(position);
    if (!place) return NOWHERE;
    const { file, start, renumberings, renumberedFrom } = place.inclusion;
    const line = file.lineAt(place.offset);
    const renumbering =
      renumberings.length > 0 ? renumberings[lastAtMost(renumberedFrom, start + place.offset)] : undefined;
    return {
      file: renumbering?.name ?? file.name,
      line: line + (renumbering?.lineShift ?? 0),
      library: file.library,
    };
  }

  isLibraryText(position: Position): boolean {
    if (position === NO_POSITION) return true;
    const index = lastAtMost(this.starts, position);
    const span = this.spans[index];
    if ("file" in span) return span.file.library;
    return this.isLibraryText(span.macro.body[position - this.starts[index]].position);
  }

  /** The file and offset that `locate` describes. */
  place(position: Position): { readonly inclusion: Inclusion; readonly offset: number } | undefined {
    const origin = this.origin(position);
    const span = this.spans[lastAtMost(this.starts, origin)];
    return span && "file" in span ? { inclusion: span, offset: origin - span.start } : undefined;
  }

  /** The macros that a token came through, outermost first. */
  macroTrace(position: Position): MacroStep[] {
    const steps: MacroStep[] = [];
    for (let current = position; ; ) {
      const index = lastAtMost(this.starts, current);
      const span = this.spans[index];
      if (!span || "file" in span) return steps.reverse();
      steps.push({ name: span.macro.name, position: span.macro.body[current - this.starts[index]].position });
      current = span.usedAt;
    }
  }

  private origin(position: Position): Position {
    const span = this.spans[lastAtMost(this.starts, position)];
    return span && "origin" in span ? span.origin : position;
  }

  private addSpan(span: Inclusion | Expansion, size: number): Position {
    const start = this.end;
    this.starts.push(start);
    this.spans.push(span);
    this.end += size;
    return start;
  }
}

export function sourceFromBytes(path: string, bytes: Uint8Array, library: boolean): SourceFile {
  return new SourceFile(path, bytesToText(normaliseText(bytes)), library);
}
