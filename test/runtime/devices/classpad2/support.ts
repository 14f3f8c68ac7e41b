import { runnersFor } from "../../../support/checks.ts";

const HEADERS = "calc/calc os/debug os/file os/input os/lcd os/mcs os/mem os/string".split(" ");

function prelude(extension: string) {
  const includes = HEADERS.map((name) => `#include <sdk/${name}.${extension}>\n`).join("");
  return `#include <stdio.h>\n#include <string.h>\n${includes}`;
}

/** Run statements as the `main` of a v3 add-in in C. Line 1 is the body's first. */
export const { check: checkV3, run: runV3 } = runnersFor(
  { device: "classpad2" },
  (body, outside) => `${prelude("h")}${outside}\n#line 1\nint main(void) { ${body}\n}`,
);

/** The same for v2, in C++. */
export const { check: checkV2, run: runV2 } = runnersFor(
  { device: "classpad2", name: "main.cpp" },
  (body, outside) => `${prelude("hpp")}${outside}\n#line 1\nextern "C" void main() { ${body}\n}`,
);
