// Chooses the loops that are worth running several turns at a time. While the counter and the budget both have room for
// that many, the turns need no test between them; the loop itself then runs the rest.

import { meaningOf } from "../engine/semantics.ts";
import { OPCODES } from "../image/opcodes.ts";
import { apply, type Code, i64 } from "../wasm/code.ts";
import { type Counter, type Counting, distance, type Read, stride, wide } from "./counting.ts";

export interface Unrolling {
  readonly turns: number;
  /** Whether the counter may end the loop before the last of those turns. */
  mayEnd(read: Read): Code;
}

/** The turns for a loop of at most so many instructions. In a longer one the tests are a small part. */
const TURNS = [
  { instructions: 4, turns: 8 },
  { instructions: 12, turns: 4 },
] as const;

function mayEnd(counter: Counter, steps: number, read: Read): Code {
  const { condition, constant, register, limit } = counter;
  const travel = apply("i64.mul", wide(stride(counter, read)), i64(steps));
  if (condition === "ne") return apply("i64.le_u", wide(distance(counter, read)), travel);
  // In 64 bits nothing wraps round.
  const extend = (value: Code): Code => apply(`i64.extend_i32_${condition.at(-1)}`, value);
  const reached = apply(constant < 0 ? "i64.sub" : "i64.add", extend(read(register)), travel);
  return apply("i32.eqz", apply(`i64.${condition.slice(0, 2)}_s`, reached, extend(limit(read))));
}

/** The loop must be one block that branches back to itself, and whose every turn costs the same. */
export function planUnrolling(
  { code, loop, counter }: Counting,
  mayLeave: (offset: number) => boolean,
): Unrolling | undefined {
  const { offsets } = loop.header;
  const turns = TURNS.find(({ instructions }) => offsets.length <= instructions)?.turns;
  if (!turns || !counter || loop.children.length > 1 || code[offsets[offsets.length - 1] + 3] !== offsets[0])
    return undefined;
  const isPlain = (offset: number): boolean => {
    const opcode = OPCODES[code[offset]];
    return meaningOf(opcode) !== undefined && !opcode.name.startsWith("memory.");
  };
  // A call of the host could change the budget.
  return offsets.slice(0, -1).every(isPlain) && offsets.every(mayLeave)
    ? { turns, mayEnd: (read) => mayEnd(counter, turns - 1, read) }
    : undefined;
}
