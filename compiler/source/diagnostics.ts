import { printable } from "../../vm/printable.ts";
import type { Diagnostic } from "../api.ts";
import { decodeText } from "./encoding.ts";
import { CompilationStopped, MOST_ERRORS, NO_POSITION, type Note, type Position, type Reporter } from "./position.ts";
import type { Sources } from "./sources.ts";

const MOST_SIMILAR_WARNINGS = 10;
const LONGEST_TRACE = 6;
const LONGEST_MESSAGE = 1000;
/** How much of a long line is shown on each side of the caret. */
const EXCERPT_REACH = 100;

/** A warning that is laid out, and needs its sources no longer. */
export interface Warning {
  /** Equal for similar warnings. */
  readonly pattern: string;
  /** Equal for the same message at the same place. */
  readonly key: string;
  readonly diagnostic: Diagnostic;
}

/** Collects what the stages report, and lays each message out for a terminal. */
export class Diagnostics implements Reporter {
  readonly list: Diagnostic[] = [];
  /** Those of the list, for another reporter to repeat. */
  readonly warnings: Warning[] = [];
  errorCount = 0;
  /** A header that several files include would otherwise repeat its messages. */
  private readonly seen = new Set<string>();
  private readonly similarWarnings = new Map<string, number>();

  constructor(private readonly sources: Sources) {}

  error(position: Position, message: string, notes: readonly Note[] = []): void {
    this.errorCount++;
    if (this.isNew(this.label(position) + message)) this.list.push(this.layOut("error", position, message, notes));
    if (this.errorCount < MOST_ERRORS) return;
    this.list.push(this.layOut("error", NO_POSITION, `stopping after ${MOST_ERRORS} errors`, []));
    throw new CompilationStopped();
  }

  warning(position: Position, message: string, notes: readonly Note[] = []): void {
    const pattern = message.replace(/'[^']*'|\d+/g, "");
    const key = this.label(position) + message;
    if (this.admits(pattern, key))
      this.add({ pattern, key, diagnostic: this.layOut("warning", position, message, notes) });
  }

  repeat(warnings: readonly Warning[]): void {
    for (const warning of warnings) if (this.admits(warning.pattern, warning.key)) this.add(warning);
  }

  fatal(position: Position, message: string): never {
    this.error(position, message);
    throw new CompilationStopped();
  }

  private admits(pattern: string, key: string): boolean {
    return (this.similarWarnings.get(pattern) ?? 0) < MOST_SIMILAR_WARNINGS && this.isNew(key);
  }

  private add(warning: Warning): void {
    const { pattern, diagnostic } = warning;
    const count = (this.similarWarnings.get(pattern) ?? 0) + 1;
    this.similarWarnings.set(pattern, count);
    this.warnings.push(warning);
    const last = count === MOST_SIMILAR_WARNINGS ? "\nnote: further warnings of this kind are not shown" : "";
    this.list.push({ ...diagnostic, text: diagnostic.text + last });
  }

  private isNew(key: string): boolean {
    if (this.seen.has(key)) return false;
    this.seen.add(key);
    return true;
  }

  private layOut(
    severity: Diagnostic["severity"],
    position: Position,
    text: string,
    notes: readonly Note[],
  ): Diagnostic {
    const message = readable(text);
    const lines = [
      this.render(severity, position, message),
      ...shorten(this.sources.macroTrace(position)).map((step) =>
        this.render("note", step.position, `in the expansion of macro '${readable(step.name)}'`),
      ),
      ...shorten(this.includeTrace(position)),
      ...notes.map((note) => this.render("note", note.position, readable(note.message))),
    ];
    const { file, line } = this.sources.locate(position);
    const column = this.column(position);
    return { severity, message, file: column === 0 ? null : file, line, column, text: printable(lines.join("\n")) };
  }

  private render(severity: string, position: Position, message: string): string {
    return `${this.label(position)}${severity}: ${message}${this.excerpt(position)}`;
  }

  private label(position: Position): string {
    if (position === NO_POSITION) return "";
    const { file, line } = this.sources.locate(position);
    return `${file}:${line}:${this.column(position)}: `;
  }

  /** In characters, as an editor counts, and so the same in every encoding. */
  private column(position: Position): number {
    const place = this.sources.place(position);
    if (!place) return 0;
    const { file } = place.inclusion;
    return file.decode(file.lineStart(file.lineAt(place.offset)), place.offset).length + 1;
  }

  private excerpt(position: Position): string {
    const place = this.sources.place(position);
    if (!place) return "";
    const { file } = place.inclusion;
    const line = file.lineAt(place.offset);
    const [lineStart, lineEnd] = [file.lineStart(line), file.lineStart(line + 1)];
    const start = Math.max(lineStart, place.offset - EXCERPT_REACH);
    const end = Math.min(lineEnd, place.offset + EXCERPT_REACH);
    const before = (start > lineStart ? "..." : "") + printable(file.decode(start, place.offset));
    const after = printable(file.decode(place.offset, end).trimEnd()) + (end < lineEnd ? "..." : "");
    const indent = before.replace(WIDE_CHARACTERS, "  ").replace(/[^\t]/g, " ");
    const number = String(this.sources.locate(position).line).padStart(5);
    return `\n${number} | ${before}${after}\n${" ".repeat(number.length)} | ${indent}^`;
  }

  private includeTrace(position: Position): string[] {
    const includedAt = this.sources.place(position)?.inclusion.includedAt ?? NO_POSITION;
    if (includedAt === NO_POSITION) return [];
    const { file, line } = this.sources.locate(includedAt);
    return [`  included from ${file}:${line}`, ...this.includeTrace(includedAt)];
  }
}

/** Characters that are two columns wide in a terminal. */
const WIDE_CHARACTERS = /[\u2e80-\ud7a3\uff01-\uff60]/g;

function readable(message: string): string {
  return printable(decodeText(message.length > LONGEST_MESSAGE ? `${message.slice(0, LONGEST_MESSAGE)}...` : message));
}

/** Drops the middle of a long trace, which is the least useful part. */
function shorten<Step>(trace: Step[]): Step[] {
  return trace.length > LONGEST_TRACE
    ? [...trace.slice(0, LONGEST_TRACE / 2), ...trace.slice(-LONGEST_TRACE / 2)]
    : trace;
}
