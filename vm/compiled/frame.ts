// One function's locals while it is compiled, and the ways in which they go to and from its frame in memory.
//
// A compiled function takes the caller's stack pointer, the budget and its arguments, and gives its result and the
// budget. It keeps registers in locals. To stop, it writes the live ones out and returns `UNWINDING` as its budget, on
// which each caller does the same; that leaves the frames just as the interpreter would have them.

import { CELL, EXIT, FRAME, registerSlot } from "../engine/layout.ts";
import type { CallShape, Routine } from "../engine/program.ts";
import { inputsAt, outputAt } from "../image/instructions.ts";
import { NO_REGISTER } from "../image/opcodes.ts";
import {
  apply,
  block,
  branch,
  type Code,
  call,
  get,
  i32,
  i64,
  load,
  NOTHING,
  set,
  store,
  type ValueType,
  zero,
} from "../wasm/code.ts";
import type { FunctionType } from "../wasm/module.ts";
import type { Liveness } from "./liveness.ts";

/** More than any real budget. */
export const UNWINDING = 2 ** 30;

/** The functions that come first in every module. */
export const HOST_IMPORT = 0;
export const PERFORM = 1;

export const STACK_POINTER = 0;
export const BUDGET = 1;
const FIRST_REGISTER = 2;

export function functionType({ parameters, result }: CallShape): FunctionType {
  return { parameters: ["i32", "i64", ...parameters], results: [result, "i64"] };
}

export const isUnwinding = (budget: Code): Code => apply("i64.eq", budget, i64(UNWINDING));
export const saveBudget = (budget: Code): Code => store("f64", i32(CELL.budget), 0, apply("f64.convert_i64_s", budget));
export const savedBudget = (): Code => apply("i64.trunc_f64_s", load("f64", i32(CELL.budget)));

export class CompiledFrame {
  /** Beside the parameters. */
  readonly locals: ValueType[];
  /** The local that holds the frame's address. */
  readonly pointer: number;
  /**
   * Cycles that have been spent but not yet taken from the budget's local. Carrying them along as code is generated
   * leaves one subtraction for a whole path through a loop.
   */
  owed = 0;
  private readonly exitReason: number;
  private readonly exiting = Symbol("exiting");
  private readonly unwinding = Symbol("unwinding");

  constructor(
    readonly routine: Routine,
    readonly liveness: Liveness,
  ) {
    const { registers, parameterCount } = routine.definition;
    this.locals = registers.slice(parameterCount);
    this.pointer = this.newLocal("i32");
    this.exitReason = this.newLocal("i32");
  }

  newLocal(type: ValueType): number {
    return FIRST_REGISTER + this.routine.definition.parameterCount + this.locals.push(type) - 1;
  }

  local(register: number): number {
    return FIRST_REGISTER + register;
  }

  /** The true budget. */
  get budget(): Code {
    return this.owed === 0 ? get(BUDGET) : apply("i64.sub", get(BUDGET), i64(this.owed));
  }

  get isSpent(): Code {
    return apply("i64.le_s", get(BUDGET), i64(this.owed));
  }

  /** Adjusts the budget's local so that just this much is owed. */
  owe(cycles: number): Code {
    const paid = this.owed - cycles;
    this.owed = cycles;
    return paid === 0 ? NOTHING : set(BUDGET, apply("i64.sub", get(BUDGET), i64(paid)));
  }

  spill(registers: readonly number[]): Code {
    const types = this.routine.definition.registers;
    return registers.map((register) =>
      store(types[register], get(this.pointer), registerSlot(register), get(this.local(register))),
    );
  }

  reload(registers: readonly number[]): Code {
    const types = this.routine.definition.registers;
    return registers.map((register) =>
      set(this.local(register), load(types[register], get(this.pointer), registerSlot(register))),
    );
  }

  markPlace(offset: number): Code {
    return store("i32", get(this.pointer), FRAME.pc, i32(this.routine.entry + 4 * offset));
  }

  /** Stops before the instruction at `offset`, as the innermost frame. */
  exit(offset: number, reason: number): Code {
    return [
      this.spill(this.liveness.at(offset)),
      this.markPlace(offset),
      set(BUDGET, this.budget),
      set(this.exitReason, i32(reason)),
      branch(this.exiting),
    ];
  }

  /** Stops before the frame is made, since there is no room for it. */
  overflow(): Code {
    return [
      store("i32", i32(CELL.frame), 0, get(STACK_POINTER)),
      store("i32", i32(CELL.exit), 0, i32(EXIT.overflow)),
      saveBudget(get(BUDGET)),
      zero(this.routine.shape.result),
      i64(UNWINDING),
    ];
  }

  /** Stops within a call, because the callee has. */
  unwind(live: readonly number[]): Code {
    return [this.spill(live), branch(this.unwinding)];
  }

  /** Has the host run the instruction at `offset` on this frame, without leaving compiled code. */
  perform(offset: number): Code {
    const { code } = this.routine.definition;
    const output = outputAt(code, offset);
    const remaining = call(PERFORM, [get(this.pointer), this.budget]);
    return [
      this.spill(inputsAt(code, offset)),
      this.markPlace(offset),
      set(BUDGET, apply("i64.add", remaining, i64(this.owed))),
      output === NO_REGISTER ? NOTHING : this.reload([output]),
    ];
  }

  clearAllocation(): Code {
    return store("i32", get(this.pointer), FRAME.allocated, i32(0));
  }

  /** Wraps the function's body in the code that all its stops share. */
  enclose(body: Code): Code {
    return [
      block(this.unwinding, [
        block(this.exiting, body),
        store("i32", i32(CELL.frame), 0, get(this.pointer)),
        store("i32", i32(CELL.exit), 0, get(this.exitReason)),
        saveBudget(get(BUDGET)),
      ]),
      this.routine.allocates ? NOTHING : this.clearAllocation(),
      zero(this.routine.shape.result),
      i64(UNWINDING),
    ];
  }
}
