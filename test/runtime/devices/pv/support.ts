import { type ProgramOptions, runToEnd } from "../../../support/checks.ts";

/** `SHOW(a, b)` prints a line of integers, and `listen(table)` enables a touch table above the printed icons. */
const PRELUDE = `#include <stdrom.h>
#include <libc.h>
#include <l_libc.h>
int printf(const char *, ...), puts(const char *);
#define SHOW(...) do { long shown[] = { __VA_ARGS__ }; for (int n = 0; n < sizeof shown / 4; n++) printf(n ? " %ld" : "%ld", shown[n]); puts(""); } while (0)
#define END { 0, 0, 0, 0, ACT_NONE, OBJ_END, 0 }
static TCHSTS touch;
static void listen(TCHTBL far *table) { LibTchStackClr(); LibTchStackPush(TchHardIcon); LibTchStackPush(table); }
`;

/** Runs statements as the body of `main`. Line 1 is the body's first. */
export function runPv(body: string, options: ProgramOptions = {}) {
  const source = `${PRELUDE}${options.outside ?? ""}\n#line 1\nvoid main(void) { ${body}\n}`;
  const run = runToEnd(source, { device: "pv", ...options });
  const range = (start: number, count: number) => Array.from({ length: count }, (_, index) => start + index);
  return {
    ...run,
    lines: run.stdout.split("\n").slice(0, -1),
    text: run.report.screenText,
    /** Part of the glass, with `#` for black and a space between rows. */
    picture: (x: number, y: number, width: number, height: number) =>
      range(y, height)
        .map((row) => range(x, width).reduce((text, at) => text + (run.pixel(at, row) === "000000" ? "#" : "."), ""))
        .join(" "),
  };
}
