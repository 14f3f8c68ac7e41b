// V8's defaults suit a process that lives for some seconds. The command is often far shorter, and sometimes huge.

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
 * Runs a build, which must tell of each source that it reads.
 *
 * The compiler has hundreds of warm functions and no hot one, so it gains more from having them optimised soon than
 * well. And V8 lets its heap grow to four times what is live, which for a huge build is gigabytes.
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
