// Runs a program to its end, and says how long it took.

import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Report } from "../runtime/run/report.ts";

export interface Sample {
  readonly milliseconds: number;
  readonly output: string;
}

/** A path relative to this folder. */
export const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export const COMMAND = here("../dist/addin.cjs");

/** Some `NODE_` environment variables slow every start, which would make a ratio to `node -e 0` look better. */
const ENVIRONMENT = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("NODE_")));

/**
 * Throws unless the program succeeds. `extra` is what it wrote to descriptor 3.
 * @param cache The folder of the build cache. By default it is a new one, so that a build is a first build.
 */
export function execute(command: string, words: readonly string[], cache?: string): Sample & { extra: string } {
  if (cache === undefined) return withScratchFolder((empty) => execute(command, words, empty));
  const begun = performance.now();
  const { error, status, stdout, stderr, output } = spawnSync(command, words, {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    env: { ...ENVIRONMENT, ADDIN_CACHE_DIR: cache },
    maxBuffer: Infinity,
  });
  const milliseconds = performance.now() - begun;
  if (error)
    throw new Error("code" in error && error.code === "ENOENT" ? `${command} is not on the PATH` : error.message);
  if (status !== 0) throw new Error(`${basename(command)} failed: ${stderr.trim().split("\n")[0]}`);
  return { milliseconds, output: stdout, extra: output[3] ?? "" };
}

/** Runs the built command. `megabytes` is its peak resident memory. */
export function addin(words: readonly string[], cache?: string): Sample & { megabytes: number } {
  const { extra, ...sample } = execute(
    process.execPath,
    ["--require", here("peak-memory.cjs"), COMMAND, ...words],
    cache,
  );
  return { ...sample, megabytes: Number(extra) / 1024 };
}

/** Runs an add-in to its end. `speed` is its device time over the real time, which includes start-up and compiling. */
export function timeDevice(
  source: string,
  options: readonly string[],
): { report: Report; speed: number; megabytes: number } {
  return withScratchFolder((folder) => {
    const path = join(folder, "report.json");
    const { milliseconds, megabytes } = addin(["run", source, ...options, "--max-time", "600s", "--report", path]);
    const report = JSON.parse(readFileSync(path, "utf8")) as Report;
    return { report, speed: report.deviceMicros / 1000 / milliseconds, megabytes };
  });
}

/** Calls `use` with an empty temporary folder, and removes it afterwards. */
export function withScratchFolder<Result>(use: (folder: string) => Result): Result {
  const folder = mkdtempSync(join(tmpdir(), "addin-bench-"));
  try {
    return use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
