// How much longer our kernels take under `--profile` and `--check-memory` than in a plain run.

import { ours } from "./contenders.ts";
import { findKernels, geometricMean, timeKernels } from "./kernel-times.ts";
import type { Measurement } from "./measurement.ts";
import { here } from "./process.ts";

const PLAIN = ours("plain", [], () => []);

const TOOLS = [
  { contender: ours("--profile", [], (image) => ["--profile-file", `${image}.cpuprofile`]), target: "at most 3" },
  { contender: ours("--check-memory", ["--check-memory"], () => ["--check-memory"]), target: "at most 6" },
];

export const measureTools: Measurement = async ({ runs }) => {
  const contenders = [PLAIN, ...TOOLS.map(({ contender }) => contender)];
  const { milliseconds, failures } = timeKernels(findKernels(here("kernels")), contenders, runs);
  if (failures.length > 0) throw new Error(failures.join("; "));
  return TOOLS.flatMap(({ contender: { name }, target }) => {
    const ratios = Object.entries(milliseconds).map(([kernel, row]) => ({
      kernel,
      value: row[name] / row[PLAIN.name],
    }));
    const worst = ratios.reduce((a, b) => (b.value > a.value ? b : a));
    return [
      { name: `${name}, geometric mean of the kernels`, value: geometricMean(ratios.map(({ value }) => value)) },
      { name: `${name}, worst kernel (${worst.kernel})`, value: worst.value },
    ].map((figure) => ({ ...figure, unit: "x plain", target }));
  });
};
