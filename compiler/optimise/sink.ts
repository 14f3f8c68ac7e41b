import { dominates } from "../ir/cfg.ts";
import type { Block, Procedure, Value } from "../ir/ir.ts";
import { isPure } from "../ir/memory.ts";

/** Code sinking: moves a pure computation into the block that uses it, if that runs less often. Needs the loops. */
export function sinkComputations(procedure: Procedure): void {
  /** By a value's id: a block that uses it and dominates its other uses, or null if none was found. */
  const usedIn = new Array<Block | null | undefined>(procedure.valueCount);
  const sunk = new Map<Block, Value[]>();
  const noteUses = (values: readonly Value[], block: Block): void => {
    for (const { id } of values) {
      const earlier = usedIn[id];
      usedIn[id] = earlier === undefined || (earlier && dominates(block, earlier)) ? block : null;
    }
  };

  for (const block of procedure.blocks.toReversed()) {
    noteUses(block.terminator.operands, block);
    for (const edge of block.successors) noteUses(edge.arguments, block);
    const kept: Value[] = [];
    for (const value of block.instructions.toReversed()) {
      const target = usedIn[value.id];
      const sinks = target && target.frequency < block.frequency && target.loop === block.loop && isPure(value);
      noteUses(value.operands, sinks ? target : block);
      if (!sinks) kept.push(value);
      else {
        value.block = target;
        if (!sunk.get(target)?.push(value)) sunk.set(target, [value]);
      }
    }
    block.instructions = kept.reverse();
  }
  for (const [block, values] of sunk) block.instructions = [...values.reverse(), ...block.instructions];
}
