import { dominates } from "../ir/flow.ts";
import type { Block, Procedure, Value } from "../ir/ir.ts";
import { isPure } from "../ir/memory.ts";

/** Moves a computation down to the one block that needs it, if that runs less often. Needs the loops. */
export function sinkComputations(procedure: Procedure): void {
  /** By a value's id: the block of all its uses, or null if there are several. */
  const wantedIn = new Array<Block | null | undefined>(procedure.valueCount);
  const arrivals = new Map<Block, Value[]>();
  const want = (values: readonly Value[], block: Block): void => {
    for (const { id } of values) {
      const earlier = wantedIn[id];
      wantedIn[id] = earlier === undefined || (earlier && dominates(block, earlier)) ? block : null;
    }
  };

  for (const block of procedure.blocks.toReversed()) {
    want(block.exit.operands, block);
    for (const edge of block.successors) want(edge.arguments, block);
    const kept: Value[] = [];
    for (const value of block.instructions.toReversed()) {
      const target = wantedIn[value.id];
      const sinks = target && target.frequency < block.frequency && target.loop === block.loop && isPure(value);
      want(value.operands, sinks ? target : block);
      if (!sinks) kept.push(value);
      else {
        value.block = target;
        if (!arrivals.get(target)?.push(value)) arrivals.set(target, [value]);
      }
    }
    block.instructions = kept.reverse();
  }
  for (const [block, values] of arrivals) block.instructions = [...values.reverse(), ...block.instructions];
}
