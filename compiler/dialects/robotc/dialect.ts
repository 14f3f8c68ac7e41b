// ROBOTC, the language of the NXT. It is C with references, overloads and default arguments, so it starts from C++,
// frees the keywords that it lacks, and converts more loosely. Its `string` is a class in the device's prelude.

import type { Dialect } from "../../check/checker.ts";
import { CppChecker } from "../cpp/checker.ts";
import { CPP } from "../cpp/dialect.ts";
import { RobotcCalls } from "./calls.ts";
import { RobotcConversions } from "./conversions.ts";
import { RobotcDeclarations, RobotcInitialisers } from "./declarations.ts";
import { robotcLanguage } from "./language.ts";
import { RobotcNames } from "./names.ts";
import { RobotcOperators } from "./operators.ts";
import { RobotcRanking } from "./ranking.ts";
import { RobotcTypeNames } from "./type-names.ts";

export const ROBOTC: Dialect = {
  ...CPP,
  language: robotcLanguage,
  createChecker: (dialect, request) => new CppChecker(dialect, request, RobotcRanking),
  Names: RobotcNames,
  TypeNames: RobotcTypeNames,
  Declarations: RobotcDeclarations,
  Initialisers: RobotcInitialisers,
  Conversions: RobotcConversions,
  Operators: RobotcOperators,
  Calls: RobotcCalls,
};
