// `npm run bench`. It first times the kernels, which are small C programs with known output, on our engines and on the
// peers that are installed (contenders.ts), and gives each as a ratio to `gcc -O2`. It then takes the measurements that
// `MEASUREMENTS` lists. Wrong output from one of our engines fails the run, but a missed target does not.
// docs/performance.md gives the methods.

import { writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { resolve } from "node:path";
import { Command, Option } from "commander";
import { toInteger } from "../host/cli/options.ts";
import { InputError } from "../vm/input-error.ts";
import { measureBuildTimes } from "./build-times.ts";
import { BASELINE, CONTENDERS, type Contender } from "./contenders.ts";
import { measureDrawing } from "./drawing.ts";
import { findKernels, type KernelTimes, timeKernels } from "./kernel-times.ts";
import type { Figure, Measurement, MeasurementOptions } from "./measurement.ts";
import { measurePolling } from "./polling.ts";
import { here } from "./process.ts";
import { measureRebuild } from "./rebuild.ts";
import { measureRecording } from "./recording.ts";
import { measureStartUp } from "./start-up.ts";
import { measureStorage } from "./storage.ts";
import { measureTools } from "./tools.ts";

const MEASUREMENTS: Readonly<Record<string, Measurement>> = {
  "start-up": measureStartUp,
  drawing: measureDrawing,
  polling: measurePolling,
  recording: measureRecording,
  tools: measureTools,
  build: measureBuildTimes,
  rebuild: measureRebuild,
  storage: measureStorage,
};

interface Options {
  readonly runs: number;
  readonly only?: string[];
  readonly all?: boolean;
  readonly addIn?: string;
  readonly json?: string;
}

/** npm runs scripts in the package's folder, and says where it was called from. */
const fromCaller = (path: string): string => resolve(process.env.INIT_CWD ?? ".", path);

function fail(problem: string): void {
  console.error(`failed ${problem}`);
  process.exitCode = 1;
}

/** Prints the heading of a Markdown table, and gives a function that prints a row. */
function startTable(headings: readonly string[], leastWidths: [number, number]): (cells: readonly string[]) => void {
  const widths = headings.map((heading, column) => Math.max(heading.length, leastWidths[column === 0 ? 0 : 1]));
  const printRow = (cells: readonly string[]): void => {
    const padded = cells.map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column])));
    console.log(`| ${padded.join(" | ")} |`);
  };
  console.log();
  printRow(headings);
  printRow(widths.map((width, column) => (column === 0 ? "-" : ":").padStart(width, "-")));
  return printRow;
}

function reportKernels(sources: readonly string[], contenders: readonly Contender[], runs: number): KernelTimes {
  const names = contenders.map(({ name }) => name);
  const printRow = startTable(["kernel, in ms", ...names], [16, 8]);
  const times = timeKernels(sources, contenders, runs);
  for (const [kernel, row] of Object.entries(times.milliseconds))
    printRow([kernel, ...names.map((name) => row[name]?.toFixed(0) ?? "-")]);
  printRow([`x ${BASELINE}`, ...names.map((name) => times.ratios[name]?.toFixed(2) ?? "-")]);
  if (times.skipped.length > 0) console.log();
  for (const reason of times.skipped) console.log(`skipped ${reason}`);
  times.failures.forEach(fail);
  return times;
}

async function reportFigures(keys: readonly string[], options: MeasurementOptions): Promise<Figure[]> {
  if (keys.length === 0) return [];
  const printRow = startTable(["measurement", "result", "target"], [64, 12]);
  const figures: Figure[] = [];
  for (const key of keys)
    try {
      for (const figure of await MEASUREMENTS[key](options)) {
        printRow([figure.name, `${Number(figure.value.toPrecision(3))} ${figure.unit}`, figure.target ?? ""]);
        figures.push(figure);
      }
    } catch (error) {
      fail(`${key}: ${(error as Error).message}`);
    }
  return figures;
}

async function benchmark(folders: readonly string[], { runs, only, all, addIn, json }: Options): Promise<void> {
  const contenders = CONTENDERS.filter(({ name }) => !only || only.includes(name) || name === BASELINE);
  const timesKernels = CONTENDERS.some(({ name }) => !only || only.includes(name));
  const chosen = [...(all || folders.length === 0 ? [here("kernels")] : []), ...folders.map(fromCaller)];
  const suites = timesKernels ? chosen.map((folder) => ({ folder, sources: findKernels(folder) })) : [];
  const keys = Object.keys(MEASUREMENTS).filter((key) => (only ? only.includes(key) : all || folders.length === 0));

  const machine = `${cpus()[0]?.model.trim()}, ${cpus().length} cores, Node ${process.versions.node}`;
  console.log(`${machine}; ${runs} rounds; docs/performance.md gives each method`);
  const kernels = suites.map(({ folder, sources }) => ({ folder, ...reportKernels(sources, contenders, runs) }));
  const figures = await reportFigures(keys, { runs, addIn: addIn ? fromCaller(addIn) : here("../programs/pv-habits") });
  if (json) writeFileSync(fromCaller(json), `${JSON.stringify({ machine, runs, kernels, figures }, null, 2)}\n`);
}

const PARTS = [...CONTENDERS.map(({ name }) => name), ...Object.keys(MEASUREMENTS)];

const command = new Command("npm run bench --")
  .argument("[folders...]", "time only these kernels: each NAME.c, with its output in NAME.expected")
  .option("--all", "with folders, also measure all that is measured without them")
  .addOption(
    new Option("--only <parts...>", `only these measurements, or contenders beside ${BASELINE}`).choices(PARTS),
  )
  .option(
    "--runs <count>",
    "rounds of the kernels, drawing and builds, of which the best counts",
    toInteger(1, 1000),
    3,
  )
  .option("--add-in <folder>", "the add-in whose start-up is timed, with its case.json")
  .option("--json <file>", "also write the results here")
  .action(benchmark);

try {
  await command.parseAsync();
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  command.error(`error: ${error.message}`);
}
