// The languages that a source file can be in. Each is a syntax, one of the two checkers (for C and for C++), and its
// entries in `check/rules.ts`. All of them give the same typed tree.

import type { Checker } from "../check/checker.ts";
import { CChecker } from "../check/checker.ts";
import { rulesOf } from "../check/rules.ts";
import type { Token } from "../preprocessor/token.ts";
import type { Locator, Reporter } from "../source/position.ts";
import { cLanguage, type Language as Syntax } from "../syntax/language.ts";
import type { Language, Target } from "../target.ts";
import { CppChecker } from "./cpp/checker.ts";
import { cppLanguage } from "./cpp/syntax/language.ts";
import type { Dialect } from "./dialect.ts";
import { LSI } from "./lsi/dialect.ts";
import { robotcLanguage } from "./robotc/language.ts";

const DIALECTS: Readonly<Record<Language, Dialect>> = {
  c: { language: cLanguage, createChecker: (request) => new CChecker(request) },
  lsi: LSI,
  "c++": { language: cppLanguage, createChecker: (request) => new CppChecker(request) },
  robotc: { language: robotcLanguage, createChecker: (request) => new CppChecker(request) },
};

/** Each is built when a source first needs it. */
const syntaxes = new Map<Language, Syntax>();

export interface UnitRequest {
  readonly tokens: readonly Token[];
  readonly language: Language;
  readonly target: Target;
  /** Whether a device's library is being built. */
  readonly library: boolean;
  readonly locator: Locator;
  readonly reporter: Reporter;
}

/** The checker for one source file. */
export function checkerFor({ tokens, language, target, library, locator, reporter }: UnitRequest): Checker {
  const dialect = DIALECTS[language];
  const syntax = syntaxes.get(language) ?? dialect.language();
  syntaxes.set(language, syntax);
  const rules = rulesOf(language);
  const { model } = target;
  return dialect.createChecker({ tokens, language: syntax, rules, model, readsEverything: library, locator, reporter });
}
