import type { Checker, CheckerRequest } from "../check/checker.ts";
import type { Language } from "../syntax/language.ts";

export interface Dialect {
  readonly language: () => Language;
  readonly createChecker: (request: CheckerRequest) => Checker;
}
