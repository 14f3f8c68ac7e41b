// `npm run bench`: the kernels beside their peers, then the other measurements. docs/performance.md gives the method.

import { writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { Command, InvalidArgumentError, Option } from "commander";
import { InputError } from "../vm/input-error.ts";
import { BASELINE, CONTENDERS } from "./contenders.ts";
import { findKernels, timeKernels } from "./kernel-times.ts";
import type { Figure, Measurement } from "./measurement.ts";

const MEASUREMENTS: readonly Measurement[] = [];

const OWN_KERNELS = fileURLToPath(new URL("kernels", import.meta.url));
const NAME_WIDTH = 16;
const COLUMN_WIDTH = 13;

interface Options {
  readonly runs: number;
  readonly only?: string[];
  readonly json?: string;
}

function parseRuns(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It must be a whole number from 1.");
  return Number(text);
}

function printRow(name: string, cells: readonly string[]): void {
  console.log(name.padEnd(NAME_WIDTH) + cells.map((cell) => cell.padStart(COLUMN_WIDTH)).join(""));
}

async function measureTheRest(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const measure of MEASUREMENTS) figures.push(...(await measure()));
  if (figures.length > 0) console.log();
  for (const { name, value, unit, target } of figures)
    console.log(`${name}: ${Number(value.toPrecision(3))} ${unit}${target ? ` (target: ${target})` : ""}`);
  return figures;
}

async function benchmark(folder: string | undefined, { runs, only, json }: Options): Promise<void> {
  // npm runs scripts in the package's folder, and says where it was called from.
  const fromCaller = (path: string): string => resolve(process.env.INIT_CWD ?? ".", path);
  const sources = findKernels(folder === undefined ? OWN_KERNELS : fromCaller(folder));
  const contenders = CONTENDERS.filter(({ name }) => name === BASELINE || !only || only.includes(name));
  const names = contenders.map(({ name }) => name);
  const machine = `${cpus()[0]?.model.trim()}, Node ${process.versions.node}`;

  console.log(`Milliseconds, best of ${runs}, on ${machine}\n`);
  printRow("kernel", names);
  const printValues = (name: string, values: Record<string, number>, digits: number): void =>
    printRow(
      name,
      names.map((column) => values[column]?.toFixed(digits) ?? "-"),
    );
  const times = timeKernels(sources, contenders, runs, (kernel, row) => printValues(kernel, row, 0));
  printValues(`x ${BASELINE}`, times.ratios, 2);
  for (const reason of times.skipped) console.log(`skipped ${reason}`);
  for (const failure of times.failures) console.error(`failed ${failure}`);
  if (times.failures.length > 0) process.exitCode = 1;

  const figures = folder === undefined && !only ? await measureTheRest() : [];
  if (json) writeFileSync(fromCaller(json), `${JSON.stringify({ machine, runs, ...times, figures }, null, 2)}\n`);
}

const command = new Command("npm run bench --")
  .argument("[folder]", "time only these kernels: each NAME.c, with its output in NAME.expected")
  .option("--runs <count>", "runs of each kernel, of which the best counts", parseRuns, 3)
  .addOption(
    new Option("--only <names...>", `time only these, beside ${BASELINE}`).choices(CONTENDERS.map(({ name }) => name)),
  )
  .option("--json <file>", "also write the results here")
  .action(benchmark);

try {
  await command.parseAsync();
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  command.error(`error: ${error.message}`);
}
