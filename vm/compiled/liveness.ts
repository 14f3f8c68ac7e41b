// Which registers hold a value that may still be read. Only those are spilt when compiled code stops.

import type { ImageFunction } from "../image/image.ts";
import { inputsAt, outputAt } from "../image/instructions.ts";
import { NO_REGISTER } from "../image/opcodes.ts";
import type { Block } from "./flow-graph.ts";

/** A bit for each register. */
export type RegisterSet = Int32Array;

export class Liveness {
  /** The words in a set of registers. */
  private readonly size: number;
  /** The set that is live before each instruction, at `size` times its offset. */
  private readonly sets: Int32Array;
  private readonly live: Int32Array;

  constructor(
    private readonly definition: ImageFunction,
    blocks: readonly Block[],
  ) {
    this.size = (definition.registers.length + 31) >> 5;
    this.sets = new Int32Array(this.size * definition.code.length);
    this.live = new Int32Array(this.size);
    const pending = new Set(blocks.toReversed());
    for (const block of pending) {
      pending.delete(block);
      if (this.scan(block)) for (const predecessor of block.predecessors) pending.add(predecessor);
    }
  }

  /** The registers that are live before the instruction at `offset`, of those in a set if one is given. */
  at(offset: number, among?: RegisterSet): number[] {
    const { size, sets } = this;
    const registers: number[] = [];
    for (let index = 0; index < size; index++)
      for (let bits = sets[size * offset + index] & (among ? among[index] : -1); bits !== 0; bits &= bits - 1)
        registers.push(32 * index + 31 - Math.clz32(bits & -bits));
    return registers;
  }

  setOf(registers: Iterable<number>): RegisterSet {
    const set = new Int32Array(this.size);
    for (const register of registers) set[register >> 5] |= 1 << register;
    return set;
  }

  has(offset: number, register: number): boolean {
    return (this.sets[this.size * offset + (register >> 5)] & (1 << register)) !== 0;
  }

  /** Returns whether the block's live-in set has grown. */
  private scan({ offsets, successors }: Block): boolean {
    const { size, sets, live } = this;
    const { code } = this.definition;
    for (let index = 0; index < size; index++) {
      live[index] = 0;
      for (let next = 0; next < successors.length; next++)
        live[index] |= sets[size * successors[next].offsets[0] + index];
    }
    let hasGrown = false;
    for (let position = offsets.length - 1; position >= 0; position--) {
      const offset = offsets[position];
      const output = outputAt(code, offset);
      if (output !== NO_REGISTER) live[output >> 5] &= ~(1 << output);
      const inputs = inputsAt(code, offset);
      for (let index = 0; index < inputs.length; index++) live[inputs[index] >> 5] |= 1 << inputs[index];
      hasGrown = false;
      for (let index = 0; index < size; index++) {
        hasGrown ||= sets[size * offset + index] !== live[index];
        sets[size * offset + index] = live[index];
      }
    }
    return hasGrown;
  }
}
