// `--profile`. The profiler observes the run and counts every block of bytecode, in a calling-context tree, so the
// figures are exact rather than sampled. Time beyond a block's fixed cycles goes to that block, or to the syscall that
// ends it. This file only gathers. `call-tree.ts` undoes inlining to get source functions and lines, `summary.ts`
// prints those as text, and `cpuprofile.ts` writes them in Chrome's format.

import type { Board, HeapObserver } from "../../runtime/board.ts";
import type { Instrument } from "../../runtime/run/instrument.ts";
import type { SyscallWrapper } from "../../runtime/syscalls.ts";
import type { Image } from "../../vm/image/image.ts";
import { blockAt, instructionOffsets, locationAt } from "../../vm/image/instructions.ts";
import { OPCODES } from "../../vm/image/opcodes.ts";
import type { Observer } from "../../vm/observer.ts";
import type { Thread } from "../../vm/thread.ts";

/** How often control took one edge: to a block from another, or from the function's caller. */
export interface EdgeCount {
  readonly from: BlockCount | undefined;
  readonly to: BlockCount;
  count: number;
}

/** A block of a function, in one calling context. */
export class BlockCount {
  /** The microseconds of one cycle, summed over each time that the block ran, since the clock may change speed. */
  weight = 0;
  /** What it cost beyond its instructions' fixed cycles, as in a block copy or a hardware register. */
  extraMicros = 0;
  /** The syscall that ends the block. */
  syscall: { readonly name: string; calls: number; micros: number; asleepMicros: number } | undefined;
  /** Inlined calls whose code is in the block, and those that it ends inside of. */
  readonly inlined: readonly string[];
  readonly endsInside: readonly string[];
  readonly cycles: number;
  readonly lastLocation: number;
  /** Each instruction's index in `Image.locations`, and its cycles. */
  readonly instructions: readonly { readonly location: number; readonly cycles: number }[];

  readonly exits: EdgeCount[] = [];

  constructor(
    image: Image,
    functionIndex: number,
    readonly start: number,
  ) {
    const definition = image.functions[functionIndex];
    const { end, cycles } = blockAt(definition.code, start);
    const opcodes = instructionOffsets(definition.code.subarray(start, end)).map((offset) => ({
      location: locationAt(definition, start + offset),
      ...OPCODES[definition.code[start + offset]],
    }));
    this.cycles = cycles;
    this.instructions = opcodes;
    this.lastLocation = opcodes[opcodes.length - 1].location;
    // Constants and moves are placed far from the inlined call that they came from, so they do not show that it ran.
    const work = opcodes.filter(({ operation }) => operation !== "const" && operation !== "move");
    this.inlined = [...new Set(work.flatMap(({ location }) => inlinedCalls(image, location)))];
    this.endsInside = inlinedCalls(image, this.lastLocation);
  }

  exitTo(start: number): EdgeCount | undefined {
    for (const exit of this.exits) if (exit.to.start === start) return exit;
    return undefined;
  }
}

/**
 * Names each inlined call that a location lies in, as the location of the call and the function that it called. The
 * library's calls of itself are left out.
 */
function inlinedCalls({ locations }: Image, location: number): string[] {
  const calls: string[] = [];
  for (let at = locations[location]; at.inlinedAt >= 0; at = locations[at.inlinedAt])
    if (!(at.library && locations[at.inlinedAt].library)) calls.push(`${at.inlinedAt} ${at.file} ${at.function}`);
  return calls;
}

/** A node of the calling-context tree: a function as it was reached through one chain of calls. */
export class Context {
  calls = 0;
  entry: EdgeCount | undefined;
  readonly blocks = new Map<number, BlockCount>();
  /** By function, and by the inlined code that made the call. */
  readonly callees = new Map<number, Context>();

  /** @param callLocation The caller's line, or -1. */
  constructor(
    readonly functionIndex: number,
    readonly callLocation: number,
    readonly caller: Context | undefined,
    readonly depth: number,
  ) {}
}

interface Activation {
  readonly context: Context;
  block: BlockCount | undefined;
}

/** Past these, a recursive call joins the context of the call that it repeats. */
const MAX_DEPTH = 100;
const MAX_CONTEXTS = 20_000;

export class Profiler implements Instrument {
  readonly root = new Context(-1, -1, undefined, 0);
  readonly stack = { peak: 0, limit: 0 };
  readonly heap = { used: 0, peak: 0, limit: 0 };
  board!: Board;

  private activations: Activation[] = [{ context: this.root, block: undefined }];
  private readonly threads = new WeakMap<Thread, Activation[]>();
  private readonly blockSizes = new Map<number, number>();
  private readonly edges: EdgeCount[] = [];
  private contexts = 0;
  /** The block that ran last, and the device time up to which all is accounted for. */
  private last: BlockCount | undefined;
  private accounted = 0;
  private sleeper: BlockCount["syscall"];

  attach(board: Board): void {
    this.board = board;
    this.stack.limit = board.machine.thread.stack.size;
    this.threads.set(board.machine.thread, this.activations);
    board.onEnd(() => this.attributeElapsedTime());
  }

  readonly observer: Observer = {
    enter: (functionIndex, frame) => {
      const context = this.contextOf(functionIndex);
      context.calls++;
      this.activations.push({ context, block: undefined });
      this.noteStack(frame);
    },
    leave: () => void this.activations.pop(),
    allocate: (address) => this.noteStack(address),
    switchThread: (thread) => {
      this.activations = this.threads.get(thread) ?? [{ context: this.root, block: undefined }];
      this.threads.set(thread, this.activations);
    },
    block: (functionIndex, start) => {
      const activation = this.activations[this.activations.length - 1];
      const known = activation.block ? activation.block.exitTo(start) : activation.context.entry;
      const edge = known ?? this.addEdge(activation, functionIndex, start);
      const block = edge.to;
      edge.count++;
      this.attributeElapsedTime();
      const cycleMicros = 1e6 / this.board.clock.frequency;
      block.weight += cycleMicros;
      this.accounted += block.cycles * cycleMicros;
      activation.block = this.last = block;
    },
  };

  readonly heapObserver: HeapObserver = {
    guardBytes: 0,
    created: ({ size }) => {
      this.heap.limit += size;
    },
    allocated: (address, size) => {
      this.blockSizes.set(address, size);
      this.heap.used += size;
      this.heap.peak = Math.max(this.heap.peak, this.heap.used);
    },
    freeing: (address) => {
      this.heap.used -= this.blockSizes.get(address) ?? 0;
      this.blockSizes.delete(address);
    },
  };

  readonly wrapSyscall: SyscallWrapper =
    ({ name }, call) =>
    (...values) => {
      const { clock, processor } = this.board;
      const { block } = this.activations[this.activations.length - 1];
      this.attributeElapsedTime();
      const result = call(...values);
      if (block) {
        block.syscall ??= { name, calls: 0, micros: 0, asleepMicros: 0 };
        block.syscall.calls++;
        block.syscall.micros += clock.micros - this.accounted;
        this.accounted = clock.micros;
        if (processor.waiting) this.sleeper = block.syscall;
      }
      return result;
    };

  /** Times that control entered inlined code from outside it, by the names that `inlinedCalls` gives. */
  inlinedEntries(): Map<string, number> {
    const entries = new Map<string, number>();
    for (const { from, to, count } of this.edges)
      for (const call of to.inlined)
        if (!from?.endsInside.includes(call)) entries.set(call, (entries.get(call) ?? 0) + count);
    return entries;
  }

  private addEdge({ context, block: from }: Activation, functionIndex: number, start: number): EdgeCount {
    const to = context.blocks.get(start) ?? new BlockCount(this.board.machine.image, functionIndex, start);
    context.blocks.set(start, to);
    const edge = { from, to, count: 0 };
    if (from) from.exits.push(edge);
    else context.entry = edge;
    this.edges.push(edge);
    return edge;
  }

  /** Charges the time since `accounted` to the syscall that is sleeping, or else to the block that ran last. */
  private attributeElapsedTime(): void {
    const { clock, processor } = this.board;
    const { micros } = clock;
    const passed = micros - this.accounted;
    this.accounted = micros;
    if (this.sleeper) this.sleeper.asleepMicros += passed;
    else if (this.last) this.last.extraMicros += passed;
    // The block after a syscall is entered before the sleep begins.
    if (!processor.waiting) this.sleeper = undefined;
  }

  private noteStack(lowest: number): void {
    const { start, size } = this.board.machine.thread.stack;
    const used = start + size - lowest;
    if (used / size > this.stack.peak / this.stack.limit) Object.assign(this.stack, { peak: used, limit: size });
  }

  private contextOf(functionIndex: number): Context {
    const { context: caller, block } = this.activations[this.activations.length - 1];
    if (caller.functionIndex === functionIndex) return caller;
    const { functions, locations } = this.board.machine.image;
    const location = block?.lastLocation ?? -1;
    const key = (location < 0 ? 0 : locations[location].inlinedAt + 1) * functions.length + functionIndex;
    let callee = caller.callees.get(key);
    if (callee) return callee;
    if (caller.depth >= MAX_DEPTH || this.contexts >= MAX_CONTEXTS)
      for (let above: Context | undefined = caller; above; above = above.caller)
        if (above.functionIndex === functionIndex) return above;
    callee = new Context(functionIndex, location, caller, caller.depth + 1);
    caller.callees.set(key, callee);
    this.contexts++;
    return callee;
  }
}
