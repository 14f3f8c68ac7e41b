// Keeps one function's registers in WebAssembly locals, and spills and reloads them through its frame in memory.
//
// A compiled function takes the caller's stack pointer, the budget and its arguments, and gives its result and the
// budget. To stop, it deoptimises: it spills the live registers and adds `UNWINDING` to its budget, on which each
// caller does the same; that leaves the frames just as the interpreter would have them. Every stop has its own return,
// because V8 takes quadratic time over many paths that meet.
//
// V8 would rather spill an inner loop's own values than those that are only live through it. So under register
// pressure, live ranges are split: registers that a loop does not use stay in the frame. Those that a long loop only
// reads are spilt once before it (pre-spilt), or each of its many stops would need the code for that.

import { CELL, EXIT, FRAME, registerSlot } from "../engine/layout.ts";
import type { CallShape, Routine } from "../engine/program.ts";
import { inputsAt, outputAt } from "../image/instructions.ts";
import { NO_REGISTER } from "../image/opcodes.ts";
import {
  add,
  apply,
  type Code,
  call,
  get,
  i32,
  i64,
  load,
  NOTHING,
  rarely,
  returning,
  set,
  store,
  type ValueType,
  zero,
} from "../wasm/code.ts";
import type { FunctionType } from "../wasm/module.ts";
import { Bounds } from "./bounds.ts";
import type { Block, FlowGraph, Loop } from "./flow-graph.ts";
import { Liveness } from "./liveness.ts";
import { type Usage, usageOfLoops } from "./loop-usage.ts";

/**
 * A real budget is below the first, and is still above the first once the second is added, however far it is overdrawn.
 */
const LARGEST_BUDGET = 2 ** 30;
export const UNWINDING = 2 ** 52;

/** The functions that come first in every module. */
export const HOST_IMPORT = 0;
export const PERFORM = 1;

export const STACK_POINTER = 0;
export const BUDGET = 1;
const FIRST_REGISTER = 2;

/** This many live registers fit the machine's own, beside what compiled code needs for itself. */
const FEW_REGISTERS = 5;

/** A loop pre-spills registers only if it has this many instructions for each of them. */
const INSTRUCTIONS_PER_PRE_SPILL = 6;

export function functionType({ parameters, result }: CallShape): FunctionType {
  return { parameters: ["i32", "i64", ...parameters], results: [result, "i64"] };
}

export const isUnwinding = (budget: Code): Code => apply("i64.gt_s", budget, i64(LARGEST_BUDGET));
export const saveBudget = (budget: Code): Code => store("f64", i32(CELL.budget), 0, apply("f64.convert_i64_s", budget));
export const savedBudget = (): Code => apply("i64.trunc_f64_s", load("f64", i32(CELL.budget)));

export function without(registers: readonly number[], others: readonly number[]): number[] {
  const excluded = new Set(others);
  return registers.filter((register) => !excluded.has(register));
}

export class CompiledFrame {
  /** Beside the parameters. */
  readonly locals: ValueType[];
  /** The local that holds the frame's address. */
  readonly pointer: number;
  /**
   * Cycles that have been spent but not yet taken from the budget's local. Carrying them along as code is generated
   * leaves one subtraction for a whole path through a loop.
   */
  pendingCycles = 0;
  /** The innermost loop around the code that is being generated. */
  scope: Loop | undefined;
  readonly liveness: Liveness;
  readonly bounds: Bounds;
  readonly usageOf: (loop: Loop) => Usage;
  private readonly residents = new Map<Loop, ReadonlySet<number> | undefined>();
  private readonly preSpillingLoops = new Map<Loop, Loop | undefined>();

  constructor(
    readonly routine: Routine,
    { blocks }: FlowGraph,
  ) {
    const { registers, parameterCount, code } = routine.definition;
    this.liveness = new Liveness(routine.definition, blocks);
    this.usageOf = usageOfLoops(code, blocks);
    this.bounds = new Bounds(routine, this.usageOf);
    this.locals = registers.slice(parameterCount);
    this.pointer = this.newLocal("i32");
  }

  newLocal(type: ValueType): number {
    return FIRST_REGISTER + this.routine.definition.parameterCount + this.locals.push(type) - 1;
  }

  local(register: number): number {
    return FIRST_REGISTER + register;
  }

  /** A constant needs no local, which leaves a machine register free. */
  read(register: number): Code {
    const { min, max } = this.bounds.of(register);
    return min === max ? i32(min) : get(this.local(register));
  }

  /** The registers that are live before the instruction at `offset`, and that this loop keeps in locals. */
  inLocals(offset: number, scope: Loop | undefined): number[] {
    const [live, residents] = [this.liveness.at(offset), this.residentsOf(scope)];
    return residents ? live.filter((register) => residents.has(register)) : live;
  }

  /** Those of `inLocals` whose copy in the frame may be stale, so that a stop must spill them. */
  dirty(offset: number, scope: Loop | undefined): number[] {
    const [inLocals, preSpilling] = [this.inLocals(offset, scope), this.preSpillingLoopOf(scope)];
    const written = preSpilling && this.usageOf(preSpilling).written;
    return written ? inLocals.filter((register) => written.has(register)) : inLocals;
  }

  /** Spills and reloads registers on an edge, so that they are where the target block expects them. */
  resolveEdge({ offsets: [offset], parent }: Block): Code {
    const { scope } = this;
    if (
      this.residentsOf(parent) === this.residentsOf(scope) &&
      this.preSpillingLoopOf(parent) === this.preSpillingLoopOf(scope)
    )
      return NOTHING;
    return [
      this.spill(without(this.dirty(offset, scope), this.dirty(offset, parent))),
      this.reload(without(this.inLocals(offset, parent), this.inLocals(offset, scope))),
    ];
  }

  /** The budget, with the pending cycles taken off. */
  get budget(): Code {
    return this.pendingCycles === 0 ? get(BUDGET) : apply("i64.sub", get(BUDGET), i64(this.pendingCycles));
  }

  get isBudgetSpent(): Code {
    return rarely(apply("i64.le_s", get(BUDGET), i64(this.pendingCycles)));
  }

  /** Adjusts the budget's local so that just this many cycles are pending. */
  leavePending(cycles: number): Code {
    const paid = this.pendingCycles - cycles;
    this.pendingCycles = cycles;
    return paid === 0 ? NOTHING : set(BUDGET, apply("i64.sub", get(BUDGET), i64(paid)));
  }

  spill(registers: readonly number[]): Code {
    const types = this.routine.definition.registers;
    return registers.map((register) =>
      store(types[register], get(this.pointer), registerSlot(register), this.read(register)),
    );
  }

  reload(registers: readonly number[]): Code {
    const types = this.routine.definition.registers;
    return registers.map((register) =>
      set(this.local(register), load(types[register], get(this.pointer), registerSlot(register))),
    );
  }

  /**
   * Stores the `pc`, after which the host may read the frame. Where nothing is allocated, the same store clears
   * `FRAME.allocated`.
   */
  storePc(offset: number): Code {
    const pc = this.routine.entry + 4 * offset;
    const pointer = get(this.pointer);
    return this.routine.allocates ? store("i32", pointer, FRAME.pc, i32(pc)) : store("i64", pointer, FRAME.pc, i64(pc));
  }

  /** Stops before the instruction at `offset`, as the innermost frame. */
  exit(offset: number, reason: number): Code {
    const spilled = this.spill(this.dirty(offset, this.scope));
    return [spilled, this.storePc(offset), this.stop(this.pointer, reason, this.pendingCycles)];
  }

  /** Stops before the frame is made, since there is no room for it. */
  overflow(): Code {
    return this.stop(STACK_POINTER, EXIT.overflow, 0);
  }

  /** Unwinds this frame after a call, because the callee has stopped. */
  unwind(live: readonly number[]): Code {
    return [this.spill(live), returning([zero(this.routine.shape.result), get(BUDGET)])];
  }

  /** Has the host run the instruction at `offset` on this frame, without leaving compiled code. */
  perform(offset: number): Code {
    const { code } = this.routine.definition;
    const output = outputAt(code, offset);
    return [
      this.spill(inputsAt(code, offset)),
      this.callHost(offset, 0),
      output === NO_REGISTER ? NOTHING : this.reload([output]),
    ];
  }

  /** Has the host run one of its actions, with this frame innermost and at `offset`. */
  callHost(offset: number, action: number): Code {
    const remaining = call(PERFORM, [get(this.pointer), this.budget, i32(action)]);
    return [this.storePc(offset), set(BUDGET, apply("i64.add", remaining, i64(this.pendingCycles)))];
  }

  private stop(frame: number, reason: number, pendingCycles: number): Code {
    return [
      store("i32", i32(CELL.exit), 0, add(get(frame), i32(reason))),
      returning([zero(this.routine.shape.result), apply("i64.add", get(BUDGET), i64(UNWINDING - pendingCycles))]),
    ];
  }

  /** The innermost loop, from this one outwards, that pre-spills the live registers that it does not write. */
  private preSpillingLoopOf(loop: Loop | undefined): Loop | undefined {
    if (!loop) return undefined;
    if (!this.preSpillingLoops.has(loop)) {
      const { written, instructions } = this.usageOf(loop);
      const invariant = this.dirty(loop.header.offsets[0], loop.parent).filter((register) => !written.has(register));
      const preSpills =
        invariant.length > 1 && instructions >= INSTRUCTIONS_PER_PRE_SPILL * Math.max(invariant.length, FEW_REGISTERS);
      this.preSpillingLoops.set(loop, preSpills ? loop : this.preSpillingLoopOf(loop.parent));
    }
    return this.preSpillingLoops.get(loop);
  }

  /** The registers that a loop keeps in locals. Undefined stands for all. */
  private residentsOf(loop: Loop | undefined): ReadonlySet<number> | undefined {
    if (!loop) return undefined;
    if (!this.residents.has(loop)) {
      const isUnderPressure = this.inLocals(loop.header.offsets[0], loop.parent).length > FEW_REGISTERS;
      this.residents.set(loop, isUnderPressure ? this.usageOf(loop).used : this.residentsOf(loop.parent));
    }
    return this.residents.get(loop);
  }
}
