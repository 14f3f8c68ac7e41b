import { alignUp } from "../../vm/data-model.ts";
import { formatAddress, GuestFault } from "../../vm/fault.ts";
import type { Range } from "../../vm/image/image.ts";
import type { Board, HeapObserver } from "../board.ts";
import { type Blocks, createBlocks, NONE } from "./blocks.ts";

/** What `malloc` and its relatives need of a heap. A null result, 0, means that there is no room. */
export interface Allocator {
  allocate(size: number, alignment?: number): number;
  free(address: number): void;
  reallocate(address: number, size: number): number;
}

const ALLOCATE_CYCLES = 80;
const FREE_CYCLES = 50;

/**
 * An allocator over guest memory. Its records are kept on the host, where an overrun cannot damage them, but each block
 * still takes the room that a device's header would.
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
  /** Made when it is first needed. */
  private blocks: Blocks | undefined;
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
    this.shift = 31 - Math.clz32(granule);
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
    return Math.max(0, (this.blocks ?? this.start()).largestFree() - this.lead - this.guard) << this.shift;
  }

  /** The size that was asked for, or undefined if no block starts at this address. */
  sizeOf(address: number): number | undefined {
    return this.blocks?.requestedAt(this.blockAt(address));
  }

  allocate(size: number, alignment = 1): number {
    this.board.clock.charge(ALLOCATE_CYCLES);
    if (size < 0) return 0;
    const blocks = this.blocks ?? this.start();
    const { shift } = this;
    const granules = this.granulesFor(size);
    const room = alignment > 1 << shift ? granules + alignment / (1 << shift) - 1 : granules;
    let block = room > this.capacity >> shift ? NONE : blocks.find(room);
    if (block === NONE) block = this.findAtLast(blocks, room, size);
    if (block === NONE) return 0;
    const unaligned = (this.base + ((block + this.lead) << shift)) | 0;
    const padding = -unaligned & (alignment - 1);
    blocks.take(block, padding >> shift, granules, size | 0);
    return this.handOut((unaligned + padding) >>> 0, size, granules);
  }

  free(address: number): void {
    if (address === 0) return;
    this.board.clock.charge(FREE_CYCLES);
    const { blocks } = this;
    const block = this.blockAt(address);
    const requested = blocks?.requestedAt(block);
    this.observer?.freeing(address, requested ?? 0);
    if (!blocks || requested === undefined)
      throw new GuestFault("invalid free", `${formatAddress(address)} was never allocated, or has been freed already`);
    const granules = blocks.hold(block);
    this.used -= granules << this.shift;
    if (this.guard === 0) blocks.release(block, granules);
    else {
      this.quarantine.push(block);
      this.quarantined += granules << this.shift;
      if (this.quarantined > this.capacity / 4) this.shrinkQuarantine(blocks, this.capacity / 8);
    }
  }

  reallocate(address: number, size: number): number {
    if (address === 0) return this.allocate(size);
    const { blocks } = this;
    const block = this.blockAt(address);
    const requested = blocks?.requestedAt(block);
    // A bad address goes to `free` too, which raises the fault.
    if (size === 0 || !blocks || requested === undefined) {
      this.free(address);
      return 0;
    }
    const granules = this.granulesFor(size);
    if (this.guard === 0 && size > 0 && blocks.canResize(block, granules)) {
      this.board.clock.charge(ALLOCATE_CYCLES);
      this.observer?.freeing(address, requested);
      this.used -= blocks.sizeAt(block) << this.shift;
      blocks.resize(block, granules, size | 0);
      return this.handOut(address, size, granules);
    }
    const moved = this.allocate(size);
    if (moved === 0) return 0;
    const kept = Math.min(size, requested);
    this.board.memory.copy(moved, address, kept);
    this.board.clock.charge(kept / 2);
    this.free(address);
    return moved;
  }

  private start(): Blocks {
    this.blocks = createBlocks(this.capacity >> this.shift);
    return this.blocks;
  }

  /** Where the block of this address would begin. */
  private blockAt(address: number): number {
    const offset = (address - this.base) | 0;
    return (offset & ((1 << this.shift) - 1)) === 0 ? (offset >> this.shift) - this.lead : NONE;
  }

  /** Any size that is too large gives more than there are. */
  private granulesFor(size: number): number {
    if (size > this.capacity) return this.capacity + 1;
    return this.lead + (size > 0 ? (size - 1) >> this.shift : 0) + 1 + this.guard;
  }

  private handOut(address: number, size: number, granules: number): number {
    this.used += granules << this.shift;
    if (this.used > this.peak) this.peak = this.used;
    this.observer?.allocated(address, size);
    return address;
  }

  /** Gives up the quarantine before it refuses. */
  private findAtLast(blocks: Blocks, room: number, size: number): number {
    let block = NONE;
    if (room <= this.capacity >> this.shift) {
      this.shrinkQuarantine(blocks, 0);
      block = blocks.find(room);
    }
    if (block === NONE) this.refused = size;
    return block;
  }

  private shrinkQuarantine(blocks: Blocks, most: number): void {
    let count = 0;
    for (; this.quarantined > most; count++) {
      const block = this.quarantine[count];
      const granules = blocks.sizeAt(block);
      this.quarantined -= granules << this.shift;
      blocks.release(block, granules);
    }
    this.quarantine.splice(0, count);
  }
}
