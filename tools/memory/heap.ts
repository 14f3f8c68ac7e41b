import type { SourceLine } from "../../runtime/board.ts";
import { GuestFault } from "../../vm/fault.ts";
import type { Range } from "../../vm/image/image.ts";
import { type Area, counted, type GuestObject, holds, place } from "./objects.ts";
import type { Shadow } from "./shadow.ts";

const STRETCH_SHIFT = 4;

/** Each block has a guard of this size on both sides, so an aligned stretch of this size never overlaps two blocks. */
export const HEAP_GUARD_BYTES = 1 << STRETCH_SHIFT;

/**
 * The words of a block's record. Objects would keep the garbage collector busy, since freed blocks are remembered for
 * long. `stretches` counts those that it owns. When none is left the record is spare, and `offset` links it to the next.
 */
const FIELD = { offset: 0, size: 1, serial: 2, stretches: 3 } as const;
const RECORD_WORDS = 4;
/** In place of the serial number, which puts the live blocks in order. */
const FREED = -1;
const NO_RECORD = 0;

export class HeapBlock implements GuestObject {
  constructor(
    readonly start: number,
    readonly size: number,
    readonly allocatedAt: SourceLine | undefined,
    readonly freed: { readonly at: SourceLine | undefined } | undefined,
  ) {}

  describe(): string {
    const freed = this.freed ? ` and freed ${place(this.freed.at)}` : "";
    return `a block of ${counted(this.size, "byte")} allocated ${place(this.allocatedAt)}${freed}`;
  }
}

export class HeapArea implements Area {
  readonly overrun = "heap overrun";
  readonly ranges: readonly Range[];
  /** Where the first stretch begins. It lies before the heap, for the sake of the first block's guard. */
  private readonly base: number;
  /** For each stretch, the record of the newest block whose bytes or guards cover it. */
  private readonly owners: Int32Array;
  private records = new Int32Array(64 * RECORD_WORDS);
  /** By record. */
  private readonly allocatedAt: (SourceLine | undefined)[] = [undefined];
  private readonly freedAt: (SourceLine | undefined)[] = [undefined];
  private spare = NO_RECORD;
  private serial = 0;

  constructor(
    range: Range,
    private readonly shadow: Shadow,
  ) {
    this.ranges = [range];
    this.base = range.start - (range.start % HEAP_GUARD_BYTES) - HEAP_GUARD_BYTES;
    this.owners = new Int32Array(this.stretchOf(range.start + range.size) + 2);
  }

  /** Oldest first. */
  get live(): HeapBlock[] {
    const live: number[] = [];
    for (let record = NO_RECORD + 1; record < this.allocatedAt.length; record++)
      if (this.field(record, FIELD.serial) !== FREED) live.push(record);
    live.sort((a, b) => this.field(a, FIELD.serial) - this.field(b, FIELD.serial));
    return live.map((record) => this.blockOf(record));
  }

  allocate(start: number, size: number, at: SourceLine | undefined): void {
    const record = this.newRecord();
    const { owners, records } = this;
    const first = this.stretchOf(start) - 1;
    const last = this.stretchOf(start + size + HEAP_GUARD_BYTES - 1);
    for (let stretch = first; stretch <= last; stretch++) {
      const former = owners[stretch];
      owners[stretch] = record;
      if (former === NO_RECORD || --records[RECORD_WORDS * former + FIELD.stretches] > 0) continue;
      records[RECORD_WORDS * former + FIELD.offset] = this.spare;
      records[RECORD_WORDS * former + FIELD.serial] = FREED;
      this.spare = former;
    }
    records[RECORD_WORDS * record + FIELD.offset] = start - this.base;
    records[RECORD_WORDS * record + FIELD.size] = size;
    records[RECORD_WORDS * record + FIELD.serial] = this.serial++ & 0x7fffffff;
    records[RECORD_WORDS * record + FIELD.stretches] = last - first + 1;
    this.allocatedAt[record] = at;
    this.shadow.clear(start - HEAP_GUARD_BYTES, HEAP_GUARD_BYTES);
    this.shadow.mark(start, size);
  }

  /** An address that no block is near is left for the heap itself to refuse. */
  free(address: number, at: SourceLine | undefined): void {
    const record = this.owners[this.stretchOf(address)];
    if (!record) return;
    const offset = address - this.base - this.field(record, FIELD.offset);
    if (offset !== 0)
      throw new GuestFault("invalid free", `the pointer is at offset ${offset} of ${this.blockOf(record).describe()}`);
    if (this.field(record, FIELD.serial) === FREED)
      throw new GuestFault("double free", this.blockOf(record).describe());
    this.records[RECORD_WORDS * record + FIELD.serial] = FREED;
    this.freedAt[record] = at;
    this.shadow.markFreed(address, this.field(record, FIELD.size));
  }

  objectAt(address: number): HeapBlock | undefined {
    const block = this.ownerOf(address);
    return block && holds(block, address, 0) ? block : undefined;
  }

  objectsNear(address: number): readonly GuestObject[] {
    const block = this.ownerOf(address);
    return block ? [block] : this.live;
  }

  private newRecord(): number {
    const { spare, records } = this;
    if (spare !== NO_RECORD) {
      this.spare = this.field(spare, FIELD.offset);
      return spare;
    }
    if (records.length === RECORD_WORDS * this.allocatedAt.length) {
      this.records = new Int32Array(2 * records.length);
      this.records.set(records);
    }
    this.freedAt.push(undefined);
    return this.allocatedAt.push(undefined) - 1;
  }

  private field(record: number, field: number): number {
    return this.records[RECORD_WORDS * record + field];
  }

  private blockOf(record: number): HeapBlock {
    const freed = this.field(record, FIELD.serial) === FREED ? { at: this.freedAt[record] } : undefined;
    const start = this.base + this.field(record, FIELD.offset);
    return new HeapBlock(start, this.field(record, FIELD.size), this.allocatedAt[record], freed);
  }

  private ownerOf(address: number): HeapBlock | undefined {
    const record = this.owners[this.stretchOf(address)];
    return record ? this.blockOf(record) : undefined;
  }

  private stretchOf(address: number): number {
    return (address - this.base) >>> STRETCH_SHIFT;
  }
}
