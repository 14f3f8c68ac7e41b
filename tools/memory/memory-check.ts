// `--check-memory`. The image is built with unused guard bytes around every object, and the heap leaves some around
// every block, so an access that lies in no object has run off the nearest one. An index can jump over a guard, so the
// add-in's own code also reports the base pointer of each indexed access, and the access must stay in that pointer's
// object. Objects are found by address in an `Area`: the statics, a stack or a heap. That is the slow way, for what
// the engines cannot pass by looking at the shadow (`shadow.ts`).

import type { Board, HeapObserver } from "../../runtime/board.ts";
import type { Instrument } from "../../runtime/run/instrument.ts";
import type { RunEnd } from "../../runtime/run/report.ts";
import { formatAddress, GuestFault } from "../../vm/fault.ts";
import { contains, overlaps, type Range } from "../../vm/image/image.ts";
import { instructionOffsets } from "../../vm/image/instructions.ts";
import { OPCODES } from "../../vm/image/opcodes.ts";
import type { Extent, FilterSite, Observer, ProbeSite, Probes, Span } from "../../vm/observer.ts";
import type { Thread } from "../../vm/thread.ts";
import { apply, type Code, i32, NOTHING, subtract } from "../../vm/wasm/code.ts";
import { HEAP_GUARD_BYTES, HeapArea, HeapBlock } from "./heap.ts";
import { findLeaks, warnOfLeaks } from "./leaks.ts";
import { type Area, counted, covers, type GuestObject, holds } from "./objects.ts";
import { Shadow } from "./shadow.ts";
import { StackArea } from "./stack.ts";
import { StaticArea } from "./statics.ts";

/** RAM outside every area gets its shadow when it is first touched, in pieces of this size. */
const OPENED_BYTES = 256 * 1024;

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
  private shadow!: Shadow;
  private statics!: StaticArea;
  /** Newest first, since a heap or a thread's stack may be carved out of an older area. */
  private areas: Area[] = [];
  /** The pieces of RAM outside every area that have been given a shadow. */
  private readonly opened: Range[] = [];
  private readonly stacks = new WeakMap<Thread, StackArea>();
  private stack!: StackArea;

  attach(board: Board): void {
    this.board = board;
    this.statics = new StaticArea(board.machine.image, this.shadow);
    this.areas = [this.statics];
    this.switchTo(board.machine.thread);
    board.onEnd((end) => this.reportLeaks(end));
  }

  readonly observer: Observer = {
    reserve: Shadow.bytesFor,
    begin: (image, workspace) => {
      this.shadow = new Shadow(image, workspace);
    },
    enter: (functionIndex, frame) => {
      for (const { start, size } of this.localsOf(functionIndex)) this.shadow.mark(frame + start, size);
    },
    leave: (functionIndex, frame) => {
      for (const { start, size } of this.localsOf(functionIndex)) this.shadow.clear(frame + start, size);
      this.stack.release(frame);
    },
    allocate: (start, size) => this.stack.allocate(start, size, this.board.callSite()),
    restore: (address) => this.stack.release(address),
    switchThread: (thread) => this.switchTo(thread),
    access: (start, size, write) => {
      if (size > 0 && !this.shadow.passes(start, size)) this.access({ start, size, write });
    },
    check: (base, start, size, write) => this.check(base, { start, size, write }),
    filters: {
      access: (site, bytes) =>
        bytes.within && this.isInVariable(bytes.within) ? NOTHING : this.shadow.filterAccess(site, bytes),
      check: (site, base, bytes, knownBase) => this.filterCheck(site, base, bytes, knownBase),
    },
    probes: (site) => this.probes(site),
  };

  readonly heapObserver: HeapObserver = {
    guardBytes: HEAP_GUARD_BYTES,
    created: (range) => this.addArea(new HeapArea(range, this.shadow)),
    allocated: (start, size) => this.heapAt(start)?.allocate(start, size, this.board.callSite()),
    freeing: (address) => this.heapAt(address)?.free(address, this.board.callSite()),
  };

  private access(access: Access): void {
    const { start, size } = access;
    const area = this.areaAt(start);
    if (!area) {
      this.open(start);
      return;
    }
    const object = area.objectAt(start);
    if (object && holds(object, start, size) && !isFreed(object)) return;
    const abandoned = area instanceof StackArea && area.isAbandoned(start);
    throw faultOf(area, access, abandoned ? undefined : nearestTo(access, area.objectsNear(start)));
  }

  private check(base: number, access: Access): void {
    const { start, size } = access;
    const area = this.areaAt(base);
    const object = area?.objectAt(base);
    if (!area || !object || holds(object, start, size)) return;
    // Where two objects adjoin, the base may be a pointer just past the end of the first.
    const before = base === object.start && start < base ? area.objectAt(base - 1) : undefined;
    if (!before || !holds(before, start, size)) throw faultOf(area, access, object);
  }

  private localsOf(functionIndex: number): readonly Range[] {
    return this.board.machine.image.functions[functionIndex].locals;
  }

  /** Whether these bytes are all in one static, or in one local of the running function. */
  private isInVariable(span: Span): boolean {
    if (span.frameOf !== undefined) return this.localsOf(span.frameOf).some((local) => contains(local, span));
    const object = this.statics.objectAt(span.start);
    return object !== undefined && contains(object, span);
  }

  /** Where the base is known to lead to a static, its bounds take the place of the shadow. */
  private filterCheck(site: FilterSite, base: Code, bytes: Extent, knownBase: number | undefined): Code {
    const object = knownBase === undefined ? undefined : this.statics.objectAt(knownBase >>> 0);
    const room = object && bytes.knownSize !== undefined ? object.size - (bytes.knownSize >>> 0) : -1;
    if (!object || room < 0) return this.shadow.filterCheck(site, base, bytes);
    return site.reportIf(apply("i32.gt_u", subtract(bytes.start, i32(object.start)), i32(room)));
  }

  private probes(site: ProbeSite): Probes {
    const { code, locals } = this.board.machine.image.functions[site.functionIndex];
    const { mark, clear } = locals.length > 0 ? this.shadow.frameCode(site, locals) : { mark: NOTHING, clear: NOTHING };
    const allocates = instructionOffsets(code).some((offset) => OPCODES[code[offset]].operation === "stack.allocate");
    return { enter: () => mark, leave: (_, hook) => (allocates ? hook() : clear) };
  }

  private areaAt(address: number): Area | undefined {
    for (const area of this.areas) if (covers(area, address)) return area;
    return undefined;
  }

  private heapAt(address: number): HeapArea | undefined {
    const area = this.areaAt(address);
    return area instanceof HeapArea ? area : undefined;
  }

  private get ranges(): Range[] {
    return this.areas.flatMap((area) => area.ranges);
  }

  private addArea(area: Area): void {
    const taken = [...this.ranges, ...this.opened];
    for (const range of area.ranges) {
      // Clearing a shadow that is blank already would take up its pages.
      if (taken.some((other) => overlaps(other, range))) this.shadow.carve(range);
      if (!contains(this.board.machine.image.memory.ram, range)) this.shadow.noteObjectsOutsideRam();
    }
    this.areas.unshift(area);
  }

  /** Lets accesses pass around an address that is in no area, as if the gap between the areas were one object. */
  private open(address: number): void {
    const { ram } = this.board.machine.image.memory;
    if (!holds(ram, address) || this.opened.some((piece) => holds(piece, address))) return;
    const edges = [ram, ...this.ranges].flatMap(({ start, size }) => [start, start + size]);
    const gapEnd = Math.min(...edges.filter((edge) => edge > address));
    const aligned = address - (address % OPENED_BYTES);
    const start = Math.max(aligned, ...edges.filter((edge) => edge <= address));
    const size = Math.min(aligned + OPENED_BYTES, gapEnd) - start;
    this.opened.push({ start, size });
    this.shadow.mark(start, size, gapEnd);
  }

  private switchTo(thread: Thread): void {
    const known = this.stacks.get(thread);
    this.stack = known ?? new StackArea(this.board.machine, this.shadow, thread);
    if (known) return;
    this.stacks.set(thread, this.stack);
    const replaced = this.areas.find(
      (area) => area instanceof StackArea && area.thread.stack.start === thread.stack.start,
    );
    this.addArea(this.stack);
    this.areas = this.areas.filter((area) => area !== replaced);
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
