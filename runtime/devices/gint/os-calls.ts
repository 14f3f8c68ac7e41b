// Add-ins reach the operating system's own calls by running a few words of machine code that they keep in an array.
// Such a stub loads a call's number and jumps to the system's table, so it can be recognised and answered.

import { GuestFault } from "../../../vm/fault.ts";
import type { Board } from "../../board.ts";
import type { Bfile } from "../../casio/bfile.ts";
import { SYSCALL_NAMES, type SyscallName } from "../../casio/formats/syscall-numbers.ts";
import { hasElapsed, TICK_HERTZ } from "../../casio/rtc.ts";
import type { Platform } from "./formats/platforms.ts";
import type { Model } from "./models.ts";

/** `mov.l table, r2; mov.l number, r0` and `jmp @r2; nop`. The table's address and the number follow. */
const STUB = [0xd201d002, 0x422b0009];

/** The fx-9860G's calls by their numbers, under the names that add-in authors know them by. */
const FX_NAMES = {
  59: "RTC_GetTicks",
  60: "RTC_Elapsed_ms",
  351: "atoi",
  566: "RebootOS",
  1070: "Bfile_GetMediaFree",
} as const;

type OsCallName = (typeof FX_NAMES)[keyof typeof FX_NAMES] | SyscallName;

const NAMES: Readonly<Record<Platform, Readonly<Record<number, OsCallName>>>> = {
  fx: FX_NAMES,
  cg: SYSCALL_NAMES,
  cp: {},
};

type OsCall = (a: number, b: number) => number;

export class OsCalls {
  private readonly names: Readonly<Record<number, OsCallName>>;
  private readonly calls: Readonly<Partial<Record<OsCallName, OsCall>>>;
  private number = 0;

  constructor(
    private readonly board: Board,
    model: Model,
    bfile: Bfile,
  ) {
    const ticks = (): number => board.calendar.ticksToday(TICK_HERTZ);
    const mediaFree: OsCall = (drive, result) => bfile.freeBytes(drive >>> 0, result >>> 0);
    this.names = NAMES[model.platform];
    this.calls = {
      RTC_GetTicks: ticks,
      RTC_Elapsed_ms: (start, milliseconds) => Number(hasElapsed(ticks(), start, milliseconds)),
      Bfile_GetMediaFree: mediaFree,
      Bfile_GetMediaFree_OS: mediaFree,
      atoi: (text) => Number.parseInt(board.memory.readString(text >>> 0), 10) | 0,
      RebootOS(): number {
        board.exit(null);
        return 0;
      },
    };
  }

  /** From now on a call to a stub goes to this guest function, which comes back through `call`. */
  divertTo(functionPointer: number): void {
    const { memory, machine } = this.board;
    machine.resolveCall = (address) => {
      if (address % 4 !== 0 || !memory.isMapped(address, 16)) return undefined;
      if (!STUB.every((word, index) => memory.read("u32", address + 4 * index) === word)) return undefined;
      this.number = memory.read("u32", address + 12);
      return functionPointer;
    };
  }

  call(a: number, b: number): number {
    const call = this.calls[this.names[this.number]];
    if (call) return call(a, b);
    throw new GuestFault(
      "unimplemented call",
      `the operating system's call 0x${this.number.toString(16)} is not implemented`,
    );
  }
}
