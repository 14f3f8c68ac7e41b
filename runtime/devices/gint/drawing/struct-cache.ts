import type { Memory } from "../../../../vm/memory.ts";

/** Add-ins make and free images all the time, so the cache starts afresh past this many. */
const CAPACITY = 4096;

/** Keeps what was made from a guest struct for as long as its words stay the same. */
export class StructCache<Made> {
  private readonly entries = new Map<number, { readonly words: Uint32Array; readonly made: Made }>();

  /** @param size In bytes, and a whole number of words. */
  constructor(
    private readonly memory: Memory,
    private readonly size: number,
    private readonly make: (address: number) => Made,
  ) {}

  at(address: number): Made {
    const count = this.size >> 2;
    const { data, origin, step } = this.memory.view32(address, count);
    // V8 keeps a signed 32-bit key as a small integer, where an unsigned address would be boxed.
    const known = this.entries.get(address | 0);
    let same = 0;
    while (known && same < count && known.words[same] === data[origin + step * same]) same++;
    if (known && same === count) return known.made;

    if (this.entries.size === CAPACITY) this.entries.clear();
    const made = this.make(address);
    this.entries.set(address | 0, { words: new Uint32Array(count).map((_, word) => data[origin + step * word]), made });
    return made;
  }
}
