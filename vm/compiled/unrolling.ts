// Chooses the loops to unroll. While the counter and the budget both have room for a whole batch of iterations, those
// need no tests between them; the original loop then runs the remainder.

import { meaningOf } from "../engine/semantics.ts";
import { COMPARISONS, type IntegerComparison } from "../image/comparisons.ts";
import { OPCODES } from "../image/opcodes.ts";
import { apply, type Code, i64 } from "../wasm/code.ts";
import { type Counter, distance, type Induction, type Read, stride, wide } from "./induction.ts";

export interface Unrolling {
  readonly iterations: number;
  /** The condition of the branch that closes the loop. */
  readonly repeatsIf: IntegerComparison;
  /** Whether the counter may end the loop before the last of those iterations. */
  mayEnd(read: Read): Code;
}

/** The unroll factor for a loop of at most so many instructions. In a longer one the tests are a small part. */
const UNROLL_FACTORS = [
  { instructions: 4, iterations: 8 },
  { instructions: 12, iterations: 4 },
] as const;

function mayEnd(counter: Counter, steps: number, read: Read): Code {
  const { condition, constant, register, limit } = counter;
  const travel = apply("i64.mul", wide(stride(counter, read)), i64(steps));
  if (condition === "ne") return apply("i64.le_u", wide(distance(counter, read)), travel);
  // In 64 bits nothing wraps round.
  const { relation, sign } = COMPARISONS[condition];
  const extend = (value: Code): Code => (sign === "signed" ? apply("i64.extend_i32_s", value) : wide(value));
  const reached = apply(constant < 0 ? "i64.sub" : "i64.add", extend(read(register)), travel);
  return apply("i32.eqz", apply(`i64.${relation}_s`, reached, extend(limit(read))));
}

/** The loop must be one block that branches back to itself, and whose every iteration costs the same. */
export function planUnrolling(
  { code, loop, counter }: Induction,
  mayExit: (offset: number) => boolean,
): Unrolling | undefined {
  const { offsets } = loop.header;
  const iterations = UNROLL_FACTORS.find(({ instructions }) => offsets.length <= instructions)?.iterations;
  const last = offsets[offsets.length - 1];
  const repeatsIf = OPCODES[code[last]].condition;
  if (!iterations || !counter || !repeatsIf || loop.children.length > 1 || code[last + 3] !== offsets[0])
    return undefined;
  const isPlain = (offset: number): boolean => {
    const opcode = OPCODES[code[offset]];
    return meaningOf(opcode) !== undefined && opcode.family !== "bulk";
  };
  // A call of the host could change the budget.
  return offsets.slice(0, -1).every(isPlain) && offsets.every(mayExit)
    ? { iterations, repeatsIf, mayEnd: (read) => mayEnd(counter, iterations - 1, read) }
    : undefined;
}
