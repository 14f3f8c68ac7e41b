// Partial redundancy elimination (PRE) of loads across a loop's back edge. A loop often starts by loading what the
// previous iteration has just read or written, as in `while (*p) use(*p++)` or `total += x`. Such a load becomes a
// parameter of the header, with a copy in the preheader for the first iteration.
//
// A timer may change memory between two iterations. So the value must have been loaded from memory in the previous one,
// or else be the new value of an accumulator in a counted loop.

import { Builder } from "../ir/builder.ts";
import { type Block, type Edge, type Loop, type Procedure, type Value, type ValueOf, wordOf } from "../ir/ir.ts";
import { backEdgeOf, entryEdgeOf } from "../ir/loops.ts";
import { isPure } from "../ir/memory.ts";
import { isOperator, type Operator } from "../ir/operators.ts";
import { type Footprint, footprintOf, mayAlias } from "./alias.ts";
import { findCountedExit } from "./induction.ts";

/** How many instructions are searched at each end of a loop, and how deep into an expression. */
const LONGEST_SEARCH = 48;
const DEEPEST = 5;

/** A linear combination of values and objects' addresses, by coefficient. The key 1 holds its constant term. */
type Sum = Map<object | 1, number>;

/** Needs a canonical loop. Returns whether it changed anything, in which case `simplify` must follow. */
export function eliminateLoopCarriedLoads(procedure: Procedure, loop: Loop): boolean {
  const back = backEdgeOf(loop);
  if (!back) return false;
  const { header } = loop;
  const stores: Footprint[] = [];
  const carried = new Map<ValueOf<"load">, Value>();
  for (const value of header.instructions.slice(0, LONGEST_SEARCH)) {
    if (isOperator(value.operation)) continue;
    const footprint = footprintOf(value);
    if (!footprint) break;
    if (value.operation !== "load") stores.push(footprint);
    else if (!stores.some((store) => mayAlias(store, footprint)) && isComputableOnEntry(value.operands[0], header)) {
      const known = findAvailableAtLatch(loop, back, value);
      if (known) carried.set(value, known);
    }
  }
  // A load that is itself being eliminated no longer reads memory, so it cannot supply another.
  for (const [load, known] of carried) if (known.operation === "load" && carried.has(known)) carried.delete(load);
  if (carried.size === 0) return false;

  const entry = entryEdgeOf(loop);
  const preheader = new Builder(procedure, entry.from);
  const onEntry = (value: Value): Value => {
    if (value.block !== header) return value;
    if (value.operation === "parameter") return entry.arguments[header.parameters.indexOf(value)];
    return preheader.operate(value.operation as Operator, value.type, value.operands.map(onEntry));
  };
  for (const [load, known] of carried) {
    const { type } = load.detail;
    entry.arguments.push(preheader.at(load).load(type, onEntry(load.operands[0])));
    back.arguments.push(known);
    load.replacement = procedure.addParameter(header, load.type, type);
  }
  header.instructions = header.instructions.filter(({ replacement }) => !replacement);
  return true;
}

/** Whether a value that the header uses could be computed in the preheader. */
function isComputableOnEntry(value: Value, header: Block, depth = DEEPEST): boolean {
  if (value.block !== header || value.operation === "parameter") return true;
  return (
    depth > 0 && isPure(value) && value.operands.every((operand) => isComputableOnEntry(operand, header, depth - 1))
  );
}

/**
 * The value that a load in the header will give in the next iteration, if it is available in the straight-line code
 * before the back edge.
 */
function findAvailableAtLatch(loop: Loop, back: Edge, load: ValueOf<"load">): Value | undefined {
  const wanted: Sum = new Map();
  if (!addNextIteration(wanted, load.operands[0], 1, back)) return undefined;
  const stores: Footprint[] = [];
  let searched = 0;
  for (let block = back.from; ; block = block.predecessors[0].from) {
    for (let at = block.instructions.length - 1; at >= 0; at--) {
      const value = block.instructions[at];
      if (value === load || ++searched > LONGEST_SEARCH) return undefined;
      if (isOperator(value.operation)) continue;
      const footprint = footprintOf(value);
      if (!footprint) return undefined;
      const isAccess = value.operation === "load" || value.operation === "store";
      if (isAccess && value.detail.type === load.detail.type && equals(wanted, value.operands[0])) {
        if (stores.some((store) => mayAlias(store, footprint))) return undefined;
        if (value.operation === "load") return value;
        return dependsOn(value.operands[1], load) && findCountedExit(loop) ? value.operands[1] : undefined;
      }
      if (value.operation !== "load") stores.push(footprint);
    }
    if (block.predecessors.length > 1 || ++searched > LONGEST_SEARCH) return undefined;
  }
}

function dependsOn(value: Value, load: Value, depth = DEEPEST): boolean {
  if (depth === 0 || !isOperator(value.operation)) return false;
  return value.operands.some((operand) => operand === load || dependsOn(operand, load, depth - 1));
}

/** Passes each term of a linear expression to `addPart`, with its coefficient. Returns whether all were accepted. */
function decompose(
  value: Value,
  scale: number,
  addPart: (part: Value, scale: number) => boolean,
  depth = DEEPEST,
): boolean {
  const { operation, operands } = value;
  const factor = operation === "shl" || operation === "mul" ? wordOf(operands[1]) : undefined;
  if (depth > 0 && operation === "add")
    return operands.every((operand) => decompose(operand, scale, addPart, depth - 1));
  if (depth === 0 || factor === undefined) return addPart(value, scale);
  return decompose(operands[0], Math.imul(scale, operation === "shl" ? 1 << factor : factor), addPart, depth - 1);
}

function add(sum: Sum, value: Value, scale: number): boolean {
  const addMultiple = (key: object | 1, multiple: number): boolean => {
    sum.set(key, ((sum.get(key) ?? 0) + multiple) | 0);
    return true;
  };
  return decompose(value, scale, (part, multiple) => {
    if (part.operation === "constant") return addMultiple(1, Math.imul(Number(part.detail), multiple));
    if (part.operation !== "address") return addMultiple(part, multiple);
    addMultiple(1, Math.imul(part.detail.offset, multiple));
    return addMultiple(part.detail.object, multiple);
  });
}

/**
 * Phi translation: adds what a value of the header will be in the next iteration, if that is linear in this iteration's
 * values.
 */
function addNextIteration(sum: Sum, value: Value, scale: number, { to: header, arguments: passed }: Edge): boolean {
  return decompose(value, scale, (part, multiple) => {
    if (part.block !== header) return add(sum, part, multiple);
    return part.operation === "parameter" && add(sum, passed[header.parameters.indexOf(part)], multiple);
  });
}

function equals(sum: Sum, value: Value): boolean {
  const difference = new Map(sum);
  add(difference, value, -1);
  return [...difference.values()].every((multiple) => multiple === 0);
}
