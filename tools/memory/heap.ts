import type { SourceLine } from "../../runtime/board.ts";
import { GuestFault } from "../../vm/fault.ts";
import type { Range } from "../../vm/image/image.ts";
import { type Area, counted, type GuestObject, holds, place } from "./objects.ts";

/** Each block has a guard of this size on both sides, so an aligned stretch of this size never overlaps two blocks. */
export const HEAP_GUARD_BYTES = 16;

export class HeapBlock implements GuestObject {
  freed: { readonly at: SourceLine | undefined } | undefined;

  constructor(
    readonly start: number,
    readonly size: number,
    readonly allocatedAt: SourceLine | undefined,
  ) {}

  describe(): string {
    const freed = this.freed ? ` and freed ${place(this.freed.at)}` : "";
    return `a block of ${counted(this.size, "byte")} allocated ${place(this.allocatedAt)}${freed}`;
  }
}

export class HeapArea implements Area {
  readonly overrun = "heap overrun";
  readonly live = new Set<HeapBlock>();
  /** Shadow memory: for each stretch of `HEAP_GUARD_BYTES`, the newest block whose bytes or guards cover it. */
  private readonly owners: (HeapBlock | undefined)[] = [];

  constructor(private readonly range: Range) {}

  allocate(block: HeapBlock): void {
    this.live.add(block);
    const first = Math.max(0, this.stretchOf(block.start) - 1);
    const end = this.stretchOf(block.start + block.size + HEAP_GUARD_BYTES - 1) + 1;
    while (this.owners.length < end) this.owners.push(undefined);
    this.owners.fill(block, first, end);
  }

  /** An address that no block is near is left for the heap itself to refuse. */
  free(address: number, at: SourceLine | undefined): void {
    const block = this.owners[this.stretchOf(address)];
    if (!block) return;
    if (block.start !== address)
      throw new GuestFault("invalid free", `the pointer is at offset ${address - block.start} of ${block.describe()}`);
    if (block.freed) throw new GuestFault("double free", block.describe());
    block.freed = { at };
    this.live.delete(block);
  }

  contains(address: number): boolean {
    return holds(this.range, address);
  }

  objectAt(address: number): HeapBlock | undefined {
    const block = this.owners[this.stretchOf(address)];
    return block && holds(block, address, 0) ? block : undefined;
  }

  objectsNear(address: number): readonly GuestObject[] {
    const block = this.owners[this.stretchOf(address)];
    return block ? [block] : [...this.live];
  }

  private stretchOf(address: number): number {
    return Math.floor(address / HEAP_GUARD_BYTES) - Math.floor(this.range.start / HEAP_GUARD_BYTES);
  }
}
