// The compiled tier: a JIT from bytecode to WebAssembly. A hot function is compiled with its callees as one unit
// (`unit.ts`, `translator.ts`), and the interpreter's code is patched to enter it at the function's start or, by
// on-stack replacement, at a loop's header. Compiled code speculates that accesses stay in RAM. When that fails it
// deoptimises, leaving the frames as the interpreter would have them, and if that is frequent the unit is compiled
// again without the assumption. None of these choices can change what a run does or costs.

import type { CallStack } from "../engine/call-stack.ts";
import { CELL, EXIT, FUNCTION } from "../engine/layout.ts";
import type { Program, Routine } from "../engine/program.ts";
import { instructionOffsets } from "../image/instructions.ts";
import { OPCODES } from "../image/opcodes.ts";
import type { Loader } from "../interpreter/loader.ts";
import { FunctionTooLarge, type ModuleImports } from "../wasm/module.ts";
import { buildFlowGraph } from "./flow-graph.ts";
import { NATIVE_SPAN } from "./native-stack.ts";
import { type CompiledUnit, compileUnit, type Member } from "./unit.ts";

/**
 * Heat is roughly the microseconds that have been lost to the interpreter. A function is compiled once it has lost about
 * as much as compiling will take.
 */
const COMPILE_COST = { first: 1000, fixed: 300, perWord: 2 } as const;
export const HEAT = { cycle: 0.001, step: 0.05, crossing: 0.3 } as const;

/** A hot function takes its callees along, up to this many words of code. */
const UNIT_WORDS = 8000;

/** Beyond these, V8 would refuse a function or take too long over it, so it stays in the interpreter. */
const LARGEST = { words: 40_000, registers: 5000, parameters: 200, loopDepth: 100, product: 4_000_000 } as const;

interface Unit {
  readonly members: readonly Member[];
  readonly words: number;
  readonly compiled: CompiledUnit;
  /** Whether one of its speculations has failed, and the time that has been lost since. */
  isStale: boolean;
  heat: number;
}

interface EntryPoint {
  readonly unit: Unit;
  readonly member: number;
  readonly resume: number;
}

export class CompiledTier {
  /** The cycles that compiled code has run since any was added. */
  age = 0;
  private readonly imports: Required<ModuleImports>;
  private readonly heat: Float64Array;
  private readonly units = new Map<Routine, Unit>();
  private readonly refused = new Set<Routine>();
  private readonly entryPoints = new Map<number, EntryPoint>();
  /** For each word of loaded code, whether the instruction there has ever taken the slow path to the host. */
  private readonly neededHost: Uint8Array;
  /** What compiled code may ask of the host, by number. The first stands for running an instruction. */
  private readonly actions: ((() => void) | undefined)[] = [undefined];
  private readonly failedGuards = new Set<number>();

  /** @param eager Whether to compile each function before it first runs. */
  constructor(
    private readonly program: Program,
    private readonly stack: CallStack,
    private readonly loader: Loader,
    private readonly eager: boolean,
    serve: (action: (() => void) | undefined) => void,
  ) {
    const { routines, memory, layout } = program;
    const host = (action: number): void => serve(this.actions[action]);
    this.imports = { memory, host, table: new WebAssembly.Table({ element: "anyfunc", initial: routines.length }) };
    this.heat = new Float64Array(routines.length);
    this.neededHost = new Uint8Array((layout.code + layout.toCycles) >> 2);
  }

  /** The innermost frame's function has just been loaded. */
  loaded(): void {
    if (this.eager) this.warm(this.stack.pc, Infinity);
  }

  /** Adds heat to the function at `pc`, and compiles it, or its stale unit again, once it is hot enough. */
  warm(pc: number, heat: number): void {
    if (pc < this.program.routines[0].entry) return;
    const routine = this.program.routineAt(pc);
    if (this.refused.has(routine)) return;
    const unit = this.units.get(routine);
    if (!unit) {
      this.heat[routine.index] += heat;
      if (this.heat[routine.index] >= this.compileCost(routine.definition.code.length)) this.compileFrom(routine);
    } else if (unit.isStale) {
      unit.heat += heat;
      if (unit.heat >= this.compileCost(unit.words)) this.compile(unit.members, unit.words);
    }
  }

  /** The interpreter has left this instruction to the host. */
  noteHostStep(pc: number): void {
    if (this.loader.hasFastPath(pc)) this.neededHost[pc >> 2] = 1;
  }

  /** Compiled code has unwound to leave this instruction to the host. */
  noteUnwinding(pc: number): void {
    if (OPCODES[this.loader.opcodeAt(pc)].flow !== "next") return;
    this.neededHost[pc >> 2] = 1;
    this.markStale(pc);
  }

  /** The interpreter keeps the loop that starts here, until its unit is compiled again. */
  noteFailedGuard(pc: number): void {
    this.failedGuards.add(pc);
    this.loader.reclaim(pc);
    this.markStale(pc);
  }

  /** Runs compiled code from the innermost frame's `pc`, where the interpreter was diverted. */
  enter(): number {
    const { words } = this.program;
    const { frame, pc } = this.stack;
    const { unit, member, resume } = this.entryPoints.get(pc) as EntryPoint;
    words[CELL.resume >> 2] = resume;
    const top = frame + unit.members[member].routine.span;
    words[CELL.nativeFloor >> 2] = Math.max(words[CELL.stackFloor >> 2], top - NATIVE_SPAN);
    return unit.compiled.enter(member);
  }

  /** The first time, the translator's own code is cold. */
  private compileCost(words: number): number {
    return (this.units.size === 0 ? COMPILE_COST.first : COMPILE_COST.fixed) + COMPILE_COST.perWord * words;
  }

  private compileFrom(root: Routine): void {
    const { program, loader } = this;
    const members: Member[] = [];
    const candidates = new Set([root]);
    let words = 0;
    for (const routine of candidates) {
      const { code } = routine.definition;
      if (routine !== root && words + code.length > UNIT_WORDS) continue;
      const member = this.admit(routine);
      if (!member) continue;
      members.push(member);
      words += code.length;
      loader.load(routine);
      for (const offset of instructionOffsets(code)) {
        if (OPCODES[code[offset]].operation !== "call") continue;
        const callee = program.routines[code[offset + 2]];
        if (!this.units.has(callee) && (this.eager || loader.isLoaded(callee))) candidates.add(callee);
      }
    }
    if (members.length > 0) this.compile(members, words);
  }

  private admit(routine: Routine): Member | undefined {
    const { code, registers, parameterCount } = routine.definition;
    if (
      !this.refused.has(routine) &&
      code.length <= LARGEST.words &&
      registers.length <= LARGEST.registers &&
      parameterCount <= LARGEST.parameters &&
      code.length * registers.length <= LARGEST.product
    ) {
      const graph = buildFlowGraph(code);
      if (graph.deepest <= LARGEST.loopDepth) return { routine, graph };
    }
    this.refused.add(routine);
    return undefined;
  }

  private markStale(pc: number): void {
    (this.units.get(this.program.routineAt(pc)) as Unit).isStale = true;
  }

  private compile(members: readonly Member[], words: number): void {
    try {
      const compiled = compileUnit(this.program, members, this.imports, {
        hasNeededHost: (pc) => this.neededHost[pc >> 2] === 1,
        hasFailedGuard: (pc) => this.failedGuards.has(pc),
        hostAction: (action) => this.actions.push(() => action(this.stack.toGuestAddress(this.stack.frame))) - 1,
      });
      this.install({ members, words, compiled, isStale: false, heat: 0 });
    } catch (error) {
      if (!(error instanceof FunctionTooLarge)) throw error;
      for (const { routine } of members) this.refused.add(routine);
    }
  }

  private install(unit: Unit): void {
    const { program, loader } = this;
    this.age = 0;
    unit.members.forEach(({ routine }, member) => {
      this.units.set(routine, unit);
      program.words[program.tableField(routine, FUNCTION.compiledSignature) >> 2] = routine.shape.signature;
      for (const [offset, resume] of [[0, 0], ...unit.compiled.resumePoints[member]]) {
        this.entryPoints.set(routine.entry + 4 * offset, { unit, member, resume });
        loader.divert(routine.entry + 4 * offset, EXIT.compiled);
      }
    });
  }
}
