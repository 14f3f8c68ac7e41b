// Turns a picture's pixels into indexes of a palette. Colours are kept exactly if they fit. Otherwise they are split
// into boxes: the box with the largest squared error is cut at its mean, across its widest channel, until there are
// enough. One round of k-means then moves each colour to the nearest box. Both work on a histogram, not on the pixels.
// Each long loop ends its function: V8 compiles a loop while it runs, and falls back to slow code at what follows.

import type { Palette } from "gifenc";

/** One of GIF's 256 indexes is kept for transparency, which marks the pixels that have not changed. */
const COLOURS = 255;
export const TRANSPARENT = COLOURS;

/** Pixels as words, with red in the lowest byte. One that is the same in `before` is left transparent. */
interface Change {
  readonly pixels: Int32Array;
  readonly before: Int32Array | undefined;
}

export interface Indexed {
  readonly palette: Palette;
  readonly indexes: Uint8Array;
}

const BINS = 1 << 16;
const CHANNELS = [0, 1, 2];

function channelOf(colour: number, channel: number): number {
  return (colour >> (8 * channel)) & 0xff;
}

/** Undefined if there are too many colours. */
export function indexExactly({ pixels, before }: Change): Indexed | undefined {
  const slots = new Map<number, number>();
  const indexes = new Uint8Array(pixels.length).fill(TRANSPARENT);
  for (let at = 0, last = -1, slot = 0; at < pixels.length; at++) {
    if (before && before[at] === pixels[at]) continue;
    const colour = pixels[at] & 0xffffff;
    if (colour !== last) {
      last = colour;
      slot = slots.get(colour) ?? slots.size;
      if (slot === COLOURS) return undefined;
      if (slot === slots.size) slots.set(colour, slot);
    }
    indexes[at] = slot;
  }
  return { indexes, palette: Array.from(slots.keys(), (colour) => CHANNELS.map((at) => channelOf(colour, at))) };
}

/** Its RGB565, which is all that a colour panel has. */
function binOf(colour: number): number {
  return ((colour & 0xf8) << 8) | ((colour >> 5) & 0x7e0) | ((colour >> 19) & 0x1f);
}

/** A colour for each bin that has pixels, and their number. */
interface Histogram {
  readonly colours: Int32Array;
  readonly counts: Int32Array;
}

/** Counts the pixels of each bin, and lists the colours. Gives their number. */
function countPixels({ pixels, before }: Change, bins: Int32Array, colours: Int32Array): number {
  let found = 0;
  for (let at = 0; at < pixels.length; at++) {
    const colour = pixels[at];
    if (before && before[at] === colour) continue;
    // Only a new colour is kept, with no branch that cannot be predicted.
    colours[found] = colour;
    found += (bins[binOf(colour)]++ - 1) >>> 31;
  }
  return found;
}

function histogramOf(change: Change): Histogram {
  const bins = new Int32Array(BINS);
  const colours = new Int32Array(BINS + 1);
  const counts = new Int32Array(countPixels(change, bins, colours));
  const histogram = { colours, counts };
  for (let at = 0; at < counts.length; at++) counts[at] = bins[binOf(colours[at])];
  return histogram;
}

/** Over some pixels: their number, the sum of each channel, and the sum of each channel's squares. */
type Moments = readonly number[];
const [SUMS, SQUARES] = [1, 4];

function momentsOf({ colours, counts }: Histogram, start: number, end: number): Moments {
  let total = 0;
  let reds = 0;
  let greens = 0;
  let blues = 0;
  let redSquares = 0;
  let greenSquares = 0;
  let blueSquares = 0;
  for (let at = start; at < end; at++) {
    const count = counts[at];
    const red = channelOf(colours[at], 0);
    const green = channelOf(colours[at], 1);
    const blue = channelOf(colours[at], 2);
    total += count;
    reds += count * red;
    greens += count * green;
    blues += count * blue;
    redSquares += count * red * red;
    greenSquares += count * green * green;
    blueSquares += count * blue * blue;
  }
  return [total, reds, greens, blues, redSquares, greenSquares, blueSquares];
}

/** A run of the histogram. */
class Box {
  readonly mean: readonly number[];
  /** For each channel, the sum of squares about the mean. */
  private readonly errors: readonly number[];
  readonly error: number;

  constructor(
    readonly start: number,
    readonly end: number,
    readonly moments: Moments,
  ) {
    this.mean = CHANNELS.map((channel) => moments[SUMS + channel] / moments[0]);
    this.errors = CHANNELS.map((channel) => moments[SQUARES + channel] - moments[SUMS + channel] * this.mean[channel]);
    this.error = end - start > 1 ? this.errors[0] + this.errors[1] + this.errors[2] : 0;
  }

  split(histogram: Histogram): [Box, Box] {
    const { start, end, errors } = this;
    const channel = errors.indexOf(Math.max(...errors));
    const middle = partition(histogram, start, end, channel, Math.ceil(this.mean[channel]));
    const lower = momentsOf(histogram, start, middle);
    const upper = this.moments.map((moment, at) => moment - lower[at]);
    return [new Box(start, middle, lower), new Box(middle, end, upper)];
  }
}

/** Moves the colours that lie below the threshold to the front. Gives the place of the first other. */
function partition(
  { colours, counts }: Histogram,
  start: number,
  end: number,
  channel: number,
  threshold: number,
): number {
  let middle = start;
  // Always swapping is faster than a branch that cannot be predicted.
  for (let at = start; at < end; at++) {
    const colour = colours[at];
    const count = counts[at];
    colours[at] = colours[middle];
    counts[at] = counts[middle];
    colours[middle] = colour;
    counts[middle] = count;
    middle += (channelOf(colour, channel) - threshold) >>> 31;
  }
  return middle;
}

function splitIntoBoxes(histogram: Histogram): Box[] {
  const { length } = histogram.counts;
  const boxes = [new Box(0, length, momentsOf(histogram, 0, length))];
  while (boxes.length < COLOURS) {
    let worst = 0;
    for (let at = 1; at < boxes.length; at++) if (boxes[at].error > boxes[worst].error) worst = at;
    if (boxes[worst].error === 0) break;
    [boxes[worst], boxes[boxes.length]] = boxes[worst].split(histogram);
  }
  return boxes;
}

function distance(first: number, second: number): number {
  const red = channelOf(first, 0) - channelOf(second, 0);
  const green = channelOf(first, 1) - channelOf(second, 1);
  const blue = channelOf(first, 2) - channelOf(second, 2);
  return (Math.imul(red, red) + Math.imul(green, green) + Math.imul(blue, blue)) | 0;
}

/** Another box is tried for a box's colours if their means are within this many times its mean squared error. */
const REACH = 8;

/** For each bin, the nearby box whose mean is nearest. */
function assignBins({ colours }: Histogram, boxes: readonly Box[]): Uint8Array {
  const means = Int32Array.from(boxes, ({ mean }) =>
    mean.reduceRight((word, part) => (word << 8) | Math.round(part), 0),
  );
  const nearby = new Uint8Array(COLOURS);
  const slots = new Uint8Array(BINS);
  for (let own = 0; own < boxes.length; own++) {
    const { start, end, error, moments } = boxes[own];
    const reach = Math.ceil((REACH * error) / moments[0]);
    let count = 0;
    for (let slot = 0; slot < means.length; slot++)
      if (distance(means[own], means[slot]) <= reach) nearby[count++] = slot;
    for (let at = start; at < end; at++) slots[binOf(colours[at])] = nearest(colours[at], means, nearby, count);
  }
  return slots;
}

function nearest(colour: number, means: Int32Array, slots: Uint8Array, count: number): number {
  // A slot rides in the low byte of its distance, so that a minimum without branches finds it.
  let best = 0x7fffffff;
  for (let at = 0; at < count; at++) {
    const gain = (((distance(colour, means[slots[at]]) << 8) | slots[at]) - best) | 0;
    best = (best + (gain & (gain >> 31))) | 0;
  }
  return best & 0xff;
}

/** For each slot, the sums of its pixels' channels and then their number. */
function sumSlots({ colours, counts }: Histogram, slots: Uint8Array): Int32Array {
  const sums = new Int32Array(4 * COLOURS);
  for (let at = 0; at < counts.length; at++) {
    const colour = colours[at];
    const count = counts[at];
    const first = 4 * slots[binOf(colour)];
    for (let channel = 0; channel < 3; channel++) sums[first + channel] += count * channelOf(colour, channel);
    sums[first + 3] += count;
  }
  return sums;
}

function lookUp({ pixels, before }: Change, slots: Uint8Array): Uint8Array {
  const indexes = new Uint8Array(pixels.length);
  for (let at = 0; at < pixels.length; at++)
    indexes[at] = before && before[at] === pixels[at] ? TRANSPARENT : slots[binOf(pixels[at])];
  return indexes;
}

export function quantise(change: Change): Indexed {
  const histogram = histogramOf(change);
  const slots = assignBins(histogram, splitIntoBoxes(histogram));
  const sums = sumSlots(histogram, slots);
  const palette = Array.from({ length: COLOURS }, (_, slot) =>
    CHANNELS.map((channel) => Math.round(sums[4 * slot + channel] / (sums[4 * slot + 3] || 1))),
  );
  return { palette, indexes: lookUp(change, slots) };
}
