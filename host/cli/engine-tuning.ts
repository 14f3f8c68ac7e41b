// Sets V8's flags to suit the engines. The library entry leaves its process alone, and runs the same code more slowly.

import { setFlagsFromString } from "node:v8";

/** Each flag, and the default that it replaces. */
const FLAGS = [
  // Later versions read the hints without being asked.
  ["--experimental-wasm-branch-hinting", "--no-experimental-wasm-branch-hinting"],
  // The engines unroll the loops that gain by it, and bound both their time slices and their use of the host's stack.
  ["--no-wasm-loop-unrolling", "--wasm-loop-unrolling"],
  ["--no-wasm-stack-checks", "--wasm-stack-checks"],
  // Otherwise V8 spends longer on optimising the translator than on the code that it writes, and on the same threads.
  ["--interrupt-budget=300000", "--interrupt-budget=67584"],
] as const;

/** Undo it once the add-in has run, since V8 uses a code cache only under the flags that it was written with. */
export function tuneForEngines(isTuned: boolean): void {
  // Another V8 would complain of a flag that it lacks.
  if (process.versions.v8.startsWith("11.")) setFlagsFromString(FLAGS.map((flag) => flag[isTuned ? 0 : 1]).join(" "));
}
