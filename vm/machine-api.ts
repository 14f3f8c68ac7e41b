import type { Clock } from "./clock.ts";
import type { Frame } from "./fault.ts";
import type { Image, Range } from "./image/image.ts";
import type { Memory } from "./memory.ts";
import type { Observer } from "./observer.ts";
import type { Thread } from "./thread.ts";

export const ENGINES = ["auto", "interpreter", "compiled"] as const;
export type Engine = (typeof ENGINES)[number];

/** A register's value: a bigint for an `i64`, else a number, which is signed for an `i32`. */
export type Value = number | bigint;

/**
 * A syscall's handler. It gets integers with the sign of their C type, 64-bit ones as bigints, and pointers as flat
 * addresses, and gives its result in the same way. `Signature` says how structs and variadic arguments travel. It may
 * throw a `GuestFault`.
 */
export type HostFunction = (...values: Value[]) => Value | boolean | undefined;

export interface MachineOptions {
  /** Verified before it runs. */
  readonly image: Image;
  readonly clock: Clock;
  readonly engine: Engine;
  /** Reports an error that the device tolerates. `Machine.backtrace` works meanwhile. */
  readonly warn: (message: string) => void;
  /** Scales how long `auto` waits before it compiles. It changes nothing but the speed. */
  readonly patience?: number;
  readonly observers?: readonly Observer[];
}

/** A call that has begun and not ended. */
export interface RunningCall {
  readonly functionIndex: number;
  /** The instruction that is running or runs next. In a caller, that is the call. */
  readonly offset: number;
  /** The guest address of its frame. */
  readonly frame: number;
}

export type Stop =
  /** At a safe point: a back edge, a call or the return of a syscall. */
  | { readonly reason: "paused" }
  /** The newest call made by `Machine.call` on this thread has returned. */
  | { readonly reason: "returned"; readonly value: number };

/** A loaded image and the engines that run it. The caller rings the clock's alarms between runs. */
export interface Machine {
  readonly image: Image;
  readonly memory: Memory;
  /** The thread that `call` and `run` act on. It starts as an empty one on the image's stack. Set it between runs. */
  thread: Thread;
  /** Asked at each call to an address where there is no function. It may give a function pointer to call instead. */
  resolveCall: ((address: number) => number | undefined) | undefined;
  /** Gives one function for each of `image.imports`, before the first run. */
  bind(imports: readonly HostFunction[]): void;
  createThread(stack: Range): Thread;
  /** Drops a thread that is not the current one, with all its calls. */
  destroyThread(thread: Thread): void;
  /**
   * Between runs, pushes a call on top of whatever the thread was doing, as `call.indirect` would with `i32` arguments.
   * This is how the entry point, an interrupt and a task begin. If the call faults, the next `run` throws the fault.
   */
  call(functionPointer: number, values: readonly number[]): void;
  /** In a syscall, gives a function that replaces its result. Use that between runs, before the caller has gone on. */
  deferResult(): (value: Value) => void;
  /** Runs until a safe point at or past `limit` or the clock's deadline, in cycles. Throws a `GuestFault`. */
  run(limit: number): Stop;
  /** The current thread's calls, innermost first: between runs, in a syscall, or in a register's handler. */
  backtrace(): Frame[];
  /** The innermost place in the backtrace that is not the library's. */
  callSite(): Frame | undefined;
  /** The innermost calls of a thread, which is the current one unless given, whenever `backtrace` works. */
  calls(most?: number, thread?: Thread): RunningCall[];
  /** Between runs, what the `i32` registers of the current thread's calls hold, whether or not they are still needed. */
  registerValues(): number[];
}
