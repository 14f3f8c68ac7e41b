// Turns a switch into jump tables where its cases are dense, under a binary search where they are not.

import type { ScalarType } from "../../vm/data-model.ts";
import type { Builder } from "../ir/builder.ts";
import type { Block, Value } from "../ir/ir.ts";
import { operatorFor } from "./arithmetic.ts";

export interface Case {
  readonly low: bigint;
  readonly high: bigint;
  readonly target: Block;
}

const FEWEST_TABLE_CASES = 3;
/**
 * A table may have this many entries for each case, and a few more: enough for a switch on a few scattered ASCII
 * characters.
 */
const ENTRIES_PER_CASE = 8;
const SPARE_ENTRIES = 128;
/** So few cases get a table only if they fill half of it. */
const MOST_LINEAR_TESTS = 4;

export function lowerSwitch(builder: Builder, value: Value, type: ScalarType, cases: Case[], otherwise: Block): void {
  const sorted = cases.toSorted((a, b) => (a.low < b.low ? -1 : 1));

  const search = (from: number, to: number): void => {
    const count = to - from;
    const entries = count > MOST_LINEAR_TESTS ? count * ENTRIES_PER_CASE + SPARE_ENTRIES : 2 * count;
    const dense =
      value.type === "i32" && count >= FEWEST_TABLE_CASES && sorted[to - 1].high - sorted[from].low < entries;
    if (dense) jumpByTable(builder, value, sorted.slice(from, to), otherwise);
    else if (count <= MOST_LINEAR_TESTS) testInTurn(builder, value, sorted.slice(from, to), otherwise);
    else {
      const middle = widestGap(sorted, from, to);
      const below = builder.procedure.addBlock();
      const above = builder.procedure.addBlock();
      builder.branch(builder.binary(operatorFor("<", type), value, sorted[middle].low), below, above);
      builder.block = below;
      search(from, middle);
      builder.block = above;
      search(middle, to);
    }
  };
  search(0, sorted.length);
}

/** A pivot that does not split a dense run, and is near enough to the middle to keep the search shallow. */
function widestGap(cases: readonly Case[], from: number, to: number): number {
  const gap = (index: number): bigint => cases[index].low - cases[index - 1].high;
  const margin = Math.max(1, (to - from) >> 3);
  let best = (from + to) >> 1;
  for (let index = from + margin; index <= to - margin; index++) if (gap(index) > gap(best)) best = index;
  return best;
}

function testInTurn(builder: Builder, value: Value, cases: readonly Case[], otherwise: Block): void {
  for (const { low, high, target } of cases) {
    const next = builder.procedure.addBlock();
    const matches =
      low === high
        ? builder.binary("eq", value, low)
        : builder.binary("le_u", builder.binary("add", value, -low), high - low);
    builder.branch(matches, target, next);
    builder.block = next;
  }
  builder.jump(otherwise);
}

function jumpByTable(builder: Builder, value: Value, cases: readonly Case[], otherwise: Block): void {
  const first = cases[0].low;
  const targets = new Array<number>(Number(cases[cases.length - 1].high - first) + 1).fill(0);
  cases.forEach(({ low, high }, index) => {
    targets.fill(index + 1, Number(low - first), Number(high - first) + 1);
  });
  const successors = [otherwise, ...cases.map(({ target }) => target)];
  builder.terminate("switch", [value], { low: Number(first) | 0, targets }, successors);
}
