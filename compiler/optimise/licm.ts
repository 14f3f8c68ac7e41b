// Loop-invariant code motion (LICM).
//
// Add-ins poll flags and hardware registers that they forgot to make volatile, and their compilers let them. So a load
// is hoisted only from a counted loop, and only if no other exit of that loop depends on it.

import { Builder } from "../ir/builder.ts";
import type { Block, Loop, Procedure, Value } from "../ir/ir.ts";
import { contains, entryEdgeOf } from "../ir/loops.ts";
import { isPure, isSpeculatableLoad } from "../ir/memory.ts";
import { isOperator } from "../ir/operators.ts";
import { type Footprint, footprintOf, mayAlias } from "./alias.ts";
import { findCountedExit, isExiting } from "./induction.ts";

const MOST_STORES = 32;

/** @param loops Canonical, with inner ones first. */
export function hoistInvariants(procedure: Procedure, loops: readonly Loop[]): void {
  const builder = new Builder(procedure);
  const storesByLoop = new Map<Loop, Footprint[] | undefined>();
  for (const loop of loops) {
    const countedExit = findCountedExit(loop);
    const stores = countedExit && findStores(loop, storesByLoop);
    storesByLoop.set(loop, stores);
    const polled = stores ? findPolled(loop, countedExit) : undefined;
    const isInvariantLoad = (load: Value): boolean => {
      const footprint = load.operation === "load" && stores && !polled?.has(load) ? footprintOf(load) : undefined;
      // Any load of the header would have run, and faulted, in the first iteration.
      if (!footprint || !(isSpeculatableLoad(load) || load.block === loop.header)) return false;
      return !stores?.some((store) => mayAlias(store, footprint));
    };

    builder.block = entryEdgeOf(loop).from;
    for (const block of loop.blocks) {
      if (block.frequency <= builder.block.frequency) continue;
      block.instructions = block.instructions.filter((value) => {
        const invariant =
          value.operands.every((operand) => !contains(loop, operand.block)) &&
          (isPure(value) || isInvariantLoad(value));
        if (invariant) builder.append(value);
        return !invariant;
      });
    }
  }
}

/** All the loop's stores, or undefined if they are not known or an inner loop may be polling. */
function findStores(loop: Loop, storesByLoop: ReadonlyMap<Loop, Footprint[] | undefined>): Footprint[] | undefined {
  const stores: Footprint[] = [];
  for (const child of loop.children) {
    const inner = storesByLoop.get(child);
    if (!inner || stores.push(...inner) > MOST_STORES) return undefined;
  }
  for (const block of loop.blocks) {
    // An irreducible cycle is not a `Loop`, but it can poll like one.
    if (block !== loop.header && block.predecessors.some(({ from }) => from.index >= block.index)) return undefined;
    for (const value of block.instructions) {
      if (isOperator(value.operation)) continue;
      const footprint = footprintOf(value);
      if (!footprint || (value.operation !== "load" && stores.push(footprint) > MOST_STORES)) return undefined;
    }
  }
  return stores;
}

/**
 * The values that the loop's other exits depend on. The walk stops at loads, so what only feeds an address is left out.
 */
function findPolled(loop: Loop, countedExit: Block | undefined): Set<Value> {
  const polled = new Set<Value>();
  for (const block of loop.blocks)
    if (block !== countedExit && isExiting(loop, block))
      for (const operand of block.terminator.operands) polled.add(operand);
  for (const value of polled)
    if (isOperator(value.operation) && contains(loop, value.block))
      for (const operand of value.operands) polled.add(operand);
  return polled;
}
