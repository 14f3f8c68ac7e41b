// Full unrolling of a one-block loop with a small, constant trip count, such as one over the axes of a vector.

import { Builder } from "../ir/builder.ts";
import { fold } from "../ir/fold.ts";
import type { Block, Edge, Loop, Procedure, Value } from "../ir/ir.ts";
import { backEdgeOf, entryEdgeOf } from "../ir/loops.ts";
import { isOperator } from "../ir/operators.ts";
import { edgeFor } from "./simplify.ts";

const MOST_TRIPS = 8;
const MOST_INSTRUCTIONS = 128;
/** A loop with fewer instructions only counts, so it is a delay and must stay. */
const LEAST_BODY = 4;

/** Needs a canonical loop. Returns whether it changed anything; if so, analyse the CFG and simplify. */
export function unrollLoop(procedure: Procedure, loop: Loop): boolean {
  const { header } = loop;
  const { instructions } = header;
  const back = backEdgeOf(loop);
  if (back?.from !== header || header.terminator.operation !== "branch" || instructions.length < LEAST_BODY)
    return false;
  if (!instructions.every(({ operation }) => isOperator(operation) || operation === "load" || operation === "store"))
    return false;
  const entry = entryEdgeOf(loop);
  const trips = simulateTripCount(
    procedure,
    entry,
    back,
    Math.min(MOST_TRIPS, MOST_INSTRUCTIONS / instructions.length),
  );
  if (trips === undefined) return false;

  // The loop's own block stays as the last iteration, so what follows needs no change.
  const builder = new Builder(procedure, entry.from);
  for (let trip = 1; trip < trips; trip++) {
    const copyOf = runIteration(header, entry.arguments, (value, operands) =>
      builder.at(value).emit(value.operation, value.type, operands, value.detail),
    );
    entry.arguments = back.arguments.map(copyOf);
  }
  builder.at(header.terminator).block = header;
  const out = header.successors.filter((edge) => edge !== back);
  builder.terminate("jump", [], undefined);
  header.successors = out;
  return true;
}

/**
 * Evaluates one iteration, with `run` giving each instruction's value. Returns the map from a value to what it was in
 * this iteration.
 */
function runIteration(
  { parameters, instructions }: Block,
  passed: readonly Value[],
  run: (instruction: Value, operands: Value[]) => Value,
): (value: Value) => Value {
  const values = new Map(parameters.map((parameter, index) => [parameter, passed[index]]));
  const inIteration = (value: Value): Value => values.get(value) ?? value;
  for (const instruction of instructions)
    values.set(instruction, run(instruction, instruction.operands.map(inIteration)));
  return inIteration;
}

/**
 * Finds the trip count by constant-folding each iteration. Unlike `tripCount`, it can follow a narrow induction
 * variable.
 */
function simulateTripCount(procedure: Procedure, entry: Edge, back: Edge, most: number): number | undefined {
  const header = back.to;
  const evaluate = (value: Value, operands: Value[]): Value =>
    (isOperator(value.operation) ? fold(procedure, value.operation, value.type, operands) : undefined) ?? value;
  let passed = entry.arguments;
  for (let trip = 1; trip <= most; trip++) {
    const inIteration = runIteration(header, passed, evaluate);
    const condition = inIteration(header.terminator.operands[0]);
    if (condition.operation !== "constant") return undefined;
    if (edgeFor(header, Number(condition.detail)) !== back) return trip;
    passed = back.arguments.map(inIteration);
  }
  return undefined;
}
