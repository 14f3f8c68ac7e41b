// Compiled calls nest on the host's stack, which is small. The depth of the frames stands in for its depth, so one
// comparison on entry guards both. But the guest's arrays take room among the frames and none on the host's stack, so a
// function that has large ones lowers the floor by as much while it runs.

import { CELL, FRAME, registerSlot } from "../engine/layout.ts";
import { apply, type Code, get, i32, load, NOTHING, select, set, store, subtract } from "../wasm/code.ts";
import type { CompiledFrame } from "./frame.ts";

/** This much of a frame, beside its registers, always counts towards the host's stack; the rest is the excess. */
const COUNTED = 768;

export class NativeStack {
  private readonly excess: number;
  /** The local that holds the caller's floor, if this function moves it. */
  private readonly saved: number | undefined;

  constructor(private readonly frame: CompiledFrame) {
    const { span, definition, allocates } = frame.routine;
    this.excess = Math.max(0, span - registerSlot(definition.registers.length) - COUNTED);
    this.saved = this.excess > 0 || allocates ? frame.newLocal("i32") : undefined;
  }

  get onEntry(): Code {
    if (this.saved === undefined) return NOTHING;
    return [set(this.saved, load("i32", i32(CELL.nativeFloor))), this.lowerTo(this.floor)];
  }

  get beforeCall(): Code {
    const { routine, pointer } = this.frame;
    return routine.allocates ? this.lowerTo(subtract(this.floor, load("i32", get(pointer), FRAME.allocated))) : NOTHING;
  }

  /** A stop needs none of this, since the floor is set afresh when compiled code is entered. */
  get onReturn(): Code {
    return this.saved === undefined ? NOTHING : store("i32", i32(CELL.nativeFloor), 0, get(this.saved));
  }

  private get floor(): Code {
    return subtract(get(this.saved as number), i32(this.excess));
  }

  private lowerTo(floor: Code): Code {
    const lowest = load("i32", i32(CELL.stackFloor));
    return store("i32", i32(CELL.nativeFloor), 0, select(apply("i32.gt_s", floor, lowest), floor, lowest));
  }
}
