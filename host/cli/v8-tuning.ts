// Sets V8's flags to suit the workload. The defaults suit a process that lives for some seconds, but most runs are far
// shorter, and a few builds are huge.

import { statSync } from "node:fs";
import { setFlagsFromString } from "node:v8";

const SMALL_SOURCES = 16 * 1024;
const LARGE_SOURCES = 1024 * 1024;

/** The gains are known for Node 20 only, and another V8 would complain of a flag that it lacks. */
function tune(flags: string): void {
  if (process.versions.v8.startsWith("11.")) setFlagsFromString(flags);
}

/** A short run ends before optimised code, a larger young generation or helper threads can repay what they cost. */
export function expectShortRun(): void {
  tune("--no-opt --semi-space-growth-factor=1 --no-parallel-scavenge");
}

/** Puts V8's defaults back. */
export function expectLongRun(): void {
  tune("--opt --semi-space-growth-factor=2 --parallel-scavenge");
}

/**
 * Runs a build, which must call `onRead` for each source that it reads.
 *
 * The compiler's time is spread over hundreds of functions, so it gains more from V8 optimising them quickly than
 * thoroughly. V8 also lets its heap grow to four times the live data, which for a huge build is gigabytes.
 */
export function whileBuilding<Result>(build: (onRead: (path: string) => void) => Result): Result {
  let total = 0;
  tune("--max-inlined-bytecode-size=60 --no-turbo-loop-peeling --no-turbo-inline-array-builtins");
  try {
    return build((path) => {
      if (total >= LARGE_SOURCES) return;
      total += statSync(path, { throwIfNoEntry: false })?.size ?? 0;
      if (total >= SMALL_SOURCES) expectLongRun();
      if (total >= LARGE_SOURCES) setFlagsFromString("--heap-growing-percent=15");
    });
  } finally {
    tune("--max-inlined-bytecode-size=460 --turbo-loop-peeling --turbo-inline-array-builtins");
  }
}
