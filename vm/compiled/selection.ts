// Chooses what goes into a unit: which functions, and which of their blocks.
//
// V8's time to optimise a function grows faster than its size, and so does the waste in what it makes. An interpreter's
// main loop is huge, but a run uses little of it. So where much of a function has never run, that is left out, and
// compiled code stops on coming to it. Such a partial function has a unit to itself, to be compiled again as it grows.

import type { Program, Routine } from "../engine/program.ts";
import { nextOffset } from "../image/instructions.ts";
import { OPCODES } from "../image/opcodes.ts";
import type { Loader } from "../interpreter/loader.ts";
import type { Member } from "./context.ts";
import { MOST_PARAMETERS } from "./convention.ts";
import { buildFlowGraph } from "./flow-graph.ts";
import { Liveness } from "./liveness.ts";

/** A hot function takes along the callees that it often calls, up to this many words of code. */
const UNIT_WORDS = 8000;

/** With fewer cold words than this, a function is compiled whole. */
const LEAST_LEFT_OUT = 400;

/** Beyond these, V8 would refuse a function or take too long over it, so it stays in the interpreter. */
const LARGEST = { words: 40_000, registers: 5000, loopDepth: 100, product: 4_000_000 } as const;

/** Liveness takes a bit for each register at each word, cold or not. */
const MOST_LIVENESS_BITS = 2 ** 27;

export class Selection {
  private readonly refused = new Set<Routine>();
  private readonly whole = new Set<Routine>();
  private readonly livenesses = new Map<Routine, Liveness>();

  constructor(
    private readonly program: Program,
    private readonly loader: Loader,
  ) {}

  refuse(routine: Routine): void {
    this.refused.add(routine);
  }

  isRefused(routine: Routine): boolean {
    return this.refused.has(routine);
  }

  /** The words of a function that would be compiled now. */
  wordsOf(routine: Routine): number {
    const { code } = routine.definition;
    if (code.length < LEAST_LEFT_OUT || this.whole.has(routine)) return code.length;
    let cold = 0;
    for (let offset = 0, next = 0; offset < code.length; offset = next) {
      next = nextOffset(code, offset);
      if (this.isCold(routine, offset)) cold += next - offset;
    }
    return cold < LEAST_LEFT_OUT ? code.length : code.length - cold;
  }

  /** The units for a hot function and its callees, but for those that are compiled already. Callees come first. */
  around(root: Routine, isCompiled: (routine: Routine) => boolean): Member[][] {
    const { program, loader } = this;
    const members: Member[] = [];
    const candidates = new Set([root]);
    let total = 0;
    for (const routine of candidates) {
      const words = this.wordsOf(routine);
      if (routine !== root && total + words > UNIT_WORDS) continue;
      const [member] = this.admit([routine]);
      if (!member) continue;
      members.push(member);
      total += words;
      loader.load(routine);
      const { code } = routine.definition;
      for (const offset of member.graph.blocks.flatMap(({ offsets }) => offsets)) {
        if (OPCODES[code[offset]].operation !== "call" || !loader.isWarm(routine.entry + 4 * offset)) continue;
        const callee = program.routines[code[offset + 2]];
        if (!isCompiled(callee)) candidates.add(callee);
      }
    }
    const partial = members.filter(({ isPartial }) => isPartial).reverse();
    return [members.filter(({ isPartial }) => !isPartial), ...partial.map((member) => [member])];
  }

  /** Those of the functions that can be compiled. */
  admit(routines: readonly Routine[]): Member[] {
    return routines.flatMap((routine) => {
      const member = this.refused.has(routine) ? undefined : this.analyse(routine);
      if (!member) this.refused.add(routine);
      return member ?? [];
    });
  }

  private analyse(routine: Routine): Member | undefined {
    const { definition } = routine;
    const { code, registers, parameterCount } = definition;
    const words = this.wordsOf(routine);
    if (
      words > LARGEST.words ||
      registers.length > LARGEST.registers ||
      parameterCount > MOST_PARAMETERS ||
      words * registers.length > LARGEST.product ||
      code.length * registers.length > MOST_LIVENESS_BITS
    )
      return undefined;
    const isPartial = words < code.length;
    const graph = buildFlowGraph(code, (offset) => isPartial && this.isCold(routine, offset));
    if (graph.deepest > LARGEST.loopDepth) return undefined;
    const liveness =
      this.livenesses.get(routine) ?? new Liveness(definition, (isPartial ? buildFlowGraph(code) : graph).blocks);
    if (isPartial) this.livenesses.set(routine, liveness);
    else this.whole.add(routine);
    return { routine, graph, liveness, isPartial };
  }

  private isCold({ entry }: Routine, offset: number): boolean {
    return !this.loader.isVisited(entry + 4 * offset);
  }
}
