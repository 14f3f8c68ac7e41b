// Each edge of a branch has its own moves, so a run of branches would set a register to the same value again and again.

import type { Value } from "../ir/ir.ts";
import type { Instruction, MachineBlock } from "./machine.ts";

const MOST_REMEMBERED = 8;

/** Drops a move or a constant whose result is still in its register, within an extended basic block. */
export function removeRedundantMoves(blocks: readonly MachineBlock[], registerOf: (value: Value) => number): void {
  const predecessorCounts = new Int32Array(blocks.length);
  for (const { successors } of blocks) for (const { index } of successors) predecessorCounts[index]++;
  const onEntry = new Array<Instruction[] | undefined>(blocks.length);
  const wordsOf = ({ output, inputs }: Instruction): number[] =>
    [output ?? 0, ...inputs].map((operand) => (typeof operand === "number" ? operand : registerOf(operand)));
  const isAffected = ({ output, inputs: [source] }: Instruction, written: number): boolean =>
    (output && registerOf(output) === written) || (typeof source !== "number" && registerOf(source) === written);

  for (const block of blocks) {
    let available = onEntry[block.index] ?? [];
    const kept = block.instructions.filter((next) => {
      const { opcode, output } = next;
      if (!output) return true;
      const written = registerOf(output);
      const earlier = available.filter((move) => isAffected(move, written));
      if (earlier.some((move) => move.opcode === opcode && `${wordsOf(move)}` === `${wordsOf(next)}`)) return false;
      if (earlier.length > 0) available = available.filter((move) => !earlier.includes(move));
      if (opcode.operation === "move" || opcode.operation === "const")
        available = [...available.slice(1 - MOST_REMEMBERED), next];
      return true;
    });
    if (kept.length < block.instructions.length) block.instructions = kept;
    for (const { index } of block.successors) if (predecessorCounts[index] === 1) onEntry[index] = available;
  }
}
