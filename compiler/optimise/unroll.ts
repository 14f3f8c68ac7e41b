// Full unrolling of a loop with a small, constant trip count, such as one over the axes of a vector or the neighbours
// of a cell.

import { isBackward } from "../ir/cfg.ts";
import { fold } from "../ir/fold.ts";
import type { Block, Edge, Loop, Procedure, Value } from "../ir/ir.ts";
import { backEdgeOf, contains, entryEdgeOf } from "../ir/loops.ts";
import { isOperator } from "../ir/operators.ts";
import { demoteValuesLeaving, duplicateRegion, keepOnlySuccessor } from "./duplicate.ts";
import { findCountedExit, isExiting } from "./induction.ts";
import { edgeFor } from "./simplify.ts";

const MOST_TRIPS = 8;
const MOST_INSTRUCTIONS = 144;
/** A loop with fewer instructions only counts, so it is a delay and must stay. */
const LEAST_BODY = 5;
const DEEPEST_TEST = 4;

interface Plan {
  readonly loop: Loop;
  readonly back: Edge;
  /** The counted exit. */
  readonly exit: Edge;
  readonly trips: number;
}

/** Needs canonical loops. Returns whether it changed anything; if so, rerun the scalar passes. */
export function unrollLoops(procedure: Procedure, loops: readonly Loop[]): boolean {
  const plans = loops.flatMap((loop) => planFor(procedure, loop) ?? []);
  // The loop's own blocks stay as the last iteration, so only another exit can leave with the values of a copy.
  const leftEarly = plans.filter(
    ({ loop, exit, trips }) => trips > 1 && loop.blocks.some((block) => block !== exit.from && isExiting(loop, block)),
  );
  if (leftEarly.length > 0)
    demoteValuesLeaving(
      procedure,
      leftEarly.map(({ loop }) => loop.blocks),
    );
  // Which edges enter a loop is known only while the CFG is as it was.
  const entries = plans.map(({ loop }) => entryEdgeOf(loop));
  plans.forEach(({ loop, back, exit, trips }, at) => {
    const leaving = exit.from.successors.indexOf(exit);
    let entry = entries[at];
    for (let trip = 1; trip < trips; trip++) {
      const copies = duplicateRegion(procedure, loop.blocks);
      const copyOf = (block: Block): Block => copies.get(block) ?? block;
      entry.to = copyOf(loop.header);
      entry = copyOf(back.from).successors[back.from.successors.indexOf(back)];
      keepOnlySuccessor(procedure, copyOf(exit.from), 1 - leaving);
    }
    keepOnlySuccessor(procedure, exit.from, leaving);
  });
  return plans.length > 0;
}

/** A loop that runs once needs no copy, so it may hold anything. */
function planFor(procedure: Procedure, loop: Loop): Plan | undefined {
  const back = backEdgeOf(loop);
  const exit = findCountedExit(loop)?.successors.find((edge) => !contains(loop, edge.to));
  if (!back || !exit) return undefined;
  let size = 0;
  let plain = loop.children.length === 0;
  for (const { instructions, successors } of loop.blocks) {
    size += instructions.length + 1;
    plain &&= successors.every((edge) => edge === back || !isBackward(edge) || !contains(loop, edge.to));
    plain &&= instructions.every(
      ({ operation }) => isOperator(operation) || operation === "load" || operation === "store",
    );
  }
  if (plain && size < LEAST_BODY) return undefined;
  const most = plain ? Math.max(1, Math.min(MOST_TRIPS, MOST_INSTRUCTIONS / size)) : 1;
  const trips = simulateTripCount(procedure, entryEdgeOf(loop), back, exit, most);
  return trips === undefined ? undefined : { loop, back, exit, trips };
}

/**
 * Finds the trip count by constant-folding the test of each iteration. Unlike `tripCount`, it can follow a narrow
 * induction variable.
 */
function simulateTripCount(
  procedure: Procedure,
  entry: Edge,
  back: Edge,
  exit: Edge,
  most: number,
): number | undefined {
  const header = back.to;
  let passed = entry.arguments;
  const evaluate = (value: Value, depth = DEEPEST_TEST): Value => {
    const { operation, type, operands } = value;
    if (operation === "parameter" && value.block === header) return passed[header.parameters.indexOf(value)];
    if (!isOperator(operation) || depth === 0) return value;
    const evaluated = operands.map((operand) => evaluate(operand, depth - 1));
    return fold(procedure, operation, type, evaluated) ?? value;
  };
  for (let trip = 1; trip <= most; trip++) {
    const condition = evaluate(exit.from.terminator.operands[0]);
    if (condition.operation !== "constant") return undefined;
    if (edgeFor(exit.from, Number(condition.detail)) === exit) return trip;
    passed = back.arguments.map((argument) => evaluate(argument));
  }
  return undefined;
}
