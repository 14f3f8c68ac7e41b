import type { SourceLine } from "../../runtime/board.ts";
import { GuestFault } from "../../vm/fault.ts";
import type { Range } from "../../vm/image/image.ts";
import { type Area, counted, type GuestObject, holds, place } from "./objects.ts";
import type { Shadow } from "./shadow.ts";

/** Each block has a guard of this size on both sides, so an aligned stretch of this size never overlaps two blocks. */
export const HEAP_GUARD_BYTES = 16;

export class HeapBlock implements GuestObject {
  isFreed = false;
  freedAt: SourceLine | undefined = undefined;

  /** @param serial How many blocks its heap gave before it. */
  constructor(
    readonly start: number,
    readonly size: number,
    readonly allocatedAt: SourceLine | undefined,
    readonly serial: number,
  ) {}

  describe(): string {
    const freed = this.isFreed ? ` and freed ${place(this.freedAt)}` : "";
    return `a block of ${counted(this.size, "byte")} allocated ${place(this.allocatedAt)}${freed}`;
  }
}

export class HeapArea implements Area {
  readonly overrun = "heap overrun";
  readonly ranges: readonly Range[];
  /** For each stretch of `HEAP_GUARD_BYTES`, the newest block whose bytes or guards cover it. */
  private readonly owners: (HeapBlock | undefined)[] = [];
  private allocations = 0;

  constructor(
    private readonly range: Range,
    private readonly shadow: Shadow,
  ) {
    this.ranges = [range];
  }

  /** Oldest first. */
  get live(): HeapBlock[] {
    const blocks = this.owners.filter(
      (block, stretch): block is HeapBlock => block?.isFreed === false && stretch === this.stretchOf(block.start),
    );
    return blocks.sort((a, b) => a.serial - b.serial);
  }

  allocate(start: number, size: number, at: SourceLine | undefined): void {
    const { owners } = this;
    const block = new HeapBlock(start, size, at, this.allocations++);
    const first = Math.max(0, this.stretchOf(start) - 1);
    const last = this.stretchOf(start + size + HEAP_GUARD_BYTES - 1);
    while (owners.length < first) owners.push(undefined);
    for (let stretch = first; stretch <= last; stretch++) owners[stretch] = block;
    this.shadow.clear(start - HEAP_GUARD_BYTES, HEAP_GUARD_BYTES);
    this.shadow.mark(start, size);
  }

  /** An address that no block is near is left for the heap itself to refuse. */
  free(address: number, at: SourceLine | undefined): void {
    const block = this.owners[this.stretchOf(address)];
    if (!block) return;
    if (block.start !== address)
      throw new GuestFault("invalid free", `the pointer is at offset ${address - block.start} of ${block.describe()}`);
    if (block.isFreed) throw new GuestFault("double free", block.describe());
    block.isFreed = true;
    block.freedAt = at;
    this.shadow.markFreed(address, block.size);
  }

  objectAt(address: number): HeapBlock | undefined {
    const block = this.owners[this.stretchOf(address)];
    return block && holds(block, address, 0) ? block : undefined;
  }

  objectsNear(address: number): readonly GuestObject[] {
    const block = this.owners[this.stretchOf(address)];
    return block ? [block] : this.live;
  }

  private stretchOf(address: number): number {
    return Math.floor(address / HEAP_GUARD_BYTES) - Math.floor(this.range.start / HEAP_GUARD_BYTES);
  }
}
