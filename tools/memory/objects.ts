// What the statics, stacks and heaps have in common, and how messages describe their objects.

import type { SourceLine } from "../../runtime/board.ts";
import type { Image, ObjectExtent, Range } from "../../vm/image/image.ts";

export interface GuestObject extends Range {
  describe(): string;
}

/** The statics, a stack or a heap. */
export interface Area {
  /** The kind of fault for running off one of its objects. */
  readonly overrun: string;
  readonly ranges: readonly Range[];
  /** The object that a pointer points into, or just past the end of. */
  objectAt(address: number): GuestObject | undefined;
  /** The objects that a stray access here may have been meant for. */
  objectsNear(address: number): readonly GuestObject[];
}

export function holds(range: Range, start: number, size = 1): boolean {
  return start >= range.start && start + size <= range.start + range.size;
}

export function covers({ ranges }: Area, address: number): boolean {
  for (const range of ranges) if (holds(range, address)) return true;
  return false;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function place(at: SourceLine | undefined): string {
  return at ? `at ${at.file}:${at.line}` : "by the library";
}

/** A static, or a local whose frame is at `base`. */
export class Variable implements GuestObject {
  readonly start: number;
  readonly size: number;

  constructor(
    private readonly image: Image,
    private readonly extent: ObjectExtent,
    base = 0,
  ) {
    this.start = base + extent.start;
    this.size = extent.size;
  }

  describe(): string {
    const { name, location } = this.extent;
    const [size, at] = [counted(this.size, "byte"), place(this.image.locations[location])];
    return /^[A-Za-z_]\S*$/.test(name)
      ? `'${name}', which has ${size} and is declared ${at}`
      : `a literal or temporary of ${size} made ${at}`;
  }
}

/**
 * A binary search for the last item that passes a test, in a list where those that pass come first. Gives -1 if none
 * does.
 */
export function lastIndexWhere<Item>(items: readonly Item[], isAtOrBefore: (item: Item) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isAtOrBefore(items[middle])) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
