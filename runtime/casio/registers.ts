// This folder models the hardware and OS file calls that several Casio calculators share, mostly the peripherals of the
// SH7305. Each file maps one peripheral's registers onto a board, and a device picks those that it has. Most build on
// `mapRegisterFile`: plain storage, with one hook that updates it before an access and one that acts on a write.
// Nothing is stepped cycle by cycle: values are computed from the clock when read, and later events are alarms.

import type { Range } from "../../vm/image/image.ts";
import type { Board } from "../board.ts";

/** What an access to the peripheral bus adds to an instruction. */
const BUS_CYCLES = 8;

export interface RegisterHooks {
  /** Brings the registers up to date before the guest reads or partly overwrites them. */
  refresh?(): void;
  /** The cycle before which another `refresh` would do nothing. Without this, every read is refreshed. */
  freshUntil?(): number;
  /** The guest has stored into the register at this offset. */
  written?(offset: number, size: number): void;
}

/** Maps big-endian registers that keep what is stored in them and take accesses of any size. Gives their bytes. */
export function mapRegisterFile({ memory, clock }: Board, range: Range, hooks: RegisterHooks = {}): DataView {
  const file = new DataView(new ArrayBuffer(range.size));
  memory.mapRegisters(range, {
    read(offset: number, size: number): number {
      clock.charge(BUS_CYCLES);
      hooks.refresh?.();
      return size === 1 ? file.getUint8(offset) : size === 2 ? file.getUint16(offset) : file.getInt32(offset);
    },
    write(offset: number, size: number, value: number): void {
      clock.charge(BUS_CYCLES);
      hooks.refresh?.();
      if (size === 1) file.setUint8(offset, value);
      else if (size === 2) file.setUint16(offset, value);
      else file.setUint32(offset, value);
      hooks.written?.(offset, size);
    },
    holdsUntil(): number {
      if (!hooks.refresh) return Infinity;
      return hooks.freshUntil ? hooks.freshUntil() - BUS_CYCLES : 0;
    },
  });
  return file;
}
