// In C++ a conversion may call a function or build an object, and those convert their arguments in turn. These are the
// only calls from a part to one above it, beside those of C in `check/recursion.ts`.

import type { Designation, Operand } from "../../check/model/operand.ts";
import type { Initialisation } from "../../check/model/stores.ts";
import type { Position } from "../../source/position.ts";
import type * as syntax from "../../syntax/syntax-tree.ts";
import type { Statement } from "../../tree/tree.ts";
import type { Type } from "../../types/type.ts";
import type { Builder, CppOperand } from "./model/operands.ts";
import type { Callable } from "./model/scopes.ts";

export interface CallBuilder {
  /** Calls the function that overload resolution chose. */
  apply(callable: Callable, object: Designation | undefined, operands: readonly Operand[], position: Position): Operand;
  designate(callable: Callable, position: Position): Designation;
}

export interface CastChecker {
  cStyle(operand: Operand, target: Type, position: Position): Operand;
}

export interface ObjectBuilder {
  /** A new object. It gets a place of its own unless whatever takes it has a better one. */
  temporary(type: Type, build: Builder, position: Position): Designation & CppOperand;
  /** `T(...)` or `T{...}`. */
  create(type: Type, source: syntax.Initialiser): Operand;
  /** Initialises a class as `=` does in a declaration. */
  copy(operand: CppOperand, type: Type, subject: string): Builder;
  destroy(object: Designation, mayBeVirtual?: boolean): Statement[];
}

export interface DefaultInitialiser {
  /** What an object without an initialiser needs, if anything. */
  byDefault(type: Type, position: Position): Initialisation | undefined;
}

export interface ImplicitMemberWriter {
  /** For `= default`. */
  declareDefaulted(callable: Callable, position: Position): void;
  /** Writes the body of a defaulted member at its first use, where any error in it is then shown. */
  define(callable: Callable, position: Position): void;
}
