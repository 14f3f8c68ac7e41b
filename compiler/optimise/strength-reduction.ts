// Strength reduction: an induction variable times a loop-invariant factor, plus any invariant term, becomes an
// induction variable of its own. Linear function test replacement may then leave the original one dead.

import { NEGATED } from "../../vm/image/comparisons.ts";
import { Builder } from "../ir/builder.ts";
import { dominates } from "../ir/cfg.ts";
import { isConstantOrAddress, type Loop, type Procedure, resolve, type Value, wordOf } from "../ir/ir.ts";
import { backEdgeOf, contains, entryEdgeOf } from "../ir/loops.ts";
import { isWordComparison } from "../ir/operators.ts";
import { tripCount } from "./induction.ts";

/** A basic or derived induction variable. Its start and step are computed on demand, in the preheader. */
interface Induction {
  start(): Value;
  step(): Value;
  readonly multiplied: boolean;
}

/** Needs a canonical loop, LICM and use counts. Returns whether dead-code elimination must follow. */
export function reduceStrength(procedure: Procedure, loop: Loop): boolean {
  const back = backEdgeOf(loop);
  if (!back) return false;
  const entry = entryEdgeOf(loop);
  const preheader = new Builder(procedure, entry.from).at(entry.from.terminator);
  const isInvariant = (value: Value): boolean => !contains(loop, resolve(value).block);

  const inductions = new Map<Value, Induction>();
  loop.header.parameters.forEach((counter, index) => {
    const { operation, operands } = back.arguments[index];
    if (counter.type === "i32" && operation === "add" && operands[0] === counter && isInvariant(operands[1]))
      inductions.set(counter, { start: () => entry.arguments[index], step: () => operands[1], multiplied: false });
  });
  if (inductions.size === 0) return false;

  const worthwhile = new Set<Value>();
  for (const block of loop.blocks) {
    if (!dominates(block, back.from)) continue;
    for (const value of block.instructions) {
      const { operation, operands } = value;
      if (operation !== "add" && operation !== "mul") continue;
      const [varying, other] = inductions.has(operands[0]) ? operands : [operands[1], operands[0]];
      const inner = inductions.get(varying);
      if (!inner || !isInvariant(other) || (varying.operation !== "parameter" && !isExtensible(varying, inner, value)))
        continue;
      const multiplied = inner.multiplied || operation === "mul";
      inductions.set(value, {
        start: () => preheader.binary(operation, inner.start(), other),
        step: () => (operation === "mul" ? preheader.binary("mul", inner.step(), other) : inner.step()),
        multiplied,
      });
      worthwhile.delete(varying);
      if (multiplied) worthwhile.add(value);
    }
  }

  const latch = new Builder(procedure, back.from);
  for (const [value, induction] of inductions) {
    if (!worthwhile.has(value)) continue;
    value.replacement = procedure.addParameter(loop.header, "i32");
    entry.arguments.push(induction.start());
    back.arguments.push(latch.at(value).binary("add", value.replacement, induction.step()));
  }
  return worthwhile.size > 0;
}

/**
 * Whether `user` keeps a derived variable in the form (i + a) * b + c, where a and c are optional. A constant c is left
 * out, since an access adds it for free.
 */
function isExtensible(varying: Value, { multiplied }: Induction, user: Value): boolean {
  if (!multiplied) return user.operation === "mul";
  return (
    varying.operation === "mul" &&
    varying.uses === 1 &&
    user.operation === "add" &&
    !isConstantOrAddress(user.operands[1])
  );
}

/**
 * Linear function test replacement: where an induction variable serves only the exit test and the trip count is
 * constant, tests another one that the loop needs anyway.
 * Needs a canonical loop and use counts. Returns whether dead-code elimination must follow.
 */
export function replaceLoopTest(procedure: Procedure, loop: Loop): boolean {
  const back = backEdgeOf(loop);
  const test = back?.from.terminator.operands[0];
  if (back?.from.terminator.operation !== "branch" || !test || !isWordComparison(test) || test.uses > 1) return false;
  const entry = entryEdgeOf(loop);
  const counters = loop.header.parameters.flatMap((parameter, index) => {
    const next = back.arguments[index];
    const step = next.operation === "add" && next.operands[0] === parameter ? wordOf(next.operands[1]) : undefined;
    const isOnlyTested = parameter.uses === 1 && next.uses === 2 && next === test.operands[0];
    return step ? [{ start: entry.arguments[index], next, step, isOnlyTested }] : [];
  });
  const tested = counters.find(({ isOnlyTested }) => isOnlyTested);
  const substitute = counters.find(({ isOnlyTested }) => !isOnlyTested);
  if (!tested || !substitute) return false;
  const repeats = back.from.successors[0] === back;
  const comparison = repeats ? test.operation : NEGATED[test.operation];
  const trips = tripCount(wordOf(tested.start), tested.step, comparison, wordOf(test.operands[1]));
  // Within this distance the substitute cannot wrap and reach its final value too soon.
  if (!trips || Math.abs(trips * substitute.step) >= 2 ** 31) return false;
  const end = new Builder(procedure, entry.from)
    .at(entry.from.terminator)
    .offset(substitute.start, trips * substitute.step);
  const latch = new Builder(procedure, back.from).at(test);
  back.from.terminator.operands = [latch.binary(repeats ? "ne" : "eq", substitute.next, end)];
  return true;
}
