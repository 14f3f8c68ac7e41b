// Checks an innermost loop's accesses once, before it starts. An address that stands still needs only that. One that
// moves by a fixed step also needs a counter, which bounds how far it can go.
//
// A guard asks more than the loop may need, so failing is no fault: the interpreter runs the loop instead.

import { SCALARS } from "../data-model.ts";
import type { Window } from "../engine/layout.ts";
import { requiredAlignment } from "../engine/semantics.ts";
import { NO_REGISTER, OPCODES } from "../image/opcodes.ts";
import { add, apply, type Code, i32, i64, shiftLeft, subtract } from "../wasm/code.ts";
import type { Block, Loop } from "./flow-graph.ts";
import { SEVERAL } from "./loop-usage.ts";

export interface LoopGuard {
  /** The offsets of the accesses that need no check of their own. */
  readonly covered: ReadonlySet<number>;
  /** Conditions on the registers at the loop's top, any of which fails the guard. */
  failures(read: Read): Code[];
}

type Read = (register: number) => Code;

/** A register that the loop changes only by adding a constant to it, or a register that the loop leaves alone. */
interface Stepper {
  readonly register: number;
  readonly offset: number;
  /** 0 if it adds a register. */
  readonly constant: number;
  readonly addend: number;
}

/** A stepper that is stepped on every turn, and then compared with a limit to see if the loop goes on. */
interface Counter extends Stepper {
  /** As in a branch's name, with the counter on the left. */
  readonly condition: string;
  readonly limit: (read: Read) => Code;
}

/** Accesses at `base + (index << shift)` plus constants. At most one of the two registers moves. */
interface Stream {
  readonly base: number;
  readonly index: number;
  readonly shift: number;
  readonly mover: Stepper | undefined;
  readonly offsets: number[];
  low: number;
  high: number;
  alignment: number;
  /** Whether any of them comes after the step. */
  overshoots: boolean;
}

const NEGATED: Readonly<Record<string, string>> = { eq: "ne", ne: "eq", lt: "ge", ge: "lt", gt: "le", le: "gt" };
const SWAPPED: Readonly<Record<string, string>> = { eq: "eq", ne: "ne", lt: "gt", gt: "lt", le: "ge", ge: "le" };

const rename = (names: Readonly<Record<string, string>>, condition: string): string =>
  names[condition.slice(0, 2)] + condition.slice(2);
const wide = (value: Code): Code => apply("i64.extend_i32_u", value);
const stride = ({ constant, addend }: Stepper, read: Read): Code => (constant ? i32(Math.abs(constant)) : read(addend));

class Planner {
  /** The loop's instructions in an order that every turn keeps. */
  private readonly order: number[];
  private readonly counter: Counter | undefined;
  private readonly streams = new Map<string, Stream>();

  constructor(
    private readonly code: Int32Array,
    private readonly window: Window,
    private readonly loop: Loop,
    private readonly written: ReadonlyMap<number, number>,
  ) {
    this.order = loop.children.flatMap((block) => (block as Block).offsets);
    const latches = loop.header.predecessors.filter(({ parent }) => parent === loop);
    this.counter = (latches.length === 1 ? this.counterAt(latches[0]) : undefined) ?? this.counterAt(loop.header);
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
      covered: new Set(streams.flatMap(({ offsets }) => offsets)),
      failures: (read) => [
        ...(streams.some(({ mover }) => mover) ? this.mayMissLimit(read) : []),
        ...streams.flatMap((stream) => this.mayMissWindow(stream, read)),
      ],
    };
  }

  private stepper(register: number): Stepper | undefined {
    const offset = this.written.get(register) ?? SEVERAL;
    if (offset === SEVERAL) return undefined;
    const { name } = OPCODES[this.code[offset]];
    const [a, b] = [this.code[offset + 2], this.code[offset + 3]];
    if (name === "i32.add.imm" && a === register && b !== 0) return { register, offset, constant: b, addend: -1 };
    const addend = a === register ? b : a;
    if (name !== "i32.add" || (a !== register && b !== register) || this.written.has(addend)) return undefined;
    return { register, offset, constant: 0, addend };
  }

  /** The block must be one that every turn passes through. */
  private counterAt({ offsets, successors }: Block): Counter | undefined {
    const { code, loop } = this;
    const offset = offsets[offsets.length - 1];
    const { name, flow } = OPCODES[code[offset]];
    const staying = successors.filter(({ parent }) => parent === loop);
    if (flow !== "branch" || successors.length !== 2 || staying.length !== 1) return undefined;
    const [, test, immediate] = name.split(".");
    const goesOn = staying[0].offsets[0] === code[offset + 3] ? test : rename(NEGATED, test);
    for (const side of immediate ? [0] : [0, 1]) {
      const [stepper, other] = [this.stepper(code[offset + 1 + side]), code[offset + 2 - side]];
      if (!stepper || (!immediate && this.written.has(other))) continue;
      if (!offsets.includes(stepper.offset) && !loop.header.offsets.includes(stepper.offset)) continue;
      const condition = side === 0 ? goesOn : rename(SWAPPED, goesOn);
      const nears = condition === "ne" ? stepper.constant !== 0 : condition[0] === (stepper.constant < 0 ? "g" : "l");
      if (nears) return { ...stepper, condition, limit: (read) => (immediate ? i32(other) : read(other)) };
    }
    return undefined;
  }

  private consider(offset: number, passed: ReadonlySet<number>): void {
    const { code, counter } = this;
    const { access, operands } = OPCODES[code[offset]];
    if (!access || access.mode === "absolute" || access.mode === "frame") return;
    const last = offset + operands.length;
    const base = access.mode === "scaled" ? NO_REGISTER : code[offset + 2];
    const [index, shift] = access.mode === "based" ? [NO_REGISTER, 0] : [code[last - 2], code[last - 1] & 31];
    const moving = [base, index].filter((register) => this.written.has(register));
    const mover = moving.length === 1 ? this.stepper(moving[0]) : undefined;
    if (moving.length > 0 && !(mover && counter && (counter.constant || counter.register === mover.register))) return;

    const { size } = SCALARS[access.type];
    const alignment = requiredAlignment(this.window, size);
    const isAfterStep = mover !== undefined && passed.has(mover.offset);
    if (code[last] % alignment !== 0) return;
    const key = `${base} ${index} ${shift}`;
    const blank = { offsets: [], low: Infinity, high: -Infinity, alignment, overshoots: false };
    const stream: Stream = this.streams.get(key) ?? { base, index, shift, mover, ...blank };
    this.streams.set(key, stream);
    stream.offsets.push(offset);
    stream.low = Math.min(stream.low, code[last]);
    stream.high = Math.max(stream.high, code[last] + size);
    stream.alignment = Math.max(stream.alignment, alignment);
    stream.overshoots ||= isAfterStep;
  }

  /** How far the counter is from its limit. */
  private distance(read: Read): Code {
    const { register, constant, limit } = this.counter as Counter;
    return constant < 0 ? subtract(read(register), limit(read)) : subtract(limit(read), read(register));
  }

  /** A counter could step over its limit, or over the end of its type and wrap round. */
  private mayMissLimit(read: Read): Code[] {
    const counter = this.counter as Counter;
    const { condition, constant, limit } = counter;
    const step = stride(counter, read);
    if (condition === "ne") return [apply("i32.rem_u", this.distance(read), step)];
    const least = condition.endsWith("_s") ? -0x80000000 : 0;
    const room = constant < 0 ? subtract(limit(read), i32(least)) : subtract(i32(least - 1), limit(read));
    const isStrict = condition[1] === "t";
    if (isStrict && Math.abs(constant) === 1) return [];
    return [apply(isStrict ? "i32.gt_u" : "i32.ge_u", subtract(step, i32(1)), room)];
  }

  /** The furthest that a stepper can have gone when an access reads it, as an `i64`. */
  private travel(mover: Stepper, overshoots: boolean, read: Read): Code {
    const counter = this.counter as Counter;
    const span = subtract(this.distance(read), i32(/^[lg]e/.test(counter.condition) ? 0 : 1));
    const step = wide(stride(mover, read));
    const turns = wide(apply("i32.div_u", span, stride(counter, read)));
    const atTop = mover.register === counter.register ? wide(span) : apply("i64.mul", turns, step);
    return overshoots ? apply("i64.add", atTop, step) : atTop;
  }

  private mayMissWindow(stream: Stream, read: Read): Code[] {
    const { base, index, shift, mover, low, high, alignment, overshoots } = stream;
    const scaled = index === NO_REGISTER ? i32(0) : shiftLeft(read(index), i32(shift));
    const address = base === NO_REGISTER ? scaled : add(read(base), scaled);
    const room = this.window.size - (high - low);
    const fromStart = add(address, i32(low - this.window.start));
    const misaligned = (value: Code): Code[] => (alignment > 1 ? [apply("i32.and", value, i32(alignment - 1))] : []);
    if (!mover) return [...misaligned(address), apply("i32.gt_u", fromStart, i32(room))];

    const scale = mover.register === index ? shift : 0;
    const behind = mover.constant < 0 ? subtract(i32(room), fromStart) : fromStart;
    const ahead = apply("i64.shr_s", apply("i64.sub", i64(room), wide(behind)), i64(scale));
    return [
      ...misaligned(apply("i32.or", address, shiftLeft(stride(mover, read), i32(scale)))),
      apply("i32.gt_u", behind, i32(room)),
      apply("i64.gt_u", this.travel(mover, overshoots, read), ahead),
    ];
  }
}

/** The loop must hold no other, and be entered only at its top. `written` is its `Usage`'s. */
export function planGuard(
  code: Int32Array,
  window: Window,
  loop: Loop,
  written: ReadonlyMap<number, number>,
  hasNeededHost: (offset: number) => boolean,
): LoopGuard | undefined {
  return new Planner(code, window, loop, written).plan(hasNeededHost);
}
