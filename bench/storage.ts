// Checks that a storage folder's cost is linear in the number of operations, by timing each workload at full size and
// at a tenth. The runs share this process, since starting a new one would take longer than the smaller workload.

import { compile, start } from "../host/index.ts";
import type { Figure } from "./measurement.ts";
import { here, withScratchFolder } from "./process.ts";

const ROUNDS = 5;
const WORKLOADS = [
  { source: "writes.c", device: "prizm", count: 10_000, what: "small writes" },
  { source: "files.c", device: "prizm", count: 1000, what: "files" },
  { source: "records.c", device: "pv", count: 10_000, what: "records" },
];

/** The best time from opening an empty folder to having its plain files up to date. */
function millisecondsFor({ source, device, what }: (typeof WORKLOADS)[number], count: number): number {
  const program = compile(here(`storage/${source}`), { device, macros: { COUNT: String(count) } });
  const timeRun = (storage: string): number => {
    const begun = performance.now();
    const run = start(program, { storage, maxTime: "3600s" });
    run.finish();
    if (run.output !== String(count)) throw new Error(`${source} found ${run.output} of its ${count} ${what}`);
    return performance.now() - begun;
  };
  return Math.min(...Array.from({ length: ROUNDS }, () => withScratchFolder(timeRun)));
}

export async function measureStorage(): Promise<Figure[]> {
  return WORKLOADS.flatMap((workload) => {
    const { count, what, device } = workload;
    const [all, tenth] = [millisecondsFor(workload, count), millisecondsFor(workload, count / 10)];
    const name = `${count.toLocaleString("en")} ${what} in a folder on ${device}`;
    return [
      { name, value: all, unit: "ms" },
      { name: `${name}, over a tenth of them`, value: all / tenth, unit: "x", target: "about 10" },
    ];
  });
}
