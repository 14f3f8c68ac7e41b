import { alignUp } from "../../vm/data-model.ts";
import { formatAddress, GuestFault } from "../../vm/fault.ts";
import type { Range } from "../../vm/image/image.ts";
import type { Board, HeapObserver } from "../board.ts";

/** What `malloc` and its relatives need of a heap. A null result, 0, means that there is no room. */
export interface Allocator {
  allocate(size: number, alignment?: number): number;
  free(address: number): void;
  reallocate(address: number, size: number): number;
}

const ALLOCATE_CYCLES = 80;
const FREE_CYCLES = 50;
/** Sizes below this many granules have a class each, and larger ones a class for each power of two. */
const EXACT_CLASSES = 32;

// A block is known by the number of its first granule. The records have two words for each granule of the heap, and a
// block uses those of its first two. These are their places, from twice its number.
/** Its size in granules, shifted past its state. */
const TAG = 0;
/** The size of the block before it, or 0. */
const SIZE_BEFORE = 1;
/** While it is free, its neighbours in its class's list. The first is shifted too, so that it never passes for a tag. */
const NEXT = 2;
const PREVIOUS = 3;
/** While it is live, the bytes that the guest asked for. */
const REQUESTED = 3;

const STATE_BITS = 2;
const STATE_MASK = 3;
const HELD = 0;
const LIVE = 1;
const FREE = 2;
const NONE = -1;

/** Gives the number of the lowest bit that is set. */
function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}

function classOf(granules: number): number {
  return granules < EXACT_CLASSES ? granules : EXACT_CLASSES + Math.clz32(EXACT_CLASSES) - Math.clz32(granules);
}

/**
 * An allocator over guest memory, with segregated free lists and immediate coalescing. Its records are kept on the
 * host, where an overrun cannot damage them, but each block still takes the room that a device's header would.
 */
export class Heap implements Allocator {
  readonly capacity: number;
  /** The bytes that blocks take, with their headers and padding, now and at most. */
  used = 0;
  peak = 0;
  /** The size of the last request for which there was no room. */
  refused: number | undefined;

  /** As an int32. */
  private readonly base: number;
  /** From granules to bytes. */
  private readonly shift: number;
  /** In granules, the room before a block's bytes and after them. */
  private readonly lead: number;
  private readonly guard: number;
  private readonly observer: HeapObserver | undefined;
  /** Made by the first allocation. Only the pages that are written to take up the host's memory. */
  private records = new Int32Array(0);
  private readonly lists = new Int32Array(2 * EXACT_CLASSES).fill(NONE);
  /** A bit for each list that has a block, the exact classes in the first word. */
  private readonly filled = new Int32Array(2);
  /** Freed blocks that are held back, oldest first, so that a memory check sees a use after free. */
  private readonly quarantine: number[] = [];
  private quarantined = 0;

  constructor(
    private readonly board: Pick<Board, "memory" | "clock" | "heapObserver">,
    range: Range,
  ) {
    const granule = board.memory.model.maxAlignment * 2;
    const start = alignUp(range.start, granule);
    this.base = start | 0;
    this.shift = lowestBit(granule);
    this.observer = board.heapObserver;
    this.guard = alignUp(this.observer?.guardBytes ?? 0, granule) >> this.shift;
    this.lead = Math.max(1, this.guard);
    this.capacity = Math.max(0, range.start + range.size - start) & -granule;
    this.observer?.created(range);
  }

  get freeBytes(): number {
    return this.capacity - this.used;
  }

  /** The most that one allocation could get. */
  get largestFree(): number {
    if (this.records.length === 0) this.makeRecords();
    let largest = 0;
    const first = this.lists.findLast((block) => block !== NONE) ?? NONE;
    for (let block = first; block !== NONE; block = this.nextOf(block)) largest = Math.max(largest, this.sizeAt(block));
    return Math.max(0, largest - this.lead - this.guard) << this.shift;
  }

  /** The size that was asked for, or undefined if no block starts at this address. */
  sizeOf(address: number): number | undefined {
    const block = this.liveBlock(address);
    return block === NONE ? undefined : this.records[2 * block + REQUESTED];
  }

  allocate(size: number, alignment = 1): number {
    this.board.clock.charge(ALLOCATE_CYCLES);
    if (size < 0) return 0;
    const slack = Math.max(0, alignment - (1 << this.shift));
    let block = size + slack > this.capacity ? NONE : this.findRoom(this.granulesFor(size) + (slack >> this.shift));
    if (block === NONE) {
      this.refused = size;
      return 0;
    }
    this.unlink(block);
    if (slack > 0) block = this.align(block, alignment);
    return this.occupy(block, this.sizeAt(block), size | 0);
  }

  free(address: number): void {
    if (address === 0) return;
    this.board.clock.charge(FREE_CYCLES);
    this.observer?.freeing(address, this.sizeOf(address) ?? 0);
    const block = this.liveBlock(address);
    if (block === NONE)
      throw new GuestFault("invalid free", `${formatAddress(address)} was never allocated, or has been freed already`);
    const size = this.sizeAt(block);
    this.records[2 * block + TAG] = (size << STATE_BITS) | HELD;
    this.used -= size << this.shift;
    if (this.guard === 0) this.release(block);
    else {
      this.quarantine.push(block);
      this.quarantined += size << this.shift;
      if (this.quarantined > this.capacity / 4) this.shrinkQuarantine(this.capacity / 8);
    }
  }

  reallocate(address: number, size: number): number {
    if (address === 0) return this.allocate(size);
    const block = this.liveBlock(address);
    // A bad address goes to `free` too, which raises the fault.
    if (size === 0 || block === NONE) {
      this.free(address);
      return 0;
    }
    const own = this.sizeAt(block);
    const spare = this.isFree(block + own) ? this.sizeAt(block + own) : 0;
    if (this.guard === 0 && size > 0 && size <= this.capacity && this.granulesFor(size) <= own + spare) {
      this.board.clock.charge(ALLOCATE_CYCLES);
      this.observer?.freeing(address, this.records[2 * block + REQUESTED]);
      this.used -= own << this.shift;
      if (spare > 0) this.unlink(block + own);
      return this.occupy(block, own + spare, size | 0);
    }
    const moved = this.allocate(size);
    if (moved === 0) return 0;
    const kept = Math.min(size, this.records[2 * block + REQUESTED]);
    this.board.memory.copy(moved, address, kept);
    this.board.clock.charge(kept / 2);
    this.free(address);
    return moved;
  }

  private makeRecords(): void {
    const granules = this.capacity >> this.shift;
    // The granule after the last looks like a block that is held.
    this.records = new Int32Array(2 * (granules + 1));
    if (granules > 0) this.link(0, granules);
  }

  private liveBlock(address: number): number {
    const offset = (address - this.base) | 0;
    const block = (offset >> this.shift) - this.lead;
    if (block < 0 || 2 * block >= this.records.length || (offset & ((1 << this.shift) - 1)) !== 0) return NONE;
    return (this.records[2 * block + TAG] & STATE_MASK) === LIVE ? block : NONE;
  }

  private addressOf(block: number): number {
    return (this.base + ((block + this.lead) << this.shift)) >>> 0;
  }

  private sizeAt(block: number): number {
    return this.records[2 * block + TAG] >> STATE_BITS;
  }

  private isFree(block: number): boolean {
    return (this.records[2 * block + TAG] & STATE_MASK) === FREE;
  }

  private nextOf(block: number): number {
    return this.records[2 * block + NEXT] >> STATE_BITS;
  }

  private granulesFor(size: number): number {
    return this.lead + (Math.max(size - 1, 0) >> this.shift) + 1 + this.guard;
  }

  /** Hands an unlinked block of `granules` to the guest, less what it does not need. Gives its address. */
  private occupy(block: number, granules: number, size: number): number {
    const { records } = this;
    const needed = this.granulesFor(size);
    records[2 * block + TAG] = (needed << STATE_BITS) | LIVE;
    records[2 * block + REQUESTED] = size;
    records[2 * (block + needed) + SIZE_BEFORE] = needed;
    if (granules > needed) this.link(block + needed, granules - needed);
    this.used += needed << this.shift;
    if (this.used > this.peak) this.peak = this.used;
    const address = this.addressOf(block);
    this.observer?.allocated(address, size);
    return address;
  }

  /** Frees the start of an unlinked block, so that the bytes of the rest are aligned. Gives that rest. */
  private align(block: number, alignment: number): number {
    const address = this.addressOf(block);
    const padding = (alignUp(address, alignment) - address) >> this.shift;
    if (padding === 0) return block;
    this.records[2 * (block + padding) + TAG] = ((this.sizeAt(block) - padding) << STATE_BITS) | HELD;
    this.link(block, padding);
    return block + padding;
  }

  private findRoom(granules: number): number {
    const block = this.findFree(granules);
    if (block !== NONE || granules << this.shift > this.capacity) return block;
    if (this.records.length === 0) this.makeRecords();
    this.shrinkQuarantine(0);
    return this.findFree(granules);
  }

  private findFree(granules: number): number {
    const { lists, filled } = this;
    const own = classOf(granules);
    let block = lists[own];
    if (block !== NONE && this.sizeAt(block) >= granules) return block;
    const larger = filled[own >> 5] & (-2 << own);
    if (larger !== 0) return lists[(own & EXACT_CLASSES) + lowestBit(larger)];
    if (own < EXACT_CLASSES && filled[1] !== 0) return lists[EXACT_CLASSES + lowestBit(filled[1])];
    // Walking a list is the slow way, so it is the last resort.
    while (block !== NONE && this.sizeAt(block) < granules) block = this.nextOf(block);
    return block;
  }

  private release(block: number): void {
    let start = block;
    let end = block + this.sizeAt(block);
    if (this.isFree(end)) {
      this.unlink(end);
      end += this.sizeAt(end);
    }
    const before = block - this.records[2 * block + SIZE_BEFORE];
    if (this.isFree(before)) {
      this.unlink(before);
      start = before;
    }
    this.link(start, end - start);
  }

  private shrinkQuarantine(most: number): void {
    let count = 0;
    for (; this.quarantined > most; count++) {
      this.quarantined -= this.sizeAt(this.quarantine[count]) << this.shift;
      this.release(this.quarantine[count]);
    }
    this.quarantine.splice(0, count);
  }

  /** Makes a free block. One of a single granule is of no use until it is joined to another, and is in no list. */
  private link(block: number, granules: number): void {
    const { records, lists } = this;
    records[2 * block + TAG] = (granules << STATE_BITS) | FREE;
    records[2 * (block + granules) + SIZE_BEFORE] = granules;
    if (granules === 1) return;
    const own = classOf(granules);
    const next = lists[own];
    records[2 * block + NEXT] = next << STATE_BITS;
    records[2 * block + PREVIOUS] = NONE;
    if (next === NONE) this.filled[own >> 5] |= 1 << own;
    else records[2 * next + PREVIOUS] = block;
    lists[own] = block;
  }

  private unlink(block: number): void {
    const { records } = this;
    const granules = this.sizeAt(block);
    if (granules === 1) return;
    const next = this.nextOf(block);
    const previous = records[2 * block + PREVIOUS];
    if (next !== NONE) records[2 * next + PREVIOUS] = previous;
    if (previous !== NONE) records[2 * previous + NEXT] = next << STATE_BITS;
    else {
      const own = classOf(granules);
      this.lists[own] = next;
      if (next === NONE) this.filled[own >> 5] &= ~(1 << own);
    }
  }
}
