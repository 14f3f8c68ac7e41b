import { type ProgramOptions, runToEnd } from "../../../support/checks.ts";

/** `SHOW(a, b)` prints a line of integers, and `path("a")` gives `\\fls0\a` as a 16-bit string. */
const PRELUDE = String.raw`#include <fxcg.h>
#include <stdio.h>
#define SHOW(...) do { int shown[] = { __VA_ARGS__ }; for (unsigned n = 0; n < sizeof shown / 4; n++) printf(n ? " %d" : "%d", shown[n]); puts(""); } while (0)
#define BYTES (unsigned char *)
static unsigned short *wide(const char *text) { static unsigned short names[2][64]; static int turn; Bfile_StrToName_ncpy(names[turn ^= 1], text, 64); return names[turn]; }
#define path(name) wide("\\\\fls0\\" name)
static int create(unsigned short *name, size_t size) { return Bfile_CreateEntry_OS(name, CREATEMODE_FILE, &size); }
`;

/** Runs statements as the body of `main`. Line 1 is the body's first. */
export function runPrizm(body: string, options: ProgramOptions = {}) {
  const source = `${PRELUDE}${options.outside ?? ""}\n#line 1\nint main(void) { ${body}\nreturn 0; }`;
  const run = runToEnd(source, { device: "prizm", ...options });
  return {
    ...run,
    lines: run.stdout.split("\n").slice(0, -1),
  };
}
