import { setMaxListeners } from "node:events";
import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { Command, Option } from "commander";
import { writeOutput } from "../../project/files.ts";
import { InputError } from "../../vm/input-error.ts";
import { STATUS } from "../exit-status.ts";
import type { CaseOptions, CaseResult } from "../testing/run-case.ts";
import {
  cacheOption,
  engineOption,
  generatorsOption,
  librariesOption,
  putOption,
  toInteger,
  toMicros,
} from "./options.ts";
import { checkOutput } from "./output-path.ts";
import { say, showProgress } from "./terminal.ts";

interface TestFlags extends Omit<CaseOptions, "words"> {
  readonly L?: readonly string[];
  readonly put?: readonly string[];
  readonly runGenerators?: boolean;
  readonly cache?: boolean;
  readonly jobs?: number;
  readonly junit?: string;
}

function wordsOf({ L = [], put = [], runGenerators, cache }: TestFlags): string[] {
  return [
    ...L.flatMap((folder) => ["-L", resolve(folder)]),
    ...put.flatMap((path) => ["--put", resolve(path)]),
    ...(runGenerators ? ["--run-generators"] : []),
    ...(cache ? [] : ["--no-cache"]),
  ];
}

function describe({ name, seconds, problems }: CaseResult): string {
  const heading = `${problems.length === 0 ? "pass" : "FAIL"}  ${name}  (${seconds.toFixed(2)} s)`;
  return [heading, ...problems.map((problem) => problem.replace(/^/gm, "      "))].join("\n");
}

async function test(paths: string[], flags: TestFlags): Promise<void> {
  const { junitXml } = await import("../testing/junit.ts");
  if (flags.junit !== undefined) checkOutput(flags.junit);
  const results: CaseResult[] = [];
  try {
    await runCases(paths, flags, results);
  } finally {
    // Otherwise an earlier run's file would stand for this one.
    if (flags.junit !== undefined) writeOutput(flags.junit, junitXml(results.filter(Boolean)));
  }
}

/** Puts each result at its case's index. */
async function runCases(paths: string[], flags: TestFlags, results: CaseResult[]): Promise<void> {
  const { findCases } = await import("../testing/cases.ts");
  const { runCase } = await import("../testing/run-case.ts");
  const names = findCases(paths);
  if (names.length === 0) throw new InputError(`there is no case.json in ${paths.join(" or ")}`);

  let done = 0;
  const interruption = new AbortController();
  const { signal } = interruption;
  setMaxListeners(0, signal);
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(name, () => interruption.abort());
  // The workers share one iterator, so each takes the next case when it is free.
  const queue = names.entries();
  const work = async (): Promise<void> => {
    for (const [index, name] of queue) {
      showProgress(`${done} of ${names.length} cases done; running ${name}`);
      const result = await runCase(name, { ...flags, words: wordsOf(flags), signal });
      if (signal.aborted) return;
      results[index] = result;
      say(`[${++done}/${names.length}] ${describe(result)}`);
    }
  };
  await Promise.all(Array.from({ length: flags.jobs ?? availableParallelism() }, work));

  const failed = results.filter((result) => result.problems.length > 0).length;
  say(`${done - failed} passed, ${failed} failed${signal.aborted ? `, ${names.length - done} not run` : ""}`);
  if (signal.aborted) process.exitCode = STATUS.interrupted;
  else process.exitCode = failed === 0 ? STATUS.success : STATUS.failure;
}

export function testCommand(): Command {
  return new Command("test")
    .description("run every case.json, and compare golden screenshots")
    .argument("[path...]", "where to look for cases", ["."])
    .addOption(librariesOption())
    .addOption(putOption())
    .addOption(generatorsOption())
    .addOption(cacheOption())
    .option("--update", "write each run's last screen as its golden screenshot")
    .option("--junit <file.xml>", "write the results as JUnit XML")
    .option("--jobs <n>", "cases at a time (default: one for each core)", toInteger(1, 256))
    .addOption(new Option("--timeout <time>", "real time for one run").argParser(toMicros).default(120e6, "120s"))
    .addOption(engineOption())
    .action(test);
}
