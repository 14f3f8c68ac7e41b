// `--check-memory`. The image is built with unused bytes around every object, and the heap leaves some around every
// block, so an access in the statics, the stack or the heap that lies in no object has run off the nearest one.

import { formatAddress, GuestFault } from "../../vm/fault.ts";
import type { Image, ObjectExtent, Range } from "../../vm/image/image.ts";
import type { Observer, Thread } from "../../vm/machine-api.ts";
import type { Board, HeapObserver, SourceLine } from "../board.ts";
import type { Instrument } from "../run/instrument.ts";

const HEAP_GUARD_BYTES = 16;
/** Blocks lie two guards apart, so no stretch of this size touches the bytes of two. */
const GRANULE = HEAP_GUARD_BYTES;

interface HeapBlock extends Range {
  readonly allocatedAt: SourceLine | undefined;
  freed?: { readonly at: SourceLine | undefined };
}

interface WatchedHeap extends Range {
  /** The newest block on each granule, or the one whose guard it is. */
  readonly owners: Map<number, HeapBlock>;
}

interface Call {
  readonly frame: number;
  readonly functionIndex: number;
  /** From `alloca` and variable-length arrays. */
  dynamic: (Range & { readonly at: SourceLine | undefined })[];
}

interface Access extends Range {
  readonly write: boolean;
}

/** An object that an access may have been meant for. */
interface Suspect extends Range {
  readonly description: string;
}

function holds(range: Range, start: number, size = 1): boolean {
  return start >= range.start && start + size <= range.start + range.size;
}

function bytes(count: number): string {
  return `${count} byte${count === 1 ? "" : "s"}`;
}

function place(at: SourceLine | undefined): string {
  return at ? `at ${at.file}:${at.line}` : "by the library";
}

function describeAccess({ size, write }: Access): string {
  return `${write ? "write" : "read"} of ${bytes(size)}`;
}

function describeBlock({ size, allocatedAt, freed }: HeapBlock): string {
  return `a block of ${bytes(size)} allocated ${place(allocatedAt)}${freed ? ` and freed ${place(freed.at)}` : ""}`;
}

function overrun(kind: string, access: Access, suspects: readonly Suspect[]): GuestFault {
  const distance = ({ start, size }: Range): number => Math.max(0, start - access.start, access.start - (start + size));
  const nearest = suspects.toSorted((a, b) => distance(a) - distance(b))[0];
  const where = nearest
    ? `at offset ${access.start - nearest.start} of ${nearest.description}`
    : `at ${formatAddress(access.start)}, where there is no object`;
  return new GuestFault(kind, `${describeAccess(access)} ${where}`);
}

/** The index of the last item that is at or before the point, in a list where those come first; else -1. */
function lastIndexWhere<Item>(items: readonly Item[], isAtOrBefore: (item: Item) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isAtOrBefore(items[middle])) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

export class MemoryCheck implements Instrument {
  private board!: Board;
  private image!: Image;
  /** By address. */
  private statics: readonly ObjectExtent[] = [];
  private readonly heaps: WatchedHeap[] = [];
  private readonly live = new Map<number, HeapBlock>();
  /** Outermost first, so by falling address. */
  private calls: Call[] = [];
  private readonly threads = new Map<Thread, Call[]>();

  attach(board: Board): void {
    this.board = board;
    this.image = board.machine.image;
    this.statics = this.image.statics.toSorted((a, b) => a.start - b.start);
    this.threads.set(board.machine.thread, this.calls);
    board.onEnd((end) => {
      if (end === "exit") this.reportLeaks();
    });
  }

  readonly observer: Observer = {
    enter: (functionIndex, frame) => void this.calls.push({ frame, functionIndex, dynamic: [] }),
    leave: () => void this.calls.pop(),
    allocate: (start, size) => {
      const call = this.calls[this.calls.length - 1];
      const above = call.dynamic.filter((earlier) => earlier.start >= start + size);
      call.dynamic = [...above, { start, size, at: this.board.callSite() }];
    },
    switchThread: (thread) => {
      for (const other of this.threads.keys())
        if (other !== thread && other.stack.start === thread.stack.start) this.threads.delete(other);
      this.calls = this.threads.get(thread) ?? [];
      this.threads.set(thread, this.calls);
    },
    access: (start, size, write) => {
      if (size > 0) this.check({ start, size, write });
    },
  };

  readonly heapObserver: HeapObserver = {
    guardBytes: HEAP_GUARD_BYTES,
    created: ({ start, size }) => void this.heaps.push({ start, size, owners: new Map() }),
    allocated: (start, size) => {
      const block = { start, size, allocatedAt: this.board.callSite() };
      this.live.set(start, block);
      const owners = this.heapAt(start)?.owners;
      const last = Math.floor((start + size + HEAP_GUARD_BYTES - 1) / GRANULE);
      for (let granule = Math.floor(start / GRANULE) - 1; granule <= last; granule++) owners?.set(granule, block);
    },
    freeing: (address) => {
      const block = this.heapAt(address)?.owners.get(Math.floor(address / GRANULE));
      if (!block) return;
      if (block.start !== address)
        throw new GuestFault(
          "invalid free",
          `the pointer is at offset ${address - block.start} of ${describeBlock(block)}`,
        );
      if (block.freed) throw new GuestFault("double free", describeBlock(block));
      block.freed = { at: this.board.callSite() };
      this.live.delete(address);
    },
  };

  private heapAt(address: number): WatchedHeap | undefined {
    return this.heaps.findLast((heap) => holds(heap, address));
  }

  private check(access: Access): void {
    for (const [{ stack }, calls] of this.threads)
      if (holds(stack, access.start)) {
        this.checkStack(access, calls);
        return;
      }
    const heap = this.heapAt(access.start);
    if (heap) this.checkHeap(access, heap);
    else this.checkStatics(access);
  }

  private checkHeap(access: Access, { owners }: WatchedHeap): void {
    const block = owners.get(Math.floor(access.start / GRANULE));
    if (block?.freed) throw new GuestFault("use after free", `${describeAccess(access)} in ${describeBlock(block)}`);
    if (block && holds(block, access.start, access.size)) return;
    const suspects = block ? [block] : [...this.live.values()];
    throw overrun(
      "heap overrun",
      access,
      suspects.map((suspect) => ({ ...suspect, description: describeBlock(suspect) })),
    );
  }

  private checkStatics(access: Access): void {
    const { memory, dataEnd } = this.image;
    const used = { start: memory.data.start, size: dataEnd - memory.data.start };
    if (!holds(used, access.start) && !(memory.farData && holds(memory.farData, access.start))) return;
    const index = lastIndexWhere(this.statics, (object) => object.start <= access.start);
    if (index >= 0 && holds(this.statics[index], access.start, access.size)) return;
    const neighbours = this.statics.slice(Math.max(index, 0), index + 2);
    throw overrun(
      "global overrun",
      access,
      neighbours.map((object) => this.suspect(object, 0)),
    );
  }

  private checkStack(access: Access, calls: readonly Call[]): void {
    const { functions } = this.image;
    // The first of these has its frame above the address, and may have allocated down to it; the second holds it.
    const index = lastIndexWhere(calls, (call) => call.frame > access.start);
    const near = calls.slice(Math.max(index, 0), index + 2);
    const owns = ({ frame, functionIndex, dynamic }: Call): boolean =>
      functions[functionIndex].locals.some((local) => holds(local, access.start - frame, access.size)) ||
      dynamic.some((range) => holds(range, access.start, access.size));
    if (near.some(owns)) return;
    const suspects = near.flatMap(({ frame, functionIndex, dynamic }) => [
      ...functions[functionIndex].locals.map((local) => this.suspect(local, frame)),
      ...dynamic.map((range) => ({
        ...range,
        description: `${bytes(range.size)} of stack allocated ${place(range.at)}`,
      })),
    ]);
    if (index === calls.length - 1 && near[0].dynamic.length === 0)
      throw new GuestFault("use after return", `${describeAccess(access)} in the frame of a call that has ended`);
    throw overrun("stack overrun", access, suspects);
  }

  private suspect({ name, start, size, location }: ObjectExtent, base: number): Suspect {
    const description = `'${name}', which has ${bytes(size)} and is declared ${place(this.image.locations[location])}`;
    return { start: base + start, size, description };
  }

  private reportLeaks(): void {
    const byLine = new Map<string, { at: SourceLine; size: number; count: number }>();
    for (const { allocatedAt: at, size } of this.live.values()) {
      if (!at) continue;
      const leak = byLine.get(place(at)) ?? { at, size: 0, count: 0 };
      byLine.set(place(at), { at, size: leak.size + size, count: leak.count + 1 });
    }
    for (const { at, size, count } of byLine.values())
      this.board.warn(
        `memory leak: ${bytes(size)} in ${count} block${count === 1 ? "" : "s"} allocated here and never freed`,
        at,
      );
  }
}
