// The stubs that finish a stop. Nearly every access and call may stop, so that code would be most of a function, and of
// V8's time to optimise it. Instead a stop hands its registers to a stub, which all stops with those registers share,
// and which V8 compiles only if it is ever called.

import type { RegisterType } from "../data-model.ts";
import { CELL, FRAME, registerSlot } from "../engine/layout.ts";
import type { Routine } from "../engine/program.ts";
import { add, apply, type Code, get, i32, i64, store } from "../wasm/code.ts";
import type { FunctionDefinition } from "../wasm/module.ts";
import { UNWINDING } from "./convention.ts";

/** Stores the `pc`. Where nothing is allocated, the same store clears `FRAME.allocated`. */
export function storePc({ allocates }: Routine, frame: Code, pc: Code): Code {
  return allocates ? store("i32", frame, FRAME.pc, pc) : store("i64", frame, FRAME.pc, apply("i64.extend_i32_u", pc));
}

/** Says where and why compiled code has stopped, and gives the budget that makes its callers unwind. */
export function beginUnwinding(frame: Code, reason: number, budget: Code): Code {
  return [store("i32", i32(CELL.exit), 0, add(frame, i32(reason))), apply("i64.add", budget, i64(UNWINDING))];
}

export class StopStubs {
  readonly definitions: FunctionDefinition[] = [];
  private readonly indexes = new Map<string, number>();

  /** @param first The index that the first stub will have in the module. */
  constructor(private readonly first: number) {}

  /**
   * A stub takes the frame, the budget, the `pc` if there is a reason, and these registers. It gives the budget to
   * return. With no reason it is for a caller, which unwinds because its callee has stopped.
   */
  indexOf(routine: Routine, registers: readonly number[], reason: number | undefined): number {
    const key = `${routine.index} ${reason} ${registers}`;
    let index = this.indexes.get(key);
    if (index === undefined) {
      index = this.first + this.definitions.push(define(routine, registers, reason)) - 1;
      this.indexes.set(key, index);
    }
    return index;
  }
}

function define(routine: Routine, registers: readonly number[], reason: number | undefined): FunctionDefinition {
  const [frame, budget, pc] = [get(0), get(1), get(2)];
  const leading: RegisterType[] = reason === undefined ? ["i32", "i64"] : ["i32", "i64", "i32"];
  const types = registers.map((register) => routine.definition.registers[register]);
  const spills = types.map((type, at) => store(type, frame, registerSlot(registers[at]), get(leading.length + at)));
  const body = reason === undefined ? budget : [storePc(routine, frame, pc), beginUnwinding(frame, reason, budget)];
  return { type: { parameters: [...leading, ...types], results: ["i64"] }, locals: [], body: [spills, body] };
}
