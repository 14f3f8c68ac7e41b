import { runnersFor } from "../../../support/checks.ts";

const PRELUDE = `#include <stdio.h>
#include <string.h>
#include <addin/time.h>
#include "GaumerieLib.h"
class PegPresentationManager {};`;

/** Run statements as the entry point of an add-in. Line 1 is the body's first. */
export const { check: checkClassPad, run: runClassPad } = runnersFor(
  { device: "classpad300", name: "main.cpp" },
  (body, outside) => `${PRELUDE}\n${outside}\n#line 1\nvoid PegAppInitialize(PegPresentationManager *) { ${body}\n}`,
);
