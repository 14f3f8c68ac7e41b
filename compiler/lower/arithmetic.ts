// The typed tree's operators, applied to values that are already lowered.

import { type PointerType, SCALARS, type ScalarType } from "../../vm/data-model.ts";
import { type DynamicShift, PLAIN_SHIFTS } from "../../vm/image/superh-arithmetic.ts";
import { type Value, wordOf } from "../ir/ir.ts";
import type { Operator } from "../ir/operators.ts";
import { convert, flatToPointer, isFloat, isSigned, memoryTypeOf, pointerToFlat } from "../ir/scalars.ts";
import type { BinaryOperator, Comparison } from "../tree/tree.ts";
import type { FunctionContext } from "./context.ts";

/** For signed, unsigned and floating operands. A single entry serves all three. */
const OPERATORS: Readonly<Record<BinaryOperator | Comparison, readonly Operator[]>> = {
  "+": ["add"],
  "-": ["sub"],
  "*": ["mul"],
  "/": ["div_s", "div_u", "div"],
  "%": ["rem_s", "rem_u"],
  "&": ["and"],
  "|": ["or"],
  "^": ["xor"],
  "<<": ["shl"],
  ">>": ["shr_s", "shr_u"],
  "==": ["eq"],
  "!=": ["ne"],
  "<": ["lt_s", "lt_u", "lt"],
  "<=": ["le_s", "le_u", "le"],
  ">": ["gt_s", "gt_u", "gt"],
  ">=": ["ge_s", "ge_u", "ge"],
};

const NEVER_OVERFLOWS: ReadonlySet<BinaryOperator> = new Set(["&", "|", "^", "%", ">>"]);

export function operatorFor(operator: BinaryOperator | Comparison, type: ScalarType): Operator {
  const names = OPERATORS[operator];
  if (names.length === 1) return names[0];
  return isFloat(type) ? names[2] : names[isSigned(type) ? 0 : 1];
}

export function lowerUnary(context: FunctionContext, operator: "-" | "~", type: ScalarType, operand: Value): Value {
  if (isFloat(type)) return context.unary("neg", operand);
  const result =
    operator === "~"
      ? context.binary("xor", operand, -1)
      : context.binary("sub", context.procedure.constant(operand.type, 0), operand);
  return context.reinterpret(result, memoryTypeOf(type));
}

export function lowerBinary(
  context: FunctionContext,
  operator: BinaryOperator,
  type: ScalarType,
  left: Value,
  right: Value,
): Value {
  // Only a shift's count can be in another kind of register.
  const second =
    left.type === right.type
      ? right
      : context.unary(left.type === "i64" ? "extend_i32_u" : "wrap_i64", right, left.type);
  const isDynamic = context.model.arithmetic === "superh" && (operator === "<<" || operator === ">>");
  const result = isDynamic
    ? shiftAsSuperH(context, operator === "<<" ? "dshl" : isSigned(type) ? "dshr_s" : "dshr_u", left, second)
    : context.binary(operatorFor(operator, type), left, second);
  return NEVER_OVERFLOWS.has(operator) ? result : context.reinterpret(result, memoryTypeOf(type));
}

function shiftAsSuperH(context: FunctionContext, shift: DynamicShift, value: Value, count: Value): Value {
  if (count.operation !== "constant" || count.detail < 0) return context.binary(shift, value, count);
  if (count.detail < (value.type === "i64" ? 64 : 32)) return context.binary(PLAIN_SHIFTS[shift], value, count);
  // GCC makes no shift at all where it sees every bit go.
  return shift === "dshr_s" ? context.binary(shift, value, count) : context.procedure.constant(value.type, 0);
}

/** The distance between two elements is a whole number of them, so no rounding is needed. */
export function divideExactly(context: FunctionContext, type: ScalarType, bytes: Value, size: Value): Value {
  const divisor = wordOf(size) ?? 0;
  const shift = Math.log2(divisor & -divisor);
  if (divisor <= 0 || (divisor >> shift > 1 && SCALARS[type].size !== 4))
    return lowerBinary(context, "/", type, bytes, size);
  const shifted = context.binary("shr_s", bytes, shift);
  return divisor >> shift === 1 ? shifted : context.binary("mul", shifted, inverseOf(divisor >> shift));
}

/** Modulo 2 to the 32. An odd number is its own inverse in three bits, and each of Newton's steps doubles those. */
function inverseOf(odd: number): number {
  let inverse = odd;
  for (let bits = 3; bits < 32; bits *= 2) inverse = Math.imul(inverse, 2 - Math.imul(odd, inverse));
  return inverse;
}

export function lowerOffset(
  context: FunctionContext,
  type: PointerType,
  pointer: Value,
  bytes: Value,
  bytesType: ScalarType,
): Value {
  const { model } = context;
  const count = convert(context, model, bytes, bytesType, "i32");
  if (type !== "far") return context.reinterpret(context.binary("add", pointer, count), memoryTypeOf(type));
  if (SCALARS[bytesType].size > 2)
    return flatToPointer(
      context,
      model,
      context.binary("add", pointerToFlat(context, model, pointer, type), count),
      type,
    );
  const offset = context.binary("and", context.binary("add", pointer, count), 0xffff);
  return context.binary("or", context.binary("and", pointer, ~0xffff), offset);
}

export function countBits(
  context: FunctionContext,
  name: "clz" | "ctz" | "popcount",
  type: ScalarType,
  operand: Value,
): Value {
  const width = SCALARS[type].size * 8;
  const bits = width < 32 ? context.binary("and", operand, 2 ** width - 1) : operand;
  const count = context.unary(name === "popcount" ? "popcnt" : name, bits);
  return name === "clz" && width < 32 ? context.binary("add", count, width - 32) : count;
}

export function swapBytes(context: FunctionContext, type: ScalarType, operand: Value): Value {
  const { size } = SCALARS[type];
  if (size === 8) {
    const [low, high] = [operand, context.binary("shr_u", operand, 32)].map((half) =>
      context.unary("extend_i32_u", swapBytes(context, "u32", context.unary("wrap_i64", half, "i32")), "i64"),
    );
    return context.binary("or", context.binary("shl", low, 32), high);
  }
  const even = context.binary("and", context.binary("rotl", operand, 8), 0x00ff00ff);
  const swapped = context.binary("or", even, context.binary("and", context.binary("rotl", operand, 24), 0xff00ff00));
  return context.binary(isSigned(type) ? "shr_s" : "shr_u", swapped, 32 - size * 8);
}
