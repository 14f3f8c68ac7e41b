// Value range analysis of the `i32` registers, done as code is generated, to find constants and remove bounds checks.
// Blocks come in reverse postorder, so one pass serves; at a loop's header, all that the loop writes is forgotten.

import { outputAt } from "../image/instructions.ts";
import { NO_REGISTER, OPCODES, type Opcode, type Operation } from "../image/opcodes.ts";
import { type Block, isBackTarget, type Loop, loopsAround } from "./flow-graph.ts";
import type { Liveness } from "./liveness.ts";
import type { Usage } from "./loop-usage.ts";
import { isSamePointer, type Pointer } from "./shared-checks.ts";

/** The range of a value read as unsigned, and its known alignment: 1, 2 or 4. */
export interface Bound {
  readonly min: number;
  readonly max: number;
  readonly alignment: number;
}

/** That a register lies within a bound, at the block that starts at `offset`. */
export interface Assumption extends Bound {
  readonly offset: number;
  readonly register: number;
}

export const holds = ({ min, max, alignment }: Bound, value: number): boolean =>
  value >>> 0 >= min && value >>> 0 <= max && (value & (alignment - 1)) === 0;

const WRAP = 2 ** 32;
const WIDEST_ALIGNMENT = 4;
export const UNKNOWN: Bound = { min: 0, max: WRAP - 1, alignment: 1 };

const alignmentOf = (value: number): number => (value | WIDEST_ALIGNMENT) & -(value | WIDEST_ALIGNMENT);
const upTo = (max: number, alignment = 1): Bound => ({ min: 0, max, alignment });

export const exactly = (value: number): Bound => ({
  min: value >>> 0,
  max: value >>> 0,
  alignment: alignmentOf(value),
});

/** A range survives wrapping round only if both its ends wrap alike. */
function wrapped(min: number, max: number, alignment: number): Bound {
  if (max >= 2 * WRAP || min < WRAP !== max < WRAP) return upTo(WRAP - 1, alignment);
  return { min: min >>> 0, max: max >>> 0, alignment };
}

export const sum = (a: Bound, b: Bound): Bound =>
  wrapped(a.min + b.min, a.max + b.max, Math.min(a.alignment, b.alignment));

const product = (a: Bound, b: Bound): Bound =>
  wrapped(a.min * b.min, a.max * b.max, alignmentOf(a.alignment * b.alignment));

const shifted = (a: Bound, count: number): Bound => product(a, exactly(1 << count));

const shiftedRight = (a: Bound, { min }: Bound): Bound => ({ min: a.min >>> min, max: a.max >>> min, alignment: 1 });

const mixed = (a: Bound, b: Bound): Bound =>
  upTo(2 ** (32 - Math.clz32(a.max | b.max)) - 1, Math.min(a.alignment, b.alignment));

const masked = (a: Bound, b: Bound): Bound => upTo(Math.min(a.max, b.max), Math.max(a.alignment, b.alignment));

/** A transfer function: the result's range from those of the two operands. */
type Rule = (a: Bound, b: Bound) => Bound;

type Rules = Readonly<Partial<Record<Operation, Rule>>>;

const RULES: Rules = {
  const: (a) => a,
  move: (a) => a,
  add: sum,
  and: masked,
  or: mixed,
  xor: mixed,
  "frame.address": (a) => upTo(WRAP - 1, a.alignment),
};

/** These are only for a right operand that is an immediate. */
const IMMEDIATE_RULES: Rules = {
  mul: product,
  shl: (a, b) => shifted(a, b.min),
  shr_u: shiftedRight,
  shr_s: (a, b) => (a.max < WRAP / 2 ? shiftedRight(a, b) : UNKNOWN),
  rem_u: (_, b) => upTo(b.max),
};

function ruleFor({ type, operation, immediate }: Opcode): Rule | undefined {
  if (type !== undefined && type !== "i32") return undefined;
  return RULES[operation] ?? (immediate ? IMMEDIATE_RULES[operation] : undefined);
}

const LOADED: Readonly<Record<string, Bound>> = { u8: upTo(0xff), u16: upTo(0xffff) };

const hull = (a: Bound, b: Bound): Bound => ({
  min: Math.min(a.min, b.min),
  max: Math.max(a.max, b.max),
  alignment: Math.min(a.alignment, b.alignment),
});

/** Only this many ranges pass from one block to the next, which keeps the time linear. */
const MOST_CARRIED = 48;
const MOST_POINTERS = 8;

/** What checks have shown of a pointer that is more than a register. */
interface PointerBound {
  readonly pointer: Pointer;
  readonly bound: Bound;
}

const isRegister = ({ index, anchor }: Pointer): boolean => index === NO_REGISTER && anchor === 0;

function intersection(a: Bound, b: Bound): Bound {
  const [min, max] = [Math.max(a.min, b.min), Math.min(a.max, b.max)];
  // Where they have nothing in common, the code that follows never runs.
  return min < max ? { min, max, alignment: Math.max(a.alignment, b.alignment) } : b;
}

export class Bounds {
  private known = new Map<number, Bound>();
  private pointers: readonly PointerBound[] = [];
  private block: Block | undefined;
  private readonly atStarts = new Map<Block, ReadonlyMap<number, Bound>>();
  private readonly atEnds = new Map<Block, { known: ReadonlyMap<number, Bound>; pointers: readonly PointerBound[] }>();

  constructor(
    private readonly code: Int32Array,
    private readonly liveness: Liveness,
    private readonly usageOf: (loop: Loop) => Usage,
    /** Whether an assumption about a register has failed at the block that starts here. */
    private readonly isDoubted: (offset: number, register: number) => boolean,
  ) {}

  of(register: number): Bound {
    return this.known.get(register) ?? UNKNOWN;
  }

  /** An operand of the instruction at `offset`, be it a register or an immediate. */
  operand(offset: number, index: number): Bound {
    const word = this.code[offset + 1 + index];
    return OPCODES[this.code[offset]].operands[index]?.kind === "in" ? this.of(word) : exactly(word);
  }

  ofPointer(pointer: Pointer): Bound {
    const { base, index, shift, anchor } = pointer;
    if (isRegister(pointer)) return this.of(base);
    const checked = this.pointers.findLast((other) => isSamePointer(other.pointer, pointer));
    if (checked) return checked.bound;
    const scaled = index === NO_REGISTER ? exactly(0) : shifted(this.of(index), shift);
    return sum(base === NO_REGISTER ? scaled : sum(this.of(base), scaled), exactly(anchor));
  }

  /** A check has shown that a pointer lies within this bound too. */
  narrow(pointer: Pointer, checked: Bound): void {
    const known = this.ofPointer(pointer);
    if (known.min === known.max) return;
    const bound = intersection(known, checked);
    if (isRegister(pointer)) this.learn(pointer.base, bound);
    else this.pointers = [...this.pointers.slice(-MOST_POINTERS), { pointer, bound }];
  }

  enter(block: Block): void {
    if (this.block) this.atEnds.set(this.block, { known: this.known, pointers: this.pointers });
    const loop = block.parent?.header === block ? block.parent : undefined;
    const [start] = block.offsets;
    const sources = block.predecessors.filter((from) => !loop || !loopsAround(from).includes(loop));
    const [first, ...others] = sources.map((from) => this.atEnds.get(from));
    [this.block, this.known, this.pointers] = [block, new Map(), []];
    // A loop's side entry may bring any value to its header.
    if (!first || start === 0 || loop?.hasSideEntry) return;
    const mayResume = loop !== undefined || isBackTarget(block);
    const written = loop && this.usageOf(loop).written;
    for (const [register, bound] of first.known) {
      if (!this.liveness.has(start, register) || written?.has(register)) continue;
      if (mayResume && this.isDoubted(start, register)) continue;
      let joined = bound;
      for (const other of others) joined = hull(joined, other?.known.get(register) ?? UNKNOWN);
      if (this.known.size < MOST_CARRIED) this.learn(register, joined);
    }
    if (mayResume) this.atStarts.set(block, new Map(this.known));
    else this.pointers = first.pointers.filter((checked) => others.every((other) => other?.pointers.includes(checked)));
  }

  /** What the code takes to be true when a call resumes here, and so enters all the loops around. */
  assumedAt(block: Block): Assumption[] {
    const starts = new Set([block, ...loopsAround(block).map(({ header }) => header)]);
    return [...starts].flatMap((start) =>
      [...(this.atStarts.get(start) ?? [])]
        .filter(([register]) => this.liveness.has(block.offsets[0], register))
        .map(([register, bound]) => ({ offset: start.offsets[0], register, ...bound })),
    );
  }

  /** Generates code that control reaches from outside the function, where nothing is known. */
  suspended<Result>(generate: () => Result): Result {
    const { known } = this;
    this.known = new Map();
    const result = generate();
    this.known = known;
    return result;
  }

  /** Applies an instruction's effect to the known ranges. */
  pass(offset: number): void {
    const opcode = OPCODES[this.code[offset]];
    const { access } = opcode;
    const output = outputAt(this.code, offset);
    if (output === NO_REGISTER) return;
    const bound = access ? LOADED[access.type] : ruleFor(opcode)?.(this.operand(offset, 1), this.operand(offset, 2));
    this.learn(output, bound ?? UNKNOWN);
    if (this.pointers.length > 0)
      this.pointers = this.pointers.filter(({ pointer }) => pointer.base !== output && pointer.index !== output);
  }

  private learn(register: number, bound: Bound): void {
    this.known.delete(register);
    if (bound.min > 0 || bound.max < WRAP - 1 || bound.alignment > 1) this.known.set(register, bound);
  }
}
