// LSI C-86, the Pocket Viewer's compiler: `far` and `near`, and arithmetic without the integer promotions.
//
// There, an operation has the type of its stronger operand, even if that is a `char`. In return, when a result is
// converted to a wider integer, the whole expression is worked out in the wider type. So an arithmetic result here
// remembers how to redo itself.

import { Calls } from "../check/calls.ts";
import type { Dialect } from "../check/checker.ts";
import { Conversions } from "../check/conversions.ts";
import { Literals } from "../check/literals.ts";
import * as nodes from "../check/nodes.ts";
import { type Operand, rvalue, type Value } from "../check/operand.ts";
import { isShift, Operators } from "../check/operators.ts";
import type { Position } from "../source/position.ts";
import { cLanguage, type Language } from "../syntax/language.ts";
import type * as syntax from "../syntax/syntax-tree.ts";
import { keywordsOf } from "../syntax/vocabulary.ts";
import type { BinaryOperator, Expression } from "../tree/tree.ts";
import { canHold } from "../types/basic-types.ts";
import {
  type ArithmeticType,
  type FloatType,
  type IntegerType,
  isBool,
  type ScalarType,
  type Type,
} from "../types/type.ts";
import { C } from "./c.ts";

interface Widenable extends Value {
  readonly widen?: (type: IntegerType) => Value;
}

function isByte(type: Type): type is IntegerType {
  return type.kind === "integer" && type.size === 1 && !isBool(type);
}

function lsiLanguage(): Language {
  const c = cLanguage();
  return { ...c, keywords: new Map([...c.keywords, ...keywordsOf("distance", "__far far", "__near near")]) };
}

class LsiLiterals extends Literals {
  protected override integerTypes(decimal: boolean, isUnsigned: boolean, longs: number): IntegerType[] {
    const types = super.integerTypes(decimal, isUnsigned, longs);
    const { int, size } = this.checker.types;
    return types[0] === int ? [int, size, ...types] : types;
  }

  protected override floatType(): FloatType {
    return this.checker.types.longDouble;
  }
}

class LsiConversions extends Conversions {
  override scalar(value: Widenable, type: ScalarType): Value {
    const { widen, type: given } = value;
    if (!widen || given.kind !== "integer") return super.scalar(value, type);
    if (type.kind === "integer" && type.size > given.size) {
      return super.scalar(widen(this.checker.types.ofSize(type.size, given.signed && type.signed)), type);
    }
    return super.scalar(type.kind === "float" && isByte(given) ? widen(this.checker.types.int) : value, type);
  }
}

class LsiOperators extends Operators {
  /** A constant that fits in the other operand's byte does not make the operation wider. */
  protected override operationType(operator: string, left: Value, right: Value): ArithmeticType {
    const [first, second] = [left.type, right.type];
    if (isShift(operator) && isByte(first)) return first;
    if (isByte(first) && isByte(second)) return first.signed ? second : first;
    const [byte, { expression, type }] = isByte(first) ? [first, right] : [second, left];
    const isSmall =
      isByte(byte) &&
      type === this.checker.types.int &&
      expression.kind === "integer" &&
      canHold(byte, expression.value);
    return isSmall && !isShift(operator) ? byte : super.operationType(operator, left, right);
  }

  protected override comparisonType(left: Value, right: Value): ArithmeticType {
    const bothBytes = isByte(left.type) && isByte(right.type);
    return bothBytes ? this.operationType("==", left, right) : super.operationType("==", left, right);
  }

  protected override arithmetic(
    operator: BinaryOperator,
    left: Value,
    right: Value,
    type: ArithmeticType,
    position: Position,
  ): Widenable {
    const widen = (wider: IntegerType): Value =>
      this.arithmetic(operator, left, right, this.keepingSign(wider, type), position);
    return { ...super.arithmetic(operator, left, right, type, position), widen };
  }

  /** Widening must not turn a signed division or shift into an unsigned one. */
  private keepingSign(wider: IntegerType, type: ArithmeticType): IntegerType {
    return type.kind === "integer" && (type.signed || isByte(type))
      ? this.checker.types.ofSize(wider.size, true)
      : wider;
  }

  protected override unaryArithmetic(operator: string, value: Value, position: Position): Widenable {
    if (value.type.kind !== "integer" || isBool(value.type)) return super.unaryArithmetic(operator, value, position);
    if (operator === "+") return value;
    const widen = (wider: IntegerType): Value =>
      this.unaryArithmetic(operator, this.checker.conversions.scalar(value, wider), position);
    return { ...rvalue(value.type, nodes.unary(operator as "-" | "~", value.expression, position)), widen };
  }
}

class LsiCalls extends Calls {
  /** Inline assembly has the form of a call: `_asm_name("text", ...)`. */
  override call(node: syntax.ExpressionOf<"call">): Operand {
    const { callee, position } = node;
    const [template] = node.arguments;
    if (callee.kind !== "name" || !callee.name.text.startsWith("_asm_") || template?.kind !== "string")
      return super.call(node);
    const { checker } = this;
    const entity = checker.names.find(callee.name);
    const declared = entity?.kind === "static" && entity.type.kind === "function" ? entity.type.result : undefined;
    const type = declared?.kind === "integer" || declared?.kind === "pointer" ? declared : checker.types.int;
    const statement = checker.statements.assembly({ kind: "assembly", template, position });
    const result: Expression = nodes.sequence([statement], nodes.number(type.scalar, 0, position));
    return rvalue(type, result);
  }
}

export const LSI: Dialect = {
  ...C,
  language: lsiLanguage,
  Literals: LsiLiterals,
  Conversions: LsiConversions,
  Operators: LsiOperators,
  Calls: LsiCalls,
};
