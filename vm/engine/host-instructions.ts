// The instructions that the host runs for either engine: syscalls, accesses outside the window, whatever may fault, and
// the calls and returns that the engines' own fast paths do not cover. Each reads its operands from the loaded code,
// and its registers from the innermost frame.

import { TRAMPOLINE } from "../abi.ts";
import type { AddressSpace } from "../address-space.ts";
import type { Clock } from "../clock.ts";
import { alignUp, type RegisterType, SCALARS } from "../data-model.ts";
import { formatAddress, GuestFault } from "../fault.ts";
import { contains } from "../image/image.ts";
import { instructionOffsets } from "../image/instructions.ts";
import { type Access, type AddressingMode, OPCODES, type Opcode, opcode } from "../image/opcodes.ts";
import { shiftLong } from "../image/superh-arithmetic.ts";
import { OPCODE_SHIFT } from "../interpreter/loader.ts";
import type { HostFunction, Machine, MachineOptions, Value } from "../machine-api.ts";
import { FROM_CALLER, type Hooks } from "../observer.ts";
import { BRIDGE, type CallStack } from "./call-stack.ts";
import { CALL, FRAME, FRAME_SHIFT, registerSlot } from "./layout.ts";
import type { CallShape, Program, Routine } from "./program.ts";
import { BULK_SHIFTS, requiredAlignment } from "./semantics.ts";
import { SlowAccesses } from "./slow-accesses.ts";
import { bindSyscall, type Syscall } from "./syscall.ts";

/** Does the work of the instruction at `at`, counted in words, in the frame at `frame`, counted in bytes. */
type Action = (at: number, frame: number) => void;

/** What a pointer leads to, with the argument that a trampoline adds. */
interface Callee {
  readonly routine: Routine;
  readonly bound?: { readonly index: number; readonly value: number };
}

/**
 * XORed into the checksum in a `jmp_buf`'s last word, so that one which was never set or was overwritten is recognised.
 */
const JUMP_SEAL = 0x6a6d7062;

/** Without a floating-point unit, a `float` travels in the same register as an `int`. */
const carries = (given: RegisterType | undefined, wanted: RegisterType): boolean =>
  given === wanted || (given === "i32" && wanted === "f32") || (given === "f32" && wanted === "i32");

/** Whether `SlowAccesses` serves it. */
const isUnit = ({ access }: Opcode): boolean => access !== undefined && SCALARS[access.type].size < 8;

export class HostInstructions {
  resolveCall: Machine["resolveCall"];
  syscalls: readonly Syscall[] = [];
  readonly accesses: SlowAccesses;

  private readonly words: Int32Array;
  private readonly longs: BigInt64Array;
  private readonly singles: Float32Array;
  private readonly doubles: Float64Array;
  private readonly clock: Clock;
  private readonly hooks: Hooks;
  private readonly actions = new Array<Action | undefined>(OPCODES.length).fill(undefined);
  private readonly jumpMarks = new Map<Routine, Set<number>>();
  private readonly callShapes = new Map<number, CallShape>();

  constructor(
    private readonly program: Program,
    private readonly stack: CallStack,
    private readonly memory: AddressSpace,
    private readonly options: MachineOptions,
  ) {
    const { buffer } = program.memory;
    this.words = program.words;
    this.longs = new BigInt64Array(buffer);
    this.singles = new Float32Array(buffer);
    this.doubles = new Float64Array(buffer);
    this.clock = options.clock;
    this.accesses = new SlowAccesses(program, memory);
    this.hooks = program.observers.hooks;
  }

  bind(functions: readonly HostFunction[]): void {
    const { image } = this.program;
    if (functions.length !== image.imports.length) throw new Error("each import needs one function");
    this.syscalls = image.imports.map((entry, index) => bindSyscall(entry, image.model, functions[index]));
  }

  /** Runs the innermost frame's instruction and moves on. Tells whether that reached a safe point. */
  step(): boolean {
    const { stack, words } = this;
    const { frame, pc } = stack;
    const at = pc >> 2;
    const { operation, operands, flow } = OPCODES[words[at] >>> OPCODE_SHIFT];
    switch (operation) {
      case "call":
        this.call({ routine: this.program.routineAt(words[at + CALL.callee]) }, at, frame);
        return true;
      case "call.indirect":
        this.call(this.resolve(this.register(frame, at + CALL.callee)), at, frame);
        return true;
      case "return":
        this.leave();
        this.return(frame + words[at + 1]);
        return false;
      case "return.void":
        this.leave();
        this.clear(frame + FRAME.discard);
        this.return(frame + FRAME.discard);
        return false;
      case "longjmp":
        this.longjmp(this.register(frame, at + 1), this.register(frame, at + 2));
        return true;
    }
    this.perform();
    const next = operation === "syscall" ? this.afterCall(at) : pc + 4 + 4 * operands.length;
    if (flow === "next") stack.pc = next;
    else this.enterBlock(next, pc);
    return operation === "syscall";
  }

  /** Does the work of an instruction that stays in its frame, and leaves `pc` alone. */
  perform(): void {
    const { frame, pc } = this.stack;
    const code = this.words[pc >> 2] >>> OPCODE_SHIFT;
    if (!isUnit(OPCODES[code])) this.accesses.forgetReads();
    this.actions[code] ??= this.reportingCycles(OPCODES[code], this.actionFor(OPCODES[code]));
    this.actions[code](pc >> 2, frame);
  }

  /** Whether the innermost frame's instruction is a load or a store that needs nothing of the host. */
  staysInRam(): boolean {
    const { frame, pc } = this.stack;
    const { access } = OPCODES[this.words[pc >> 2] >>> OPCODE_SHIFT];
    if (!access) return false;
    const { window } = this.program.layout;
    const [start, { size }] = [this.addressing(access.mode)(pc >> 2, frame) >>> 0, SCALARS[access.type]];
    return contains(window, { start, size }) && start % requiredAlignment(window, size) === 0;
  }

  /** Moves to the block at `pc`, from another instruction of its function unless it is the first, and charges it. */
  enterBlock(pc: number, from?: number): void {
    const { program, hooks, stack } = this;
    stack.pc = pc;
    if (hooks.block && !stack.atBridge) {
      const { index, entry } = program.routineAt(pc);
      const source = from === undefined ? FROM_CALLER : (from - entry) >> 2;
      hooks.block(index, (pc - entry) >> 2, source, program.innermostFrameAddress);
    }
    this.clock.cycles += program.cyclesAt(pc);
  }

  deferResult(): (value: Value) => void {
    const at = this.stack.pc >> 2;
    const { result } = this.syscalls[this.words[at + CALL.callee]];
    const slot = this.stack.frame + this.words[at + CALL.result];
    return (value) => {
      if (result !== "void") this.write(slot, result, value);
    };
  }

  callFromHost(pointer: number, given: readonly number[]): void {
    const { routine, bound } = this.resolve(pointer);
    const values = bound ? given.toSpliced(bound.index, 0, bound.value) : given;
    const { parameters, result } = routine.shape;
    this.stack.push(routine, BRIDGE.fromHost | (carries(result, "i32") ? 0 : BRIDGE.mistyped));
    parameters.forEach((type, index) => {
      const slot = this.stack.frame + registerSlot(index);
      this.clear(slot);
      if (carries("i32", type) && index < values.length) this.words[slot >> 2] = values[index];
    });
    this.begin(routine);
  }

  /** Ends the innermost call, whose result lies in this slot. */
  return(slot: number): void {
    const { stack } = this;
    stack.frame += this.program.routineAt(stack.pc).span;
    this.finishCall(slot);
  }

  /** Resumes from a bridge that a call has returned to. Gives the result if it was the host's own call. */
  crossBridge(): number | undefined {
    const slot = this.stack.frame + FRAME.discard;
    const flags = this.stack.popBridge();
    if (flags & BRIDGE.mistyped) this.clear(slot);
    if (flags & BRIDGE.fromHost) return this.words[slot >> 2];
    this.finishCall(slot);
    return undefined;
  }

  private leave(): void {
    const { stack } = this;
    this.hooks.leave?.(this.program.routineAt(stack.pc).index, this.program.innermostFrameAddress);
  }

  private finishCall(slot: number): void {
    const { frame, pc } = this.stack;
    this.copy(frame + this.words[(pc >> 2) + CALL.result], slot);
    this.enterBlock(this.afterCall(pc >> 2), pc);
  }

  private afterCall(at: number): number {
    return 4 * (at + CALL.arguments + this.words[at + CALL.count]);
  }

  private resolve(pointer: number): Callee {
    const { program } = this;
    const routine =
      program.routineFromPointer(pointer) ?? program.routineFromPointer(this.resolveCall?.(pointer >>> 0) ?? pointer);
    const callee = routine ? { routine } : this.readTrampoline(pointer >>> 0);
    if (callee) return callee;
    throw new GuestFault("bad address", `call to ${formatAddress(pointer)}, where there is no function`);
  }

  private readTrampoline(address: number): Callee | undefined {
    const { start, size } = this.program.image.memory.ram;
    if (address % 4 !== 0 || address < start || address + TRAMPOLINE.size > start + size) return undefined;
    const word = (field: number): number => this.memory.read("i32", address + field);
    if (word(TRAMPOLINE.seal) !== TRAMPOLINE.magic) return undefined;
    const [routine, index] = [this.program.routineFromPointer(word(TRAMPOLINE.callee)), word(TRAMPOLINE.index)];
    if (routine?.shape.parameters[index] !== "i32") return undefined;
    return { routine, bound: { index, value: word(TRAMPOLINE.argument) } };
  }

  private call({ routine: callee, bound }: Callee, at: number, frame: number): void {
    const { stack, words } = this;
    const { parameters, result } = callee.shape;
    const isIndirect = OPCODES[words[at] >>> OPCODE_SHIFT].operation === "call.indirect";
    const given = isIndirect ? this.shapeOfCall(at) : callee.shape;
    stack.push(callee, carries(result, given.result) ? 0 : BRIDGE.mistyped);
    for (let index = 0; index < parameters.length; index++) {
      const slot = stack.frame + registerSlot(index);
      const from = bound && index > bound.index ? index - 1 : index;
      if (index === bound?.index) words[slot >> 2] = bound.value;
      else if (carries(given.parameters[from], parameters[index]))
        this.copy(slot, frame + words[at + CALL.arguments + from]);
      else this.clear(slot);
    }
    this.begin(callee);
  }

  private shapeOfCall(at: number): CallShape {
    let shape = this.callShapes.get(at);
    if (!shape) {
      const { definition, entry } = this.program.routineAt(4 * at);
      shape = this.program.shapeOfCall(definition, at - (entry >> 2));
      this.callShapes.set(at, shape);
    }
    return shape;
  }

  private begin({ index, entry }: Routine): void {
    this.hooks.enter?.(index, this.program.innermostFrameAddress);
    this.enterBlock(entry);
  }

  private reportingCycles(opcode: Opcode, action: Action): Action {
    const { clock, hooks } = this;
    const { charge } = hooks;
    if (!charge || opcode.operation === "syscall" || isUnit(opcode)) return action;
    return (at, frame) => {
      const before = clock.cycles;
      action(at, frame);
      if (clock.cycles !== before) charge(clock.cycles - before);
    };
  }

  private actionFor(opcode: Opcode): Action {
    const { operation, access } = opcode;
    if (access) return this.access(opcode, access);
    const { words, memory, stack, clock } = this;
    switch (operation) {
      case "syscall":
        return (at, frame) => this.syscall(at, frame);
      case "memory.copy":
      case "memory.fill":
        return (at, frame) => {
          const to = this.register(frame, at + 1);
          const size = this.register(frame, at + 3) >>> 0;
          if (operation === "memory.copy") memory.copy(to, this.register(frame, at + 2), size);
          else memory.fill(to, this.register(frame, at + 2), size);
          clock.cycles += size >>> BULK_SHIFTS[operation];
        };
      case "check":
        return (at, frame) => {
          const [base, address] = [this.register(frame, at + 1) >>> 0, this.register(frame, at + 2) >>> 0];
          this.hooks.check?.(base, address, words[at + 3], words[at + 4] !== 0);
        };
      case "stack.allocate":
        return (at, frame) => this.allocate(at, frame);
      case "stack.restore":
        return (at, frame) => this.restore(this.register(frame, at + 1));
      case "stack.save":
        return (at, frame) => this.write(frame + words[at + 1], "i32", this.program.toGuestAddress(stack.stackPointer));
      case "setjmp":
        return (at, frame) => this.setjmp(at, frame);
      case "trap":
        return (at) => {
          const [kind, ...detail] = this.program.image.messages[words[at + 1]].split(":");
          throw new GuestFault(kind, detail.join(":").trim());
        };
      case "dshl":
      case "dshr_s":
      case "dshr_u":
        return (at, frame) => {
          const [value, count] = [2, 3].map((operand) => this.longs[(frame + words[at + operand]) >> 3]);
          this.write(frame + words[at + 1], "i64", shiftLong(operation, value, count));
        };
      // Of all other arithmetic, only a division by zero gets here.
      case "mod_s":
      case "mod_u":
        return (at, frame) => {
          this.divideByZero("a remainder by zero gives the dividend");
          this.copy(frame + words[at + 1], frame + words[at + 2]);
        };
      default:
        return (at, frame) => {
          this.divideByZero("division by zero gives 0");
          this.clear(frame + words[at + 1]);
        };
    }
  }

  private divideByZero(warning: string): void {
    if (this.memory.model.trapsDivisionByZero) throw new GuestFault("division by zero");
    this.options.warn(warning);
  }

  private syscall(at: number, frame: number): void {
    const { words } = this;
    const { run, parameters, result } = this.syscalls[words[at + CALL.callee]];
    const value = run(...parameters.map((type, index) => this.read(frame + words[at + CALL.arguments + index], type)));
    if (result !== "void") this.write(frame + words[at + CALL.result], result, value as Value);
  }

  private access({ code }: Opcode, { isStore, type, mode }: Access): Action {
    const { words, memory, accesses } = this;
    const address = this.addressing(mode);
    if (SCALARS[type].size === 8)
      return (at, frame) => {
        const index = (frame + words[at + 1]) >> 2;
        if (isStore) memory.writePair(address(at, frame), words, index);
        else memory.readPair(address(at, frame), words, index);
      };
    if (isStore) return (at, frame) => accesses.store(code, address(at, frame), this.register(frame, at + 1));
    return (at, frame) => {
      words[(frame + words[at + 1]) >> 2] = accesses.load(code, address(at, frame));
    };
  }

  private addressing(mode: AddressingMode): (at: number, frame: number) => number {
    const { words } = this;
    const scaled = (at: number, frame: number): number => (this.register(frame, at) << words[at + 1]) + words[at + 2];
    switch (mode) {
      case "indexed":
        return (at, frame) => (this.register(frame, at + 2) + scaled(at + 3, frame)) | 0;
      case "scaled":
        return (at, frame) => scaled(at + 2, frame) | 0;
      case "absolute":
        return (at) => words[at + 2];
      case "frame":
        return (at, frame) => (this.program.toGuestAddress(frame) + words[at + 2]) | 0;
      default:
        return (at, frame) => (this.register(frame, at + 2) + words[at + 3]) | 0;
    }
  }

  private allocate(at: number, frame: number): void {
    const { stack } = this;
    const size = this.register(frame, at + 2) >>> 0;
    stack.stackPointer -= alignUp(size, 4) * (1 << FRAME_SHIFT);
    const address = this.program.toGuestAddress(stack.stackPointer);
    this.write(frame + this.words[at + 1], "i32", address);
    this.hooks.allocate?.(address, size);
  }

  private restore(address: number): void {
    const { stack } = this;
    const pointer = stack.fromGuestAddress(address);
    const { allocates } = this.program.routineAt(stack.pc);
    if (address % 4 !== 0 || pointer > stack.frame || (!allocates && pointer !== stack.frame))
      throw new GuestFault("bad address", `${formatAddress(address)} is not a stack pointer of this call`);
    if (allocates) this.hooks.restore?.(address >>> 0);
    stack.stackPointer = pointer;
  }

  private setjmp(at: number, frame: number): void {
    const { stack } = this;
    const buffer = this.register(frame, at + 2);
    const mark = at - (this.program.routines[0].entry >> 2);
    const [owner, pointer] = [this.program.toGuestAddress(frame), this.program.toGuestAddress(stack.stackPointer)];
    [mark, owner, pointer, mark ^ owner ^ pointer ^ JUMP_SEAL].forEach((word, index) => {
      this.memory.write("i32", buffer + 4 * index, word);
    });
    this.clear(frame + this.words[at + 1]);
  }

  /** The guest can write a `jmp_buf`, so it must name a real `setjmp` of a call that is still running. */
  private longjmp(buffer: number, value: number): void {
    const { stack, program } = this;
    const [mark, owner, pointer, seal] = [0, 4, 8, 12].map((offset) => this.memory.read("i32", buffer + offset));
    if ((mark ^ owner ^ pointer ^ JUMP_SEAL) !== seal)
      throw new GuestFault("bad longjmp", "setjmp has not filled the buffer, or it was overwritten");
    const pc = program.routines[0].entry + 4 * mark;
    const target = stack.fromGuestAddress(owner);
    if (!stack.walk((frame, at) => (frame === target && this.marksOf(program.routineAt(at)).has(pc)) || undefined))
      throw new GuestFault("bad longjmp", "the function that called setjmp has returned");
    stack.walk((frame) => {
      stack.frame = frame;
      if (frame === target) return true;
      this.leave();
      return undefined;
    });
    this.restore(pointer);
    this.write(target + this.words[(pc >> 2) + 1], "i32", value);
    this.enterBlock(pc + 4 + 4 * opcode("setjmp").operands.length, pc);
  }

  private marksOf(routine: Routine): Set<number> {
    let marks = this.jumpMarks.get(routine);
    if (!marks) {
      const { code } = routine.definition;
      const offsets = instructionOffsets(code).filter((offset) => OPCODES[code[offset]].operation === "setjmp");
      marks = new Set(offsets.map((offset) => routine.entry + 4 * offset));
      this.jumpMarks.set(routine, marks);
    }
    return marks;
  }

  /** The `i32` register that the operand at `at` names. */
  private register(frame: number, at: number): number {
    return this.words[(frame + this.words[at]) >> 2];
  }

  private read(slot: number, type: RegisterType): Value {
    if (type === "i32") return this.words[slot >> 2];
    if (type === "i64") return this.longs[slot >> 3];
    return type === "f32" ? this.singles[slot >> 2] : this.doubles[slot >> 3];
  }

  private write(slot: number, type: RegisterType, value: Value): void {
    if (type === "i32") this.words[slot >> 2] = Number(value);
    else if (type === "i64") this.longs[slot >> 3] = BigInt(value);
    else if (type === "f32") this.singles[slot >> 2] = Number(value);
    else this.doubles[slot >> 3] = Number(value);
  }

  private copy(to: number, from: number): void {
    this.words[to >> 2] = this.words[from >> 2];
    this.words[(to >> 2) + 1] = this.words[(from >> 2) + 1];
  }

  private clear(slot: number): void {
    this.doubles[slot >> 3] = 0;
  }
}
