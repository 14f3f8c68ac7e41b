// Copies functions into memory in the form that the interpreter and the host read. Every word keeps its offset. An
// instruction's first word holds its handler in the low half and its opcode in the high half, a register becomes its
// slot in the frame, and a target or a callee becomes an address.

import { EXIT, FRAME, registerSlot } from "../engine/layout.ts";
import type { Observers } from "../engine/observers.ts";
import type { Program, Routine } from "../engine/program.ts";
import { meaningOf } from "../engine/semantics.ts";
import { blockAt, instructionOffsets } from "../image/instructions.ts";
import { NO_REGISTER, OPCODES, type Opcode } from "../image/opcodes.ts";
import type { Engine } from "../machine-api.ts";
import { chooseFusions, type Step } from "./fusion.ts";
import { COUNTDOWN_UNIT, FIRST_HANDLER, generateInterpreter, type Interpreter } from "./generator.ts";

export const OPCODE_SHIFT = 16;
const HANDLER_MASK = (1 << OPCODE_SHIFT) - 1;
const COUNTDOWN = HANDLER_MASK & -COUNTDOWN_UNIT;

/** The host runs what the interpreter cannot, and whatever an observer must be told of. */
function needsHost(opcode: Opcode, observers: Observers): boolean {
  const { family } = opcode;
  if (family === "call" || family === "return") return observers.followCalls;
  if (family === "branch" || family === "jump") return false;
  if (family === "bulk" && observers.hooks.charge) return true;
  return meaningOf(opcode) === undefined;
}

export class Loader {
  readonly interpret: Interpreter;
  private readonly handlers = new Uint16Array(OPCODES.length).fill(EXIT.host);
  /** The handler of each fused run, by the address of its first instruction. */
  private readonly fused = new Map<number, number>();
  private readonly loaded: Uint8Array;

  constructor(
    private readonly program: Program,
    private readonly engine: Engine,
  ) {
    const { words, layout, routines, uses, observers } = program;
    const opcodes = OPCODES.filter((opcode) => uses[opcode.code] && !needsHost(opcode, observers));
    opcodes.forEach(({ code }, index) => {
      this.handlers[code] = FIRST_HANDLER + index;
    });
    // Where hot code is compiled, fusing would only delay the start.
    const fuses = engine === "interpreter" && !observers.followCalls && !observers.hooks.charge;
    const handlers: (readonly Step[])[] = opcodes.map((opcode) => [{ opcode }]);
    for (const { steps, places } of fuses ? chooseFusions(routines) : []) {
      for (const pc of places) this.fused.set(pc, FIRST_HANDLER + handlers.length);
      handlers.push(steps);
    }
    this.interpret = generateInterpreter(program, handlers, engine === "auto");
    this.loaded = new Uint8Array(routines.length);
    // A call charges its callee's first block before the callee is loaded, so that cost is filled in now.
    for (const { entry, definition } of routines) {
      words[entry >> 2] = EXIT.load;
      words[(entry + layout.toCycles) >> 2] = blockAt(definition.code, 0).cycles;
    }
    // The code that a bridge is suspended in: a call with no arguments, then an instruction that exits the interpreter.
    words.set([EXIT.host, FRAME.discard, 0, 0, EXIT.bridge], layout.code >> 2);
  }

  isLoaded({ index }: Routine): boolean {
    return this.loaded[index] === 1;
  }

  load(routine: Routine): void {
    if (this.isLoaded(routine)) return;
    this.loaded[routine.index] = 1;
    const { words, layout } = this.program;
    const { code } = routine.definition;
    const offsets = instructionOffsets(code);
    let cycles = 0;
    for (let index = offsets.length - 1; index >= 0; index--) {
      const offset = offsets[index];
      const opcode = OPCODES[code[offset]];
      cycles = opcode.cycles + (opcode.flow === "next" ? cycles : 0);
      words[((routine.entry + layout.toCycles) >> 2) + offset] = cycles;
      this.loadInstruction(routine, offset, opcode);
      if (this.engine === "auto") words[(routine.entry >> 2) + offset] |= COUNTDOWN;
    }
  }

  /** Whether the interpreter leaves this instruction to the host only when its fast path fails. */
  hasFastPath(pc: number): boolean {
    return this.handlers[this.opcodeAt(pc)] !== EXIT.host;
  }

  /** Whether the interpreter has run this instruction, or is not keeping track. */
  isVisited(pc: number): boolean {
    return (this.program.words[pc >> 2] & COUNTDOWN) !== COUNTDOWN;
  }

  /** The same for whether it has run it so often that the count has run out. */
  isWarm(pc: number): boolean {
    return (this.program.words[pc >> 2] & COUNTDOWN) === 0;
  }

  opcodeAt(pc: number): number {
    return this.program.words[pc >> 2] >>> OPCODE_SHIFT;
  }

  /** Patches this instruction's handler so that the interpreter exits there. It stays readable for the host. */
  divert(pc: number, exit: number): void {
    const { words } = this.program;
    words[pc >> 2] = (words[pc >> 2] & ~HANDLER_MASK) | exit;
  }

  /** Undoes `divert`, in code that is not fused. */
  reclaim(pc: number): void {
    const routine = this.program.routineAt(pc);
    this.loadInstruction(routine, (pc - routine.entry) >> 2, OPCODES[this.opcodeAt(pc)]);
  }

  private loadInstruction(routine: Routine, offset: number, opcode: Opcode): void {
    const { words, layout, routines } = this.program;
    const { definition, entry } = routine;
    const { code } = definition;
    const base = entry >> 2;
    const detail = base + (layout.toDetail >> 2) + offset;
    const throughBridge = routine.allocates && opcode.flow === "call";
    const handler = throughBridge ? EXIT.host : (this.fused.get(entry + 4 * offset) ?? this.handlers[opcode.code]);
    words[base + offset] = (opcode.code << OPCODE_SHIFT) | handler;
    if (opcode.flow === "end") words[detail] = routine.span;
    else if (opcode.operation === "call.indirect")
      words[detail] = this.program.shapeOfCall(definition, offset).signature;

    for (let index = 0, at = offset + 1; index < opcode.operands.length; index++, at++) {
      const { kind } = opcode.operands[index];
      let word = code[at];
      if (kind === "in" || kind === "out") word = registerSlot(word);
      else if (kind === "result") word = word === NO_REGISTER ? FRAME.discard : registerSlot(word);
      else if (kind === "target") word = entry + 4 * word;
      else if (kind === "function") {
        words[detail] = routines[word].span;
        word = routines[word].entry;
      } else if (kind === "arguments" || kind === "targets")
        for (let item = at + 1; item <= at + word; item++)
          words[base + item] = kind === "targets" ? entry + 4 * code[item] : registerSlot(code[item]);
      words[base + at] = word;
    }
  }
}
