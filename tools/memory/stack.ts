import type { SourceLine } from "../../runtime/board.ts";
import type { Image, Range } from "../../vm/image/image.ts";
import { type Area, counted, type GuestObject, holds, lastIndexWhere, place, Variable } from "./objects.ts";

interface Call {
  readonly frame: number;
  /** Its locals, and what `alloca` and variable-length arrays have taken below its frame. */
  objects: readonly GuestObject[];
}

/** One thread's stack. */
export class StackArea implements Area {
  readonly overrun = "stack overrun";
  /** Outermost first, so by falling address. */
  private readonly calls: Call[] = [];

  constructor(
    private readonly image: Image,
    readonly range: Range,
  ) {}

  enter(functionIndex: number, frame: number): void {
    const objects = this.image.functions[functionIndex].locals.map((local) => new Variable(this.image, local, frame));
    this.calls.push({ frame, objects });
  }

  leave(): void {
    this.calls.pop();
  }

  allocate(start: number, size: number, at: SourceLine | undefined): void {
    const call = this.calls[this.calls.length - 1];
    const describe = (): string => `${counted(size, "byte")} of stack allocated ${place(at)}`;
    call.objects = [...call.objects.filter((earlier) => earlier.start >= start + size), { start, size, describe }];
  }

  get objects(): GuestObject[] {
    return this.calls.flatMap((call) => call.objects);
  }

  /** Whether the address is below all that the running calls own. */
  isAbandoned(address: number): boolean {
    const call = this.calls.at(-1);
    return !call || (address < call.frame && call.objects.every((object) => object.start >= call.frame));
  }

  contains(address: number): boolean {
    return holds(this.range, address);
  }

  objectAt(address: number): GuestObject | undefined {
    // What `alloca` gives has no gap after it, so a pointer past its end may also point into the next object.
    let ending: GuestObject | undefined;
    for (const { objects } of this.callsNear(address))
      for (const object of objects) {
        if (holds(object, address)) return object;
        if (holds(object, address, 0)) ending = object;
      }
    return ending;
  }

  objectsNear(address: number): readonly GuestObject[] {
    const near = this.callsNear(address).flatMap((call) => call.objects);
    return near.length > 0 ? near : this.objects;
  }

  /**
   * The two calls that may own an address: the innermost whose frame is above it, which may have allocated down to it,
   * and the next, whose frame may hold it.
   */
  private callsNear(address: number): Call[] {
    const index = lastIndexWhere(this.calls, (call) => call.frame > address);
    return this.calls.slice(Math.max(index, 0), index + 2);
  }
}
