import { CHECKS, type CheckOptions, runChecks } from "../../../support/checks.ts";

const PRELUDE = `#include <stdio.h>
#include <string.h>
#include <addin/time.h>
#include "GaumerieLib.h"
${CHECKS}
class PegPresentationManager {};`;

/** Runs statements as the entry point of an add-in. Line 1 is the body's first. */
export function runClassPad(body: string, options: CheckOptions = {}) {
  const source = `${PRELUDE}\n${options.outside ?? ""}\n#line 1\nvoid PegAppInitialize(PegPresentationManager *) { ${body}\n}`;
  return runChecks(source, { device: "classpad300", name: "main.cpp", ...options });
}
