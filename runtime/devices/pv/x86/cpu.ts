// Runs the short pieces of 8086 assembly that add-ins have, from their source text.
//
// The offset of a label is the index of its statement, and the stack is kept here and not in the guest's memory. So
// code can push return addresses, but it cannot read itself, its module's data or SP.

import { GuestFault } from "../../../../vm/fault.ts";
import type { Board } from "../../../board.ts";
import { type Assembly, evaluate, isData, type Statement } from "../formats/assembly.ts";
import type { Task } from "../task.ts";
import { isTaken, OPERATIONS, type Width } from "./arithmetic.ts";
import { type Bios, notImplemented } from "./bios.ts";
import { CODE_SEGMENT, flatAddress, type Registers } from "./registers.ts";

const CYCLES_PER_INSTRUCTION = 6;
/** A long loop yields after this many instructions, so that the time limit and the input script are served. */
const INSTRUCTIONS_PER_TURN = 2000;
/** The device's stack, in words. */
const STACK_CAPACITY = 4096;
/** The offset that stands for the C code which made the call. */
const CALLER = 0xffff;

const MEMORY_OPERAND = /^(?:([cdes]s)\s*:\s*)?\[(.*)\](?:\.([bw]))?$/i;

/** A register, a cell of memory or a number. */
interface Operand {
  /** Absent if the other operand's width decides. */
  readonly width?: Width;
  read(width: Width): number;
  write(value: number, width: Width): void;
}

/** The stack and the flags, which last from one piece of inline assembly to the next. */
export interface CpuState {
  readonly stack: number[];
  flags: number;
}

/** One call of a piece of assembly. */
export class Cpu {
  private next = 0;

  constructor(
    private readonly board: Board,
    private readonly bios: Bios,
    private readonly state: CpuState,
    private readonly assembly: Assembly,
    private readonly registers: Registers,
  ) {}

  /** Calls a label as a far routine. Without one, it runs from the top until it falls off the end. */
  *run(label?: string): Task {
    const { clock } = this.board;
    const { statements } = this.assembly;
    const depth = this.state.stack.length;
    if (label !== undefined) {
      this.push(CODE_SEGMENT, CALLER);
      this.next = this.number(label);
    }
    for (let count = 1; this.next < statements.length; count++) {
      const statement = statements[this.next++];
      clock.charge(CYCLES_PER_INSTRUCTION);
      if (statement.mnemonic === "int") yield* this.bios.interrupt(this.number(statement.operands[0]), this.registers);
      else this.execute(statement);
      if (count % INSTRUCTIONS_PER_TURN === 0) yield { until: clock.micros };
    }
    // A routine for the small memory model ends in a near return, which leaves the pushed segment on the stack.
    if (label !== undefined) this.state.stack.length = Math.min(depth, this.state.stack.length);
  }

  private execute(statement: Statement): void {
    const { mnemonic, operands } = statement;
    const { registers, state } = this;
    const taken = mnemonic === "jcxz" ? registers.cx === 0 : isTaken(mnemonic, state.flags);
    if (taken !== undefined) {
      if (taken) this.next = this.number(operands[0]);
      return;
    }
    if (mnemonic === "rep") {
      for (; registers.cx > 0; registers.cx--) this.moveString(operands[0]?.toLowerCase(), statement);
      return;
    }

    const [target = this.constant(0), source = this.constant(1)] = operands.map((text) => this.operand(text));
    const width = target.width ?? source.width ?? 16;
    const operation = OPERATIONS.get(mnemonic);
    if (operation) {
      const { value, flags } = operation(target.read(width), source.read(width), width, state.flags);
      state.flags = flags;
      if (mnemonic !== "cmp" && mnemonic !== "test") target.write(value, width);
    } else this.transfer(statement, target, source, width);
  }

  /** The instructions that move data or control. */
  private transfer(statement: Statement, target: Operand, source: Operand, width: Width): void {
    const { bios, registers, state } = this;
    switch (statement.mnemonic) {
      case "mov":
        target.write(source.read(width), width);
        break;
      case "xchg": {
        const kept = target.read(width);
        target.write(source.read(width), width);
        source.write(kept, width);
        break;
      }
      case "push":
        this.push(target.read(16));
        break;
      case "pop":
        target.write(this.pop(), 16);
        break;
      case "pushf":
        this.push(state.flags);
        break;
      case "popf":
        state.flags = this.pop();
        break;
      case "in":
        target.write(bios.readPort(source.read(16)), width);
        break;
      case "out":
        bios.writePort(target.read(16), source.read(16));
        break;
      case "call":
        this.push(this.next);
        this.next = target.read(16);
        break;
      case "jmp":
        this.next = target.read(16);
        break;
      case "loop":
        registers.cx = (registers.cx - 1) & 0xffff;
        if (registers.cx !== 0) this.next = target.read(16);
        break;
      case "ret":
        this.next = this.pop();
        break;
      case "retf":
        this.returnFar();
        break;
      // These do nothing: no interrupt reaches an add-in, and the direction flag is always clear.
      case "cli":
      case "sti":
      case "cld":
      case "nop":
        break;
      default:
        this.moveString(statement.mnemonic, statement);
    }
  }

  /**
   * Add-ins call a routine in ROM by pushing its address and running `retf`. The routine then does a `retf` of its own.
   */
  private returnFar(): void {
    const [offset, segment] = [this.pop(), this.pop()];
    if (segment === CODE_SEGMENT) this.next = offset;
    else {
      this.bios.callRoutine(flatAddress(segment, offset), this.registers);
      this.returnFar();
    }
  }

  private moveString(mnemonic: string | undefined, statement: Statement): void {
    const { registers } = this;
    const match = /^(movs|lods|stos)([bw])$/.exec(mnemonic ?? "");
    if (!match) throw notImplemented(`the instruction '${statement.text}'`);
    const [, kind, unit] = match;
    const [width, accumulator] = unit === "b" ? ([8, "al"] as const) : ([16, "ax"] as const);
    const value = this.operand(kind === "stos" ? accumulator : "[si]").read(width);
    this.operand(kind === "lods" ? accumulator : "es:[di]").write(value, width);
    if (kind !== "stos") registers.si = (registers.si + width / 8) & 0xffff;
    if (kind !== "lods") registers.di = (registers.di + width / 8) & 0xffff;
    this.board.clock.charge(CYCLES_PER_INSTRUCTION);
  }

  private operand(text: string): Operand {
    const reference = MEMORY_OPERAND.exec(text);
    if (!reference) return this.register(text) ?? this.constant(this.number(text));
    const { memory } = this.board;
    const [, segment = "ds", offset, unit] = reference;
    const address = flatAddress(this.operand(segment).read(16), this.number(offset));
    return {
      width: unit === undefined ? undefined : /b/i.test(unit) ? 8 : 16,
      read: (width) => memory.read(`u${width}`, address),
      write: (value, width) => memory.write(`u${width}`, address, value),
    };
  }

  private register(text: string): Operand | undefined {
    const { registers } = this;
    const half = /^([a-d])([lh])$/.exec(text.toLowerCase());
    const name = (half ? `${half[1]}x` : text.toLowerCase()) as keyof Registers;
    if (!Object.hasOwn(registers, name)) return undefined;
    const [shift, mask] = half ? [half[2] === "h" ? 8 : 0, 0xff] : [0, 0xffff];
    return {
      width: half ? 8 : 16,
      read: () => (registers[name] >> shift) & mask,
      write(value) {
        registers[name] = (registers[name] & ~(mask << shift)) | ((value & mask) << shift);
      },
    };
  }

  private constant(value: number): Operand {
    return {
      read: (width) => value & (2 ** width - 1),
      write() {
        throw new GuestFault("bad instruction", "assembly writes to a number");
      },
    };
  }

  private number(expression = ""): number {
    const { equates, labels, statements } = this.assembly;
    const value = evaluate(expression, equates, (name) => {
      const index = labels.get(name)?.index;
      if (index === undefined) return this.register(name)?.read(16);
      return isData(statements[index]) ? undefined : index;
    });
    if (Number.isNaN(value)) throw notImplemented(`the assembly operand '${expression}'`);
    return value & 0xffff;
  }

  private push(...values: number[]): void {
    if (this.state.stack.push(...values) > STACK_CAPACITY) throw new GuestFault("stack overflow", "in assembly");
  }

  private pop(): number {
    const value = this.state.stack.pop();
    if (value === undefined) throw new GuestFault("bad instruction", "assembly pops more than it pushed");
    return value;
  }
}
