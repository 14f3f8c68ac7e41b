// The library entry exports these types, so this file imports nothing.

export type RunEnd = "exit" | "fault" | "script-failed" | "interrupted" | "idle" | "time-limit";

export interface Warning {
  readonly message: string;
  /** Null when no line of the add-in caused it. */
  readonly file: string | null;
  readonly line: number | null;
}

export interface BacktraceEntry {
  readonly function: string;
  readonly file: string;
  readonly line: number;
}

export interface Fault {
  /** The cause in lower case, such as `stack overflow`. */
  readonly kind: string;
  readonly message: string;
  /** Innermost first, with inlined calls. */
  readonly backtrace: readonly BacktraceEntry[];
}

/** How a run went. This is what `--report` writes. */
export interface Report {
  readonly end: RunEnd;
  /** The add-in's own status, if it gave one. */
  readonly exitCode: number | null;
  readonly deviceMicros: number;
  readonly cycles: number;
  /** Updates of the panel, flicker aside. */
  readonly frames: number;
  readonly screenText: readonly string[];
  readonly warnings: readonly Warning[];
  readonly fault?: Fault;
}
