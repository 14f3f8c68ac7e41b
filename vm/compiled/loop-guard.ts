// Hoists an innermost loop's bounds checks into one guard before it. A loop-invariant address is simply checked there.
// One that follows an induction variable also needs the loop's counter, which bounds how far it can go.
//
// A guard is conservative, so failing is no fault: the interpreter runs the loop instead.

import { SCALARS } from "../data-model.ts";
import type { Window } from "../engine/layout.ts";
import { requiredAlignment } from "../engine/semantics.ts";
import { COMPARISONS, holdsIfEqual } from "../image/comparisons.ts";
import { NO_REGISTER, OPCODES } from "../image/opcodes.ts";
import { add, apply, type Code, i32, i64, shiftLeft, subtract } from "../wasm/code.ts";
import type { Block } from "./flow-graph.ts";
import {
  type Counter,
  distance,
  type Induction,
  type InductionVariable,
  type Read,
  stride,
  wide,
} from "./induction.ts";
import type { Stretch } from "./shared-checks.ts";

export interface LoopGuard {
  /**
   * The accesses that need no check of their own, by offset. Each has the stretch around it that the guard has checked,
   * and the bytes that it moves in an iteration, if that is constant.
   */
  readonly covered: ReadonlyMap<number, Stretch & { readonly stride: number | undefined }>;
  /** Conditions on the registers at the loop's header, any of which fails the guard. */
  failures(read: Read): Code[];
}

/** Accesses at `base + (index << shift)` plus constants. At most one of the two registers varies in the loop. */
interface Stream {
  readonly base: number;
  readonly index: number;
  readonly shift: number;
  readonly variable: InductionVariable | undefined;
  readonly offsets: number[];
  low: number;
  high: number;
  alignment: number;
  /** Whether any of them comes after the induction variable's increment. */
  followsStep: boolean;
}

function strideOf({ variable, index, shift }: Stream): number | undefined {
  if (!variable) return 0;
  return variable.constant === 0 ? undefined : variable.constant * 2 ** (variable.register === index ? shift : 0);
}

class Planner {
  /** The loop's instructions in an order that every iteration keeps. */
  private readonly order: number[];
  private readonly streams = new Map<string, Stream>();

  constructor(
    private readonly induction: Induction,
    private readonly window: Window,
  ) {
    this.order = induction.loop.children.flatMap((block) => (block as Block).offsets);
  }

  plan(hasNeededHost: (offset: number) => boolean): LoopGuard | undefined {
    const passed = new Set<number>();
    for (const offset of this.order) {
      if (!hasNeededHost(offset)) this.consider(offset, passed);
      passed.add(offset);
    }
    const streams = [...this.streams.values()].filter(({ low, high }) => high - low <= this.window.size);
    if (streams.length === 0) return undefined;
    return {
      covered: new Map(
        streams.flatMap((stream) => stream.offsets.map((offset) => [offset, { ...stream, stride: strideOf(stream) }])),
      ),
      failures: (read) => [
        ...(streams.some(({ variable }) => variable) ? this.mayMissLimit(read) : []),
        ...streams.flatMap((stream) => this.mayMissWindow(stream, read)),
      ],
    };
  }

  private consider(offset: number, passed: ReadonlySet<number>): void {
    const { code, counter, written } = this.induction;
    const { access, operands } = OPCODES[code[offset]];
    if (!access || access.mode === "absolute" || access.mode === "frame") return;
    const last = offset + operands.length;
    const base = access.mode === "scaled" ? NO_REGISTER : code[offset + 2];
    const [index, shift] = access.mode === "based" ? [NO_REGISTER, 0] : [code[last - 2], code[last - 1] & 31];
    const moving = [base, index].filter((register) => written.has(register));
    const variable = moving.length === 1 ? this.induction.variableIn(moving[0]) : undefined;
    if (moving.length > 0 && !(variable && counter && (counter.constant || counter.register === variable.register)))
      return;

    const { size } = SCALARS[access.type];
    const alignment = requiredAlignment(this.window, size);
    const isAfterStep = variable !== undefined && passed.has(variable.offset);
    if (code[last] % alignment !== 0) return;
    const key = `${base} ${index} ${shift}`;
    const blank = { offsets: [], low: Infinity, high: -Infinity, alignment, followsStep: false };
    const stream: Stream = this.streams.get(key) ?? { base, index, shift, variable, ...blank };
    this.streams.set(key, stream);
    stream.offsets.push(offset);
    stream.low = Math.min(stream.low, code[last]);
    stream.high = Math.max(stream.high, code[last] + size);
    stream.alignment = Math.max(stream.alignment, alignment);
    stream.followsStep ||= isAfterStep;
  }

  /** A counter could step over its limit, or over the end of its type and wrap round. */
  private mayMissLimit(read: Read): Code[] {
    const counter = this.induction.counter as Counter;
    const { condition, constant, limit } = counter;
    const step = stride(counter, read);
    if (condition === "ne") return [apply("i32.rem_u", distance(counter, read), step)];
    const least = COMPARISONS[condition].sign === "signed" ? -0x80000000 : 0;
    const room = constant < 0 ? subtract(limit(read), i32(least)) : subtract(i32(least - 1), limit(read));
    const isStrict = !holdsIfEqual(condition);
    if (isStrict && Math.abs(constant) === 1) return [];
    return [apply(isStrict ? "i32.gt_u" : "i32.ge_u", subtract(step, i32(1)), room)];
  }

  /** The furthest that an induction variable can have gone when an access reads it, as an `i64`. */
  private travel(variable: InductionVariable, followsStep: boolean, read: Read): Code {
    const counter = this.induction.counter as Counter;
    const span = subtract(distance(counter, read), i32(holdsIfEqual(counter.condition) ? 0 : 1));
    const step = wide(stride(variable, read));
    const iterations = wide(apply("i32.div_u", span, stride(counter, read)));
    const atTop = variable.register === counter.register ? wide(span) : apply("i64.mul", iterations, step);
    return followsStep ? apply("i64.add", atTop, step) : atTop;
  }

  private mayMissWindow(stream: Stream, read: Read): Code[] {
    const { base, index, shift, variable, low, high, alignment, followsStep } = stream;
    const scaled = index === NO_REGISTER ? i32(0) : shiftLeft(read(index), i32(shift));
    const address = base === NO_REGISTER ? scaled : add(read(base), scaled);
    const room = this.window.size - (high - low);
    const fromStart = add(address, i32(low - this.window.start));
    const misaligned = (value: Code): Code[] => (alignment > 1 ? [apply("i32.and", value, i32(alignment - 1))] : []);
    if (!variable) return [...misaligned(address), apply("i32.gt_u", fromStart, i32(room))];

    const scale = variable.register === index ? shift : 0;
    const behind = variable.constant < 0 ? subtract(i32(room), fromStart) : fromStart;
    const ahead = apply("i64.shr_s", apply("i64.sub", i64(room), wide(behind)), i64(scale));
    return [
      ...misaligned(apply("i32.or", address, shiftLeft(stride(variable, read), i32(scale)))),
      apply("i32.gt_u", behind, i32(room)),
      apply("i64.gt_u", this.travel(variable, followsStep, read), ahead),
    ];
  }
}

export function planGuard(
  induction: Induction,
  window: Window,
  hasNeededHost: (offset: number) => boolean,
): LoopGuard | undefined {
  return new Planner(induction, window).plan(hasNeededHost);
}
