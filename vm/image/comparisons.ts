// The conditions that comparisons and branches test. The compiler's IR uses the same ones.

export type Relation = "eq" | "ne" | "lt" | "le" | "gt" | "ge";
export type IntegerComparison = "eq" | "ne" | `${Exclude<Relation, "eq" | "ne">}_${"s" | "u"}`;
/** Floats are compared by the bare relations. */
export type Comparison = IntegerComparison | Relation;

export interface ComparisonFields {
  readonly relation: Relation;
  /** How an ordering of integers reads its operands. */
  readonly sign?: "signed" | "unsigned";
}

export const COMPARISONS: Readonly<Record<Comparison, ComparisonFields>> = {
  eq: { relation: "eq" },
  ne: { relation: "ne" },
  lt: { relation: "lt" },
  le: { relation: "le" },
  gt: { relation: "gt" },
  ge: { relation: "ge" },
  lt_s: { relation: "lt", sign: "signed" },
  le_s: { relation: "le", sign: "signed" },
  gt_s: { relation: "gt", sign: "signed" },
  ge_s: { relation: "ge", sign: "signed" },
  lt_u: { relation: "lt", sign: "unsigned" },
  le_u: { relation: "le", sign: "unsigned" },
  gt_u: { relation: "gt", sign: "unsigned" },
  ge_u: { relation: "ge", sign: "unsigned" },
};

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

/** The comparison of integers that gives the same result with its operands exchanged. */
export const SWAPPED: Readonly<Record<IntegerComparison, IntegerComparison>> = {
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

export const INTEGER_COMPARISONS = Object.keys(NEGATED) as readonly IntegerComparison[];
export const FLOAT_COMPARISONS: readonly Relation[] = ["eq", "ne", "lt", "le", "gt", "ge"];

/** The same relation, between unsigned integers. */
export function toUnsigned(comparison: IntegerComparison): IntegerComparison {
  const { relation } = COMPARISONS[comparison];
  return relation === "eq" || relation === "ne" ? relation : `${relation}_u`;
}

/** Whether the comparison holds between two equal integers. */
export function holdsIfEqual(comparison: IntegerComparison): boolean {
  const { relation } = COMPARISONS[comparison];
  return relation === "eq" || relation === "le" || relation === "ge";
}
