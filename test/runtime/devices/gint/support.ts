import { type ProgramOptions, runToEnd } from "../../../support/checks.ts";
import type { runC } from "../../../support/run.ts";

const HEADERS = "bfile clock display gint gray image keyboard kmalloc rtc timer".split(" ");

/** `SHOW(a, b)` prints a line of integers. */
const PRELUDE = `${HEADERS.map((name) => `#include <gint/${name}.h>\n`).join("")}#include <stdio.h>
#include <stdlib.h>
#define SHOW(...) do { int shown[] = { __VA_ARGS__ }; for (unsigned n = 0; n < sizeof shown / 4; n++) printf(n ? " %d" : "%d", shown[n]); puts(""); } while (0)
`;

/** How `picture` writes each colour. Any other gray is `-` if it is light and `+` if it is dark. */
const MARKS: Record<string, string> = { ffffff: ".", "000000": "#", ff0000: "r", "00ff00": "g", "0000ff": "b" };

export function withPicture<Run extends ReturnType<typeof runC>>(run: Run) {
  const mark = (colour: string) => MARKS[colour] ?? (/^(..)\1\1$/.test(colour) ? (colour > "8" ? "-" : "+") : "?");
  return {
    ...run,
    lines: run.stdout.split("\n").slice(0, -1),
    warnings: run.report.warnings.map(({ message }) => message),
    /** Rows of the screen, with a character for each pixel. */
    picture: (left: number, top: number, width: number, height: number) =>
      Array.from({ length: height }, (_, y) =>
        Array.from({ length: width }, (_, x) => mark(run.pixel(left + x, top + y))).join(""),
      ),
  };
}

/** Runs statements as the body of `main`. */
export function runGint(model: string, body: string, options: ProgramOptions = {}) {
  const source = `${PRELUDE}${options.outside ?? ""}\n#line 1\nint main(void) { ${body}\nreturn 0; }`;
  return withPicture(runToEnd(source, { device: `gint-${model}`, ...options }));
}

/** Draws on a white screen, and shows it. */
export function draw(model: string, body: string, outside?: string) {
  return runGint(model, `dclear(C_WHITE); ${body} dupdate();`, { outside });
}

/** Rows written one under the other, or side by side with spaces between them. */
export const rows = (text: string) => text.trim().split(/\s+/);
