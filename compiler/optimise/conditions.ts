// Replaces branches with arithmetic: two bounds become one unsigned test, and a choice of two values a `select`.

import { COMPARISONS, NEGATED } from "../../vm/image/comparisons.ts";
import { Builder } from "../ir/builder.ts";
import { analyseFlow } from "../ir/flow.ts";
import { type Block, type Edge, isFixed, type Procedure, type Value, wordOf } from "../ir/ir.ts";
import { isWordComparison } from "../ir/operators.ts";
import { passSame } from "./jumps.ts";
import { ANY, narrow, type Range } from "./ranges.ts";

/** Needs a swept procedure with its flow analysed. Says whether it changed, in which case it should be simplified. */
export function flattenConditions(procedure: Procedure): boolean {
  const builder = new Builder(procedure);
  let changed = false;
  for (const block of procedure.blocks) {
    if (block.exit.operation !== "branch") continue;
    builder.at(block.exit).block = block;
    if (joinBounds(builder, block)) changed = true;
    if (choose(builder, block)) changed = true;
  }
  if (changed) analyseFlow(procedure);
  return changed;
}

/** The value that a branch compares with a constant, and exactly the range in which it takes this edge. */
function boundOn(edge: Edge): { value: Value; range: Range } | undefined {
  const { exit, successors } = edge.from;
  const condition = exit.operands[0];
  if (exit.operation !== "branch" || !isWordComparison(condition) || COMPARISONS[condition.operation].sign !== "signed")
    return undefined;
  const limit = wordOf(condition.operands[1]);
  if (limit === undefined) return undefined;
  const comparison = successors[0] === edge ? condition.operation : NEGATED[condition.operation];
  return { value: condition.operands[0], range: narrow(ANY, comparison, [limit, limit]) };
}

function joinBounds(builder: Builder, block: Block): boolean {
  for (const [at, onward] of block.successors.entries()) {
    const second = onward.to;
    const failed = block.successors[1 - at];
    const first = boundOn(onward);
    if (!first || second.predecessors.length > 1 || second.parameters.length > 0 || second.instructions.length !== 1)
      continue;
    if (second.instructions[0] !== second.exit.operands[0] || second.instructions[0].uses > 1) continue;
    const shared = second.successors.findIndex((edge) => passSame(edge, failed));
    const passed = second.exit.operation === "branch" && shared >= 0 ? second.successors[1 - shared] : undefined;
    const next = passed && boundOn(passed);
    if (!passed || next?.value !== first.value) continue;
    const [low, high] = narrow(first.range, "eq", next.range);
    if (low > high) continue;
    block.exit.operands = [builder.binary("le_u", builder.offset(first.value, -low), high - low)];
    onward.to = passed.to;
    onward.arguments = [...passed.arguments];
    block.successors = [onward, failed];
    return true;
  }
  return false;
}

function choose(builder: Builder, block: Block): boolean {
  const [yes, no] = block.successors;
  if (yes.to !== no.to) return false;
  const differing = yes.arguments.flatMap((argument, index) => (argument === no.arguments[index] ? [] : [index]));
  if (differing.length !== 1) return false;
  const [index] = differing;
  // Where one value is a variable left as it was, a branch round a move is cheaper.
  if (![yes, no].every(({ arguments: passed }) => isFixed(passed[index]))) return false;
  const chosen = builder.select(block.exit.operands[0], yes.arguments[index], no.arguments[index]);
  builder.jump(yes.to, yes.arguments.with(index, chosen));
  return true;
}
