// Keeps one function's registers in WebAssembly locals, and spills and reloads them through its frame in memory.
//
// Every stop has its own return, because V8 takes quadratic time over many paths that meet.
//
// V8 would rather spill an inner loop's own values than those that are only live through it. So under register
// pressure, live ranges are split: registers that a loop does not use stay in the frame. Those that a long loop only
// reads are spilt once before it (pre-spilt), or each of its many stops would need the code for that.

import { EXIT, FRAME, registerSlot } from "../engine/layout.ts";
import type { Routine } from "../engine/program.ts";
import { inputsAt, outputAt } from "../image/instructions.ts";
import { NO_REGISTER } from "../image/opcodes.ts";
import {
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
import { Bounds } from "./bounds.ts";
import type { Member, ModuleContext } from "./context.ts";
import { BUDGET, FIRST_REGISTER, STACK_POINTER } from "./convention.ts";
import type { Block, Loop } from "./flow-graph.ts";
import { callGateway, type Gateway, PERFORM } from "./gateways.ts";
import type { Liveness, RegisterSet } from "./liveness.ts";
import { type Usage, usageOfLoops } from "./loop-usage.ts";
import type { Stop } from "./stops.ts";

/** The most registers that a stop hands to its stub. It spills any others itself. */
const MOST_HANDED = 64;

/** This many live registers fit the machine's own, beside what compiled code needs for itself. */
const FEW_REGISTERS = 5;

/** A loop pre-spills registers only if it has this many instructions for each of them. */
const INSTRUCTIONS_PER_PRE_SPILL = 6;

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
  readonly routine: Routine;
  readonly liveness: Liveness;
  readonly bounds: Bounds;
  readonly usageOf: (loop: Loop) => Usage;
  private readonly residents = new Map<Loop, RegisterSet | undefined>();
  private readonly mayBeDirty = new Map<Loop, RegisterSet | undefined>();
  private readonly preSpillingLoops = new Map<Loop, Loop | undefined>();

  constructor(
    { routine, graph, liveness }: Member,
    readonly context: ModuleContext,
  ) {
    this.routine = routine;
    const { registers, parameterCount, code } = routine.definition;
    this.liveness = liveness;
    this.usageOf = usageOfLoops(code, graph.blocks);
    this.bounds = new Bounds(code, liveness, this.usageOf, (offset, register) =>
      context.isDoubted(routine.entry + 4 * offset, register),
    );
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
    return this.liveness.at(offset, this.residentsOf(scope));
  }

  /** Those of `inLocals` whose copy in the frame may be stale, so that a stop must spill them. */
  dirty(offset: number, scope: Loop | undefined): number[] {
    if (scope && !this.mayBeDirty.has(scope)) {
      const [residents, preSpilling] = [this.residentsOf(scope), this.preSpillingLoopOf(scope)];
      const written = preSpilling && this.liveness.setOf(this.usageOf(preSpilling).written.keys());
      this.mayBeDirty.set(scope, written?.map((bits, index) => bits & (residents?.[index] ?? -1)) ?? residents);
    }
    return this.liveness.at(offset, scope && this.mayBeDirty.get(scope));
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
    return this.stop(this.pointer, this.dirty(offset, this.scope), {
      reason,
      offset,
      pendingCycles: this.pendingCycles,
    });
  }

  /** Stops before the frame is made, since there is no room for it. */
  overflow(): Code {
    return this.stop(STACK_POINTER, [], { reason: EXIT.overflow, offset: 0, pendingCycles: 0 });
  }

  /** Unwinds this frame after a call, because the callee has stopped. */
  unwind(live: readonly number[]): Code {
    if (live.length > 0) return this.stop(this.pointer, live, undefined);
    return returning([zero(this.routine.shape.result), get(BUDGET)]);
  }

  /** Has the host run the instruction at `offset` on this frame, without leaving compiled code. */
  perform(offset: number): Code {
    const { code } = this.routine.definition;
    const output = outputAt(code, offset);
    return [
      this.spill(inputsAt(code, offset)),
      this.callAction(offset, PERFORM),
      output === NO_REGISTER ? NOTHING : this.reload([output]),
    ];
  }

  /** Has the host run one of its actions. */
  callAction(offset: number, action: number): Code {
    return this.callHost(offset, this.context.gateways.action, i32(action));
  }

  /** Calls a gateway with this frame innermost and at `offset`. Any result is left on the stack. */
  callHost(offset: number, gateway: Gateway, values: Code): Code {
    const remaining = callGateway(this.context.module, gateway, [get(this.pointer), this.budget, values]);
    const budget = this.pendingCycles === 0 ? remaining : apply("i64.add", remaining, i64(this.pendingCycles));
    return [this.storePc(offset), set(BUDGET, budget)];
  }

  private stop(frame: number, live: readonly number[], cause: Stop["cause"]): Code {
    const { routine, context } = this;
    const registers: number[] = [];
    const constants: number[] = [];
    const types: ValueType[] = [];
    const values: Code[] = [];
    const spilled: number[] = [];
    for (let index = 0; index < live.length; index++) {
      const register = live[index];
      const { min, max } = this.bounds.of(register);
      if (min === max) constants.push(register, min);
      else if (registers.length === MOST_HANDED) spilled.push(register);
      else {
        registers.push(register);
        types.push(routine.definition.registers[register]);
        values.push(get(this.local(register)));
      }
    }
    if (cause) {
      types.push("i64");
      values.push(get(BUDGET));
    }
    const number = context.stops.add({ routine, registers, constants, cause });
    const budget = call(context.stubs.indexOf(types), [i32(number), get(frame), values]);
    return returning([this.spill(spilled), zero(routine.shape.result), budget]);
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
  private residentsOf(loop: Loop | undefined): RegisterSet | undefined {
    if (!loop) return undefined;
    if (!this.residents.has(loop)) {
      const isUnderPressure = this.inLocals(loop.header.offsets[0], loop.parent).length > FEW_REGISTERS;
      this.residents.set(
        loop,
        isUnderPressure ? this.liveness.setOf(this.usageOf(loop).used) : this.residentsOf(loop.parent),
      );
    }
    return this.residents.get(loop);
  }
}
