// The operators that compute a value from their operands alone.
// They are named, and behave, as the VM's opcodes.

const INTEGER_COMPARISONS = ["eq", "ne", "lt_s", "le_s", "gt_s", "ge_s", "lt_u", "le_u", "gt_u", "ge_u"] as const;
const FLOAT_COMPARISONS = ["lt", "le", "gt", "ge"] as const;
const DIVISIONS = ["div_s", "div_u", "rem_s", "rem_u"] as const;
const ARITHMETIC = ["add", "sub", "mul", "div", "and", "or", "xor", "shl", "shr_s", "shr_u", "rotl"] as const;
const UNARY = ["clz", "ctz", "popcnt", "neg", "abs", "sqrt", "extend8_s", "extend16_s"] as const;
const CONVERSIONS = [
  "wrap_i64",
  "extend_i32_s",
  "extend_i32_u",
  "demote_f64",
  "promote_f32",
  "convert_i32_s",
  "convert_i32_u",
  "convert_i64_s",
  "convert_i64_u",
  "trunc_f32_s",
  "trunc_f32_u",
  "trunc_f64_s",
  "trunc_f64_u",
  "reinterpret_i32",
  "reinterpret_i64",
  "reinterpret_f32",
  "reinterpret_f64",
] as const;

export type IntegerComparison = (typeof INTEGER_COMPARISONS)[number];
export type ComparisonOperator = IntegerComparison | (typeof FLOAT_COMPARISONS)[number];
export type Operator =
  | ComparisonOperator
  | (typeof DIVISIONS | typeof ARITHMETIC | typeof UNARY | typeof CONVERSIONS)[number]
  /** (condition, consequent, alternative) */
  | "select";

const comparisons = new Set<string>([...INTEGER_COMPARISONS, ...FLOAT_COMPARISONS]);
const divisions = new Set<string>(DIVISIONS);
const operators = new Set<string>([...comparisons, ...divisions, ...ARITHMETIC, ...UNARY, ...CONVERSIONS, "select"]);

export function isOperator(operation: string): operation is Operator {
  return operators.has(operation);
}

export function isComparison(operation: string): operation is ComparisonOperator {
  return comparisons.has(operation);
}

/** Whether an instruction compares two `i32` values, as a branch can. */
export function isWordComparison<Instruction extends Compared>(
  value: Instruction,
): value is Instruction & { readonly operation: IntegerComparison } {
  return comparisons.has(value.operation) && value.operands[0].type === "i32";
}

interface Compared {
  readonly operation: string;
  readonly operands: readonly { readonly type: string }[];
}

export function isDivision(operation: string): boolean {
  return divisions.has(operation);
}

/** The comparison of integers that holds exactly when this one does not. */
export const NEGATED: Readonly<Record<IntegerComparison, IntegerComparison>> = {
  eq: "ne",
  ne: "eq",
  lt_s: "ge_s",
  le_s: "gt_s",
  gt_s: "le_s",
  ge_s: "lt_s",
  lt_u: "ge_u",
  le_u: "gt_u",
  gt_u: "le_u",
  ge_u: "lt_u",
};

/** The operator that gives the same result with its operands exchanged. */
export const SWAPPED: Readonly<Partial<Record<Operator, Operator>>> = {
  add: "add",
  mul: "mul",
  and: "and",
  or: "or",
  xor: "xor",
  eq: "eq",
  ne: "ne",
  lt_s: "gt_s",
  le_s: "ge_s",
  gt_s: "lt_s",
  ge_s: "le_s",
  lt_u: "gt_u",
  le_u: "ge_u",
  gt_u: "lt_u",
  ge_u: "le_u",
};

export function swapComparison(comparison: IntegerComparison): IntegerComparison {
  return SWAPPED[comparison] as IntegerComparison;
}
