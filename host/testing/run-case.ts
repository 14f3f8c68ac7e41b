// Runs one case of `addin test`. cases.ts reads it as a list of runs, which share a temporary storage folder. Each run
// is an `addin run` in a child process. Its exit status, output, report and last screen are compared with what the case
// expects (expectations.ts) and with its golden screenshot (golden.ts). junit.ts writes the results as XML.

import { execFile } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { kindOf, readText } from "../../project/files.ts";
import { readPng } from "../../project/read-png.ts";
import { findDevice } from "../../runtime/devices/list.ts";
import type { Report } from "../../runtime/run/report.ts";
import { formatDuration } from "../../runtime/time/duration.ts";
import { InputError } from "../../vm/input-error.ts";
import type { Engine } from "../../vm/machine-api.ts";
import { readProject } from "../build/build.ts";
import { packagePath } from "../package-files.ts";
import { type Case, type CaseRun, loadCase } from "./cases.ts";
import { type Outcome, problemsOf } from "./expectations.ts";
import { Golden } from "./golden.ts";

export interface CaseOptions {
  readonly engine: Engine;
  readonly update?: boolean;
  /** Real time for one run, in microseconds. */
  readonly timeout: number;
  /** Ends the runs under way. */
  readonly signal?: AbortSignal;
}

export interface CaseResult {
  readonly name: string;
  readonly seconds: number;
  /** Empty if it passed. */
  readonly problems: readonly string[];
}

const MAX_OUTPUT_BYTES = 1 << 28;

/** Each run is a process of its own, so that runs use every core and a runaway one can be stopped. */
function execute(words: readonly string[], cwd: string, { timeout, signal }: CaseOptions): Promise<Outcome> {
  const limits = { timeout: Math.ceil(timeout / 1000), maxBuffer: MAX_OUTPUT_BYTES, signal };
  const options = { cwd, ...limits, encoding: "buffer" } as const;
  return new Promise((resolve, reject) => {
    const child = execFile(
      process.execPath,
      [packagePath("dist/addin.cjs"), ...words],
      options,
      (error, stdout, stderr) => {
        if (error?.killed)
          reject(new InputError(`a run was still going after ${formatDuration(timeout)}; see --timeout`));
        else if (child.exitCode === null)
          reject(new InputError(`a run was stopped: ${error?.signal ?? error?.message}`));
        else resolve({ status: child.exitCode, stdout, stderr: stderr.toString() });
      },
    );
    child.stdin?.end();
  });
}

async function runOnce(
  test: Case,
  run: CaseRun,
  wantsPicture: boolean,
  scratch: string,
  options: CaseOptions,
): Promise<Outcome> {
  const [reportPath, picturePath] = [join(scratch, "report.json"), join(scratch, "screen.png")];
  for (const path of [reportPath, picturePath]) rmSync(path, { force: true });
  const words = [
    "run",
    test.source,
    "--engine",
    options.engine,
    "--report",
    reportPath,
    "--storage",
    join(scratch, "storage"),
  ];
  if (test.device !== undefined) words.push("--device", test.device);
  if (run.input !== undefined) words.push("--input", run.input);
  if (wantsPicture) words.push("--screenshot", picturePath);
  const outcome = await execute([...words, ...(run.args ?? [])], test.folder, options);
  return {
    ...outcome,
    report: kindOf(reportPath) && (JSON.parse(readText(reportPath)) as Report),
    picture: kindOf(picturePath) && readPng(picturePath),
  };
}

function hasScreen({ device, folder }: Case): boolean {
  return (device === undefined ? readProject([folder], {}).device : findDevice(device)).screen !== undefined;
}

/** The problems of the first run that has any, since later runs depend on the storage that it leaves. */
async function problemsOfCase(name: string, scratch: string, options: CaseOptions): Promise<string[]> {
  const test = loadCase(name);
  for (const [index, run] of test.runs.entries()) {
    const golden = test.source === "." ? new Golden(test.folder, index + 1) : undefined;
    const wantsGolden = golden && (golden.exists || (options.update && hasScreen(test)));
    const wantsPicture = Boolean(run.size ?? run.pixels ?? wantsGolden);
    const outcome = await runOnce(test, run, wantsPicture, scratch, options);
    const problems = [...problemsOf(run, outcome)];
    if (golden && outcome.picture) {
      if (options.update && problems.length === 0) golden.update(outcome.picture);
      else if (golden.exists) problems.push(...[golden.compare(outcome.picture) ?? []].flat());
    }
    if (problems.length > 0) return problems.map((problem) => `run ${index + 1}: ${problem}`);
  }
  return [];
}

export async function runCase(name: string, options: CaseOptions): Promise<CaseResult> {
  const started = performance.now();
  const scratch = mkdtempSync(join(tmpdir(), "addin-test-"));
  let problems: string[];
  try {
    problems = await problemsOfCase(name, scratch, options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    problems = [error.message];
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  return { name, seconds: (performance.now() - started) / 1000, problems };
}
