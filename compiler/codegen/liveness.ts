// Live ranges, over numbered program points. An instruction reads at an even point and writes at the odd one after it.

import { isConstantOrAddress, type Value } from "../ir/ir.ts";
import type { Input, MachineBlock } from "./machine.ts";

/** Half-open intervals in ascending order, as pairs of a start and an end. */
export type LiveRange = number[];

export interface Liveness {
  /** Every value with a register, in the order of their definitions. */
  readonly values: readonly Value[];
  /** By a value's id. */
  readonly ranges: readonly LiveRange[];
  /** The first point of each block by its index, and then the end of the last. */
  readonly starts: Int32Array;
}

/**
 * The budget for exact liveness, in blocks visited: this many for each block, and some more. Once it is spent, a value
 * that spans more than `SHORT_WALK` blocks gets one conservative interval.
 */
const STEPS_PER_BLOCK = 32;
const SPARE_STEPS = 1_000_000;
const SHORT_WALK = 64;

export function findLiveness(blocks: readonly MachineBlock[], valueCount: number): Liveness {
  const values: Value[] = [];
  const ranges = new Array<LiveRange>(valueCount);
  const definedIn = new Int32Array(valueCount);
  /** Pairs of a block and a point, for the uses outside a value's own block. */
  const nonLocalUses = new Array<number[] | undefined>(valueCount);
  const starts = new Int32Array(blocks.length + 1);
  const predecessors = blocks.map((): number[] => []);
  let point = 0;

  const define = (value: Value, block: number): void => {
    values.push(value);
    definedIn[value.id] = block;
    ranges[value.id] = [point + 1, point + 2];
  };
  const use = (inputs: readonly Input[], block: number): void => {
    for (const input of inputs) {
      if (typeof input === "number" || isConstantOrAddress(input)) continue;
      if (definedIn[input.id] === block) ranges[input.id][1] = point + 1;
      else {
        nonLocalUses[input.id] ??= [];
        nonLocalUses[input.id]?.push(block, point);
      }
    }
  };
  for (const block of blocks) {
    const { index } = block;
    starts[index] = point;
    for (const parameter of block.parameters) {
      define(parameter, index);
      ranges[parameter.id][0] = point;
    }
    point += 2;
    for (const { inputs, output } of block.instructions) {
      use(inputs, index);
      if (output) define(output, index);
      point += 2;
    }
    use(block.terminator.inputs, index);
    use(block.arguments, index);
    point += 2;
    for (const successor of block.successors)
      if (predecessors[successor.index].at(-1) !== index) predecessors[successor.index].push(index);
  }
  starts[blocks.length] = point;

  // Walk up from each non-local use to the definition. `seen` holds the id of the last value to pass each block.
  const seen = new Int32Array(blocks.length).fill(-1);
  const ends = new Int32Array(blocks.length);
  const passed = new Int32Array(blocks.length);
  let budget = STEPS_PER_BLOCK * blocks.length + SPARE_STEPS;
  let loopEnds: Int32Array | undefined;
  for (const { id } of values) {
    const uses = nonLocalUses[id];
    if (!uses) continue;
    if (budget < 0) {
      loopEnds ??= findLoopEnds(blocks);
      const last = loopEnds[uses[uses.length - 2]];
      if (last - definedIn[id] > SHORT_WALK) {
        ranges[id][1] = starts[last + 1];
        continue;
      }
    }
    let count = 0;
    const enter = (block: number, end: number): void => {
      if (seen[block] !== id) passed[count++] = block;
      seen[block] = id;
      ends[block] = end;
    };
    enter(definedIn[id], starts[definedIn[id] + 1]);
    for (let at = 0; at < uses.length; at += 2) enter(uses[at], uses[at + 1] + 1);
    for (let at = 1; at < count; at++) for (const from of predecessors[passed[at]]) enter(from, starts[from + 1]);
    budget -= count;

    const found: LiveRange = [];
    for (const block of passed.subarray(0, count).sort()) {
      const start = block === definedIn[id] ? ranges[id][0] : starts[block];
      if (found.at(-1) === start) found[found.length - 1] = ends[block];
      else found.push(start, ends[block]);
    }
    ranges[id] = found;
  }
  return { values, ranges, starts };
}

/** For each block, the last one from which control may come back to it or to a block before it. */
function findLoopEnds(blocks: readonly MachineBlock[]): Int32Array {
  const loopEnds = Int32Array.from(blocks, ({ index }) => index);
  for (const { index, successors } of blocks)
    for (const next of successors) loopEnds[next.index] = Math.max(loopEnds[next.index], index);
  for (let at = 1; at < blocks.length; at++) loopEnds[at] = Math.max(loopEnds[at], loopEnds[at - 1]);
  for (let at = blocks.length - 1; at >= 0; at--) loopEnds[at] = loopEnds[loopEnds[at]];
  return loopEnds;
}

/** The index of the first pair that ends after a point. */
function firstAfter(ranges: LiveRange, point: number): number {
  let low = 0;
  let high = ranges.length >> 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ranges[2 * middle + 1] > point) high = middle;
    else low = middle + 1;
  }
  return 2 * low;
}

export function overlaps(ranges: LiveRange, start: number, end: number): boolean {
  const at = firstAfter(ranges, start);
  return at < ranges.length && ranges[at] < end;
}

/** Adds the second ranges to the first unless they overlap, and says whether it did. */
export function tryUnion(ranges: LiveRange, others: LiveRange): boolean {
  for (let at = 0; at < others.length; at += 2) if (overlaps(ranges, others[at], others[at + 1])) return false;
  for (let at = 0; at < others.length; at += 2) {
    const place = firstAfter(ranges, others[at]);
    if (place > 0 && ranges[place - 1] === others[at]) ranges[place - 1] = others[at + 1];
    else if (ranges[place] === others[at + 1]) ranges[place] = others[at];
    else ranges.splice(place, 0, others[at], others[at + 1]);
  }
  return true;
}
