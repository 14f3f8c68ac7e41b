// The one way in which a tool watches the guest's code. An `Observer` has a hook for each event that it wants, and hooks
// alone are enough: both engines call them, in the same order. But a call of the host for every block or access is
// slow, so a tool may also give WebAssembly for the engines to run inline, over tables in a workspace of its own. A
// filter says when a hook need not be called, and a probe does a hook's usual work in compiled code.

import type { Image, Range } from "./image/image.ts";
import type { Thread } from "./thread.ts";
import type { Code, ValueType } from "./wasm/code.ts";

/** No hook may change the cycles. Any may throw a `GuestFault`, and `Machine.calls` works in all. */
export interface Hooks {
  /** A call has begun, with its frame at this address. The host's own calls count too. */
  enter?(functionIndex: number, frame: number): void;
  /** The innermost call is about to end, by returning or because a `longjmp` passes it. */
  leave?(functionIndex: number, frame: number): void;
  /**
   * The block at `start` is about to be charged and run. `from` is the offset of the branch, jump, call or `setjmp` that
   * control comes from, or `FROM_CALLER`.
   */
  block?(functionIndex: number, start: number, from: number, frame: number): void;
  /** The innermost call's instruction, which is no syscall, has taken this many cycles more than its fixed cost. */
  charge?(cycles: number): void;
  /** `stack.allocate` gave these bytes. */
  allocate?(address: number, size: number): void;
  /** The innermost call is about to give back the bytes that `stack.allocate` gave it below this address. */
  restore?(address: number): void;
  /** The guest, or a syscall on its behalf, is about to touch these bytes. */
  access?(address: number, size: number, write: boolean): void;
  /** A `check` instruction says which pointer an access was reached from. */
  check?(base: number, address: number, size: number, write: boolean): void;
  /** `Machine.thread` was changed. */
  switchThread?(thread: Thread): void;
  /** `Machine.run` has begun. Until it stops, time passes only by blocks, charges and syscalls. */
  start?(): void;
  /** `Machine.run` is about to end: because the host's call has returned, or else in the innermost call. */
  stop?(hasReturned: boolean): void;
}

export const FROM_CALLER = -1;

/** Zeroed bytes of the engines' memory, which the guest cannot reach. A page takes no room until it is touched. */
export interface Workspace {
  readonly buffer: ArrayBuffer;
  /** A multiple of 64. */
  readonly start: number;
}

/** Some bytes of guest memory. Each `Code` gives an `i32`, and may be used more than once. */
export interface Extent {
  readonly start: Code;
  readonly size: Code;
  readonly knownSize: number | undefined;
  readonly within?: Span;
}

/** What some bytes are known to lie within: addresses, or else offsets in the frame of the function with this index. */
export interface Span extends Range {
  readonly frameOf?: number;
}

export const SPARE_LOCALS = 3;

export interface FilterSite {
  /** One of `SPARE_LOCALS` locals of type `i32`. */
  spare(index: number): number;
  /** If the condition holds, the host runs the instruction instead, and calls the hook of every observer. */
  reportIf(condition: Code): Code;
}

/** Both engines run these. A hook may still be called when its filter sees no need. */
export interface Filters {
  /** The bytes lie in RAM, and `start` counts from its first. Any other access is reported, but for one
   * that reads again a hardware register whose value holds. */
  access?(site: FilterSite, bytes: Extent, write: boolean): Code;
  /** These are addresses, which may lie anywhere. */
  check?(site: FilterSite, base: Code, bytes: Extent, knownBase: number | undefined): Code;
}

/** A function that is being compiled. */
export interface ProbeSite {
  readonly functionIndex: number;
  /** The guest address of its frame. */
  readonly frameAddress: Code;
  /** It keeps its value until the call leaves compiled code. */
  newLocal(type: ValueType): number;
}

/** Gives the code that calls the hook after all, for a probe's rare cases. */
export type CallHook = () => Code;

/** What one function runs in place of the hooks of the same names. Any event of a call may go to either. */
export interface Probes {
  /** A call that has begun goes on in compiled code, so the probes' locals must be set. */
  resume?(): Code;
  enter?(hook: CallHook): Code;
  leave?(offset: number, hook: CallHook): Code;
  block?(start: number, from: number, hook: CallHook): Code;
  charge?(offset: number, cycles: Code): Code;
  /** Comes before the call at `offset`, to tell the callee's `enter` probe of it. */
  call?(offset: number): Code;
}

/** Watches a run without changing its cycles. */
export interface Observer extends Hooks {
  /** The bytes of workspace that it needs. */
  reserve?(image: Image): number;
  /** Called once, before any hook, filter or probe. */
  begin?(image: Image, workspace: Workspace): void;
  readonly filters?: Filters;
  probes?(site: ProbeSite): Probes;
}
