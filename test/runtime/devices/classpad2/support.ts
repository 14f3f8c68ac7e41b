import { CHECKS, type CheckOptions, runChecks } from "../../../support/checks.ts";

const HEADERS = "calc/calc os/debug os/file os/input os/lcd os/mcs os/mem os/string".split(" ");

function prelude(extension: string) {
  const includes = HEADERS.map((name) => `#include <sdk/${name}.${extension}>\n`).join("");
  return `#include <stdio.h>\n#include <string.h>\n${includes}${CHECKS}`;
}

/** Runs statements as the `main` of a v3 add-in in C. Line 1 is the body's first. */
export function runV3(body: string, options: CheckOptions = {}) {
  const source = `${prelude("h")}${options.outside ?? ""}\n#line 1\nint main(void) { ${body}\n}`;
  return runChecks(source, { device: "classpad2", ...options });
}

/** The same for v2, in C++. */
export function runV2(body: string, options: CheckOptions = {}) {
  const source = `${prelude("hpp")}${options.outside ?? ""}\n#line 1\nextern "C" void main() { ${body}\n}`;
  return runChecks(source, { device: "classpad2", name: "main.cpp", ...options });
}
