// Moves what does not change out of loops.
//
// Add-ins wait on flags and registers that they forgot to make volatile, and their compilers let them. So a load is
// hoisted only from a loop that ends by counting, and only if no other way out of that loop depends on it.

import { Builder } from "../ir/builder.ts";
import type { Block, Loop, Procedure, Value } from "../ir/ir.ts";
import { contains, entryOf } from "../ir/loops.ts";
import { isPure, isQuietLoad } from "../ir/memory.ts";
import { isOperator } from "../ir/operators.ts";
import { type Footprint, footprintOf, mayOverlap } from "./alias.ts";
import { findCountingExit, isExit } from "./counters.ts";

const MOST_STORES = 32;

/** @param loops Prepared, with inner ones first. */
export function hoistInvariants(procedure: Procedure, loops: readonly Loop[]): void {
  const builder = new Builder(procedure);
  const storesByLoop = new Map<Loop, Footprint[] | undefined>();
  for (const loop of loops) {
    const countingExit = findCountingExit(loop);
    const stores = countingExit && findStores(loop, storesByLoop);
    storesByLoop.set(loop, stores);
    const awaited = stores ? findAwaited(loop, countingExit) : undefined;
    const isSteadyLoad = (load: Value): boolean => {
      const footprint = load.operation === "load" && stores && !awaited?.has(load) ? footprintOf(load) : undefined;
      // Any load of the header would have run, and faulted, in the first round.
      if (!footprint || !(isQuietLoad(load) || load.block === loop.header)) return false;
      return !stores?.some((store) => mayOverlap(store, footprint));
    };

    builder.block = entryOf(loop).from;
    for (const block of loop.blocks) {
      if (block.frequency <= builder.block.frequency) continue;
      block.instructions = block.instructions.filter((value) => {
        const steady =
          value.operands.every((operand) => !contains(loop, operand.block)) && (isPure(value) || isSteadyLoad(value));
        if (steady) builder.append(value);
        return !steady;
      });
    }
  }
}

/** All that the loop writes, or undefined if that is not known or an inner loop may be waiting. */
function findStores(loop: Loop, storesByLoop: ReadonlyMap<Loop, Footprint[] | undefined>): Footprint[] | undefined {
  const stores: Footprint[] = [];
  for (const child of loop.children) {
    const inner = storesByLoop.get(child);
    if (!inner || stores.push(...inner) > MOST_STORES) return undefined;
  }
  for (const block of loop.blocks) {
    // A cycle with two ways in is no `Loop`, but it can wait like one.
    if (block !== loop.header && block.predecessors.some(({ from }) => from.index >= block.index)) return undefined;
    for (const value of block.instructions) {
      if (isOperator(value.operation)) continue;
      const footprint = footprintOf(value);
      if (!footprint || (value.operation !== "load" && stores.push(footprint) > MOST_STORES)) return undefined;
    }
  }
  return stores;
}

/** The values that the other ways out of the loop test, short of those that only lead to an address. */
function findAwaited(loop: Loop, countingExit: Block | undefined): Set<Value> {
  const awaited = new Set<Value>();
  for (const block of loop.blocks)
    if (block !== countingExit && isExit(loop, block)) for (const operand of block.exit.operands) awaited.add(operand);
  for (const value of awaited)
    if (isOperator(value.operation) && contains(loop, value.block))
      for (const operand of value.operands) awaited.add(operand);
  return awaited;
}
