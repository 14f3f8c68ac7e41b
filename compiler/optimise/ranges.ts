// Value range analysis of a procedure's `i32` values, in one pass through its blocks in dominator order.

import { type IntegerComparison, NEGATED, SWAPPED } from "../../vm/image/comparisons.ts";
import { isBackward } from "../ir/cfg.ts";
import { type Block, type Edge, type MemoryType, resolve, type Value, wordOf } from "../ir/ir.ts";
import { isComparison, isWordComparison } from "../ir/operators.ts";
import { type Condition, conditionOn, decideFrom } from "./conditions.ts";

/** Signed, with both ends included. */
export type Range = readonly [low: number, high: number];

const LOWEST = -(2 ** 31);
const HIGHEST = 2 ** 31 - 1;
export const ANY: Range = [LOWEST, HIGHEST];
const TRUTH: Range = [0, 1];
const MOST_MERGED_EDGES = 8;
const MOST_CONDITIONS = 4;

export const NARROW_RANGES: Readonly<Partial<Record<MemoryType, Range>>> = {
  i8: [-0x80, 0x7f],
  u8: [0, 0xff],
  i16: [-0x8000, 0x7fff],
  u16: [0, 0xffff],
};

export function isWithin(inner: Range, outer: Range | undefined): boolean {
  return outer !== undefined && inner[0] >= outer[0] && inner[1] <= outer[1];
}

function unlessWrapped(low: number, high: number): Range {
  return low >= LOWEST && high <= HIGHEST ? [low, high] : ANY;
}

function union(a: Range, b: Range): Range {
  return [Math.min(a[0], b[0]), Math.max(a[1], b[1])];
}

/** What is left of a range once `value comparison other` is known to hold. It may be empty. */
export function narrow(value: Range, comparison: IntegerComparison, other: Range): Range {
  const [low, high] = value;
  switch (comparison) {
    case "eq":
      return [Math.max(low, other[0]), Math.min(high, other[1])];
    case "ne":
      return other[0] === other[1] ? [low + Number(low === other[0]), high - Number(high === other[0])] : value;
    case "lt_s":
    case "le_s":
      return [low, Math.min(high, other[1] - Number(comparison === "lt_s"))];
    case "gt_s":
    case "ge_s":
      return [Math.max(low, other[0] + Number(comparison === "gt_s")), high];
    case "lt_u":
    case "le_u":
      return other[0] < 0 ? value : [Math.max(low, 0), Math.min(high, other[1] - Number(comparison === "lt_u"))];
    default:
      return low < 0 || other[0] < 0 ? value : narrow(value, comparison === "gt_u" ? "gt_s" : "ge_s", other);
  }
}

/** Whether a comparison holds for all values in these ranges, or for none. */
export function decideInRanges(comparison: IntegerComparison, left: Range, right: Range): boolean | undefined {
  const isImpossible = (tested: IntegerComparison): boolean => {
    const [low, high] = narrow(left, tested, right);
    return low > high;
  };
  if (isImpossible(comparison)) return false;
  return isImpossible(NEGATED[comparison]) ? true : undefined;
}

export class Ranges {
  /** The latest conditions that hold in the current block, and in each earlier one by its index. */
  private conditions: readonly Condition[] = [];
  private readonly conditionsIn: (readonly Condition[])[] = [];
  private readonly known: (Range | undefined)[] = [];
  /** A range that is refined by a branch's condition holds only in the blocks that its edge dominates. */
  private readonly undoLog: { readonly id: number; readonly before: Range | undefined; readonly until: number }[] = [];

  constructor(valueCount: number) {
    this.known.length = valueCount;
  }

  of(value: Value): Range {
    const word = wordOf(value);
    return word === undefined ? (this.known[value.id] ?? ANY) : [word, word];
  }

  /** Whether a comparison of two `i32` values always holds, or never does. */
  decide(comparison: IntegerComparison, left: Value, right: Value): boolean | undefined {
    const asked = { comparison, left, right: wordOf(right) === 0 ? undefined : right };
    return decideInRanges(comparison, this.of(left), this.of(right)) ?? decideFrom(this.conditions, asked);
  }

  /** @param edges The edges into the block that can still be taken. */
  enter(block: Block, edges: readonly Edge[]): void {
    const { undoLog, known } = this;
    for (let last = undoLog.at(-1); last && last.until < block.index; last = undoLog.at(-1)) {
      known[last.id] = last.before;
      undoLog.pop();
    }
    block.parameters.forEach((parameter, index) => {
      if (parameter.operation !== "parameter" || parameter.type !== "i32" || parameter.replacement) return;
      const declared = (parameter.detail && NARROW_RANGES[parameter.detail]) ?? ANY;
      const merged = edges.length > 0 && edges.length <= MOST_MERGED_EDGES ? this.merge(parameter, index, edges) : ANY;
      known[parameter.id] = narrow(declared, "eq", merged);
    });
    const latest = edges.length === 1 ? conditionOn(edges[0]) : undefined;
    const inherited = (block.dominator && this.conditionsIn[block.dominator.index]) ?? [];
    this.conditions = latest ? [...inherited.slice(1 - MOST_CONDITIONS), latest] : inherited;
    this.conditionsIn[block.index] = this.conditions;
    if (!latest) return;
    const condition = edges[0].from.terminator.operands[0];
    for (const value of isComparison(condition.operation) ? [condition, ...condition.operands] : [condition]) {
      if (value.type !== "i32" || !value.block) continue;
      undoLog.push({ id: value.id, before: known[value.id], until: block.lastDominated });
      known[value.id] = this.onEdge(value, edges[0]);
    }
  }

  define(value: Value): Range {
    const range = value.type === "i32" ? this.compute(value) : ANY;
    if (range !== ANY) this.known[value.id] = range;
    return range;
  }

  private onEdge(value: Value, edge: Edge): Range {
    const range = this.of(value);
    const { terminator, successors } = edge.from;
    if (terminator.operation !== "branch") return range;
    const taken = successors[0] === edge;
    const condition = resolve(terminator.operands[0]);
    if (condition === value) return narrow(range, taken ? "ne" : "eq", [0, 0]);
    if (!isWordComparison(condition)) return range;
    const comparison = taken ? condition.operation : NEGATED[condition.operation];
    const [left, right] = condition.operands.map(resolve);
    if (left === value) return narrow(range, comparison, this.of(right));
    return right === value ? narrow(range, SWAPPED[comparison], this.of(left)) : range;
  }

  /**
   * Joins a block parameter's arguments. A monotonic induction variable that is tested on the back edge stays between
   * its start and its limit.
   */
  private merge(parameter: Value, index: number, edges: readonly Edge[]): Range {
    let start: Range | undefined;
    let all: Range | undefined;
    let direction = 0;
    let monotonic = true;
    const steps: { readonly step: number; readonly type: Range }[] = [];
    for (const edge of edges) {
      const argument = resolve(edge.arguments[index]);
      const range = this.onEdge(argument, edge);
      all = all ? union(all, range) : range;
      if (!isBackward(edge)) start = start ? union(start, range) : range;
      else {
        const step = stepOf(argument, parameter);
        monotonic &&= step !== undefined && Math.sign(step.step) !== -direction;
        if (step) direction = Math.sign(steps[steps.push(step) - 1].step);
      }
    }
    if (!all || !start || !monotonic || direction === 0) return all ?? ANY;
    const [low, high]: Range = direction > 0 ? [start[0], all[1]] : [all[0], start[1]];
    return steps.every(({ step, type }) => isWithin([low + step, high + step], type)) ? [low, high] : all;
  }

  private compute(value: Value): Range {
    const { operation, operands } = value;
    if (value.operation === "load") return NARROW_RANGES[value.detail.type] ?? ANY;
    if (isComparison(operation)) return TRUTH;
    if (operation === "select") return union(this.of(operands[1]), this.of(operands[2]));
    if (operation === "extend8_s" || operation === "extend16_s") return extensionRange(value) ?? ANY;
    if (operation === "clz" || operation === "ctz" || operation === "popcnt") return [0, 32];
    if (operands.length !== 2 || operands[0].type !== "i32") return ANY;
    const [low, high] = this.of(operands[0]);
    const [least, most] = this.of(operands[1]);
    const count = least === most ? least & 31 : undefined;
    switch (operation) {
      case "add":
        return unlessWrapped(low + least, high + most);
      case "sub":
        return unlessWrapped(low - most, high - least);
      case "mul": {
        const corners = [low * least, low * most, high * least, high * most];
        return unlessWrapped(Math.min(...corners), Math.max(...corners));
      }
      case "and":
        return low < 0 && least < 0 ? ANY : [0, Math.min(low < 0 ? HIGHEST : high, least < 0 ? HIGHEST : most)];
      case "or":
      case "xor":
        return low < 0 || least < 0 ? ANY : [0, 2 ** (32 - Math.clz32(high | most)) - 1];
      case "shl":
        return count === undefined ? ANY : unlessWrapped(low * 2 ** count, high * 2 ** count);
      case "shr_s":
        return count === undefined ? [Math.min(low, 0), Math.max(high, 0)] : [low >> count, high >> count];
      case "shr_u":
        if (low >= 0) return count === undefined ? [0, high] : [low >> count, high >> count];
        return count ? [0, -1 >>> count] : ANY;
      case "div_s":
      case "div_u":
        if (least <= 0 || (low < 0 && operation === "div_u")) return ANY;
        return [Math.min(0, Math.trunc(low / least)), Math.max(0, Math.trunc(high / least))];
      case "rem_s":
      case "rem_u":
        return least <= 0 ? ANY : [low < 0 && operation === "rem_s" ? 1 - most : 0, most - 1];
      default:
        return ANY;
    }
  }
}

/** If a value is a truncation to a narrow type, that type's range. */
export function extensionRange({ operation, operands }: Value): Range | undefined {
  if (operation === "extend8_s") return NARROW_RANGES.i8;
  if (operation === "extend16_s") return NARROW_RANGES.i16;
  const mask = operation === "and" ? wordOf(resolve(operands[1])) : undefined;
  return mask === 0xff || mask === 0xffff ? [0, mask] : undefined;
}

/** Matches an induction variable's update: `next` is `counter` plus a constant, perhaps truncated to a narrow type. */
export function stepOf(next: Value, counter: Value): { step: number; type: Range } | undefined {
  const type = extensionRange(next);
  const sum = type ? resolve(next.operands[0]) : next;
  if (sum.operation !== "add" || resolve(sum.operands[0]) !== counter) return undefined;
  const step = wordOf(resolve(sum.operands[1]));
  return step ? { step, type: type ?? ANY } : undefined;
}
