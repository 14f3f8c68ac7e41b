import type { SourceLine } from "../../runtime/board.ts";
import type { Range } from "../../vm/image/image.ts";
import type { Machine, RunningCall } from "../../vm/machine-api.ts";
import type { Thread } from "../../vm/thread.ts";
import { type Area, counted, type GuestObject, holds, lastIndexWhere, place, Variable } from "./objects.ts";
import type { Shadow } from "./shadow.ts";

/** One thread's stack. Its locals are found from the machine's calls, so a call need only mark them in the shadow. */
export class StackArea implements Area {
  readonly overrun = "stack overrun";
  readonly ranges: readonly Range[];
  /** What `alloca` and variable-length arrays have taken, by falling address. */
  private readonly allocations: GuestObject[] = [];

  constructor(
    private readonly machine: Machine,
    private readonly shadow: Shadow,
    readonly thread: Thread,
  ) {
    this.ranges = [thread.stack];
  }

  allocate(start: number, size: number, at: SourceLine | undefined): void {
    this.allocations.push({ start, size, describe: () => `${counted(size, "byte")} of stack allocated ${place(at)}` });
    if (size > 0) this.shadow.mark(start, size);
  }

  /** Gives back what was allocated below an address. */
  release(address: number): void {
    const { allocations } = this;
    for (let last = allocations.at(-1); last && last.start + last.size <= address; last = allocations.at(-1)) {
      if (last.size > 0) this.shadow.clear(last.start, last.size);
      allocations.pop();
    }
  }

  get objects(): GuestObject[] {
    const { calls } = this;
    return calls.flatMap((_, index) => this.objectsOf(calls, index));
  }

  /** Whether the address is below all that the running calls own. */
  isAbandoned(address: number): boolean {
    const [call] = this.machine.calls(1, this.thread);
    return !call || (address < call.frame && this.allocations.every(({ start }) => start >= call.frame));
  }

  objectAt(address: number): GuestObject | undefined {
    // What `alloca` gives has no gap after it, so a pointer past its end may also point into the next object.
    const near = this.objectsOfCallsNear(address);
    return near.find((object) => holds(object, address)) ?? near.findLast((object) => holds(object, address, 0));
  }

  objectsNear(address: number): readonly GuestObject[] {
    const near = this.objectsOfCallsNear(address);
    return near.length > 0 ? near : this.objects;
  }

  /** Outermost first, so by falling address. */
  private get calls(): RunningCall[] {
    return this.machine.calls(Infinity, this.thread).reverse();
  }

  private objectsOf(calls: readonly RunningCall[], index: number): GuestObject[] {
    const { image } = this.machine;
    const { functionIndex, frame } = calls[index];
    const calleeFrame = calls[index + 1]?.frame ?? -1;
    return [
      ...image.functions[functionIndex].locals.map((local) => new Variable(image, local, frame)),
      ...this.allocations.filter(({ start }) => start <= frame && start > calleeFrame),
    ];
  }

  /**
   * Two calls may own an address: the innermost whose frame is above it, which may have allocated down to it, and the
   * next, whose frame may hold it.
   */
  private objectsOfCallsNear(address: number): GuestObject[] {
    const { calls } = this;
    const above = lastIndexWhere(calls, (call) => call.frame > address);
    return [above, above + 1].flatMap((index) => (index in calls ? this.objectsOf(calls, index) : []));
  }
}
