// `--check-memory`. The image is built with unused guard bytes around every object, and the heap leaves some around
// every block, so an access that lies in no object has run off the nearest one. An index can jump over a guard, so the
// add-in's own code also reports the base pointer of each indexed access, and the access must stay in that pointer's
// object. Objects are found by address in an `Area`: the statics, a stack or a heap.

import type { Board, HeapObserver } from "../../runtime/board.ts";
import type { Instrument } from "../../runtime/run/instrument.ts";
import type { RunEnd } from "../../runtime/run/report.ts";
import { formatAddress, GuestFault } from "../../vm/fault.ts";
import type { Range } from "../../vm/image/image.ts";
import type { Observer } from "../../vm/observer.ts";
import type { Thread } from "../../vm/thread.ts";
import { HEAP_GUARD_BYTES, HeapArea, HeapBlock } from "./heap.ts";
import { findLeaks, warnOfLeaks } from "./leaks.ts";
import { type Area, counted, type GuestObject, holds } from "./objects.ts";
import { StackArea } from "./stack.ts";
import { StaticArea } from "./statics.ts";

interface Access extends Range {
  readonly write: boolean;
}

function isFreed(object: GuestObject): boolean {
  return object instanceof HeapBlock && object.freed !== undefined;
}

function nearestTo({ start: address }: Access, objects: readonly GuestObject[]): GuestObject | undefined {
  const distance = ({ start, size }: Range): number => Math.max(0, start - address, address - (start + size));
  return objects.toSorted((a, b) => distance(a) - distance(b))[0];
}

function faultOf(area: Area, { start, size, write }: Access, object: GuestObject | undefined): GuestFault {
  const what = `${write ? "write" : "read"} of ${counted(size, "byte")}`;
  if (object) {
    const kind = isFreed(object) ? "use after free" : area.overrun;
    return new GuestFault(kind, `${what} at offset ${start - object.start} of ${object.describe()}`);
  }
  return area instanceof StackArea && area.isAbandoned(start)
    ? new GuestFault("use after return", `${what} in the frame of a call that has ended`)
    : new GuestFault(area.overrun, `${what} at ${formatAddress(start)}, where there is no object`);
}

export class MemoryCheck implements Instrument {
  private board!: Board;
  /** Newest first, since a heap or a thread's stack may be carved out of an older area. */
  private areas: Area[] = [];
  private readonly stacks = new WeakMap<Thread, StackArea>();
  private stack!: StackArea;

  attach(board: Board): void {
    this.board = board;
    this.areas = [new StaticArea(board.machine.image)];
    this.switchTo(board.machine.thread);
    board.onEnd((end) => this.reportLeaks(end));
  }

  readonly observer: Observer = {
    enter: (functionIndex, frame) => this.stack.enter(functionIndex, frame),
    leave: () => this.stack.leave(),
    allocate: (start, size) => this.stack.allocate(start, size, this.board.callSite()),
    switchThread: (thread) => this.switchTo(thread),
    access: (start, size, write) => {
      const area = this.areaAt(start);
      if (!area || size === 0) return;
      const object = area.objectAt(start);
      if (object && holds(object, start, size) && !isFreed(object)) return;
      const access = { start, size, write };
      const abandoned = area instanceof StackArea && area.isAbandoned(start);
      throw faultOf(area, access, abandoned ? undefined : nearestTo(access, area.objectsNear(start)));
    },
    check: (base, start, size, write) => {
      const area = this.areaAt(base);
      const object = area?.objectAt(base);
      if (!area || !object || holds(object, start, size)) return;
      // Where two objects adjoin, the base may be a pointer just past the end of the first.
      const before = base === object.start && start < base ? area.objectAt(base - 1) : undefined;
      if (!before || !holds(before, start, size)) throw faultOf(area, { start, size, write }, object);
    },
  };

  readonly heapObserver: HeapObserver = {
    guardBytes: HEAP_GUARD_BYTES,
    created: (range) => void this.areas.unshift(new HeapArea(range)),
    allocated: (start, size) => this.heapAt(start)?.allocate(new HeapBlock(start, size, this.board.callSite())),
    freeing: (address) => this.heapAt(address)?.free(address, this.board.callSite()),
  };

  private areaAt(address: number): Area | undefined {
    for (const area of this.areas) if (area.contains(address)) return area;
    return undefined;
  }

  private heapAt(address: number): HeapArea | undefined {
    const area = this.areaAt(address);
    return area instanceof HeapArea ? area : undefined;
  }

  private switchTo(thread: Thread): void {
    const known = this.stacks.get(thread);
    this.stack = known ?? new StackArea(this.board.machine.image, thread.stack);
    if (known) return;
    this.stacks.set(thread, this.stack);
    const isReplaced = (area: Area): boolean => area instanceof StackArea && area.range.start === thread.stack.start;
    this.areas = [this.stack, ...this.areas.filter((area) => !isReplaced(area))];
  }

  /**
   * After an exit, every block that the library's own statics do not reach is a leak. If the run was cut short, only
   * those that nothing points to are.
   */
  private reportLeaks(end: RunEnd): void {
    if (end === "fault") return;
    const { board } = this;
    const { statics, locations } = board.machine.image;
    const heaps = this.areas.filter((area) => area instanceof HeapArea).reverse();
    if (end === "exit") {
      const objects = statics.filter(({ location }) => locations[location].library);
      warnOfLeaks(board, findLeaks(board, heaps, { objects, registers: [] }), "never freed");
      return;
    }
    const locals = this.areas.flatMap((area) => (area instanceof StackArea ? area.objects : []));
    const roots = { objects: [...statics, ...locals], registers: board.machine.registerValues() };
    warnOfLeaks(board, findLeaks(board, heaps, roots), "lost: nothing points there any more");
  }
}
