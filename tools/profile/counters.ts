// The profiler's counters, which both the host and compiled code add to. Each is known by its address in the engines'
// memory, and has 64 bits, so it never overflows.

import type { Workspace } from "../../vm/observer.ts";
import { apply, type Code, load, store } from "../../vm/wasm/code.ts";

export const COUNTER_BYTES = 8;

const WORD = 2 ** 32;

/** The code for `Counters.add`, of an `i64`. */
export function addToCounter(record: Code, slot: number, amount: Code): Code {
  return store("i64", record, slot, apply("i64.add", load("i64", record, slot), amount));
}

export class Counters {
  private readonly words: Uint32Array;
  private readonly start: number;
  private end: number;
  /** For each counter, its count and its `micros` when the clock last changed speed. */
  private banked = new Float64Array(0);

  constructor({ buffer, start }: Workspace) {
    this.words = new Uint32Array(buffer);
    this.start = this.end = start;
  }

  get usedBytes(): number {
    return this.end - this.start;
  }

  /** Gives the address of the first. */
  allocate(bytes: number): number {
    this.end += bytes;
    return this.end - bytes;
  }

  count(counter: number): number {
    return this.words[counter >> 2] + WORD * this.words[(counter >> 2) + 1];
  }

  add(counter: number, amount: number): void {
    const sum = this.count(counter) + amount;
    this.words[counter >> 2] = sum;
    this.words[(counter >> 2) + 1] = sum / WORD;
  }

  /** The time of one cycle for each count, at the speed that the clock had when it was counted. */
  micros(counter: number, hertz: number): number {
    const { banked } = this;
    const index = this.bankIndex(counter);
    if (index >= banked.length) return (this.count(counter) * 1e6) / hertz;
    return banked[index + 1] + ((this.count(counter) - banked[index]) * 1e6) / hertz;
  }

  /** The clock is about to leave this speed. */
  bank(hertz: number): void {
    const length = this.bankIndex(this.end);
    if (this.banked.length < length) {
      const earlier = this.banked;
      this.banked = new Float64Array(2 * length);
      this.banked.set(earlier);
    }
    for (let counter = this.start; counter < this.end; counter += COUNTER_BYTES) {
      const [index, count] = [this.bankIndex(counter), this.count(counter)];
      if (count === this.banked[index]) continue;
      this.banked[index + 1] = this.micros(counter, hertz);
      this.banked[index] = count;
    }
  }

  /** Says that some of the counts since `bank` belong to another speed. */
  reprice(counter: number, count: number, hertz: number, trueHertz: number): void {
    this.banked[this.bankIndex(counter) + 1] += count * (1e6 / trueHertz - 1e6 / hertz);
  }

  private bankIndex(counter: number): number {
    return (2 * (counter - this.start)) / COUNTER_BYTES;
  }
}
