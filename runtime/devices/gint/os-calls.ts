// Add-ins reach the operating system's own calls by running a few words of machine code that they keep in an array.
// Such a stub loads a call's number and jumps to the system's table, so it can be recognised and answered.

import { GuestFault } from "../../../vm/fault.ts";
import type { Board } from "../../board.ts";
import type { Bfile } from "../../casio/bfile.ts";
import { hasElapsed, TICK_HERTZ } from "../../casio/rtc.ts";
import type { Platform } from "./formats/platforms.ts";
import type { Model } from "./models.ts";

/** `mov.l table, r2; mov.l number, r0` and `jmp @r2; nop`. The table's address and the number follow. */
const STUB = [0xd201d002, 0x422b0009];

type OsCall = (a: number, b: number) => number;

export class OsCalls {
  private readonly calls: Readonly<Record<number, OsCall>>;
  private number = 0;

  constructor(
    private readonly board: Board,
    model: Model,
    bfile: Bfile,
  ) {
    const ticks = (): number => board.calendar.ticksToday(TICK_HERTZ);
    const elapsed: OsCall = (start, ms) => Number(hasElapsed(ticks(), start, ms));
    const mediaFree: OsCall = (drive, result) => bfile.freeBytes(drive >>> 0, result >>> 0);
    const atoi: OsCall = (text) => Number.parseInt(board.memory.readString(text >>> 0), 10) | 0;
    const reboot = (): number => {
      board.exit(null);
      return 0;
    };
    const byPlatform: Record<Platform, Record<number, OsCall>> = {
      fx: { 59: ticks, 60: elapsed, 351: atoi, 566: reboot, 1070: mediaFree },
      cg: { 705: ticks, 706: elapsed, 7589: mediaFree },
      cp: {},
    };
    this.calls = byPlatform[model.platform];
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
    const call = this.calls[this.number];
    if (call) return call(a, b);
    throw new GuestFault(
      "unimplemented call",
      `the operating system's call 0x${this.number.toString(16)} is not implemented`,
    );
  }
}
