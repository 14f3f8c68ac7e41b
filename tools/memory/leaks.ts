import type { Board, SourceLine } from "../../runtime/board.ts";
import { pointerToAddress } from "../../vm/data-model.ts";
import type { Range } from "../../vm/image/image.ts";
import type { HeapArea, HeapBlock } from "./heap.ts";
import { counted, covers, place } from "./objects.ts";

/** Where the search for blocks that are still in use begins. */
export interface Roots {
  readonly objects: readonly Range[];
  readonly registers: readonly number[];
}

/** The blocks that no chain of pointers leads to. Any value that could be a pointer counts as one. */
export function findLeaks({ memory }: Board, heaps: readonly HeapArea[], roots: Roots): Iterable<HeapBlock> {
  const { model } = memory;
  const leaks = new Map(heaps.flatMap((heap) => heap.live).map((block) => [block.start, block]));
  const pending = [...roots.objects];
  const keep = (address: number): void => {
    const block = heaps.findLast((heap) => covers(heap, address))?.objectAt(address);
    if (block && leaks.delete(block.start)) pending.push(block);
  };
  const types = model.nearSegment === null ? (["ptr"] as const) : (["near", "far"] as const);
  for (const value of roots.registers) {
    keep(value >>> 0);
    for (const type of types) keep(pointerToAddress(model, type, value));
  }
  for (let range = pending.pop(); range && leaks.size > 0; range = pending.pop()) {
    const { start, size } = range;
    for (const type of types) {
      const last = start + size - (type === "near" ? 2 : 4);
      const step = model.maxAlignment;
      for (let at = Math.ceil(start / step) * step; at <= last; at += step) keep(memory.read(type, at));
    }
  }
  return leaks.values();
}

/** One warning for each line that allocated, the largest first. */
export function warnOfLeaks(board: Board, leaks: Iterable<HeapBlock>, fate: string): void {
  const byLine = new Map<string, { at: SourceLine; size: number; count: number }>();
  for (const { allocatedAt: at, size } of leaks) {
    if (!at) continue;
    const leak = byLine.get(place(at)) ?? { at, size: 0, count: 0 };
    byLine.set(place(at), { at, size: leak.size + size, count: leak.count + 1 });
  }
  for (const { at, size, count } of [...byLine.values()].sort((a, b) => b.size - a.size))
    board.warn(`memory leak: ${counted(size, "byte")} in ${counted(count, "block")} allocated here and ${fate}`, at);
}
