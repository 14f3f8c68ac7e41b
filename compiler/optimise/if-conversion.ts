// If-conversion: tests of a lower and an upper bound become one unsigned range check, and a branch that chooses between
// two constants becomes a `select`.

import { COMPARISONS, NEGATED } from "../../vm/image/comparisons.ts";
import { Builder } from "../ir/builder.ts";
import { analyseCfg } from "../ir/cfg.ts";
import { type Block, type Edge, isConstantOrAddress, type Procedure, type Value, wordOf } from "../ir/ir.ts";
import { isWordComparison } from "../ir/operators.ts";
import { ANY, narrow, type Range } from "./ranges.ts";
import { isSameEdge } from "./simplify-cfg.ts";

/**
 * Needs the CFG analysed and use counts. Returns whether it changed anything, in which case dead-code elimination must
 * follow.
 */
export function convertBranches(procedure: Procedure): boolean {
  const builder = new Builder(procedure);
  let changed = false;
  for (const block of procedure.blocks) {
    if (block.terminator.operation !== "branch") continue;
    builder.at(block.terminator).block = block;
    if (mergeRangeCheck(builder, block)) changed = true;
    if (formSelect(builder, block)) changed = true;
  }
  if (changed) analyseCfg(procedure);
  return changed;
}

/** The value that a branch compares with a constant, and exactly the range in which it takes this edge. */
function boundOn(edge: Edge): { value: Value; range: Range } | undefined {
  const { terminator, successors } = edge.from;
  const condition = terminator.operands[0];
  if (
    terminator.operation !== "branch" ||
    !isWordComparison(condition) ||
    COMPARISONS[condition.operation].sign !== "signed"
  )
    return undefined;
  const limit = wordOf(condition.operands[1]);
  if (limit === undefined) return undefined;
  const comparison = successors[0] === edge ? condition.operation : NEGATED[condition.operation];
  return { value: condition.operands[0], range: narrow(ANY, comparison, [limit, limit]) };
}

function mergeRangeCheck(builder: Builder, block: Block): boolean {
  for (const [at, onward] of block.successors.entries()) {
    const second = onward.to;
    const failed = block.successors[1 - at];
    const first = boundOn(onward);
    if (!first || second.predecessors.length > 1 || second.parameters.length > 0 || second.instructions.length !== 1)
      continue;
    if (second.instructions[0] !== second.terminator.operands[0] || second.instructions[0].uses > 1) continue;
    const shared = second.successors.findIndex((edge) => isSameEdge(edge, failed));
    const passed = second.terminator.operation === "branch" && shared >= 0 ? second.successors[1 - shared] : undefined;
    const next = passed && boundOn(passed);
    if (!passed || next?.value !== first.value) continue;
    const [low, high] = narrow(first.range, "eq", next.range);
    if (low > high) continue;
    block.terminator.operands = [builder.binary("le_u", builder.offset(first.value, -low), high - low)];
    onward.to = passed.to;
    onward.arguments = [...passed.arguments];
    block.successors = [onward, failed];
    return true;
  }
  return false;
}

function formSelect(builder: Builder, block: Block): boolean {
  const [yes, no] = block.successors;
  if (yes.to !== no.to) return false;
  const differing = yes.arguments.flatMap((argument, index) => (argument === no.arguments[index] ? [] : [index]));
  if (differing.length !== 1) return false;
  const [index] = differing;
  // Where one arm leaves a variable unchanged, a branch around a move is cheaper than a `select`.
  if (![yes, no].every(({ arguments: passed }) => isConstantOrAddress(passed[index]))) return false;
  const chosen = builder.select(block.terminator.operands[0], yes.arguments[index], no.arguments[index]);
  builder.jump(yes.to, yes.arguments.with(index, chosen));
  return true;
}
