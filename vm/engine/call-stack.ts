// The host's view of the frames: pushing, popping and walking them, and swapping one thread's for another's.
//
// A return finds its caller's frame by adding its own span. Where that would not work, or where the host must intercept
// the return, a bridge lies between the two: a trampoline frame, suspended at a dummy call, that links to the real
// caller.

import { type Frame, GuestFault } from "../fault.ts";
import { CALL_OVERHEAD, type Range } from "../image/image.ts";
import { framesAt, locationAt } from "../image/instructions.ts";
import type { RunningCall } from "../machine-api.ts";
import type { Thread } from "../thread.ts";
import { CELL, FRAME, FRAME_SHIFT, registerSlot } from "./layout.ts";
import type { Program, Routine } from "./program.ts";

/** The flags of a bridge. Without any, it hands the result on to the call that waits in the linked frame. */
export const BRIDGE = {
  /** The host made the call, and the linked frame goes on as if nothing had happened. */
  fromHost: 1,
  /** The result is not of the type that the caller wants, so it reads as 0. */
  mistyped: 2,
} as const;

const BRIDGE_LINK = registerSlot(0);
const BRIDGE_FLAGS = registerSlot(1);

export class SavedThread implements Thread {
  /** The bytes from the stack pointer up to the root, while another thread runs. */
  frames = new Int32Array(0);

  constructor(
    readonly stack: Range,
    public frame: number,
    public stackPointer = frame,
  ) {}
}

export class CallStack {
  private readonly words: Int32Array;
  private readonly root: number;
  private readonly bridgePc: number;
  /** By `pc`, the innermost place there that is not the library's, or null. */
  private readonly callSites = new Map<number, Frame | null>();
  private current: SavedThread;

  constructor(private readonly program: Program) {
    this.words = program.words;
    this.root = program.layout.root;
    this.bridgePc = program.layout.code;
    this.current = new SavedThread(program.image.memory.stack, this.root);
    this.install(this.current);
  }

  get thread(): SavedThread {
    return this.current;
  }

  set thread(next: SavedThread) {
    const { current, words, root } = this;
    current.frame = this.frame;
    current.stackPointer = this.stackPointer;
    const used = words.subarray(current.stackPointer >> 2, root >> 2);
    if (current.frames.length < used.length) current.frames = new Int32Array(2 * used.length);
    current.frames.set(used);
    this.install(next);
  }

  get frame(): number {
    return this.words[CELL.frame >> 2];
  }

  set frame(frame: number) {
    this.words[CELL.frame >> 2] = frame;
  }

  get pc(): number {
    return this.words[(this.frame + FRAME.pc) >> 2];
  }

  set pc(pc: number) {
    this.words[(this.frame + FRAME.pc) >> 2] = pc;
  }

  get isEmpty(): boolean {
    return this.frame === this.root;
  }

  /** Whether the innermost frame is a bridge. */
  get atBridge(): boolean {
    return this.isInBridge(this.pc);
  }

  /** The innermost frame's address, less the bytes that `stack.allocate` has taken below it. */
  get stackPointer(): number {
    return this.stackPointerOf(this.frame);
  }

  /** Moving the stack pointer leaves a bridge there, for the calls that follow. */
  set stackPointer(pointer: number) {
    const { frame } = this;
    this.checkRoom(pointer);
    this.words[(frame + FRAME.allocated) >> 2] = frame - pointer;
    if (pointer !== frame) this.writeBridge(pointer, 0);
  }

  stackPointerOf(frame: number): number {
    return frame - this.words[(frame + FRAME.allocated) >> 2];
  }

  fromGuestAddress(address: number): number {
    return ((address - this.words[CELL.stackBias >> 2]) | 0) * (1 << FRAME_SHIFT);
  }

  /** Makes a frame for the routine at its first instruction, behind a bridge if there are any flags. */
  push(routine: Routine, bridgeFlags: number): void {
    const top = this.stackPointer - (bridgeFlags === 0 ? 0 : CALL_OVERHEAD << FRAME_SHIFT);
    const frame = top - routine.span;
    this.checkRoom(frame);
    if (bridgeFlags !== 0) this.writeBridge(top, bridgeFlags);
    this.frame = frame;
    this.pc = routine.entry;
    this.words[(frame + FRAME.allocated) >> 2] = 0;
  }

  /** Drops the innermost frame, which is a bridge, and gives its flags. */
  popBridge(): number {
    const bridge = this.frame;
    this.frame = this.words[(bridge + BRIDGE_LINK) >> 2];
    // The bridge that `stack.allocate` leaves serves for the next call too.
    this.words[(bridge + FRAME.pc) >> 2] = this.bridgePc;
    return this.words[(bridge + BRIDGE_FLAGS) >> 2];
  }

  overflow(): GuestFault {
    return new GuestFault("stack overflow", `the stack has ${this.current.stack.size} bytes`);
  }

  /** Visits the guest's frames, innermost first, until `visit` gives something. */
  walk<Found>(visit: (frame: number, pc: number) => Found | undefined, thread = this.current): Found | undefined {
    const isSaved = thread !== this.current;
    const [words, first] = [isSaved ? thread.frames : this.words, isSaved ? thread.stackPointer : 0];
    for (let frame = isSaved ? thread.frame : this.frame; frame !== this.root; ) {
      const pc = words[(frame - first + FRAME.pc) >> 2];
      if (this.isInBridge(pc)) {
        frame = words[(frame - first + BRIDGE_LINK) >> 2];
        continue;
      }
      const found = visit(frame, pc);
      if (found !== undefined) return found;
      frame += this.program.routineAt(pc).span;
    }
    return undefined;
  }

  calls(most: number, thread = this.current): RunningCall[] {
    const calls: RunningCall[] = [];
    const top = thread.stack.start + thread.stack.size;
    this.walk((frame, pc) => {
      const { index, entry } = this.program.routineAt(pc);
      calls.push({
        functionIndex: index,
        offset: (pc - entry) >> 2,
        frame: top - ((this.root - frame) >> FRAME_SHIFT),
      });
      return calls.length >= most || undefined;
    }, thread);
    return calls;
  }

  backtrace(): Frame[] {
    const frames: Frame[] = [];
    this.walk((_, pc) => void frames.push(...this.placesAt(pc)));
    return frames;
  }

  callSite(): Frame | undefined {
    return this.walk((_, pc) => {
      let site = this.callSites.get(pc);
      if (site === undefined) {
        site = this.placesAt(pc).find(({ library }) => !library) ?? null;
        this.callSites.set(pc, site);
      }
      return site ?? undefined;
    });
  }

  registerValues(): number[] {
    const values: number[] = [];
    this.walk((frame, pc) => {
      for (const [register, type] of this.program.routineAt(pc).definition.registers.entries())
        if (type === "i32") values.push(this.words[(frame + registerSlot(register)) >> 2]);
    });
    return values;
  }

  private placesAt(pc: number): Frame[] {
    const { definition, entry } = this.program.routineAt(pc);
    return framesAt(this.program.image, locationAt(definition, (pc - entry) >> 2));
  }

  private checkRoom(frame: number): void {
    if (frame < this.words[CELL.stackFloor >> 2]) throw this.overflow();
  }

  private isInBridge(pc: number): boolean {
    return pc < this.program.routines[0].entry;
  }

  private writeBridge(bridge: number, flags: number): void {
    this.words[(bridge + FRAME.pc) >> 2] = this.bridgePc;
    this.words[(bridge + BRIDGE_LINK) >> 2] = this.frame;
    this.words[(bridge + BRIDGE_FLAGS) >> 2] = flags;
  }

  private install(thread: SavedThread): void {
    const { words, root } = this;
    const { stack, stackPointer } = thread;
    this.current = thread;
    this.frame = thread.frame;
    words.set(thread.frames.subarray(0, (root - stackPointer) >> 2), stackPointer >> 2);
    words[CELL.stackFloor >> 2] = root - (Math.min(stack.size, this.program.layout.stackCapacity) << FRAME_SHIFT);
    words[CELL.stackBias >> 2] = stack.start + stack.size - (root >> FRAME_SHIFT);
  }
}
