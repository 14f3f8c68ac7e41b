// If-conversion by speculation. Where a branch only chooses between a few cheap results, both are computed and a
// `select` picks one, which the host does without a branch that it could mispredict. This comes after all inlining,
// since the optimiser learns more from a branch than from a `select`.

import { Builder } from "../ir/builder.ts";
import { analyseCfg } from "../ir/cfg.ts";
import { type Block, type Edge, type Procedure, type Value, wordOf } from "../ir/ir.ts";
import { isDivision, isOperator, isWordComparison } from "../ir/operators.ts";
import { isFloat } from "../ir/scalars.ts";

/** The most instructions that may stand in place of a branch and its arms. */
const MOST_SPECULATED = 2;

/** One way from a branch to the join: what it computes, and the edge by which it arrives. */
interface Arm {
  readonly instructions: readonly Value[];
  readonly arrival: Edge;
}

/** Needs the CFG analysed, and leaves it so. */
export function speculateBranches(procedure: Procedure): void {
  const builder = new Builder(procedure);
  // Inner branches come first, so that one can become an arm of the next.
  const converted = procedure.blocks.toReversed().filter((block) => convert(builder, block));
  if (converted.length > 0) analyseCfg(procedure);
}

function isCheap({ operation, type, operands }: Value): boolean {
  return isOperator(operation) && !isDivision(operation) && !isFloat(type) && !isFloat(operands[0].type);
}

function armOf(edge: Edge): Arm {
  const { predecessors, parameters, instructions, terminator, successors } = edge.to;
  const isArm = predecessors.length === 1 && parameters.length === 0 && terminator.operation === "jump";
  return isArm ? { instructions, arrival: successors[0] } : { instructions: [], arrival: edge };
}

function convert(builder: Builder, block: Block): boolean {
  const { terminator, successors } = block;
  if (terminator.operation !== "branch") return false;
  let [yes, no] = successors.map(armOf);
  const { to } = yes.arrival;
  if (to !== no.arrival.to) return false;
  const differing = yes.arrival.arguments.filter((argument, index) => argument !== no.arrival.arguments[index]);
  if (yes.instructions.length + no.instructions.length + differing.length > MOST_SPECULATED) return false;
  const speculated = [...yes.instructions, ...no.instructions];
  if (!speculated.every(isCheap) || differing.some(({ type }) => isFloat(type))) return false;

  let [condition] = terminator.operands;
  const { operation, operands } = condition;
  if (isWordComparison(condition) && (operation === "eq" || operation === "ne") && wordOf(operands[1]) === 0) {
    [condition] = operands;
    if (operation === "eq") [yes, no] = [no, yes];
  }
  builder.at(terminator).block = block;
  for (const value of speculated) builder.append(value);
  const chosen = yes.arrival.arguments.map((argument, index) => {
    const other = no.arrival.arguments[index];
    return argument === other ? argument : builder.select(condition, argument, other);
  });
  builder.jump(to, chosen);
  return true;
}
