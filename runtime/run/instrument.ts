import { callingAll } from "../../vm/engine/observers.ts";
import type { Observer } from "../../vm/observer.ts";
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

export function jointHeapObserver(instruments: readonly Instrument[]): HeapObserver | undefined {
  const observers = instruments.flatMap((instrument) => instrument.heapObserver ?? []);
  if (observers.length <= 1) return observers[0];
  const nothing = (): void => {};
  return {
    guardBytes: Math.max(...observers.map((observer) => observer.guardBytes)),
    created: callingAll(observers.map((observer) => observer.created)) ?? nothing,
    allocated: callingAll(observers.map((observer) => observer.allocated)) ?? nothing,
    freeing: callingAll(observers.map((observer) => observer.freeing)) ?? nothing,
  };
}
