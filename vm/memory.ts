import type { DataModel, ScalarType } from "./data-model.ts";
import type { Range } from "./image/image.ts";
import type { TextBuffer } from "./text-buffer.ts";

/** Hardware registers. Offsets count from the region's start, and sizes are 1, 2 or 4. */
export interface Registers {
  read(offset: number, size: number): number;
  write(offset: number, size: number, value: number): void;
  /**
   * Asked right after a read. The same read, if it begins before this cycle, gives the same value, charges the same
   * cycles and does nothing else. That ends early when any register is written, a syscall is made or the machine stops.
   */
  holdsUntil?(offset: number, size: number): number;
  /** The same for a word that counts down too fast to hold: all is as above but the value. */
  countdown?(offset: number): Countdown | undefined;
}

/** A counter has fallen by `ticksAt` the cycle at which a read ends, if that read begins before `until`. */
export interface Countdown {
  readonly rate: number;
  readonly phase: number;
  readonly until: number;
}

export const ticksAt = (cycle: number, rate: number, phase: number): number => Math.floor(cycle * rate + phase);

/** Guest values as a typed array, for hot loops: element `i` is `data[origin + step * i]`. It stays valid. */
export interface View<Elements> {
  readonly data: Elements;
  readonly origin: number;
  readonly step: 1 | -1;
}

/** The guest's address space. Every access is checked and throws a `GuestFault`; all addresses are flat. */
export interface Memory {
  readonly model: DataModel;
  mapRegisters(range: Range, registers: Registers): void;
  /** Makes `range` another name for the bytes at `target`. */
  mapAlias(range: Range, target: number): void;
  /** Maps these bytes, in guest order, outside the fast window. The result unmaps them. */
  mapBytes(start: number, bytes: Uint8Array, access: "read" | "read-write"): () => void;
  isMapped(address: number, size: number): boolean;

  /** A pointer is read and written as its flat address, and a 64-bit integer as the nearest number. */
  read(type: ScalarType, address: number): number;
  write(type: ScalarType, address: number, value: number): void;
  /** The quickest way to 1, 2 or 4 bytes. Only a value of 4 may be read with a sign. */
  readUnit(address: number, size: number): number;
  writeUnit(address: number, size: number, value: number): void;
  readI64(address: number): bigint;
  writeI64(address: number, value: bigint): void;

  /** A copy, in guest order. */
  readBytes(address: number, size: number): Uint8Array;
  writeBytes(address: number, bytes: Uint8Array): void;
  /** Up to the terminator or `limit` units, with a character for each unit of 1 or 2 bytes. */
  readString(address: number, limit?: number, unit?: 1 | 2): string;
  /** Writes the characters as units, then a terminator. */
  writeString(address: number, text: string, unit?: 1 | 2): void;
  /** Adds the bytes up to the terminator, or `limit` of them, to `text`. */
  readText(address: number, limit: number, text: TextBuffer): void;
  writeText(address: number, text: TextBuffer): void;
  /** Whether this text lies at this address in the window of RAM. Only then does it count as read. */
  holdsText(address: number, text: TextBuffer): boolean;
  copy(to: number, from: number, size: number): void;
  fill(address: number, byte: number, size: number): void;

  /** Views reach the window of RAM and its aliases; only `view8` also reaches what `mapBytes` gave. */
  view8(address: number, count: number): View<Uint8Array>;
  view16(address: number, count: number): View<Uint16Array>;
  view32(address: number, count: number): View<Uint32Array>;
}
