import type { Procedure, Slot } from "../ir/ir.ts";
import { slotsOf } from "../ir/memory.ts";

export interface Frame {
  readonly size: number;
  readonly offsets: ReadonlyMap<Slot, number>;
}

/**
 * Gives each slot an offset. Those with disjoint lifetimes share bytes, except with guards, where the memory check
 * needs each byte to have one owner.
 */
export function layOutFrame(procedure: Procedure, guard: number): Frame {
  const offsets = new Map<Slot, number>();
  const stack: { readonly until: number; readonly top: number }[] = [];
  let size = 0;
  for (const slot of [...slotsOf(procedure)].sort(
    (a, b) => a.begin - b.begin || Number(a.end < b.end) - Number(a.end > b.end),
  )) {
    while (guard === 0 && (stack.at(-1)?.until ?? Infinity) <= slot.begin) stack.pop();
    const offset = stack.at(-1)?.top ?? guard;
    const top = offset + Math.ceil(roomFor(slot) / 4) * 4 + guard;
    offsets.set(slot, offset);
    stack.push({ until: slot.end, top });
    size = Math.max(size, top);
  }
  return { size, offsets };
}

/** Add-ins forget a string's terminator and get away with it by luck, so a local that may be a buffer has a spare byte. */
function roomFor({ name, size }: Slot): number {
  return size === 0 || (name !== "" && size > 4) ? size + 1 : size;
}
