// C++ without templates, exceptions and lambdas. Classes, references and overloads are all resolved here, so the typed
// tree that comes out is the one that C has.

import type { Dialect } from "../../check/checker.ts";
import { C } from "../c.ts";
import { CppChecker } from "./checker.ts";
import { CppTags } from "./declarations/classes.ts";
import { CppDeclarations } from "./declarations/declarations.ts";
import { CppFunctions } from "./declarations/functions.ts";
import { CppLinkage } from "./declarations/linkage.ts";
import { CppNames } from "./declarations/names.ts";
import { CppTypeNames } from "./declarations/type-names.ts";
import { CppCalls } from "./expressions/calls.ts";
import { CppConversions } from "./expressions/conversions.ts";
import { CppExpressions } from "./expressions/expressions.ts";
import { CppLiterals } from "./expressions/literals.ts";
import { CppOperators } from "./expressions/operators.ts";
import { Ranking } from "./expressions/ranking.ts";
import { CppInitialisers } from "./objects/initialisers.ts";
import { CppStatements } from "./statements/statements.ts";
import { CppFeeder } from "./syntax/feeder.ts";
import { cppLanguage } from "./syntax/language.ts";

export const CPP: Dialect = {
  ...C,
  language: cppLanguage,
  createChecker: (dialect, request) => new CppChecker(dialect, request, Ranking),
  Feeder: CppFeeder,
  Names: CppNames,
  TypeNames: CppTypeNames,
  Tags: CppTags,
  Declarations: CppDeclarations,
  Linkage: CppLinkage,
  Functions: CppFunctions,
  Initialisers: CppInitialisers,
  Statements: CppStatements,
  Expressions: CppExpressions,
  Literals: CppLiterals,
  Conversions: CppConversions,
  Operators: CppOperators,
  Calls: CppCalls,
};
