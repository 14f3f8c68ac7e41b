// Loop analysis for the loop passes: exiting blocks, induction variables and trip counts.

import { COMPARISONS, type IntegerComparison } from "../../vm/image/comparisons.ts";
import { dominates } from "../ir/cfg.ts";
import type { Block, Loop, Value } from "../ir/ir.ts";
import { backEdgeOf, contains } from "../ir/loops.ts";
import { isComparison } from "../ir/operators.ts";
import { stepOf } from "./ranges.ts";

export function isExiting(loop: Loop, block: Block): boolean {
  return block.successors.some((edge) => !contains(loop, edge.to));
}

/**
 * An exiting block that dominates the latch and branches on a comparison of an induction variable. A loop that has one
 * is a counted loop.
 */
export function findCountedExit(loop: Loop): Block | undefined {
  const back = backEdgeOf(loop);
  if (!back) return undefined;
  const counters = new Set<Value>();
  loop.header.parameters.forEach((parameter, index) => {
    if (stepOf(back.arguments[index], parameter)) counters.add(parameter).add(back.arguments[index]);
  });
  return loop.blocks.find((block) => {
    const condition = block.terminator.operands[0];
    if (block.terminator.operation !== "branch" || !isExiting(loop, block) || !dominates(block, back.from))
      return false;
    return isComparison(condition.operation) && condition.operands.some((operand) => counters.has(operand));
  });
}

/**
 * The trip count of a loop that steps an induction variable, then repeats while the comparison holds. Undefined if it
 * is unknown or the variable may wrap.
 */
export function tripCount(
  start: number | undefined,
  step: number,
  comparison: IntegerComparison,
  limit: number | undefined,
): number | undefined {
  if (start === undefined || limit === undefined) return undefined;
  const steps = (limit - start) / step;
  const { relation, sign } = COMPARISONS[comparison];
  let trips = 0;
  if (relation === "ne") trips = steps;
  else if (relation === (step > 0 ? "lt" : "gt")) trips = Math.ceil(steps);
  else if (relation === (step > 0 ? "le" : "ge")) trips = Math.floor(steps) + 1;
  const end = start + trips * step;
  const neverWraps = end === (end | 0) && (sign !== "unsigned" || Math.min(start, end) >= 0);
  return Number.isInteger(trips) && trips > 0 && neverWraps ? trips : undefined;
}
