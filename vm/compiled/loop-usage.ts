// The registers that each loop reads and writes.

import { inputsAt, outputAt } from "../image/instructions.ts";
import { NO_REGISTER } from "../image/opcodes.ts";
import type { Block, Loop } from "./flow-graph.ts";

export interface Usage {
  /** Read or written. */
  readonly used: Set<number>;
  /** For each register that is written, the offset of the one instruction that does it, or `SEVERAL`. */
  readonly written: Map<number, number>;
  instructions: number;
}

export const SEVERAL = -1;

/** Inner loops count as part of the loops around them. */
export function usageOfLoops(code: Int32Array, blocks: readonly Block[]): (loop: Loop) => Usage {
  const usages = new Map<Loop, Usage>();
  const usageOf = (loop: Loop): Usage => {
    const usage = usages.get(loop) ?? { used: new Set(), written: new Map(), instructions: 0 };
    usages.set(loop, usage);
    return usage;
  };
  for (const block of blocks) {
    if (!block.parent) continue;
    const { used, written } = usageOf(block.parent);
    usageOf(block.parent).instructions += block.offsets.length;
    for (const offset of block.offsets) {
      for (const input of inputsAt(code, offset)) used.add(input);
      const output = outputAt(code, offset);
      if (output === NO_REGISTER) continue;
      used.add(output);
      written.set(output, written.has(output) ? SEVERAL : offset);
    }
  }
  for (const [loop, inner] of [...usages].reverse()) {
    if (!loop.parent) continue;
    const { used, written } = usageOf(loop.parent);
    usageOf(loop.parent).instructions += inner.instructions;
    for (const register of inner.used) used.add(register);
    for (const register of inner.written.keys()) written.set(register, SEVERAL);
  }
  return usageOf;
}
