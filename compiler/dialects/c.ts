import { Calls } from "../check/calls.ts";
import type { Dialect } from "../check/checker.ts";
import { Conversions } from "../check/conversions.ts";
import { Declarations } from "../check/declarations.ts";
import { Expressions } from "../check/expressions.ts";
import { Functions } from "../check/functions.ts";
import { Initialisers } from "../check/initialisers.ts";
import { Linkage } from "../check/linkage.ts";
import { Literals } from "../check/literals.ts";
import { Names } from "../check/names.ts";
import { Operators } from "../check/operators.ts";
import { Pragmas } from "../check/pragmas.ts";
import { Statements } from "../check/statements.ts";
import { Tags } from "../check/tags.ts";
import { TypeNames } from "../check/type-names.ts";
import { Feeder } from "../syntax/feeder.ts";
import { cLanguage } from "../syntax/language.ts";

/** Plain C. Every dialect starts from this, and replaces the parts in which it differs. */
export const C: Dialect = {
  language: cLanguage,
  Feeder,
  Names,
  Pragmas,
  TypeNames,
  Tags,
  Declarations,
  Linkage,
  Functions,
  Initialisers,
  Statements,
  Expressions,
  Literals,
  Conversions,
  Operators,
  Calls,
};
