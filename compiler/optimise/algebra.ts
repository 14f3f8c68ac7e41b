// Algebraic simplification: peephole identities. Each rule returns a cheaper value to replace an operation, or nothing.

import { holdsIfEqual, type IntegerComparison, NEGATED, toUnsigned } from "../../vm/image/comparisons.ts";
import { isDynamicShift, PLAIN_SHIFTS } from "../../vm/image/superh-arithmetic.ts";
import type { Builder } from "../ir/builder.ts";
import { isConstantOrAddress, type Operation, type Type, type Value } from "../ir/ir.ts";
import { isInBounds, isNonNull } from "../ir/memory.ts";
import { COMMUTED, isComparison, isWordComparison, type Operator } from "../ir/operators.ts";
import { extensionRange, isWithin, NARROW_RANGES, type Ranges } from "./ranges.ts";

export interface Rewriter extends Builder {
  readonly ranges: Ranges;
}

/** The low bits of these operators' results depend only on the low bits of their operands. */
const MODULAR: ReadonlySet<string> = new Set(["add", "sub", "mul", "and", "or", "xor", "shl"]);

const BIT_CASTS: ReadonlySet<Operation> = new Set([
  "reinterpret_i32",
  "reinterpret_i64",
  "reinterpret_f32",
  "reinterpret_f64",
]);

export function rewrite(builder: Rewriter, operator: Operator, type: Type, operands: Value[]): Value | undefined {
  const [left, right] = operands;
  if (operator === "select") return rewriteSelect(builder, left, right, operands[2]);
  if (!right) return rewriteUnary(builder, operator, type, left);
  if (left.type === "f32" || left.type === "f64") return rewriteFloat(builder, operator, left, right);
  if (isDynamicShift(operator)) {
    // A word's left shift takes its count modulo 32, as the plain one does, unless that is negative.
    const goesLeft = operator === "dshl" && left.type === "i32" && builder.ranges.of(right)[0] >= 0;
    return goesLeft || isCountInRange(builder, right) ? builder.binary(PLAIN_SHIFTS[operator], left, right) : undefined;
  }

  // A constant or address goes to the right, where the other rules look for it.
  const swapped = COMMUTED[operator];
  if (
    swapped &&
    isConstantOrAddress(left) &&
    right.operation !== "constant" &&
    !(left.operation === "address" && isConstantOrAddress(right))
  )
    return builder.binary(swapped, right, left);
  if (isComparison(operator)) return rewriteComparison(builder, operator as IntegerComparison, left, right);
  if (right.operation === "constant") return rewriteWithConstant(builder, operator, left, BigInt(right.detail));
  return rewriteInteger(builder, operator, left, right);
}

function constantOf(value: Value): bigint | undefined {
  const integer = value.type === "i32" || value.type === "i64";
  return value.operation === "constant" && integer ? BigInt(value.detail) : undefined;
}

function widthOf(value: Value): bigint {
  return value.type === "i64" ? 64n : 32n;
}

function isExtended(value: Value): boolean {
  return value.operation === "extend_i32_s" || value.operation === "extend_i32_u";
}

function isCountInRange({ ranges }: Rewriter, count: Value): boolean {
  const [known, width] = [constantOf(count), widthOf(count)];
  if (known !== undefined) return known >= 0n && known < width;
  const word = isExtended(count) ? count.operands[0] : count;
  return word.type === "i32" && isWithin(ranges.of(word), [0, Number(width) - 1]);
}

function rewriteInteger(builder: Rewriter, operator: Operator, left: Value, right: Value): Value | undefined {
  if (left === right && (operator === "and" || operator === "or")) return left;
  if (left === right && (operator === "sub" || operator === "xor")) return builder.procedure.constant(left.type, 0);
  if (operator === "add" && right.operation === "address" && left.operation === "add" && constantOf(left.operands[1]))
    return builder.binary("add", left.operands[0], builder.binary("add", right, left.operands[1]));
  if (operator === "add" && right.operation === "sub" && constantOf(right.operands[0]) === 0n)
    return builder.binary("sub", left, right.operands[1]);
  if (operator === "sub" && left.operation === "address" && right.operation === "address")
    return left.detail.object === right.detail.object
      ? builder.word(left.detail.offset - right.detail.offset)
      : undefined;
  if (operator === "sub" && left.operation === "add" && left.operands.includes(right))
    return left.operands[left.operands[0] === right ? 1 : 0];
  if (operator === "or" || operator === "xor") return rotation(builder, left, right) ?? rotation(builder, right, left);
  return undefined;
}

function rotation(builder: Builder, high: Value, low: Value): Value | undefined {
  if (high.operation !== "shl" || low.operation !== "shr_u" || high.operands[0] !== low.operands[0]) return undefined;
  const [up, down] = [constantOf(high.operands[1]), constantOf(low.operands[1])];
  const whole = up && down && up > 0n && down > 0n && up + down === widthOf(high);
  return whole ? builder.binary("rotl", high.operands[0], up) : undefined;
}

function rewriteWithConstant(builder: Rewriter, operator: Operator, left: Value, k: bigint): Value | undefined {
  const width = widthOf(left);
  const inner = left.operation === operator ? constantOf(left.operands[1]) : undefined;
  const power = k > 0n && (k & (k - 1n)) === 0n ? k.toString(2).length - 1 : undefined;
  const zero = builder.procedure.constant(left.type, 0);
  const isNonNegative = left.type === "i32" && builder.ranges.of(left)[0] >= 0;
  switch (operator) {
    case "sub":
      return builder.binary("add", left, -k);
    case "add":
      if (k === 0n) return left;
      if (left.operation !== "add" || !isConstantOrAddress(left.operands[1])) return undefined;
      return builder.binary("add", left.operands[0], builder.binary("add", left.operands[1], k));
    case "mul":
      if (k === 0n) return zero;
      if (inner !== undefined) return builder.binary("mul", left.operands[0], inner * k);
      return power === undefined ? undefined : builder.binary("shl", left, power);
    case "div_s":
    case "rem_s":
      if (k === 1n) return operator === "div_s" ? left : zero;
      return isNonNegative && k > 0n ? builder.binary(operator === "div_s" ? "div_u" : "rem_u", left, k) : undefined;
    case "div_u":
      return power === undefined ? undefined : builder.binary("shr_u", left, power);
    case "rem_u":
      return power === undefined ? undefined : builder.binary("and", left, k - 1n);
    case "and":
      if (k === 0n || k === -1n) return k === 0n ? zero : left;
      if (inner !== undefined) return builder.binary("and", left.operands[0], inner & k);
      return left.type === "i32" ? rewriteMask(builder, left, Number(k)) : undefined;
    case "or":
    case "xor":
      if (k === 0n) return left;
      return inner === undefined
        ? undefined
        : builder.binary(operator, left.operands[0], operator === "or" ? inner | k : inner ^ k);
    default: {
      if (k < 0n || k >= width) return builder.binary(operator, left, k & (width - 1n));
      if (k === 0n) return left;
      if (inner !== undefined && inner + k < width) return builder.binary(operator, left.operands[0], inner + k);
      const factor =
        operator === "shl" && left.operation === "mul" && left.uses === 1 ? constantOf(left.operands[1]) : undefined;
      if (factor !== undefined) return builder.binary("mul", left.operands[0], factor << k);
      const undoes = operator === "shr_u" && left.operation === "shl" && constantOf(left.operands[1]) === k;
      return undoes ? builder.binary("and", left.operands[0], (1n << (width - k)) - 1n) : undefined;
    }
  }
}

function rewriteMask(builder: Rewriter, value: Value, mask: number): Value | undefined {
  const [low, high] = builder.ranges.of(value);
  const possible = 2 ** (32 - Math.clz32(high)) - 1;
  if (low >= 0 && (possible & mask) === possible) return value;
  const simpler = mask > 0 ? lowBitsOf(builder, value, mask) : undefined;
  return simpler && builder.binary("and", simpler, mask);
}

/**
 * Demanded bits: a cheaper value that agrees with this one in the bits of a mask. It removes most of the truncations in
 * 16-bit code.
 */
function lowBitsOf(builder: Builder, value: Value, mask: number): Value | undefined {
  const unwrapped = (operand: Value): Value => {
    const range = extensionRange(operand);
    return range && range[1] - range[0] >= mask ? operand.operands[0] : operand;
  };
  if (unwrapped(value) !== value) return unwrapped(value);
  if (value.uses !== 1 || !MODULAR.has(value.operation)) return undefined;
  const [left, right] = value.operands.map((operand, index) =>
    operand.uses === 1 && (index === 0 || value.operation !== "shl") ? unwrapped(operand) : operand,
  );
  const changed = left !== value.operands[0] || right !== value.operands[1];
  return changed ? builder.binary(value.operation as Operator, left, right) : undefined;
}

function rewriteUnary(builder: Rewriter, operator: Operator, type: Type, operand: Value): Value | undefined {
  switch (operator) {
    case "extend8_s":
    case "extend16_s": {
      const byte = operator === "extend8_s";
      if (isWithin(builder.ranges.of(operand), NARROW_RANGES[byte ? "i8" : "i16"])) return operand;
      const simpler = lowBitsOf(builder, operand, byte ? 0xff : 0xffff);
      return simpler && builder.unary(operator, simpler);
    }
    case "wrap_i64": {
      if (isExtended(operand)) return operand.operands[0];
      const narrowable = MODULAR.has(operand.operation) && operand.operation !== "shl" && operand.uses === 1;
      if (!narrowable || !operand.operands.every((inner) => isExtended(inner) || isConstantOrAddress(inner)))
        return undefined;
      const [left, right] = operand.operands.map((inner) => builder.unary(operator, inner, type));
      return builder.binary(operand.operation as Operator, left, right);
    }
    case "demote_f64": {
      if (operand.operation === "promote_f32") return operand.operands[0];
      // A double is wide enough that rounding these twice gives what rounding once would.
      if (!["add", "sub", "mul", "div"].includes(operand.operation) || operand.uses > 1) return undefined;
      const [left, right] = operand.operands.map((inner) => asFloat(builder, inner));
      return left && right && builder.binary(operand.operation as Operator, left, right);
    }
    default:
      return BIT_CASTS.has(operator) && BIT_CASTS.has(operand.operation) ? operand.operands[0] : undefined;
  }
}

/** The `f32` that has exactly this `f64`'s value, if one is known. */
function asFloat(builder: Builder, value: Value): Value | undefined {
  if (value.operation === "promote_f32") return value.operands[0];
  const exact = value.operation === "constant" && Math.fround(Number(value.detail)) === value.detail;
  return exact ? builder.procedure.constant("f32", Number(value.detail)) : undefined;
}

function rewriteFloat(builder: Builder, operator: Operator, left: Value, right: Value): Value | undefined {
  if (isComparison(operator) && left.type === "f64") {
    const [a, b] = [asFloat(builder, left), asFloat(builder, right)];
    return a && b && builder.binary(operator, a, b);
  }
  if (operator !== "div" || right.operation !== "constant") return undefined;
  const exponent = Math.round(Math.log2(Math.abs(Number(right.detail))));
  const exact = Math.abs(exponent) < 64 && 2 ** exponent === Math.abs(Number(right.detail));
  return exact ? builder.binary("mul", left, 1 / Number(right.detail)) : undefined;
}

function rewriteComparison(
  builder: Rewriter,
  comparison: IntegerComparison,
  left: Value,
  right: Value,
): Value | undefined {
  if (left === right) return builder.word(Number(holdsIfEqual(comparison)));
  if (left.type === "i64") return narrowComparison(builder, comparison, left, right);
  const decided = builder.ranges.decide(comparison, left, right);
  if (decided !== undefined) return builder.word(Number(decided));
  if (left.operation === "address" && right.operation === "address" && left.detail.object === right.detail.object) {
    const inside = isInBounds(left.detail, 0) && isInBounds(right.detail, 0);
    return inside ? builder.binary(comparison, builder.word(left.detail.offset), right.detail.offset) : undefined;
  }
  if ((comparison !== "eq" && comparison !== "ne") || constantOf(right) !== 0n) return undefined;
  if (isNonNull(left)) return builder.word(Number(comparison === "ne"));
  if (comparison === "ne" && isWithin(builder.ranges.of(left), [0, 1])) return left;
  if (isWordComparison(left)) return builder.binary(NEGATED[left.operation], left.operands[0], left.operands[1]);
  const isDifference = (left.operation === "sub" || left.operation === "xor") && left.uses === 1;
  return isDifference ? builder.binary(comparison, left.operands[0], left.operands[1]) : undefined;
}

/** Two `i64` values that were extended from `i32` in the same way can be compared in 32 bits. */
function narrowComparison(
  builder: Builder,
  comparison: IntegerComparison,
  left: Value,
  right: Value,
): Value | undefined {
  if (!isExtended(left)) return undefined;
  const signed = left.operation === "extend_i32_s";
  const k = constantOf(right);
  const alike =
    k === undefined ? right.operation === left.operation : (signed ? BigInt.asIntN : BigInt.asUintN)(32, k) === k;
  if (!alike) return undefined;
  const narrowed = signed ? comparison : toUnsigned(comparison);
  return builder.binary(narrowed, left.operands[0], builder.unary("wrap_i64", right, "i32"));
}

function rewriteSelect(builder: Rewriter, condition: Value, consequent: Value, alternative: Value): Value | undefined {
  if (consequent === alternative) return consequent;
  if (consequent.type === "i32") {
    const [yes, no] = [constantOf(consequent), constantOf(alternative)];
    if (yes === 1n && no === 0n) return builder.binary("ne", condition, 0);
    if (yes === 0n && no === 1n) return builder.binary("eq", condition, 0);
  }
  const [tested, against] = condition.operands;
  if (!isWordComparison(condition) || constantOf(against) !== 0n) return undefined;
  if (condition.operation === "ne") return builder.select(tested, consequent, alternative);
  return condition.operation === "eq" ? builder.select(tested, alternative, consequent) : undefined;
}
