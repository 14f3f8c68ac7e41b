// The runtime gives a guest its C library and its device. A `Device` (device.ts) describes a machine, and for each run
// it is attached to a `Board`: the machine, clock, input, panel and store of that run. Attaching maps the hardware and
// gives a handler for each syscall (handlers.ts), which syscalls.ts binds to the image's imports. All of a run's state
// lives in its board and in those handlers, so any number of runs can share a process.

import type { Clock } from "../vm/clock.ts";
import type { GuestFault } from "../vm/fault.ts";
import type { Range } from "../vm/image/image.ts";
import type { Machine } from "../vm/machine-api.ts";
import type { Memory } from "../vm/memory.ts";
import type { Declarations } from "./declarations.ts";
import type { Panel } from "./display/panel.ts";
import type { TextLog } from "./display/text-log.ts";
import type { Headers } from "./headers.ts";
import type { Input } from "./input/input.ts";
import type { RunEnd } from "./run/report.ts";
import type { Settings } from "./settings.ts";
import type { Store } from "./storage/store.ts";
import type { Calendar } from "./time/calendar.ts";
import type { Processor } from "./time/processor.ts";

/** A line of the add-in. */
export interface SourceLine {
  readonly file: string;
  readonly line: number;
}

/** Told of every heap's work, for the profiler and the memory check. */
export interface HeapObserver {
  /** Unused bytes that a heap leaves on both sides of each block. With any, it also delays the reuse of freed blocks. */
  readonly guardBytes: number;
  created(heap: Range): void;
  allocated(address: number, size: number): void;
  /** Called before the heap refuses a bad address, whose size is 0, so that it can throw a better fault. */
  freeing(address: number, size: number): void;
}

/** All that a device's handlers work with during one run. `H` is the headers that the code relies on, if any. */
export interface Board<H extends Headers = Headers> {
  readonly machine: Machine;
  readonly memory: Memory;
  readonly clock: Clock;
  readonly processor: Processor;
  readonly calendar: Calendar;
  readonly declarations: Declarations<H>;
  readonly settings: Settings;
  readonly input: Input;
  /** It has no pixels on a device without a screen. */
  readonly panel: Panel;
  readonly textLog: TextLog;
  readonly store: Store;
  readonly heapObserver?: HeapObserver;
  /** The RAM that the linker left free after the statics. */
  readonly freeRam: Range;

  /** Standard output, which a device's debug stream shares. Text has a character for each byte. */
  print(text: string): void;
  printError(text: string): void;
  /** The next bytes of standard input; none at its end. */
  readInput(): Uint8Array;
  /** The innermost line of the add-in that is running. */
  callSite(): SourceLine | undefined;
  /** A message is reported once for each line, which is the call site unless one is given. */
  warn(message: string, at?: SourceLine): void;
  /** Notes the call site now, for a warning that may come later, such as of a handle that was never closed. */
  warnFromHere(): (message: string) => void;
  /** Ends the run when this syscall returns. The status is null when the add-in left without giving one. */
  exit(status: number | null): void;
  /** For warnings about what was left open or running. */
  onEnd(listener: (end: RunEnd) => void): void;
  /** What `advice` gives for a fault is added to its message. It names the option that would cure it. */
  onFault(advice: (fault: GuestFault) => string | undefined): void;
}
