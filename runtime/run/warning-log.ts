import type { SourceLine } from "../board.ts";
import type { Warning } from "./report.ts";

/** A loop can make a new message at each turn. */
const MAX_WARNINGS = 100;

/** Keeps each warning once for each line. */
export class WarningLog {
  readonly warnings: Warning[] = [];
  private readonly seen = new Set<string>();

  constructor(private readonly onWarning: (warning: Warning) => void) {}

  add(message: string, at: SourceLine | undefined): void {
    const key = `${at?.file}:${at?.line}:${message}`;
    if (this.seen.size > MAX_WARNINGS || this.seen.has(key)) return;
    this.seen.add(key);
    const warning =
      this.seen.size > MAX_WARNINGS
        ? { message: `warnings after the first ${MAX_WARNINGS} are left out`, file: null, line: null }
        : { message, file: at?.file ?? null, line: at?.line ?? null };
    this.warnings.push(warning);
    this.onWarning(warning);
  }
}
