// Finds an innermost loop's induction variables, and the one that its exit tests.

import { COMPARISONS, type IntegerComparison, NEGATED, SWAPPED } from "../image/comparisons.ts";
import { nextOffset } from "../image/instructions.ts";
import { OPCODES } from "../image/opcodes.ts";
import { apply, type Code, i32, subtract } from "../wasm/code.ts";
import type { Block, Loop } from "./flow-graph.ts";
import { SEVERAL } from "./loop-usage.ts";

export type Read = (register: number) => Code;

/**
 * A basic induction variable: the loop's only write to the register, at `offset`, adds a constant or a loop-invariant
 * register to it.
 */
export interface InductionVariable {
  readonly register: number;
  readonly offset: number;
  /** 0 if it adds a register. */
  readonly constant: number;
  readonly addend: number;
}

/**
 * An induction variable that is stepped in every iteration, and then compared with a loop-invariant limit to decide
 * whether to exit.
 */
export interface Counter extends InductionVariable {
  /** What holds while the loop goes on, with the counter on the left. */
  readonly condition: IntegerComparison;
  readonly limit: (read: Read) => Code;
}

/** Whether stepping brings a counter closer to failing this condition. */
function approachesLimit({ constant }: InductionVariable, condition: IntegerComparison): boolean {
  const { relation } = COMPARISONS[condition];
  if (relation === "ne") return constant !== 0;
  return constant < 0 ? relation === "gt" || relation === "ge" : relation === "lt" || relation === "le";
}

export const wide = (value: Code): Code => apply("i64.extend_i32_u", value);

/** The size of a step. */
export function stride({ constant, addend }: InductionVariable, read: Read): Code {
  return constant ? i32(Math.abs(constant)) : read(addend);
}

/** How far a counter is from its limit. */
export function distance({ register, constant, limit }: Counter, read: Read): Code {
  return constant < 0 ? subtract(read(register), limit(read)) : subtract(limit(read), read(register));
}

/** The loop must be innermost, and be entered only at its header. `written` comes from its `Usage`. */
export class Induction {
  readonly counter: Counter | undefined;

  constructor(
    readonly code: Int32Array,
    readonly loop: Loop,
    readonly written: ReadonlyMap<number, number>,
  ) {
    const latches = loop.header.predecessors.filter(({ parent }) => parent === loop);
    this.counter = (latches.length === 1 ? this.counterAt(latches[0]) : undefined) ?? this.counterAt(loop.header);
  }

  variableIn(register: number): InductionVariable | undefined {
    const offset = this.written.get(register) ?? SEVERAL;
    if (offset === SEVERAL) return undefined;
    const { type, operation, immediate } = OPCODES[this.code[offset]];
    if (type !== "i32" || operation !== "add") return undefined;
    const [a, b] = [this.code[offset + 2], this.code[offset + 3]];
    if (immediate) return a === register && b !== 0 ? { register, offset, constant: b, addend: -1 } : undefined;
    const addend = a === register ? b : a;
    if ((a !== register && b !== register) || this.written.has(addend)) return undefined;
    return { register, offset, constant: 0, addend };
  }

  /** The block must be one that every iteration passes through. */
  private counterAt({ offsets, successors }: Block): Counter | undefined {
    const { code, loop } = this;
    const offset = offsets[offsets.length - 1];
    const { family, condition: test, immediate } = OPCODES[code[offset]];
    const staying = successors.filter(({ parent }) => parent === loop);
    if (family !== "branch" || code[offset + 3] === nextOffset(code, offset) || staying.length !== 1) return undefined;
    const goesOn = staying[0].offsets[0] === code[offset + 3] ? test : NEGATED[test];
    for (const side of immediate ? [0] : [0, 1]) {
      const [variable, other] = [this.variableIn(code[offset + 1 + side]), code[offset + 2 - side]];
      if (!variable || (!immediate && this.written.has(other))) continue;
      if (!offsets.includes(variable.offset) && !loop.header.offsets.includes(variable.offset)) continue;
      const condition = side === 0 ? goesOn : SWAPPED[goesOn];
      if (approachesLimit(variable, condition))
        return { ...variable, condition, limit: (read) => (immediate ? i32(other) : read(other)) };
    }
    return undefined;
  }
}
