// Makes busy waits fast. A load that has needed the host first tries the held reads of slow-accesses.ts. And a loop
// that changes nothing, and whose loads all gave what they will give again, is wound on to where something can change.

import { CELL, HELD_READ, HELD_READS } from "../engine/layout.ts";
import { OPCODES, type Opcode } from "../image/opcodes.ts";
import { apply, type Code, get, i32, i64, load, select, set, shiftLeft, tee, when, zero } from "../wasm/code.ts";
import { BUDGET, cyclesAt } from "./convention.ts";
import type { Block, Loop } from "./flow-graph.ts";
import type { CompiledFrame } from "./frame.ts";

export interface HeldRead {
  /** Conditions to test in turn, any of which means that the host must be asked. */
  readonly misses: readonly Code[];
  readonly cycles: Code;
  readonly value: Code;
  /** Whether it is a countdown, and what that has fallen by once the cycles are charged. */
  readonly isCounting: Code;
  readonly ticks: Code;
}

const heldUntil = (): Code => load("f64", i32(CELL.heldUntil));

/** `entry` is a free local. */
export function lookUpHeldRead({ code }: Opcode, address: Code, budget: Code, entry: number): HeldRead {
  const { start, count, shift, spacingShift } = HELD_READS;
  const index = apply("i32.and", apply("i32.shr_u", address, i32(spacingShift)), i32(count - 1));
  const field = (offset: number, at = get(entry)): Code => load("i32", at, start + offset);
  const misses = [
    apply("f64.ge", cyclesAt(budget), heldUntil()),
    apply("i32.ne", field(HELD_READ.address, tee(entry, shiftLeft(index, i32(shift)))), address),
    apply("i32.ne", field(HELD_READ.opcode), i32(code)),
  ];
  const [rate, phase] = [HELD_READ.rate, HELD_READ.phase].map((offset) => load("f64", get(entry), start + offset));
  const ticks = apply("f64.floor", apply("f64.add", apply("f64.mul", cyclesAt(budget), rate), phase));
  return {
    misses,
    cycles: field(HELD_READ.cycles),
    value: field(HELD_READ.value),
    isCounting: apply("f64.ne", rate, zero("f64")),
    ticks: apply("i32.wrap_i64", apply("i64.trunc_f64_s", ticks)),
  };
}

/** Dividing by zero gives a warning. */
const isQuiet = ({ family, operation, type, access }: Opcode): boolean =>
  access
    ? !access.isStore && !["i64", "f32", "f64"].includes(access.type)
    : family === "branch" ||
      family === "jump" ||
      operation === "check" ||
      (type !== undefined && !/^(div|rem|mod)_/.test(operation));

/** An innermost loop that has no effect and carries no value from one iteration to the next. */
export class Spin {
  /** The local with the budget at the top of this iteration, or 0 once it has done what may differ next time. */
  private readonly mark: number;

  private constructor(
    frame: CompiledFrame,
    private readonly readsHardware: boolean,
  ) {
    this.mark = frame.newLocal("i64");
  }

  static of(loop: Loop, frame: CompiledFrame, mayExit: (offset: number) => boolean): Spin | undefined {
    const { code } = frame.routine.definition;
    const { written } = frame.usageOf(loop);
    if (frame.liveness.at(loop.header.offsets[0]).some((register) => written.has(register))) return undefined;
    const offsets = loop.children.flatMap((block) => (block as Block).offsets);
    return offsets.every((offset) => isQuiet(OPCODES[code[offset]]))
      ? new Spin(frame, !offsets.every(mayExit))
      : undefined;
  }

  /** No cycles are pending at the header. */
  get onIteration(): Code {
    return set(this.mark, get(BUDGET));
  }

  get onChange(): Code {
    return set(this.mark, i64(0));
  }

  /** On a back edge with some budget left, spends at once all the whole iterations that the budget and the reads last. */
  get onRepeat(): Code {
    const [budget, cost] = [get(BUDGET), get(this.mark)];
    const held = apply("i64.trunc_f64_s", apply("f64.sub", heldUntil(), cyclesAt(budget)));
    const room = apply(
      "i64.sub",
      this.readsHardware ? select(apply("i64.lt_s", held, budget), held, budget) : budget,
      i64(1),
    );
    const skip = set(BUDGET, apply("i64.sub", budget, apply("i64.mul", apply("i64.div_s", room, cost), cost)));
    return [
      set(this.mark, apply("i64.sub", get(this.mark), budget)),
      when(apply("i64.gt_s", cost, i64(0)), when(apply("i64.gt_s", room, cost), skip)),
    ];
  }
}
