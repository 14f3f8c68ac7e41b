// The compiled tier: a JIT from bytecode to WebAssembly. A hot function is compiled with its callees as one unit
// (`unit.ts`, `translator.ts`), and the interpreter's code is patched to enter it at the function's start or, by
// on-stack replacement, at a loop's header. Compiled code speculates that accesses stay in RAM. When that fails it
// deoptimises, leaving the frames as the interpreter would have them, and if that is frequent the unit is compiled
// again without the assumption. None of these choices can change what a run does or costs.

import type { CallStack } from "../engine/call-stack.ts";
import type { HostInstructions } from "../engine/host-instructions.ts";
import { CELL, EXIT, FRAME, FUNCTION, NATIVE_SPAN, registerSlot } from "../engine/layout.ts";
import type { Program, Routine } from "../engine/program.ts";
import { OPCODES } from "../image/opcodes.ts";
import type { Loader } from "../interpreter/loader.ts";
import { FunctionTooLarge } from "../wasm/module.ts";
import { holds } from "./bounds.ts";
import type { Member, TierContext } from "./context.ts";
import { type Entry, generateEntry } from "./entry.ts";
import { Gateways } from "./gateways.ts";
import { Selection } from "./selection.ts";
import { Stops } from "./stops.ts";
import type { ResumePoint } from "./translator.ts";
import { compileUnit } from "./unit.ts";

/**
 * Heat is roughly the microseconds that have been lost to the interpreter. A function is compiled once it has lost about
 * as much as compiling will take.
 */
const COMPILE_COST = { first: 1000, fixed: 300, perWord: 2 } as const;
export const HEAT = { cycle: 0.001, step: 0.4, crossing: 0.6 } as const;

/** V8's time and memory for a very large function are far more than the translator's, so a small gain must wait longer. */
const SMALL_STEP = { words: 6000, growth: 1.25, cost: 10 } as const;

interface Unit {
  readonly routines: readonly Routine[];
  /** The words that it took in. If it is partial, it is compiled again once more have run. */
  readonly words: number;
  readonly isPartial: boolean;
  /** Whether one of its speculations has failed. */
  isStale: boolean;
  /** Where the interpreter is diverted to it. */
  readonly entries: number[];
}

interface EntryPoint extends ResumePoint {
  readonly routine: Routine;
}

const START: ResumePoint = { offset: 0, route: 0, assumptions: [] };

export class CompiledTier {
  /** The cycles that compiled code has run since any was added. */
  age = 0;
  private readonly context: TierContext;
  private entry: Entry | undefined;
  private readonly selection: Selection;
  /** For each function, its heat since it was last compiled, and the heat at which to think of compiling it. */
  private readonly heat: Float64Array;
  private readonly due: Float64Array;
  private readonly units = new Map<Routine, Unit>();
  private readonly entryPoints = new Map<number, EntryPoint>();
  /** For each word of loaded code, whether the instruction there has ever taken the slow path to the host. */
  private readonly neededHost: Uint8Array;
  private readonly overreached = new Set<number>();
  private readonly sampled = new Set<number>();
  private readonly failedGuards = new Set<number>();
  /** The assumptions that have failed, each as an address and a register. */
  private readonly doubts = new Set<string>();

  /** @param patience Scales the heat that compiling needs. With none, each function is compiled before it first runs. */
  constructor(
    private readonly program: Program,
    private readonly stack: CallStack,
    private readonly loader: Loader,
    private readonly host: HostInstructions,
    private readonly patience: number,
  ) {
    const { routines, layout } = program;
    this.context = {
      program,
      gateways: new Gateways(program, host),
      stops: new Stops(program),
      hasNeededHost: (pc) => this.neededHost[pc >> 2] === 1,
      hasOverreached: (pc) => this.overreached.has(pc),
      wasSampled: (pc) => this.sampled.has(pc),
      hasFailedGuard: (pc) => this.failedGuards.has(pc),
      isDoubted: (pc, register) => this.doubts.size > 0 && this.doubts.has(`${pc} ${register}`),
    };
    this.selection = new Selection(program, loader);
    this.heat = new Float64Array(routines.length);
    this.due = new Float64Array(routines.length).fill(patience * COMPILE_COST.fixed);
    this.neededHost = new Uint8Array((layout.code + layout.toCycles) >> 2);
  }

  /** The innermost frame's function has just been loaded. */
  loaded(): void {
    if (this.patience === 0) this.warm(this.stack.pc, 0);
  }

  /** Adds heat to the function at `pc`, and compiles it, or its stale unit again, once it is hot enough. */
  warm(pc: number, heat: number): void {
    if (pc < this.program.routines[0].entry) return;
    const routine = this.program.routineAt(pc);
    this.heat[routine.index] += heat;
    if (this.heat[routine.index] >= this.due[routine.index]) this.consider(routine);
  }

  /** The interpreter has left this instruction to the host. */
  noteHostStep(pc: number): void {
    if (this.loader.hasFastPath(pc)) this.neededHost[pc >> 2] = 1;
  }

  /** Compiled code has unwound to leave this instruction to the host. */
  noteUnwinding(pc: number): void {
    if (OPCODES[this.loader.opcodeAt(pc)].flow !== "next") return;
    // An observer's filter may also send a good access to the host, but then it does so again.
    const isFirst = !this.overreached.has(pc) || this.units.get(this.program.routineAt(pc))?.isStale;
    if (isFirst && this.host.staysInRam()) this.overreached.add(pc);
    else this.neededHost[pc >> 2] = 1;
    this.markStale(pc);
  }

  /** The interpreter's budget has run out at this safe point. */
  noteSample(pc: number): void {
    if (this.sampled.has(pc)) return;
    this.sampled.add(pc);
    if (pc >= this.program.routines[0].entry && !this.entryPoints.has(pc) && this.units.has(this.program.routineAt(pc)))
      this.markStale(pc);
  }

  noteFailedGuard(pc: number): void {
    this.failedGuards.add(pc);
    this.giveUpLoop(pc);
  }

  /** Runs compiled code from the innermost frame's `pc`, where the interpreter was diverted. */
  enter(): number {
    const { words } = this.program;
    const { frame, pc } = this.stack;
    const { routine, route, assumptions } = this.entryPoints.get(pc) as EntryPoint;
    let isSound = true;
    for (const assumption of assumptions) {
      if (holds(assumption, words[(frame + registerSlot(assumption.register)) >> 2])) continue;
      this.doubts.add(`${routine.entry + 4 * assumption.offset} ${assumption.register}`);
      isSound = false;
    }
    if (!isSound) {
      this.giveUpLoop(pc);
      return EXIT.cold;
    }
    words[CELL.resume >> 2] = route;
    words[CELL.nativeFloor >> 2] = Math.max(words[CELL.stackFloor >> 2], frame + routine.span - NATIVE_SPAN);
    // A function charges its own first block, but the interpreter has charged it already.
    const refund = route === 0 ? this.program.cyclesAt(pc) : 0;
    this.entry ??= generateEntry(this.program, this.context.gateways.table);
    if (!this.entry(routine.index, routine.shape.signature, routine.span, refund))
      return this.context.stops.replayLog();
    words[(frame + FRAME.pc) >> 2] = routine.entry;
    return EXIT.returned;
  }

  private consider(routine: Routine): void {
    const { heat, due, selection } = this;
    const unit = this.units.get(routine);
    const words = unit && !unit.isPartial ? unit.words : selection.wordsOf(routine);
    // The first time, the translator's own code is cold.
    const cost = (this.units.size === 0 ? COMPILE_COST.first : COMPILE_COST.fixed) + COMPILE_COST.perWord * words;
    const isSmallStep = unit?.isPartial && words < unit.words * SMALL_STEP.growth && words > SMALL_STEP.words;
    due[routine.index] = cost * (isSmallStep ? SMALL_STEP.cost : 1) * (unit ? this.patience || 1 : this.patience);
    if (heat[routine.index] < due[routine.index]) return;
    heat[routine.index] = 0;
    if (unit && !unit.isStale && words === unit.words) return;
    if (unit && !unit.isPartial) this.compile(selection.admit(unit.routines));
    else for (const members of selection.around(routine, (other) => this.units.has(other))) this.compile(members);
    if (selection.isRefused(routine)) due[routine.index] = Infinity;
  }

  /** The interpreter keeps the loop that starts here, until its unit is compiled again. */
  private giveUpLoop(pc: number): void {
    this.loader.reclaim(pc);
    this.markStale(pc);
  }

  private markStale(pc: number): void {
    (this.units.get(this.program.routineAt(pc)) as Unit).isStale = true;
  }

  private compile(members: readonly Member[]): void {
    const routines = members.map(({ routine }) => routine);
    if (routines.length === 0) return;
    try {
      const resumePoints = compileUnit(members, this.context);
      const words = routines.reduce((sum, routine) => sum + this.selection.wordsOf(routine), 0);
      this.install({ routines, words, isPartial: members[0].isPartial, isStale: false, entries: [] }, resumePoints);
    } catch (error) {
      if (!(error instanceof FunctionTooLarge)) throw error;
      for (const routine of routines) this.selection.refuse(routine);
    }
  }

  private install(unit: Unit, resumePoints: readonly (readonly ResumePoint[])[]): void {
    const { program, loader } = this;
    this.age = 0;
    unit.routines.forEach((routine, member) => {
      for (const pc of this.units.get(routine)?.entries ?? [])
        if (this.entryPoints.get(pc)?.routine === routine) {
          loader.reclaim(pc);
          this.entryPoints.delete(pc);
        }
      this.units.set(routine, unit);
      this.heat[routine.index] = 0;
      this.due[routine.index] = COMPILE_COST.fixed * (this.patience || 1);
      program.words[program.tableField(routine, FUNCTION.compiledSignature) >> 2] = routine.shape.signature;
      for (const point of [START, ...resumePoints[member]]) {
        const pc = routine.entry + 4 * point.offset;
        unit.entries.push(pc);
        this.entryPoints.set(pc, { ...point, routine });
        loader.divert(pc, EXIT.compiled);
      }
    });
  }
}
