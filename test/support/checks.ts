import { expect } from "vitest";
import { type Options, runC } from "./run.ts";

/** Valid in C, C++ and ROBOTC, wherever `printf` and `strcmp` are declared. A check that holds prints a dot. */
export const CHECKS = String.raw`
#define EQUAL(found, wanted) compare_numbers(__LINE__, (long)(found), (long)(wanted))
#define BETWEEN(found, low, high) compare_range(__LINE__, (long)(found), low, high)
#define TEXT(found, wanted) compare_texts(__LINE__, (const char *)(found), wanted)
void compare_range(int line, long found, long low, long high)
{
    if (found >= low && found <= high) printf(".");
    else printf("\nline %d: %ld, expected %ld to %ld\n", line, found, low, high);
}
void compare_numbers(int line, long found, long wanted) { compare_range(line, found, wanted, wanted); }
void compare_texts(int line, const char *found, const char *wanted)
{
    if (strcmp(found, wanted) == 0) printf(".");
    else printf("\nline %d: '%s', expected '%s'\n", line, found, wanted);
}
`;

export interface CheckOptions extends Options {
  /** Declarations that go before the entry point. */
  outside?: string;
  /** How the run must end. */
  end?: string;
}

/** Runs a program that uses `CHECKS`, and fails unless it ends as expected and all that it prints is dots. */
export function runChecks(source: string, options: CheckOptions) {
  const run = runC(source, options);
  const { end, fault, warnings } = run.report;
  expect(end, fault?.message ?? run.session.failure).toBe(options.end ?? "exit");
  expect(run.stdout.replace(/^\.+$|\n/gm, ""), run.stdout).toBe("");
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
