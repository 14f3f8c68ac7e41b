// Times a folder of kernels under every contender, checking each run's output.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { InputError } from "../vm/input-error.ts";
import { BASELINE, type Contender } from "./contenders.ts";
import { here, type Sample, withScratchFolder } from "./process.ts";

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

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** One program under one contender. */
class Trial {
  best = Infinity;
  problem: string | undefined;
  private run: (() => Sample) | undefined;

  constructor(
    private readonly contender: Contender,
    private readonly source: string,
    private readonly expected: string,
  ) {}

  sample(scratch: string): void {
    if (this.problem !== undefined) return;
    try {
      this.run ??= this.contender.prepare(this.source, scratch);
      const { milliseconds, output } = this.run();
      if (output !== this.expected)
        throw new Error(`it printed ${JSON.stringify(output)} and not ${JSON.stringify(this.expected)}`);
      this.best = Math.min(this.best, milliseconds);
    } catch (error) {
      this.problem = `${this.contender.name}: ${(error as Error).message}`;
    }
  }
}

/**
 * A kernel's time is its fastest run minus the fastest run of an empty program. Runs are interleaved, round by round,
 * so that a burst of load on the machine spoils no more than one sample of each.
 */
export function timeKernels(sources: readonly string[], contenders: readonly Contender[], runs: number): KernelTimes {
  const times: KernelTimes = { milliseconds: {}, ratios: {}, skipped: [], failures: [] };
  const problems = new Map<string, { isPeer: boolean; kernels: string[] }>();
  const trialsOf = (source: string, expected: string): Trial[] =>
    contenders.map((contender) => new Trial(contender, source, expected));
  const empty = trialsOf(here("empty.c"), "");
  const rows = sources.map((source) => trialsOf(source, readFileSync(expectationOf(source), "utf8")));
  withScratchFolder((scratch) => {
    for (let round = 0; round < runs; round++)
      for (const row of rows) for (const trial of [...empty, ...row]) trial.sample(scratch);
  });
  rows.forEach((row, index) => {
    const kernel = basename(sources[index], ".c");
    times.milliseconds[kernel] = {};
    contenders.forEach(({ name, isPeer }, column) => {
      const problem = empty[column].problem ?? row[column].problem;
      if (problem === undefined)
        times.milliseconds[kernel][name] = Math.max(row[column].best - empty[column].best, 0.01);
      else problems.set(problem, { isPeer, kernels: [...(problems.get(problem)?.kernels ?? []), kernel] });
    });
  });
  for (const [problem, { isPeer, kernels }] of problems)
    (isPeer ? times.skipped : times.failures).push(
      kernels.length === sources.length ? problem : `${problem} (${kernels.join(", ")})`,
    );
  for (const { name } of contenders) {
    const ratios = Object.values(times.milliseconds)
      .map((row) => row[name] / row[BASELINE])
      .filter((ratio) => !Number.isNaN(ratio));
    if (ratios.length > 0) times.ratios[name] = geometricMean(ratios);
  }
  return times;
}
