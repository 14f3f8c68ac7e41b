// Runs programs that check themselves with the macros of check.h, and reads what those print.

import { readFileSync } from "node:fs";
import type { RunEnd } from "../../runtime/run/report.ts";
import { type Options, runC } from "./run.ts";

export const CHECK_HEADER = { "check.h": readFileSync(new URL("check.h", import.meta.url), "utf8") };

/** Ends a source with the function that tells how many checks it has. */
export const withCheckCount = (source: string) => `${source}\nint check_count(void) { return __COUNTER__; }\n`;

/** Throws unless the program has checks, each ran, and it printed nothing else. Gives how often each one ran. */
export function requireChecks(stdout: string): number[] {
  const times: number[] = [];
  const lines: number[] = [];
  const rest = stdout.replace(/^held (\d+)\/(\d+) line (\d+)\n/gm, (_, id, count, line) => {
    while (times.length < Number(count)) times.push(0);
    times[id]++;
    lines[id] = line;
    return "";
  });
  if (rest) throw new Error(`a check failed, or the program printed something else:\n${rest}`);
  if (times.length === 0) throw new Error("no check ran");
  const skipped = times.indexOf(0);
  if (skipped < 0) return times;
  const place = skipped > 0 ? `follows the one on line ${lines[skipped - 1]}` : "is the first";
  throw new Error(`check ${skipped + 1} of ${times.length} never ran; it ${place}`);
}

export interface ProgramOptions extends Options {
  /** Declarations that go before the entry point. */
  outside?: string;
  /** How the run must end; by default, with an exit. */
  end?: RunEnd;
}

/** Runs a program, and throws unless it ends as expected. What it did on the way is for the caller to assert. */
export function runToEnd(source: string, options: ProgramOptions = {}) {
  const run = runC(source, options);
  const { end, fault, warnings } = run.report;
  const expected = options.end ?? "exit";
  if (end !== expected) {
    const reason = fault?.message ?? run.session.failure ?? "";
    throw new Error(`the run ended with '${end}' and not '${expected}'. ${reason}`);
  }
  return {
    ...run,
    warnings: warnings.map(({ line, message }) => `${line}: ${message}`),
    /** The bytes of a stored file. */
    file: (...path: string[]) => [...run.store.read(path)],
    /** An area of the screen, with `#` for black, `.` for white and `+` for any other colour. */
    area(left: number, top: number, width: number, height: number) {
      const marks: Record<string, string> = { "000000": "#", ffffff: "." };
      const row = (y: number) => Array.from({ length: width }, (_, x) => marks[run.pixel(left + x, y)] ?? "+").join("");
      return Array.from({ length: height }, (_, y) => row(top + y));
    },
  };
}

/** Like `runToEnd`, for a program that includes check.h. Each of its checks must run, and hold every time. */
export function runChecks(source: string, options: ProgramOptions = {}) {
  const run = runToEnd(withCheckCount(source), { ...options, files: { ...CHECK_HEADER, ...options.files } });
  return { ...run, timesChecked: requireChecks(run.stdout) };
}

/** Two ways to run statements, which `wrap` makes into a source: with checks, and without. */
export function runnersFor(defaults: Options, wrap: (body: string, outside: string) => string) {
  return {
    check: (body: string, options: ProgramOptions = {}) =>
      runChecks(wrap(body, `#include "check.h"\n${options.outside ?? ""}`), { ...defaults, ...options }),
    run: (body: string, options: ProgramOptions = {}) =>
      runToEnd(wrap(body, options.outside ?? ""), { ...defaults, ...options }),
  };
}
