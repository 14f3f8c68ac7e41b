// Deoptimisation. Nearly every access and call may stop, so code to spill the registers would be most of a function,
// and of V8's time to optimise it. Instead a stop hands its number and its live values to a stub, which adds them to a
// log, and so does each caller as it unwinds. The host then puts them in the frames, by the table of stops.

import type { RegisterType } from "../data-model.ts";
import { CELL, EXIT, FRAME, REGISTER_SIZE, registerSlot } from "../engine/layout.ts";
import type { Program, Routine } from "../engine/program.ts";
import { add, get, i32, i64, load, set, store } from "../wasm/code.ts";
import type { FunctionDefinition } from "../wasm/module.ts";
import { UNWINDING } from "./convention.ts";

export interface Stop {
  readonly routine: Routine;
  /** Those whose values are handed over, in that order. */
  readonly registers: readonly number[];
  /** Pairs of a register and the constant that it holds. */
  readonly constants: readonly number[];
  /** For the innermost frame, which hands over its budget after the registers. */
  readonly cause: { readonly reason: number; readonly offset: number; readonly pendingCycles: number } | undefined;
}

/** An entry of the log, whose values take 8 bytes each. */
const ENTRY = { stop: 0, frame: 4, values: 8 } as const;

export class Stops {
  private readonly stops: Stop[] = [];
  private readonly doubles: Float64Array;

  constructor(private readonly program: Program) {
    this.doubles = new Float64Array(program.memory.buffer);
  }

  /** Gives its number. */
  add(stop: Stop): number {
    return this.stops.push(stop) - 1;
  }

  /** Leaves the frames and the budget as the interpreter would have them, and gives one of `EXIT`. */
  replayLog(): number {
    const { words, layout } = this.program;
    const end = words[CELL.stopLogEnd >> 2];
    words[CELL.stopLogEnd >> 2] = 0;
    let reason: number = EXIT.budget;
    for (let at = layout.stopLog >> 2; at < (layout.stopLog + end) >> 2; ) {
      const { routine, registers, constants, cause } = this.stops[words[at + (ENTRY.stop >> 2)]];
      const frame = words[at + (ENTRY.frame >> 2)];
      at += ENTRY.values >> 2;
      for (let index = 0; index < registers.length; index++, at += 2) {
        const slot = (frame + registerSlot(registers[index])) >> 2;
        words[slot] = words[at];
        words[slot + 1] = words[at + 1];
      }
      for (let index = 0; index < constants.length; index += 2)
        words[(frame + registerSlot(constants[index])) >> 2] = constants[index + 1];
      if (!cause) continue;
      this.doubles[CELL.budget >> 3] = (words[at] >>> 0) + words[at + 1] * 2 ** 32 - cause.pendingCycles;
      at += 2;
      words[CELL.frame >> 2] = frame;
      reason = cause.reason;
      if (reason === EXIT.overflow) continue;
      words[(frame + FRAME.pc) >> 2] = routine.entry + 4 * cause.offset;
      if (!routine.allocates) words[(frame + FRAME.allocated) >> 2] = 0;
    }
    return reason;
  }
}

/** The stubs of one module. Each takes a stop's number, the frame and values of some types, and gives `UNWINDING`. */
export class StopStubs {
  readonly definitions: FunctionDefinition[] = [];
  private readonly indexes = new Map<string, number>();

  /** @param first The index that the first stub will have in the module. */
  constructor(
    private readonly program: Program,
    private readonly first: number,
  ) {}

  indexOf(types: readonly RegisterType[]): number {
    const key = types.join("");
    let index = this.indexes.get(key);
    if (index === undefined) {
      index = this.first + this.definitions.push(this.define(types)) - 1;
      this.indexes.set(key, index);
    }
    return index;
  }

  private define(types: readonly RegisterType[]): FunctionDefinition {
    const { stopLog } = this.program.layout;
    const entry = 2 + types.length;
    const body = [
      set(entry, load("i32", i32(CELL.stopLogEnd))),
      store("i32", get(entry), stopLog + ENTRY.stop, get(0)),
      store("i32", get(entry), stopLog + ENTRY.frame, get(1)),
      types.map((type, at) => store(type, get(entry), stopLog + ENTRY.values + REGISTER_SIZE * at, get(2 + at))),
      store("i32", i32(CELL.stopLogEnd), 0, add(get(entry), i32(ENTRY.values + REGISTER_SIZE * types.length))),
      i64(UNWINDING),
    ];
    return { type: { parameters: ["i32", "i32", ...types], results: ["i64"] }, locals: ["i32"], body };
  }
}
