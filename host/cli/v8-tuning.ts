// Sets V8's flags to suit the compiler while it runs, and then the engines. The library entry leaves its process alone,
// and runs the same code more slowly.

import { statSync } from "node:fs";
import { setFlagsFromString } from "node:v8";

const DEFAULT_BUDGET = "--interrupt-budget=67584";

/** The compiler's time is spread over hundreds of functions, so it gains more from quick optimising than thorough. */
const QUICK = {
  on: "--max-inlined-bytecode-size=60 --no-turbo-loop-peeling --no-turbo-inline-array-builtins",
  off: "--max-inlined-bytecode-size=460 --turbo-loop-peeling --turbo-inline-array-builtins",
};
/** A small build is over before most optimised code, or a larger young generation, can repay what it costs. */
const SMALL = {
  on: "--interrupt-budget=500000 --semi-space-growth-factor=1",
  off: `${DEFAULT_BUDGET} --semi-space-growth-factor=2`,
};
/**
 * Later versions read branch hints without being asked. The engines unroll the loops that gain by it, and bound both
 * their time slices and their use of the host's stack. With the default budget, V8 spends longer on optimising the
 * translator than on the code that it writes, and on the same threads.
 */
const ENGINES = {
  on: "--experimental-wasm-branch-hinting --no-wasm-loop-unrolling --no-wasm-stack-checks --interrupt-budget=300000",
  off: `--no-experimental-wasm-branch-hinting --wasm-loop-unrolling --wasm-stack-checks ${DEFAULT_BUDGET}`,
};

const SMALL_SOURCES = 64 * 1024;
/** V8 lets its heap grow to four times the live data, which for more source than this is too much. */
const LARGE_SOURCES = 1024 * 1024;

/** The gains are known for Node 20 only, and another V8 would complain of a flag that it lacks. */
function tune(flags: string): void {
  if (process.versions.v8.startsWith("11.")) setFlagsFromString(flags);
}

/**
 * Runs a build, which must call `onRead` for each source that it reads. Its code must be loaded first, since V8 uses a
 * code cache only under the flags that it was written with.
 */
export function whileBuilding<Result>(build: (onRead: (path: string) => void) => Result): Result {
  let total = 0;
  tune(`${QUICK.on} ${SMALL.on}`);
  try {
    return build((path) => {
      if (total >= LARGE_SOURCES) return;
      total += statSync(path, { throwIfNoEntry: false })?.size ?? 0;
      if (total >= SMALL_SOURCES) tune(SMALL.off);
      if (total >= LARGE_SOURCES) setFlagsFromString("--heap-growing-percent=15");
    });
  } finally {
    tune(`${QUICK.off} ${SMALL.off}`);
  }
}

/** Undo it once the add-in has run, since V8 uses a code cache only under the flags that it was written with. */
export function tuneForEngines(isTuned: boolean): void {
  tune(isTuned ? ENGINES.on : ENGINES.off);
}
