// A cache of the hardware registers that say how long their values hold. Compiled code reads it in place of the host,
// which is what makes a polling loop fast. Any other work of the host's may change a register, and so empties it.

import type { Opcode } from "../image/opcodes.ts";
import { apply, type Code, get, i32, i64, load, rarely, shiftLeft, store, tee } from "../wasm/code.ts";
import { CELL, HELD_READ, HELD_READS } from "./layout.ts";

/** Registers are two or four bytes apart. */
const SPACING_SHIFT = 1;

/** What must match beside the address, for the value to have the right size and sign. It is never 0. */
const kindOf = ({ code }: Opcode): number => code;

export class HeldReads {
  private readonly words: Int32Array;
  private readonly cells: Float64Array;

  constructor(buffer: ArrayBuffer) {
    this.words = new Int32Array(buffer);
    this.cells = new Float64Array(buffer);
  }

  remember(load: Opcode, address: number, value: number, until: number): void {
    const { words, cells } = this;
    const isEmpty = cells[CELL.heldUntil >> 3] <= cells[CELL.cycles >> 3];
    if (isEmpty)
      for (let index = 0; index < HELD_READS.count; index++)
        words[(HELD_READS.start + (index << HELD_READS.shift) + HELD_READ.kind) >> 2] = 0;
    if (isEmpty || until < cells[CELL.heldUntil >> 3]) cells[CELL.heldUntil >> 3] = until;
    const entry = HELD_READS.start + (((address >>> SPACING_SHIFT) & (HELD_READS.count - 1)) << HELD_READS.shift);
    words[(entry + HELD_READ.address) >> 2] = address;
    words[(entry + HELD_READ.kind) >> 2] = kindOf(load);
    words[(entry + HELD_READ.value) >> 2] = value;
  }

  forget(): void {
    this.cells[CELL.heldUntil >> 3] = 0;
  }
}

export const forgetHeldReads = (): Code => store("i64", i32(CELL.heldUntil), 0, i64(0));

/** The conditions under which a load misses the cache, and else its value. `entry` is a free local. */
export function lookUpHeldRead(
  opcode: Opcode,
  address: Code,
  cycles: Code,
  entry: number,
): { misses: Code[]; value: Code } {
  const index = apply("i32.and", apply("i32.shr_u", address, i32(SPACING_SHIFT)), i32(HELD_READS.count - 1));
  const field = (offset: number, at = get(entry)): Code => load("i32", at, HELD_READS.start + offset);
  const misses = [
    apply("i32.ne", field(HELD_READ.address, tee(entry, shiftLeft(index, i32(HELD_READS.shift)))), address),
    apply("i32.ne", field(HELD_READ.kind), i32(kindOf(opcode))),
    apply("f64.ge", cycles, load("f64", i32(CELL.heldUntil))),
  ];
  return { misses: misses.map(rarely), value: field(HELD_READ.value) };
}
