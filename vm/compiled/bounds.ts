// Value range analysis of the `i32` registers, done as code is generated, to find constants and remove bounds checks.
// Blocks come in reverse postorder, so one pass serves; at a loop's header, all that the loop writes is forgotten.

import type { Routine } from "../engine/program.ts";
import { outputAt } from "../image/instructions.ts";
import { NO_REGISTER, OPCODES, type Opcode, type Operation } from "../image/opcodes.ts";
import { type Block, type Loop, loopsAround } from "./flow-graph.ts";
import type { Usage } from "./loop-usage.ts";

/** The range of a value read as unsigned, and its known alignment: 1, 2 or 4. */
export interface Bound {
  readonly min: number;
  readonly max: number;
  readonly alignment: number;
}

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

export const shifted = (a: Bound, count: number): Bound => product(a, exactly(1 << count));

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
const MOST_CARRIED = 32;

export class Bounds {
  private known = new Map<number, Bound>();
  private readonly atEnds = new Map<Block, ReadonlyMap<number, Bound>>();

  private readonly code: Int32Array;

  constructor(
    private readonly routine: Routine,
    private readonly usageOf: (loop: Loop) => Usage,
  ) {
    this.code = routine.definition.code;
  }

  of(register: number): Bound {
    return this.known.get(register) ?? UNKNOWN;
  }

  /** An operand of the instruction at `offset`, be it a register or an immediate. */
  operand(offset: number, index: number): Bound {
    const word = this.code[offset + 1 + index];
    return OPCODES[this.code[offset]].operands[index]?.kind === "in" ? this.of(word) : exactly(word);
  }

  enter(block: Block): void {
    const loop = block.parent?.header === block ? block.parent : undefined;
    const sources = block.predecessors.filter((from) => !loop || !loopsAround(from).includes(loop));
    const [first, ...others] = sources.map((from) => this.atEnds.get(from));
    this.known = new Map();
    this.atEnds.set(block, this.known);
    // A loop with a side entry, by a jump or a `longjmp`, may bring any value to its header.
    if (!first || block.offsets[0] === 0 || (loop && (loop.hasSideEntry || this.routine.callsSetjmp))) return;
    const written = loop && this.usageOf(loop).written;
    for (const [register, bound] of [...first].slice(-MOST_CARRIED)) {
      if (written?.has(register)) continue;
      const joined = others.reduce<Bound>((all, other) => hull(all, other?.get(register) ?? UNKNOWN), bound);
      this.learn(register, joined);
    }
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
    const { operation, access } = opcode;
    if (operation === "setjmp") this.known.clear();
    const output = outputAt(this.code, offset);
    if (output === NO_REGISTER) return;
    const bound = access ? LOADED[access.type] : ruleFor(opcode)?.(this.operand(offset, 1), this.operand(offset, 2));
    this.learn(output, bound ?? UNKNOWN);
  }

  private learn(register: number, bound: Bound): void {
    this.known.delete(register);
    if (bound.min > 0 || bound.max < WRAP - 1 || bound.alignment > 1) this.known.set(register, bound);
  }
}
