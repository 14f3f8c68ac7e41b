import type { Dialect } from "../check/checker.ts";
import { Declarations } from "../check/declarations/declarations.ts";
import { Functions } from "../check/declarations/functions.ts";
import { Initialisers } from "../check/declarations/initialisers.ts";
import { Linkage } from "../check/declarations/linkage.ts";
import { Names } from "../check/declarations/names.ts";
import { Pragmas } from "../check/declarations/pragmas.ts";
import { Tags } from "../check/declarations/tags.ts";
import { TypeNames } from "../check/declarations/type-names.ts";
import { Calls } from "../check/expressions/calls.ts";
import { Conversions } from "../check/expressions/conversions.ts";
import { Expressions } from "../check/expressions/expressions.ts";
import { Literals } from "../check/expressions/literals.ts";
import { Operators } from "../check/expressions/operators.ts";
import { Statements } from "../check/statements/statements.ts";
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
