// Which registers hold a value that may still be read. Only those are written out when compiled code stops.

import type { ImageFunction } from "../image/image.ts";
import { inputsAt, outputAt } from "../image/instructions.ts";
import { NO_REGISTER } from "../image/opcodes.ts";
import type { Block } from "./flow-graph.ts";

/** A bit for each register. */
type RegisterSet = Int32Array;

function members(set: RegisterSet): number[] {
  const registers: number[] = [];
  for (let index = 0; index < set.length; index++)
    for (let bits = set[index]; bits !== 0; bits &= bits - 1)
      registers.push(32 * index + 31 - Math.clz32(bits & -bits));
  return registers;
}

export class Liveness {
  private readonly entries = new Map<Block, RegisterSet>();
  private readonly before = new Map<number, RegisterSet>();
  private readonly size: number;

  constructor(
    private readonly definition: ImageFunction,
    blocks: readonly Block[],
  ) {
    this.size = (definition.registers.length + 31) >> 5;
    const pending = new Set(blocks.toReversed());
    for (const block of pending) {
      pending.delete(block);
      const [live, known] = [this.scan(block), this.entries.get(block)];
      if (known?.every((bits, index) => bits === live[index])) continue;
      this.entries.set(block, live);
      for (const predecessor of block.predecessors) pending.add(predecessor);
    }
  }

  /** The registers that are live before the instruction at `offset`. */
  at(offset: number): number[] {
    return members(this.before.get(offset) as RegisterSet);
  }

  private scan(block: Block): RegisterSet {
    const { code } = this.definition;
    let live = new Int32Array(this.size);
    for (const successor of block.successors)
      this.entries.get(successor)?.forEach((bits, index) => {
        live[index] |= bits;
      });
    for (const offset of block.offsets.toReversed()) {
      live = live.slice();
      const output = outputAt(code, offset);
      if (output !== NO_REGISTER) live[output >> 5] &= ~(1 << output);
      for (const input of inputsAt(code, offset)) live[input >> 5] |= 1 << input;
      this.before.set(offset, live);
    }
    return live;
  }
}
