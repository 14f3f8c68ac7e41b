// What a branch tells of the values that it tests, and what follows from that.

import { type IntegerComparison, NEGATED, SWAPPED } from "../../vm/image/comparisons.ts";
import { type Edge, resolve, type Value } from "../ir/ir.ts";
import { isWordComparison } from "../ir/operators.ts";

/** A comparison of two `i32` values. Without a right one, the left is compared with 0. */
export interface Condition {
  readonly comparison: IntegerComparison;
  readonly left: Value;
  readonly right?: Value;
}

/** What holds if a branch on this value is taken. */
export function conditionOf(tested: Value): Condition {
  if (!isWordComparison(tested)) return { comparison: "ne", left: tested };
  const [left, right] = [resolve(tested.operands[0]), resolve(tested.operands[1])];
  const isZero = right.operation === "constant" && right.detail === 0;
  return { comparison: tested.operation, left, right: isZero ? undefined : right };
}

/** What holds on an edge, if it leaves a branch. */
export function conditionOn(edge: Edge): Condition | undefined {
  const { terminator, successors } = edge.from;
  if (terminator.operation !== "branch") return undefined;
  const condition = conditionOf(resolve(terminator.operands[0]));
  return successors[0] === edge ? condition : { ...condition, comparison: NEGATED[condition.comparison] };
}

/**
 * The cases in which each comparison holds, as bits. The lowest is for equal values, and the others are for the four
 * ways to be ordered as signed and as unsigned.
 */
const CASES: Readonly<Record<IntegerComparison, number>> = {
  eq: 0b00001,
  ne: 0b11110,
  lt_s: 0b00110,
  le_s: 0b00111,
  gt_s: 0b11000,
  ge_s: 0b11001,
  lt_u: 0b01010,
  le_u: 0b01011,
  gt_u: 0b10100,
  ge_u: 0b10101,
};

/** Whether `asked` holds, if that follows from known comparisons of the same two values. */
export function decideFrom(
  known: readonly Condition[],
  asked: Condition,
  isSame: (asked: Value | undefined, known: Value | undefined) => boolean = Object.is,
): boolean | undefined {
  let possible = CASES.eq | CASES.ne;
  for (const { comparison, left, right } of known)
    if (isSame(asked.left, left) && isSame(asked.right, right)) possible &= CASES[comparison];
    else if (isSame(asked.left, right) && isSame(asked.right, left)) possible &= CASES[SWAPPED[comparison]];
  if ((possible & CASES[asked.comparison]) === 0) return false;
  return (possible & ~CASES[asked.comparison]) === 0 ? true : undefined;
}

const LONGEST_PATH = 4;

/** What holds on an edge, from the nearest branches on the only path to it. Needs the predecessors. */
export function conditionsOn(last: Edge): Condition[] {
  const known: Condition[] = [];
  for (let edge = last, length = 0; length < LONGEST_PATH; length++) {
    const condition = conditionOn(edge);
    if (condition) known.push(condition);
    if (edge.from.predecessors.length !== 1) break;
    edge = edge.from.predecessors[0];
  }
  return known;
}
