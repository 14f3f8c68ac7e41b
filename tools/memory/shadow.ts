// Shadow memory, which lets the engines pass a good access without the host. RAM is divided into granules, and each has
// a word: the address at which the object that owns the granule's first byte ends. It is 0 where no object has a byte,
// and `UNUSABLE` where one has but no access may pass. What does not pass goes to the memory check's hooks, which decide.

import { alignUp } from "../../vm/data-model.ts";
import type { Image, Range } from "../../vm/image/image.ts";
import type { Extent, FilterSite, ProbeSite, Workspace } from "../../vm/observer.ts";
import {
  add,
  apply,
  block,
  branch,
  branchIf,
  type Code,
  get,
  i32,
  load,
  loop,
  rarely,
  select,
  set,
  shiftLeft,
  store,
  storeFour,
  subtract,
  tee,
  when,
} from "../../vm/wasm/code.ts";

/** Before the words lies a cell: no object lies this far past the start of RAM, or further. */
const HEADER_BYTES = 64;

/** It lies below the end of any access. */
const UNUSABLE = 1;

/** Up to this many words are written one by one, in the host, and without a loop, in compiled code. */
const FEW_WORDS = 32;
const WORDS_PER_TURN = 16;

/** As a power of two. An object that does not start a granule is checked slowly. */
const granuleShift = ({ model }: Image): number => Math.log2(model.maxAlignment);

export class Shadow {
  private readonly ram: Range;
  private readonly shift: number;
  private readonly limit: Uint32Array;
  private readonly words: Uint32Array;

  static bytesFor(image: Image): number {
    return HEADER_BYTES + 4 * (alignUp(image.memory.ram.size, 4) >> granuleShift(image));
  }

  constructor(image: Image, { buffer, start }: Workspace) {
    this.ram = image.memory.ram;
    this.shift = granuleShift(image);
    this.limit = new Uint32Array(buffer, start, 1).fill(this.ram.size);
    this.words = new Uint32Array(buffer, start + HEADER_BYTES, (Shadow.bytesFor(image) - HEADER_BYTES) / 4);
  }

  passes(start: number, size: number): boolean {
    const offset = (start - this.ram.start) >>> 0;
    return offset < this.ram.size ? start + size <= this.words[offset >> this.shift] : offset >= this.limit[0];
  }

  /** Gives these bytes to an object, which may go on after them. Even an empty object has a byte to itself. */
  mark(start: number, size: number, end = start + size): void {
    const { words } = this;
    const [first, last] = [this.granuleFrom(start), this.granuleFrom(start + Math.max(size, 1))];
    if (last - first > FEW_WORDS) words.fill(end, first, last);
    else for (let index = first; index < last; index++) words[index] = end;
    if (first > 0 && this.ram.start + (first << this.shift) > start) words[first - 1] ||= UNUSABLE;
  }

  markFreed(start: number, size: number): void {
    this.mark(start, size, UNUSABLE);
  }

  clear(start: number, size: number): void {
    this.mark(start, size, 0);
  }

  /** Takes these bytes from whatever had them, and ends an object that ran into them. */
  carve({ start, size }: Range): void {
    this.clear(start, size);
    for (let index = this.granuleFrom(start) - 1; this.words[index] > start; index--) this.words[index] = start;
  }

  /** There are objects outside RAM too, which only the hooks know of. */
  noteObjectsOutsideRam(): void {
    this.limit[0] = -1;
  }

  filterAccess(site: FilterSite, { start, size }: Extent): Code {
    const offset = site.spare(0);
    const end = add(get(offset), add(size, i32(this.ram.start)));
    return site.reportIf(apply("i32.lt_u", this.wordAt(tee(offset, start)), end));
  }

  /**
   * Passes if one object has all from the lower of the base and the address, up to the higher of the base and the
   * access's end. It also passes if the base is neither in an object nor just after one, as with an array indexed from 1.
   */
  filterCheck(site: FilterSite, base: Code, { start, size }: Extent): Code {
    const offset = site.spare(0);
    const [passed, failed] = [Symbol("passed"), Symbol("failed")];
    const locate = (address: Code): Code => tee(offset, subtract(address, i32(this.ram.start)));
    const lowest = select(apply("i32.lt_u", start, base), start, base);
    const highest = select(apply("i32.lt_u", add(start, size), base), base, add(start, size));
    const twoWords = load("i64", this.indexOf(get(offset)), this.words.byteOffset - 4);
    return block(passed, [
      block(failed, [
        branchIf(failed, rarely(apply("i32.ge_u", locate(lowest), i32(this.ram.size)))),
        branchIf(failed, rarely(apply("i32.lt_u", this.wordAt(get(offset)), highest))),
        branch(passed),
      ]),
      when(apply("i32.lt_u", locate(base), i32(this.ram.size)), branchIf(passed, apply("i64.eqz", twoWords))),
      site.reportIf(apply("i32.lt_u", get(offset), load("i32", i32(this.limit.byteOffset)))),
    ]);
  }

  /** The code for `mark` and `clear` of objects that lie at these offsets in a function's frame. */
  frameCode(site: ProbeSite, objects: readonly Range[]): { mark: Code; clear: Code } {
    const [frame, words, cursor] = [site.newLocal("i32"), site.newLocal("i32"), site.newLocal("i32")];
    const offset = subtract(tee(frame, site.frameAddress), i32(this.ram.start));
    const locate = set(words, shiftLeft(offset, i32(2 - this.shift)));
    const fill = (start: number, size: number, value: Code): Code => {
      const [first, last] = [this.granulesIn(start), this.granulesIn(start + Math.max(size, 1))];
      return fillWords(get(words), this.words.byteOffset + 4 * first, last - first, value, cursor);
    };
    const lowest = Math.min(...objects.map(({ start }) => start));
    const highest = Math.max(...objects.map(({ start, size }) => start + Math.max(size, 1)));
    return {
      mark: [locate, objects.map(({ start, size }) => fill(start, size, add(get(frame), i32(start + size))))],
      clear: [locate, fill(lowest, highest - lowest, i32(0))],
    };
  }

  private granulesIn(size: number): number {
    return (size + (1 << this.shift) - 1) >> this.shift;
  }

  /** The first granule that starts at this address or after it. */
  private granuleFrom(address: number): number {
    return this.granulesIn(Math.min(Math.max(address - this.ram.start, 0), this.ram.size));
  }

  private indexOf(offset: Code): Code {
    return this.shift === 0 ? shiftLeft(offset, i32(2)) : apply("i32.and", offset, i32(-4));
  }

  private wordAt(offset: Code): Code {
    return load("i32", this.indexOf(offset), this.words.byteOffset);
  }
}

/** The last store may overlap the one before, so that no count needs a smaller kind of store. */
function fillWords(address: Code, offset: number, count: number, value: Code, cursor: number): Code {
  const inFours = (at: Code, start: number, words: number): Code =>
    Array.from({ length: Math.ceil(words / 4) }, (_, index) =>
      storeFour(at, start + 4 * Math.min(4 * index, words - 4), value),
    );
  if (count < 4) return Array.from({ length: count }, (_, index) => store("i32", address, offset + 4 * index, value));
  if (count <= FEW_WORDS) return inFours(address, offset, count);
  const again = Symbol("again");
  const rest = count - WORDS_PER_TURN;
  const next = tee(cursor, add(get(cursor), i32(4 * WORDS_PER_TURN)));
  return [
    set(cursor, address),
    loop(again, [
      inFours(get(cursor), offset, WORDS_PER_TURN),
      branchIf(again, apply("i32.lt_u", next, add(address, i32(4 * rest)))),
    ]),
    inFours(address, offset + 4 * rest, WORDS_PER_TURN),
  ];
}
