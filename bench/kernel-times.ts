// Times a folder of kernels under every contender, checking each run's output.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { InputError } from "../vm/input-error.ts";
import { BASELINE, type Contender } from "./contenders.ts";
import { withScratchFolder } from "./process.ts";

export interface KernelTimes {
  /** The best time in milliseconds, by kernel and then by contender. */
  readonly milliseconds: Record<string, Record<string, number>>;
  /** The geometric mean of each contender's time over the baseline's, on the kernels that both ran. */
  readonly ratios: Record<string, number>;
  readonly skipped: string[];
  readonly failures: string[];
}

/** Each `NAME.c` of the folder, which must have its output in `NAME.expected`. */
export function findKernels(folder: string): string[] {
  if (!existsSync(folder)) throw new InputError(`there is no folder ${folder}`);
  const sources = readdirSync(folder)
    .filter((name) => name.endsWith(".c"))
    .sort()
    .map((name) => join(folder, name));
  if (sources.length === 0) throw new InputError(`${folder} has no kernels; each is a NAME.c beside a NAME.expected`);
  const bare = sources.find((source) => !existsSync(expectationOf(source)));
  if (bare) throw new InputError(`${bare} needs its output in ${expectationOf(bare)}`);
  return sources;
}

const expectationOf = (source: string): string => source.replace(/\.c$/, ".expected");

function bestTime(contender: Contender, source: string, scratch: string, runs: number): number {
  const expected = readFileSync(expectationOf(source), "utf8");
  const run = contender.prepare(source, scratch);
  const samples = Array.from({ length: runs }, run);
  const wrong = samples.find(({ output }) => output !== expected);
  if (wrong) throw new Error(`it printed ${JSON.stringify(wrong.output)} and not ${JSON.stringify(expected)}`);
  return Math.min(...samples.map(({ milliseconds }) => milliseconds));
}

export function timeKernels(
  sources: readonly string[],
  contenders: readonly Contender[],
  runs: number,
  onKernel: (name: string, milliseconds: Record<string, number>) => void,
): KernelTimes {
  const times: KernelTimes = { milliseconds: {}, ratios: {}, skipped: [], failures: [] };
  const problems = new Map<string, { isPeer: boolean; kernels: string[] }>();
  withScratchFolder((scratch) => {
    for (const source of sources) {
      const kernel = basename(source, ".c");
      const row: Record<string, number> = {};
      for (const contender of contenders)
        try {
          row[contender.name] = bestTime(contender, source, scratch, runs);
        } catch (error) {
          const problem = `${contender.name}: ${(error as Error).message}`;
          problems.set(problem, {
            isPeer: contender.isPeer,
            kernels: [...(problems.get(problem)?.kernels ?? []), kernel],
          });
        }
      times.milliseconds[kernel] = row;
      onKernel(kernel, row);
    }
  });
  for (const [problem, { isPeer, kernels }] of problems)
    (isPeer ? times.skipped : times.failures).push(
      kernels.length === sources.length ? problem : `${problem} (${kernels.join(", ")})`,
    );
  for (const { name } of contenders) {
    const logarithms = Object.values(times.milliseconds)
      .map((row) => Math.log(row[name] / row[BASELINE]))
      .filter((logarithm) => !Number.isNaN(logarithm));
    if (logarithms.length > 0)
      times.ratios[name] = Math.exp(logarithms.reduce((sum, logarithm) => sum + logarithm) / logarithms.length);
  }
  return times;
}
