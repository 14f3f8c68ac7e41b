// C's grammar is recursive: a type can hold an expression or a struct's definition, and a statement a declaration. These
// are the only calls from a part to one above it. With them declared here, no two parts import each other.

import type * as syntax from "../syntax/syntax-tree.ts";
import type { Statement } from "../tree/tree.ts";
import type { Type } from "../types/type.ts";
import type { Designation, Operand, Value } from "./model/operand.ts";

export interface ExpressionChecker {
  check(node: syntax.Expression): Operand;
  /** For an operand of which only the type matters. */
  unevaluated(node: syntax.Expression): Operand;
  integerOperand(node: syntax.Expression, subject: string): Value;
  /** An integer, which is a number node just if the source is an integer constant expression. */
  integer(node: syntax.Expression, subject: string): Value;
  integerConstant(node: syntax.Expression, subject: string): bigint;
  member(object: Designation, name: syntax.Name): Operand;
}

export interface TagChecker {
  /** `alone` says that the tag is a whole declaration, which makes it new to this scope. */
  resolve(node: syntax.Tag, attributes: readonly syntax.Attribute[], alone: boolean): Type;
}

export interface DefinitionChecker {
  /** Gives the statements that it runs, if it is in a function. */
  definition(node: syntax.Definition): readonly Statement[];
}
