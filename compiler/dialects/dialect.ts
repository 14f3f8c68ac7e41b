import type { Checker, CheckerRequest } from "../check/checker.ts";
import type { Syntax } from "../syntax/syntax.ts";

export interface Dialect {
  readonly syntax: () => Syntax;
  readonly createChecker: (request: CheckerRequest) => Checker;
}
