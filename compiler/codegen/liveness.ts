// Where each value is live. An instruction reads at an even point and writes at the odd one after it.

import { isFixed, type Value } from "../ir/ir.ts";
import type { Input, MachineBlock } from "./machine.ts";

/** Ascending pairs of a first point and the point after the last. */
export type Ranges = number[];

export interface Liveness {
  /** Every value with a register, in the order of their definitions. */
  readonly values: readonly Value[];
  /** By a value's id. */
  readonly ranges: readonly Ranges[];
  /** The first point of each block by its index, and then the end of the last. */
  readonly starts: Int32Array;
}

/** The exact walks may pass this many blocks for each block, and some more. After that only short ones are made. */
const STEPS_PER_BLOCK = 32;
const SPARE_STEPS = 1_000_000;
const SHORT_WALK = 64;

export function findLiveness(blocks: readonly MachineBlock[], valueCount: number): Liveness {
  const values: Value[] = [];
  const ranges = new Array<Ranges>(valueCount);
  const homes = new Int32Array(valueCount);
  /** Pairs of a block and a point, for the uses outside a value's own block. */
  const distantUses = new Array<number[] | undefined>(valueCount);
  const starts = new Int32Array(blocks.length + 1);
  const predecessors = blocks.map((): number[] => []);
  let point = 0;

  const define = (value: Value, block: number): void => {
    values.push(value);
    homes[value.id] = block;
    ranges[value.id] = [point + 1, point + 2];
  };
  const use = (inputs: readonly Input[], block: number): void => {
    for (const input of inputs) {
      if (typeof input === "number" || isFixed(input)) continue;
      if (homes[input.id] === block) ranges[input.id][1] = point + 1;
      else {
        distantUses[input.id] ??= [];
        distantUses[input.id]?.push(block, point);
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
    use(block.exit.inputs, index);
    use(block.arguments, index);
    point += 2;
    for (const successor of block.successors)
      if (predecessors[successor.index].at(-1) !== index) predecessors[successor.index].push(index);
  }
  starts[blocks.length] = point;

  // Walk up from each distant use to the definition. `seen` holds the id of the last value to pass each block.
  const seen = new Int32Array(blocks.length).fill(-1);
  const ends = new Int32Array(blocks.length);
  const passed = new Int32Array(blocks.length);
  let budget = STEPS_PER_BLOCK * blocks.length + SPARE_STEPS;
  let horizons: Int32Array | undefined;
  for (const { id } of values) {
    const uses = distantUses[id];
    if (!uses) continue;
    if (budget < 0) {
      horizons ??= findHorizons(blocks);
      const last = horizons[uses[uses.length - 2]];
      if (last - homes[id] > SHORT_WALK) {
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
    enter(homes[id], starts[homes[id] + 1]);
    for (let at = 0; at < uses.length; at += 2) enter(uses[at], uses[at + 1] + 1);
    for (let at = 1; at < count; at++) for (const from of predecessors[passed[at]]) enter(from, starts[from + 1]);
    budget -= count;

    const found: Ranges = [];
    for (const block of passed.subarray(0, count).sort()) {
      const start = block === homes[id] ? ranges[id][0] : starts[block];
      if (found.at(-1) === start) found[found.length - 1] = ends[block];
      else found.push(start, ends[block]);
    }
    ranges[id] = found;
  }
  return { values, ranges, starts };
}

/** For each block, the last one from which control may come back to it or to a block before it. */
function findHorizons(blocks: readonly MachineBlock[]): Int32Array {
  const horizons = Int32Array.from(blocks, ({ index }) => index);
  for (const { index, successors } of blocks)
    for (const next of successors) horizons[next.index] = Math.max(horizons[next.index], index);
  for (let at = 1; at < blocks.length; at++) horizons[at] = Math.max(horizons[at], horizons[at - 1]);
  for (let at = blocks.length - 1; at >= 0; at--) horizons[at] = horizons[horizons[at]];
  return horizons;
}

/** The index of the first pair that ends after a point. */
function firstAfter(ranges: Ranges, point: number): number {
  let low = 0;
  let high = ranges.length >> 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ranges[2 * middle + 1] > point) high = middle;
    else low = middle + 1;
  }
  return 2 * low;
}

export function overlaps(ranges: Ranges, start: number, end: number): boolean {
  const at = firstAfter(ranges, start);
  return at < ranges.length && ranges[at] < end;
}

/** Adds the second ranges to the first unless they overlap, and says whether it did. */
export function tryUnion(ranges: Ranges, others: Ranges): boolean {
  for (let at = 0; at < others.length; at += 2) if (overlaps(ranges, others[at], others[at + 1])) return false;
  for (let at = 0; at < others.length; at += 2) {
    const place = firstAfter(ranges, others[at]);
    if (place > 0 && ranges[place - 1] === others[at]) ranges[place - 1] = others[at + 1];
    else if (ranges[place] === others[at + 1]) ranges[place] = others[at];
    else ranges.splice(place, 0, others[at], others[at + 1]);
  }
  return true;
}
