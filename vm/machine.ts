// The VM's run loop. A verified image, the guest's RAM and the call frames all live in one WebAssembly memory, which
// two engines share: an interpreter, and a compiled tier for hot functions. The loop gives an engine a budget of
// cycles. The engine returns an `EXIT` code when that runs out at a safe point, or when it needs the host to load a
// function, run a rare instruction or change engines; the loop does that and goes on. The runtime sees only the
// interface in `machine-api.ts`.

import type { Clock } from "./clock.ts";
import { CompiledTier, HEAT } from "./compiled/tier.ts";
import { CallStack, SavedThread } from "./engine/call-stack.ts";
import { HostInstructions } from "./engine/host-instructions.ts";
import { CELL, EXIT, FRAME } from "./engine/layout.ts";
import { Observers } from "./engine/observers.ts";
import { Program } from "./engine/program.ts";
import { type Frame, GuestFault } from "./fault.ts";
import { GuestMemory } from "./guest-memory.ts";
import { contains, type Image, type Range } from "./image/image.ts";
import { verifyImage } from "./image/verifier.ts";
import { Loader } from "./interpreter/loader.ts";
import type { HostFunction, Machine, MachineOptions, RunningCall, Stop, Value } from "./machine-api.ts";
import type { Hooks } from "./observer.ts";
import type { Thread } from "./thread.ts";

/**
 * V8 has no on-stack replacement for WebAssembly: it uses a function's optimised code only from its next call. So
 * engines run in short time slices. The ends of the interpreter's slices are also the samples that find hot code.
 */
const SLICE_CYCLES = { sampled: 50_000, long: 2_000_000, longest: 200_000_000 } as const;

/** Compiled code that has run for long has been optimised, so its slices grow by this fraction of its age. */
const SLICE_GROWTH = 64;

const PAUSED: Stop = { reason: "paused" };

class RegisterMachine implements Machine {
  readonly image: Image;
  readonly memory: GuestMemory;
  private readonly clock: Clock;
  private readonly hooks: Hooks;
  private readonly program: Program;
  private readonly stack: CallStack;
  private readonly loader: Loader;
  private readonly host: HostInstructions;
  private readonly tier: CompiledTier | undefined;
  private readonly cells: Float64Array;
  private sliceStart = 0;
  private limit = 0;
  /** A fault of `call`, kept for `run` to throw. */
  private failedCall: unknown;

  constructor(options: MachineOptions) {
    const { image, engine, patience = 1 } = options;
    verifyImage(image);
    this.image = image;
    this.clock = options.clock;
    this.program = new Program(image, new Observers(image, options.observers ?? []));
    this.hooks = this.program.observers.hooks;
    const { buffer } = this.program.memory;
    this.cells = new Float64Array(buffer);
    this.clock.moveInto(this.cells.subarray(CELL.cycles >> 3, (CELL.deadline >> 3) + 1));
    this.memory = new GuestMemory(image.model, this.program.layout.window, buffer);
    this.stack = new CallStack(this.program);
    this.loader = new Loader(this.program, engine);
    this.host = new HostInstructions(this.program, this.stack, this.memory, options);
    if (engine !== "interpreter")
      this.tier = new CompiledTier(
        this.program,
        this.stack,
        this.loader,
        this.host,
        engine === "compiled" ? 0 : patience,
      );
    for (const { address, bytes } of image.data) this.memory.writeBytes(address, bytes);
  }

  get thread(): Thread {
    return this.stack.thread;
  }

  set thread(thread: Thread) {
    if (thread === this.stack.thread) return;
    if (!(thread instanceof SavedThread)) throw new Error("a thread must come from createThread");
    this.stack.thread = thread;
    this.hooks.switchThread?.(thread);
  }

  get resolveCall(): Machine["resolveCall"] {
    return this.host.resolveCall;
  }

  set resolveCall(resolve: Machine["resolveCall"]) {
    this.host.resolveCall = resolve;
  }

  bind(imports: readonly HostFunction[]): void {
    this.host.bind(imports);
  }

  createThread(stack: Range): Thread {
    if (!contains(this.image.memory.ram, stack) || (stack.start + stack.size) % 4 !== 0)
      throw new Error("a thread's stack must lie in RAM and end on a multiple of 4");
    return new SavedThread(stack, this.program.layout.root);
  }

  destroyThread(thread: Thread): void {
    if (thread === this.thread || !(thread instanceof SavedThread)) throw new Error("this thread cannot be destroyed");
    thread.frame = thread.stackPointer = this.program.layout.root;
    thread.frames = new Int32Array(0);
  }

  call(functionPointer: number, values: readonly number[]): void {
    try {
      this.host.callFromHost(functionPointer, values);
    } catch (error) {
      this.failedCall ??= error;
    }
  }

  deferResult(): (value: Value) => void {
    return this.host.deferResult();
  }

  run(limit: number): Stop {
    this.limit = Math.ceil(limit);
    this.host.accesses.forgetReads();
    this.memory.watcher = this.hooks.access;
    this.hooks.start?.();
    let stop: Stop | undefined;
    try {
      const { failedCall } = this;
      this.failedCall = undefined;
      if (failedCall) throw failedCall;
      if (this.stack.isEmpty) throw new Error("the thread has no call to run");
      stop = this.drive();
      return stop;
    } catch (error) {
      if (error instanceof GuestFault && error.backtrace.length === 0) error.backtrace = this.backtrace();
      throw error;
    } finally {
      this.memory.watcher = undefined;
      this.hooks.stop?.(stop?.reason === "returned");
    }
  }

  backtrace(): Frame[] {
    return this.stack.backtrace();
  }

  callSite(): Frame | undefined {
    return this.stack.callSite();
  }

  calls(most = Infinity, thread = this.thread): RunningCall[] {
    return this.stack.calls(most, thread as SavedThread);
  }

  registerValues(): number[] {
    return this.stack.registerValues();
  }

  private drive(): Stop {
    const { host, stack, clock, tier } = this;
    for (;;) {
      this.startSlice(tier ? SLICE_CYCLES.sampled : SLICE_CYCLES.long, 0);
      const begunAt = stack.pc;
      const exit = this.loader.interpret();
      this.syncClock();
      if (exit === EXIT.budget || exit === EXIT.backward) tier?.noteSample(stack.pc);
      // A slice that was cut short by compiled code says more about where it began than about where it ended.
      if (clock.cycles > this.sliceStart)
        tier?.warm(exit === EXIT.compiled ? begunAt : stack.pc, HEAT.cycle * (clock.cycles - this.sliceStart));
      let atSafePoint = false;
      switch (exit) {
        case EXIT.budget:
          atSafePoint = true;
          break;
        case EXIT.host:
          tier?.noteHostStep(stack.pc);
          tier?.warm(stack.pc, HEAT.step);
          atSafePoint = host.step();
          break;
        case EXIT.load:
          this.loader.load(this.program.routineAt(stack.pc));
          tier?.loaded();
          break;
        case EXIT.compiled:
          atSafePoint = this.runCompiled(tier as CompiledTier);
          break;
        case EXIT.forward:
        case EXIT.backward:
          tier?.warm(stack.pc, HEAT.step);
          host.enterBlock(stack.pc, this.program.words[CELL.edgeSource >> 2]);
          atSafePoint = exit === EXIT.backward;
          break;
        case EXIT.bridge: {
          const value = host.crossBridge();
          if (value !== undefined) return { reason: "returned", value };
        }
      }
      if (atSafePoint && (clock.cycles >= this.limit || clock.cycles >= clock.deadline)) return PAUSED;
    }
  }

  /** Returns whether it stopped at a safe point. */
  private runCompiled(tier: CompiledTier): boolean {
    const { host, stack } = this;
    // With no budget at all, a function would stop on entry, where the interpreter goes on to the next safe point.
    this.startSlice(Math.min(SLICE_CYCLES.long + Math.floor(tier.age / SLICE_GROWTH), SLICE_CYCLES.longest), 1);
    const exit = tier.enter();
    this.syncClock();
    tier.age += this.clock.cycles - this.sliceStart;
    if (exit === EXIT.budget) return true;
    if (exit === EXIT.overflow) throw stack.overflow();
    let atSafePoint = false;
    if (exit === EXIT.returned) host.return(stack.frame + FRAME.discard);
    else if (exit === EXIT.guard) tier.noteFailedGuard(stack.pc);
    else if (exit === EXIT.host) {
      tier.noteUnwinding(stack.pc);
      atSafePoint = host.step();
    }
    tier.warm(stack.pc, HEAT.crossing);
    return atSafePoint;
  }

  /** The budget is at least `least`, even past the limit. */
  private startSlice(length: number, least: number): void {
    const { cycles, deadline } = this.clock;
    const end = Math.max(cycles + least, Math.min(cycles + length, this.limit, deadline));
    this.sliceStart = cycles;
    this.cells[CELL.budgetEnd >> 3] = end;
    this.cells[CELL.budget >> 3] = end - cycles;
  }

  private syncClock(): void {
    this.clock.cycles = this.cells[CELL.budgetEnd >> 3] - this.cells[CELL.budget >> 3];
  }
}

export function createMachine(options: MachineOptions): Machine {
  return new RegisterMachine(options);
}
