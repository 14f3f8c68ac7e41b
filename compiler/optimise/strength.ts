// Strength reduction: a counter times a steady factor, with what is steadily added to it, becomes a counter of its own.

import { NEGATED } from "../../vm/image/comparisons.ts";
import { Builder } from "../ir/builder.ts";
import { dominates } from "../ir/flow.ts";
import { isFixed, type Loop, type Procedure, resolve, type Value, wordOf } from "../ir/ir.ts";
import { backEdgeOf, contains, entryOf } from "../ir/loops.ts";
import { isWordComparison } from "../ir/operators.ts";
import { countRounds } from "./counters.ts";

/** A value that starts at one amount and grows by another in each round. Both are computed on demand, before the loop. */
interface Progression {
  start(): Value;
  step(): Value;
  readonly multiplied: boolean;
}

/** Needs prepared loops with their invariants hoisted, and the counts of uses. Says whether a sweep must follow. */
export function reduceStrength(procedure: Procedure, loop: Loop): boolean {
  const back = backEdgeOf(loop);
  if (!back) return false;
  const entry = entryOf(loop);
  const before = new Builder(procedure, entry.from).at(entry.from.exit);
  const isSteady = (value: Value): boolean => !contains(loop, resolve(value).block);

  const progressions = new Map<Value, Progression>();
  loop.header.parameters.forEach((counter, index) => {
    const { operation, operands } = back.arguments[index];
    if (counter.type === "i32" && operation === "add" && operands[0] === counter && isSteady(operands[1]))
      progressions.set(counter, { start: () => entry.arguments[index], step: () => operands[1], multiplied: false });
  });
  if (progressions.size === 0) return false;

  const worthwhile = new Set<Value>();
  for (const block of loop.blocks) {
    if (!dominates(block, back.from)) continue;
    for (const value of block.instructions) {
      const { operation, operands } = value;
      if (operation !== "add" && operation !== "mul") continue;
      const [moving, other] = progressions.has(operands[0]) ? operands : [operands[1], operands[0]];
      const inner = progressions.get(moving);
      if (!inner || !isSteady(other) || (moving.operation !== "parameter" && !isExtensible(moving, inner, value)))
        continue;
      const multiplied = inner.multiplied || operation === "mul";
      progressions.set(value, {
        start: () => before.binary(operation, inner.start(), other),
        step: () => (operation === "mul" ? before.binary("mul", inner.step(), other) : inner.step()),
        multiplied,
      });
      worthwhile.delete(moving);
      if (multiplied) worthwhile.add(value);
    }
  }

  const atEnd = new Builder(procedure, back.from);
  for (const [value, progression] of progressions) {
    if (!worthwhile.has(value)) continue;
    value.replacement = procedure.addParameter(loop.header, "i32");
    entry.arguments.push(progression.start());
    back.arguments.push(atEnd.at(value).binary("add", value.replacement, progression.step()));
  }
  return worthwhile.size > 0;
}

/** A chain is a counter, perhaps plus something, times something, perhaps plus something. A constant is added for free. */
function isExtensible(moving: Value, { multiplied }: Progression, user: Value): boolean {
  if (!multiplied) return user.operation === "mul";
  return moving.operation === "mul" && moving.uses === 1 && user.operation === "add" && !isFixed(user.operands[1]);
}

/**
 * Where a counter does nothing but count a known number of rounds, has the loop test another one that it needs anyway.
 * Needs a prepared loop and the counts of uses. Says whether a sweep must follow.
 */
export function retireCounter(procedure: Procedure, loop: Loop): boolean {
  const back = backEdgeOf(loop);
  const test = back?.from.exit.operands[0];
  if (back?.from.exit.operation !== "branch" || !test || !isWordComparison(test) || test.uses > 1) return false;
  const entry = entryOf(loop);
  const counters = loop.header.parameters.flatMap((parameter, index) => {
    const next = back.arguments[index];
    const step = next.operation === "add" && next.operands[0] === parameter ? wordOf(next.operands[1]) : undefined;
    const isIdle = parameter.uses === 1 && next.uses === 2 && next === test.operands[0];
    return step ? [{ start: entry.arguments[index], next, step, isIdle }] : [];
  });
  const idle = counters.find(({ isIdle }) => isIdle);
  const heir = counters.find(({ isIdle }) => !isIdle);
  if (!idle || !heir) return false;
  const repeats = back.from.successors[0] === back;
  const comparison = repeats ? test.operation : NEGATED[test.operation];
  const rounds = countRounds(wordOf(idle.start), idle.step, comparison, wordOf(test.operands[1]));
  // Within this distance the heir cannot wrap round and meet its end too soon.
  if (!rounds || Math.abs(rounds * heir.step) >= 2 ** 31) return false;
  const end = new Builder(procedure, entry.from).at(entry.from.exit).offset(heir.start, rounds * heir.step);
  const atEnd = new Builder(procedure, back.from).at(test);
  back.from.exit.operands = [atEnd.binary(repeats ? "ne" : "eq", heir.next, end)];
  return true;
}
