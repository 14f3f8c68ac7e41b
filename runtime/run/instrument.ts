import type { Observer } from "../../vm/machine-api.ts";
import type { Board, HeapObserver } from "../board.ts";
import type { SyscallWrapper } from "../syscalls.ts";

/** A tool that watches a run and leaves its device time alone. */
export interface Instrument {
  readonly observer?: Observer;
  readonly heapObserver?: HeapObserver;
  readonly wrapSyscall?: SyscallWrapper;
  /** Called before the device is set up. */
  attach(board: Board): void;
}

/** One function that calls each of those given, or undefined so that a hook nobody wants costs nothing. */
function all<Values extends unknown[]>(
  hooks: readonly (((...values: Values) => void) | undefined)[],
): ((...values: Values) => void) | undefined {
  const present = hooks.filter((hook) => hook !== undefined);
  if (present.length <= 1) return present[0];
  return (...values) => {
    for (const hook of present) hook(...values);
  };
}

export function jointObserver(instruments: readonly Instrument[]): Observer | undefined {
  const observers = instruments.flatMap((instrument) => instrument.observer ?? []);
  if (observers.length <= 1) return observers[0];
  return {
    enter: all(observers.map((observer) => observer.enter)),
    leave: all(observers.map((observer) => observer.leave)),
    block: all(observers.map((observer) => observer.block)),
    allocate: all(observers.map((observer) => observer.allocate)),
    access: all(observers.map((observer) => observer.access)),
    check: all(observers.map((observer) => observer.check)),
    switchThread: all(observers.map((observer) => observer.switchThread)),
  };
}

export function jointHeapObserver(instruments: readonly Instrument[]): HeapObserver | undefined {
  const observers = instruments.flatMap((instrument) => instrument.heapObserver ?? []);
  if (observers.length <= 1) return observers[0];
  const nothing = (): void => {};
  return {
    guardBytes: Math.max(...observers.map((observer) => observer.guardBytes)),
    created: all(observers.map((observer) => observer.created)) ?? nothing,
    allocated: all(observers.map((observer) => observer.allocated)) ?? nothing,
    freeing: all(observers.map((observer) => observer.freeing)) ?? nothing,
  };
}
