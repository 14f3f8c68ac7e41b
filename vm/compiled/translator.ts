// Translates one function to WebAssembly: its entry, edges, calls and returns. The other instructions come from the
// semantics that the interpreter shares.

import { CELL, EXIT, FRAME, FUNCTION, FUNCTION_SHIFT } from "../engine/layout.ts";
import type { Program, Routine } from "../engine/program.ts";
import { branchCondition, functionIndex, meaningOf, switchIndex } from "../engine/semantics.ts";
import { listAt, nextOffset, outputAt, targetsAt } from "../image/instructions.ts";
import { NO_REGISTER, OPCODES } from "../image/opcodes.ts";
import {
  apply,
  block,
  branch,
  branchIf,
  branchTable,
  type Code,
  call,
  callIndirect,
  DROP,
  END,
  get,
  i32,
  i64,
  load,
  loop,
  NOTHING,
  open,
  rarely,
  returning,
  set,
  shiftLeft,
  store,
  subtract,
  tee,
  when,
} from "../wasm/code.ts";
import type { FunctionDefinition } from "../wasm/module.ts";
import type { Assumption } from "./bounds.ts";
import type { Member, ModuleContext } from "./context.ts";
import { BUDGET, functionType, isUnwinding, STACK_POINTER } from "./convention.ts";
import type { Block, FlowGraph, Loop } from "./flow-graph.ts";
import { CompiledFrame } from "./frame.ts";
import { Induction } from "./induction.ts";
import { type LoopGuard, planGuard } from "./loop-guard.ts";
import { NativeStack } from "./native-stack.ts";
import { Spin } from "./polling.ts";
import { FunctionProbes } from "./probes.ts";
import { CompiledSite } from "./site.ts";
import { Structure } from "./structure.ts";
import { planUnrolling, type Unrolling } from "./unrolling.ts";

/** A place where the interpreter can hand a call over. */
export interface ResumePoint {
  readonly offset: number;
  /** What to put in `CELL.resume`. */
  readonly route: number;
  /** The code from there on relies on these, and the interpreter may have come by a path that it does not have. */
  readonly assumptions: readonly Assumption[];
}

export interface Translation {
  readonly definition: FunctionDefinition;
  readonly resumePoints: readonly ResumePoint[];
}

const cell = (address: number): Code => load("i32", i32(address));

class Translator {
  private readonly routine: Routine;
  private readonly graph: FlowGraph;
  private readonly code: Int32Array;
  private readonly program: Program;
  private readonly frame: CompiledFrame;
  private readonly nativeStack: NativeStack;
  private readonly probes: FunctionProbes;
  private readonly site: CompiledSite;
  private readonly structure: Structure;
  /** The cycles that are pending on entry to each block; the first edge to it decides. */
  private readonly pendingAt = new Map<Block, number>();
  private readonly guards = new Map<Loop, LoopGuard | undefined>();
  private readonly spins = new Map<Loop | undefined, Spin | undefined>();
  private readonly unrollings = new Map<Loop, Unrolling | undefined>();

  constructor(
    member: Member,
    private readonly context: ModuleContext,
  ) {
    const { routine, graph } = member;
    [this.routine, this.graph] = [routine, graph];
    this.code = routine.definition.code;
    this.program = context.program;
    this.frame = new CompiledFrame(member, context);
    this.nativeStack = new NativeStack(this.frame);
    const hasNeededHost = (offset: number): boolean => context.hasNeededHost(routine.entry + 4 * offset);
    const { window } = this.program.layout;
    const guarded = (): LoopGuard["covered"] | undefined =>
      this.frame.scope && this.guards.get(this.frame.scope)?.covered;
    const { observers } = this.program;
    this.probes = new FunctionProbes(this.program, this.frame, context.gateways);
    this.site = new CompiledSite(window, observers.filters, this.frame, this.probes, hasNeededHost, guarded);
    this.structure = new Structure(graph, this.frame, (loop) => this.resumeAt(loop), observers.followCalls);
    for (const block of graph.blocks) {
      const loop = block.parent;
      if (loop?.header !== block || !this.structure.isEnteredAtTop(loop)) continue;
      if (loop.children.some(({ kind }) => kind === "loop")) continue;
      const induction = new Induction(this.code, loop, this.frame.usageOf(loop).written);
      if (!context.hasFailedGuard(routine.entry + 4 * block.offsets[0]))
        this.guards.set(loop, planGuard(induction, window, hasNeededHost));
      const mayExit = (offset: number): boolean => this.site.mayExit(offset, loop);
      this.unrollings.set(loop, planUnrolling(induction, mayExit));
      if (!observers.hooks.block && !observers.hooks.charge) this.spins.set(loop, Spin.of(loop, this.frame, mayExit));
    }
  }

  translate(): Translation {
    const { frame, structure, routine } = this;
    const laidOut = structure.layOut(
      this.prologue(),
      (block) => this.block(block),
      (loop) => this.unrolled(loop),
    );
    const resuming = tee(structure.route, cell(CELL.resume));
    const resume = [store("i32", i32(CELL.resume), 0, i32(0)), this.probes.resume()];
    const body = [
      set(frame.pointer, subtract(get(STACK_POINTER), i32(routine.span))),
      this.nativeStack.onEntry,
      this.site.setUp,
      structure.resumePoints.size > 0 ? when(rarely(resuming), resume) : NOTHING,
      laidOut,
    ];
    return {
      definition: { type: functionType(routine.shape), locals: frame.locals, body },
      resumePoints: Array.from(structure.resumePoints, ([offset, route]) => ({
        offset,
        route,
        assumptions: frame.bounds.assumedAt(this.graph.starting.get(offset) as Block),
      })),
    };
  }

  private prologue(): Code {
    const { frame } = this;
    const isBelow = (floor: number): Code => rarely(apply("i32.lt_s", get(frame.pointer), cell(floor)));
    const begin = [
      when(isBelow(CELL.stackFloor), frame.overflow()),
      this.routine.allocates ? store("i32", get(frame.pointer), FRAME.allocated, i32(0)) : NOTHING,
      this.probes.enter(),
    ];
    frame.pendingCycles = this.cyclesAt(0);
    const stop = frame.exit(0, EXIT.budget);
    // With nothing to do between them, the test of the native floor covers that of the stack's.
    const isPlain = !this.routine.allocates && !this.program.observers.followCalls;
    return [
      isPlain ? when(isBelow(CELL.nativeFloor), [begin, stop]) : [begin, when(isBelow(CELL.nativeFloor), stop)],
      when(frame.isBudgetSpent, stop),
      this.arrive(undefined, 0),
    ];
  }

  private cyclesAt(offset: number): number {
    return this.program.cyclesAt(this.routine.entry + 4 * offset);
  }

  private block(block: Block): Code {
    this.frame.pendingCycles = this.pendingAt.get(block) ?? 0;
    this.frame.scope = block.parent;
    this.frame.bounds.enter(block);
    this.site.spin = this.spins.get(block.parent);
    const top = block.parent?.header === block ? this.site.spin?.onIteration : undefined;
    const body = [top ?? NOTHING, this.instructions(block, block.offsets)];
    const last = block.offsets[block.offsets.length - 1];
    const { flow } = OPCODES[this.code[last]];
    return flow === "next" || flow === "call" ? [body, this.arrive(block, nextOffset(this.code, last))] : body;
  }

  private instructions(block: Block, offsets: readonly number[]): Code {
    return offsets.map((offset) => {
      const code = this.instruction(block, offset);
      this.frame.bounds.pass(offset);
      return code;
    });
  }

  /**
   * The unrolled copy of a loop. It runs as many iterations as it can, and the loop that follows runs the remainder.
   */
  private unrolled(scope: Loop): Code {
    const unrolling = this.unrollings.get(scope);
    if (!unrolling) return NOTHING;
    const { frame, site } = this;
    const { header } = scope;
    const { iterations, repeatsIf, mayEnd } = unrolling;
    const last = header.offsets[header.offsets.length - 1];
    const cycles = this.cyclesAt(header.offsets[0]);
    const [again, done] = [Symbol("again"), Symbol("done")];
    [frame.pendingCycles, frame.scope, site.spin] = [0, scope, undefined];
    frame.bounds.enter(header);
    const body: Code[] = [
      branchIf(
        done,
        mayEnd((register) => frame.read(register)),
      ),
      branchIf(done, apply("i64.le_s", frame.budget, i64(iterations * cycles))),
    ];
    for (let iteration = 0; iteration < iterations; iteration++) {
      site.batch = { iteration, iterations };
      frame.pendingCycles = iteration * cycles;
      frame.bounds.enter(header);
      body.push(this.instructions(header, header.offsets.slice(0, -1)));
      if (iteration < iterations - 1) body.push(this.probes.block(header.offsets[0], last));
    }
    site.batch = undefined;
    const ends = apply("i32.eqz", branchCondition(repeatsIf, site.moveTo(header, last)));
    body.push(
      when(ends, this.edge(header, last, nextOffset(this.code, last))),
      this.probes.block(header.offsets[0], last),
    );
    frame.pendingCycles += cycles;
    return block(done, loop(again, [body, frame.leavePending(0), branch(again)]));
  }

  /** Branches to a block whose cycles are already counted as pending. */
  private arrive(from: Block | undefined, target: number, isSafePoint = false): Code {
    const { frame, structure } = this;
    const to = this.graph.starting.get(target);
    if (!to) return frame.exit(target, isSafePoint ? EXIT.budget : EXIT.cold);
    const pendingCycles = this.pendingAt.get(to) ?? (structure.isEnteredByDispatch(to) ? 0 : frame.pendingCycles);
    this.pendingAt.set(to, pendingCycles);
    return [
      frame.leavePending(pendingCycles),
      isSafePoint ? when(frame.isBudgetSpent, frame.exit(target, EXIT.budget)) : NOTHING,
      isSafePoint && to === from?.parent?.header ? (this.site.spin?.onRepeat ?? NOTHING) : NOTHING,
      frame.resolveEdge(to),
      to.parent && to.parent !== from?.parent ? this.guard(to.parent) : NOTHING,
      structure.go(from, to),
    ];
  }

  private resumeAt(loop: Loop): Code {
    return this.frame.bounds.suspended(() => this.guard(loop));
  }

  /** A loop's guard, for its entry edge, once its registers are in their locals. No cycles are pending there. */
  private guard(loop: Loop): Code {
    const { frame } = this;
    const failures = this.guards.get(loop)?.failures((register) => frame.read(register));
    if (!failures) return NOTHING;
    const { pendingCycles, scope } = frame;
    [frame.pendingCycles, frame.scope] = [0, loop];
    const [failed, passed] = [Symbol("failed"), Symbol("passed")];
    const tests = failures.map((failure) => branchIf(failed, rarely(failure)));
    const code = block(passed, [
      block(failed, [tests, branch(passed)]),
      frame.exit(loop.header.offsets[0], EXIT.guard),
    ]);
    [frame.pendingCycles, frame.scope] = [pendingCycles, scope];
    return code;
  }

  private edge(from: Block, offset: number, target: number): Code {
    const { frame } = this;
    const { pendingCycles } = frame;
    const code = [this.beginBlock(target, offset), this.arrive(from, target, target <= offset)];
    frame.pendingCycles = pendingCycles;
    return code;
  }

  /** Tells the observers of the block at `start`, and counts its cycles as pending. */
  private beginBlock(start: number, from: number): Code {
    const probe = this.probes.block(start, from);
    this.frame.pendingCycles += this.cyclesAt(start);
    return probe;
  }

  private instruction(block: Block, offset: number): Code {
    const { code, frame } = this;
    const site = this.site.moveTo(block, offset);
    const opcode = OPCODES[code[offset]];
    const meaning = meaningOf(opcode);
    if (meaning && (opcode.family !== "bulk" || this.probes.canCharge)) return site.generate(meaning);
    const next = nextOffset(code, offset);
    if (opcode.family === "branch") {
      const [condition, target] = [branchCondition(opcode.condition, site), code[offset + 3]];
      const [taken, otherwise] = [this.edge(block, offset, target), this.edge(block, offset, next)];
      if (!this.graph.starting.has(next)) return [when(rarely(apply("i32.eqz", condition)), otherwise), taken];
      return [when(this.graph.starting.has(target) ? condition : rarely(condition), taken), otherwise];
    }
    switch (opcode.operation) {
      case "jump":
        return this.edge(block, offset, code[offset + 1]);
      case "switch":
        return this.switch(block, offset);
      case "call":
        return this.call(offset);
      case "call.indirect":
        return this.callIndirect(offset);
      case "return":
        return [this.probes.leave(offset), this.nativeStack.onReturn, returning([site.operand(0), frame.budget])];
      case "return.void":
        return [this.probes.leave(offset), this.nativeStack.onReturn, returning([i32(0), frame.budget])];
      case "longjmp":
      case "trap":
        return frame.exit(offset, EXIT.host);
      case "syscall":
        return this.syscall(offset);
      default:
        return [frame.perform(offset), opcode.flow === "call" ? this.beginBlock(next, offset) : NOTHING];
    }
  }

  private switch(block: Block, offset: number): Code {
    const targets = targetsAt(this.code, offset);
    const labels = new Map(targets.map((target) => [target, Symbol()]));
    const [otherwise, ...cases] = targets.map((target) => labels.get(target) as symbol);
    return [
      [...labels.values()].reverse().map(open),
      branchTable(switchIndex(this.site), cases, otherwise),
      [...labels.keys()].map((target) => [END, this.edge(block, offset, target)]),
    ];
  }

  private syscall(offset: number): Code {
    const { code, frame, context } = this;
    const [output, next] = [outputAt(code, offset), nextOffset(code, offset)];
    const gateway = context.gateways.syscall(code[offset + 2]);
    const called = frame.callHost(
      offset,
      gateway,
      Array.from(listAt(code, offset), (register) => frame.read(register)),
    );
    const unwanted = gateway.type.results.length > 1 ? DROP : NOTHING;
    frame.bounds.pass(offset);
    return [
      called,
      output === NO_REGISTER ? unwanted : set(frame.local(output), NOTHING),
      this.beginBlock(next, offset),
      when(frame.isBudgetSpent, frame.exit(next, EXIT.budget)),
    ];
  }

  private call(offset: number): Code {
    const { program, context } = this;
    const callee = program.routines[this.code[offset + 2]];
    const index = context.indexOf(callee);
    if (index !== undefined) return this.invoke(offset, (values) => call(index, values));
    const isCompiled = program.tableField(callee, FUNCTION.compiledSignature);
    const type = context.module.typeIndex(functionType(callee.shape));
    return [
      program.words[isCompiled >> 2]
        ? NOTHING
        : when(rarely(apply("i32.eqz", cell(isCompiled))), this.frame.exit(offset, EXIT.host)),
      this.invoke(offset, (values) => callIndirect(type, i32(callee.index), values)),
    ];
  }

  private callIndirect(offset: number): Code {
    const { program, site } = this;
    const shape = program.shapeOfCall(this.routine.definition, offset);
    const type = this.context.module.typeIndex(functionType(shape));
    const callee = site.scratch(0);
    const signature = load(
      "i32",
      shiftLeft(get(callee), i32(FUNCTION_SHIFT)),
      program.layout.functionTable + FUNCTION.compiledSignature,
    );
    const leave = this.frame.exit(offset, EXIT.host);
    return [
      set(callee, functionIndex(program.image, site.operand(1))),
      when(rarely(apply("i32.ge_u", get(callee), i32(program.routines.length))), leave),
      when(rarely(apply("i32.ne", signature, i32(shape.signature))), leave),
      this.invoke(offset, (values) => callIndirect(type, get(callee), values)),
    ];
  }

  private invoke(offset: number, makeCall: (values: Code) => Code): Code {
    const { code, frame } = this;
    const pointer = get(frame.pointer);
    const stackPointer = this.routine.allocates ? subtract(pointer, load("i32", pointer, FRAME.allocated)) : pointer;
    const values = Array.from(listAt(code, offset), (register) => frame.read(register));
    const called = makeCall([stackPointer, frame.budget, values]);
    const [output, next] = [outputAt(code, offset), nextOffset(code, offset)];
    const live = frame.dirty(next, frame.scope).filter((register) => register !== output);
    frame.pendingCycles = 0;
    return [
      frame.storePc(offset),
      this.probes.call(offset),
      this.nativeStack.beforeCall,
      set(BUDGET, called),
      output === NO_REGISTER ? DROP : set(frame.local(output), NOTHING),
      when(rarely(isUnwinding(get(BUDGET))), frame.unwind(live)),
      this.beginBlock(next, offset),
    ];
  }
}

export function translate(member: Member, context: ModuleContext): Translation {
  return new Translator(member, context).translate();
}
