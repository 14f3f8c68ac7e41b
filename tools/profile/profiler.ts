// `--profile`. The profiler counts every edge between blocks of bytecode, for each calling context, so the figures are
// exact rather than sampled. Cycles beyond a block's fixed ones go to that block, or to the syscall that ends it. Each
// event has a hook and a probe, which add to the same counters. This file only gathers. `call-tree.ts` undoes inlining
// to get source functions and lines, `summary.ts` prints those as text, and `cpuprofile.ts` writes them in Chrome's
// format.

import type { Board, HeapObserver } from "../../runtime/board.ts";
import type { Instrument } from "../../runtime/run/instrument.ts";
import type { SyscallWrapper } from "../../runtime/syscalls.ts";
import type { Image, Range } from "../../vm/image/image.ts";
import { blockAt } from "../../vm/image/instructions.ts";
import type { RunningCall } from "../../vm/machine-api.ts";
import { FROM_CALLER, type Observer, type ProbeSite, type Probes, type Workspace } from "../../vm/observer.ts";
import { add, apply, type Code, get, i32, i64, load, NOTHING, set, store } from "../../vm/wasm/code.ts";
import { CallTable } from "./call-table.ts";
import { ContextTree } from "./contexts.ts";
import { addToCounter, COUNTER_BYTES, Counters } from "./counters.ts";
import type { BlockEnd } from "./layout.ts";

/** The workspace begins with these. */
const CELLS_BYTES = 64;
const CELL = {
  /** The cycles of the latest syscall, until the edge after it counts them. */
  syscallCycles: 0,
  /** The counter for the extra cycles of the block that returned last. */
  returned: 8,
} as const;

export class Profiler implements Instrument {
  readonly stack = { peak: 0, limit: 0 };
  readonly heap = { used: 0, peak: 0, limit: 0 };
  board!: Board;
  counters!: Counters;
  contexts!: ContextTree;
  /** The counter of the cycles spent asleep. */
  idle = 0;

  private calls!: CallTable;
  private syscallCycles!: Float64Array;
  private returned!: Int32Array;
  /** By their ends. */
  private readonly stacks = new Map<number, Range>();
  /**
   * The host's own cycles, in a syscall or between runs, are measured on the clock. They are counted up to `since`, and
   * those between runs go to `payer`.
   */
  private state: "running" | "in syscall" | "stopped" = "stopped";
  private since = 0;
  private payer: number | undefined;
  private formerSpeed = { hertz: 1, until: 0 };

  /** @param room The bytes for counters, after which new chains of calls are no longer told apart. */
  constructor(private readonly room = 128 << 20) {}

  attach(board: Board): void {
    const { clock, machine } = board;
    this.board = board;
    this.stack.limit = machine.thread.stack.size;
    this.noteThread(machine.thread);
    clock.speedListeners.push(() => {
      this.countHostCycles();
      this.counters.bank(clock.frequency);
      this.formerSpeed = { hertz: clock.frequency, until: clock.cycles };
    });
    board.onEnd(() => {
      this.countHostCycles();
      for (const stack of this.stacks.values()) this.noteStack(stack, this.calls.lowestFrame(stack));
    });
  }

  readonly observer: Observer = {
    reserve: (image) => CELLS_BYTES + CallTable.bytesFor(image) + ContextTree.bytesFor(image, this.room),
    begin: (image, workspace) => this.begin(image, workspace),
    enter: (functionIndex, frame) => this.calls.setRecordAt(frame, this.recordOfCallee(functionIndex)),
    leave: () => {
      this.returned[0] = this.extraCounter(this.innermost);
    },
    block: (functionIndex, start, from, frame) => this.block(functionIndex, start, from, frame),
    charge: (cycles) => this.charge(cycles),
    allocate: (address) => this.noteStack(this.board.machine.thread.stack, address),
    switchThread: (thread) => this.noteThread(thread),
    start: () => {
      this.countHostCycles();
      this.state = "running";
    },
    stop: (hasReturned) => {
      const [call] = this.board.machine.calls(1);
      const ranLast = hasReturned || !call ? this.returned[0] : this.extraCounter(call);
      // A syscall that has faulted is not counted as one.
      this.stopIn(ranLast, this.state === "in syscall" ? this.since : this.board.clock.cycles);
    },
    probes: (site) => this.probes(site),
  };

  readonly heapObserver: HeapObserver = {
    guardBytes: 0,
    created: ({ size }) => {
      this.heap.limit += size;
    },
    allocated: (_, size) => {
      this.heap.used += size;
      this.heap.peak = Math.max(this.heap.peak, this.heap.used);
    },
    freeing: (_, size) => {
      this.heap.used -= size;
    },
  };

  readonly wrapSyscall: SyscallWrapper =
    (_, call) =>
    (...values) => {
      const { clock } = this.board;
      this.state = "in syscall";
      this.since = clock.cycles;
      const result = call(...values);
      this.state = "running";
      this.syscallCycles[0] = clock.cycles - this.since;
      return result;
    };

  private begin(image: Image, { buffer, start }: Workspace): void {
    this.syscallCycles = new Float64Array(buffer, start + CELL.syscallCycles, 1);
    this.returned = new Int32Array(buffer, start + CELL.returned, 1);
    this.calls = new CallTable(image, { buffer, start: start + CELLS_BYTES });
    this.counters = new Counters({ buffer, start: start + CELLS_BYTES + CallTable.bytesFor(image) });
    this.contexts = new ContextTree(image, this.counters, this.room);
    this.idle = this.counters.allocate(COUNTER_BYTES);
  }

  private get innermost(): RunningCall {
    return this.board.machine.calls(1)[0];
  }

  private endOf({ functionIndex, offset }: RunningCall): BlockEnd {
    return this.contexts.layoutOf(functionIndex).endAt(offset);
  }

  /** The counter for the extra cycles of the block that a call is in. Its address is also the block's site. */
  private extraCounter(call: RunningCall): number {
    return this.calls.recordAt(call.frame) + this.endOf(call).extraSlot;
  }

  private recordOfCallee(functionIndex: number): number {
    const { calls, contexts, counters } = this;
    const caller = this.board.machine.calls(2).at(1);
    if (!caller) return contexts.calleeOf(contexts.root, -1, functionIndex).record;
    const own = calls.recordAt(caller.frame);
    const { callee, extraSlot, location } = this.endOf(caller);
    const kept = callee?.functionIndex === functionIndex ? own + callee.recordSlot : undefined;
    const known = kept ? counters.count(kept) : calls.find(own + extraSlot, functionIndex);
    if (known) return known;
    const { record } = contexts.calleeOf(contexts.withRecord(own), location, functionIndex);
    if (kept) counters.add(kept, record);
    else calls.insert(own + extraSlot, functionIndex, record);
    return record;
  }

  private block(functionIndex: number, start: number, from: number, frame: number): void {
    const layout = this.contexts.layoutOf(functionIndex);
    const record = this.calls.recordAt(frame);
    this.counters.add(record + layout.slotOf(from, start), 1);
    const syscall = from === FROM_CALLER ? undefined : layout.endAt(from).syscall;
    if (syscall) this.counters.add(record + syscall.cyclesSlot, this.syscallCycles[0]);
    if (this.state !== "stopped") return;
    // The host has begun a call, and is about to charge its first block.
    this.countHostCycles();
    this.stopIn(record + layout.endAt(start).extraSlot, this.since + blockAt(layout.definition.code, start).cycles);
  }

  private charge(cycles: number): void {
    const { clock } = this.board;
    const counter = this.extraCounter(this.innermost);
    this.counters.add(counter, cycles);
    // A write to a register may have changed the speed after it had been charged.
    const early = this.formerSpeed.until - (clock.cycles - cycles);
    if (early > 0) this.counters.reprice(counter, early, clock.frequency, this.formerSpeed.hertz);
  }

  private probes(site: ProbeSite): Probes {
    const { calls } = this;
    const layout = this.contexts.layoutOf(site.functionIndex);
    const record = site.newLocal("i32");
    const syscallCycles = apply("i64.trunc_f64_s", load("f64", i32(this.syscallCycles.byteOffset)));
    const extraCounter = (offset: number): Code => add(get(record), i32(layout.endAt(offset).extraSlot));
    return {
      resume: () => set(record, calls.recordCode(site)),
      enter: (hook) => calls.enterCode(site, record, hook),
      leave: (offset) => store("i32", i32(this.returned.byteOffset), 0, extraCounter(offset)),
      call(offset) {
        const { callee } = layout.endAt(offset);
        if (!callee) return calls.callCode({ site: extraCounter(offset) });
        const isRecursive = callee.functionIndex === site.functionIndex;
        return calls.callCode({ record: isRecursive ? get(record) : load("i32", get(record), callee.recordSlot) });
      },
      block(start, from) {
        const syscall = from === FROM_CALLER ? undefined : layout.endAt(from).syscall;
        return [
          addToCounter(get(record), layout.slotOf(from, start), i64(1)),
          syscall ? addToCounter(get(record), syscall.cyclesSlot, syscallCycles) : NOTHING,
        ];
      },
      charge: (offset, cycles) =>
        addToCounter(get(record), layout.endAt(offset).extraSlot, apply("i64.extend_i32_u", cycles)),
    };
  }

  /** Until the next run, time is sleep, or else it goes to the block that ran last. */
  private stopIn(extraCounter: number, since: number): void {
    this.state = "stopped";
    this.payer = this.board.processor.waiting ? this.idle : extraCounter;
    this.since = since;
  }

  private countHostCycles(): void {
    const { cycles } = this.board.clock;
    const counter = this.hostCounter();
    if (counter) this.counters.add(counter, cycles - this.since);
    this.since = cycles;
  }

  private hostCounter(): number | undefined {
    if (this.state === "stopped") return this.payer;
    const call = this.innermost;
    const { syscall } = this.endOf(call);
    return this.state === "in syscall" && syscall ? this.calls.recordAt(call.frame) + syscall.cyclesSlot : undefined;
  }

  private noteThread({ stack }: { stack: Range }): void {
    this.stacks.set(stack.start + stack.size, stack);
  }

  private noteStack({ start, size }: Range, lowest: number): void {
    const used = start + size - lowest;
    if (used / size > this.stack.peak / this.stack.limit) Object.assign(this.stack, { peak: used, limit: size });
  }
}
