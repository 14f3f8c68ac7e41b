// Chooses superinstructions: runs of instructions that are fused into one handler, which saves the dispatches between
// them and passes results along in machine registers. A fused handler still reads its operands as it runs, so it serves
// every run of the same shape. The instructions within a run keep handlers of their own, for when control enters the
// run midway.

import type { Routine } from "../engine/program.ts";
import { inputsAt, instructionOffsets, listAt, outputAt, targetsAt } from "../image/instructions.ts";
import { OPCODES, type Opcode } from "../image/opcodes.ts";
import { oftenFollows } from "./pairs.ts";

/** One instruction of a handler. */
export interface Step {
  readonly opcode: Opcode;
  /** For each register that it reads, the earlier step whose result that is, or -1 if it comes from the frame. */
  readonly sources?: readonly number[];
}

export interface Fusion {
  readonly steps: readonly Step[];
  /** The addresses at which this shape occurs. */
  readonly places: number[];
  /** An estimate of how many dispatches it saves. */
  benefit: number;
}

export const LONGEST_RUN = 8;

/** V8 takes time to optimise each step of each handler, and runs slower code until it has done them all. */
const MOST_STEPS = 1000;

/** Code in a loop is taken to run this many times as often as the code around it. */
const LOOP_WEIGHT = 4;
const DEEPEST_LOOP = 4;

const MOST_ARGUMENTS = 8;

/** For each offset, whether a jump leads there and how many backward jumps span it. */
function findTargetsAndDepths(
  code: Int32Array,
  offsets: readonly number[],
): { isTarget: Uint8Array; depths: Int32Array } {
  const isTarget = new Uint8Array(code.length);
  const loopEnds = new Map<number, number>();
  for (const offset of offsets)
    for (const target of targetsAt(code, offset)) {
      isTarget[target] = 1;
      if (target <= offset) loopEnds.set(target, offset);
    }
  const depths = new Int32Array(code.length + 1);
  for (const [start, end] of loopEnds) {
    depths[start]++;
    depths[end + 1]--;
  }
  for (let offset = 1; offset < code.length; offset++) depths[offset] += depths[offset - 1];
  return { isTarget, depths };
}

function* runsOf({ definition: { code }, allocates }: Routine): Generator<{ run: number[]; weight: number }> {
  const offsets = instructionOffsets(code);
  const { isTarget, depths } = findTargetsAndDepths(code, offsets);
  const isFusible = (offset: number): boolean =>
    OPCODES[code[offset]].flow !== "call" || (!allocates && listAt(code, offset).length <= MOST_ARGUMENTS);
  const extendsRun = (last: number, next: number): boolean =>
    !isTarget[next] && oftenFollows(OPCODES[code[last]], OPCODES[code[next]]) && isFusible(next);
  for (let index = 0; index < offsets.length; ) {
    const run = [offsets[index++]];
    while (index < offsets.length && run.length < LONGEST_RUN && extendsRun(offsets[index - 1], offsets[index]))
      run.push(offsets[index++]);
    // Even alone, a call gains from a handler that knows how many arguments it has.
    if (run.length > 1 || (OPCODES[code[run[0]]].family === "call" && isFusible(run[0])))
      yield { run, weight: LOOP_WEIGHT ** Math.min(depths[run[0]], DEEPEST_LOOP) };
  }
}

function stepsOf(code: Int32Array, run: readonly number[]): Step[] {
  const outputs: number[] = [];
  return run.map((offset) => {
    const sources = inputsAt(code, offset).map((register) => outputs.lastIndexOf(register));
    outputs.push(outputAt(code, offset));
    return { opcode: OPCODES[code[offset]], sources };
  });
}

export function chooseFusions(routines: readonly Routine[]): Fusion[] {
  const shapes = new Map<string, Fusion>();
  for (const routine of routines)
    for (const { run, weight } of runsOf(routine)) {
      const steps = stepsOf(routine.definition.code, run);
      const key = steps.map(({ opcode, sources }) => `${opcode.code}:${sources}`).join(" ");
      const fusion = shapes.get(key) ?? { steps, places: [], benefit: 0 };
      shapes.set(key, fusion);
      fusion.places.push(routine.entry + 4 * run[0]);
      fusion.benefit += weight;
    }
  let steps = 0;
  return [...shapes.values()]
    .sort((a, b) => b.benefit - a.benefit)
    .filter((fusion) => {
      steps += fusion.steps.length;
      return steps <= MOST_STEPS;
    });
}
