// The loads and stores of up to a word that the host makes for either engine. It keeps the values of hardware registers
// that say how long they hold, in a table that compiled code reads in place of asking again. That is what makes a
// polling loop fast. Any other work of the host's may change a register, and so empties the table.

import type { AddressSpace } from "../address-space.ts";
import { SCALARS } from "../data-model.ts";
import { OPCODES } from "../image/opcodes.ts";
import { ticksAt } from "../memory.ts";
import { CELL, HELD_READ, HELD_READS } from "./layout.ts";
import type { Program } from "./program.ts";

/** After a read whose value did not hold, this many more of that address are not asked about, since asking is slow. */
const UNASKED_READS = 30;

const entryAt = (index: number): number => HELD_READS.start + (index << HELD_READS.shift);

export class SlowAccesses {
  private readonly words: Int32Array;
  private readonly cells: Float64Array;
  private readonly charge: ((cycles: number) => void) | undefined;
  /** By opcode, the size of its access, negated if it extends a sign. */
  private readonly sizes = new Int8Array(OPCODES.length);
  private fleeting = 0;
  private unasked = 0;

  constructor(
    { memory: { buffer }, observers, uses }: Program,
    private readonly memory: AddressSpace,
  ) {
    this.words = new Int32Array(buffer);
    this.cells = new Float64Array(buffer);
    this.charge = observers.hooks.charge;
    for (const { code, access } of OPCODES)
      if (access && uses[code])
        this.sizes[code] = SCALARS[access.type].size * (access.type === "i8" || access.type === "i16" ? -1 : 1);
  }

  /** A float moves as its bits, which keeps a NaN's. */
  readonly load = (opcode: number, address: number): number => {
    const { cells, memory } = this;
    const before = cells[CELL.cycles >> 3];
    const size = Math.abs(this.sizes[opcode]);
    const unused = this.sizes[opcode] < 0 ? 32 - 8 * size : 0;
    const value = (memory.readUnit(address, size) << unused) >> unused;
    const cost = cells[CELL.cycles >> 3] - before;
    if (cost !== 0) this.charge?.(cost);
    if (address === this.fleeting && this.unasked-- > 0) this.forgetReads();
    else this.hold(opcode, address, size, value, cost);
    return value;
  };

  readonly store = (opcode: number, address: number, value: number): void => {
    const { cells } = this;
    const before = cells[CELL.cycles >> 3];
    this.forgetReads();
    this.memory.writeUnit(address, Math.abs(this.sizes[opcode]), value);
    if (cells[CELL.cycles >> 3] !== before) this.charge?.(cells[CELL.cycles >> 3] - before);
  };

  forgetReads(): void {
    this.cells[CELL.heldUntil >> 3] = 0;
  }

  private hold(opcode: number, address: number, size: number, value: number, cost: number): void {
    const { words, cells, memory } = this;
    const now = cells[CELL.cycles >> 3];
    const steadyUntil = memory.holdsUntil(address, size);
    const { rate, phase, until } = (steadyUntil <= now && size === 4 && memory.countdown(address)) || {
      rate: 0,
      phase: 0,
      until: steadyUntil,
    };
    if (until <= now) {
      [this.fleeting, this.unasked] = [address, UNASKED_READS];
      this.forgetReads();
      return;
    }
    const isEmpty = cells[CELL.heldUntil >> 3] <= now;
    if (isEmpty)
      for (let index = 0; index < HELD_READS.count; index++) words[(entryAt(index) + HELD_READ.opcode) >> 2] = 0;
    if (isEmpty || until < cells[CELL.heldUntil >> 3]) cells[CELL.heldUntil >> 3] = until;
    const entry = entryAt((address >>> HELD_READS.spacingShift) & (HELD_READS.count - 1));
    words[(entry + HELD_READ.address) >> 2] = address;
    words[(entry + HELD_READ.opcode) >> 2] = opcode;
    words[(entry + HELD_READ.value) >> 2] = value + ticksAt(now, rate, phase);
    words[(entry + HELD_READ.cycles) >> 2] = cost;
    cells[(entry + HELD_READ.rate) >> 3] = rate;
    cells[(entry + HELD_READ.phase) >> 3] = phase;
  }
}
