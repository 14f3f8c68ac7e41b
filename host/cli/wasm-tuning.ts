// Sets V8's flags to suit the WebAssembly that the engines write. The library entry leaves its process alone, and runs
// the same code more slowly.

import { setFlagsFromString } from "node:v8";

const TUNED: Readonly<Record<string, boolean>> = {
  // Later versions read the hints without being asked.
  "experimental-wasm-branch-hinting": true,
  // The engines unroll the loops that gain by it, and bound both their time slices and their use of the host's stack.
  "wasm-loop-unrolling": false,
  "wasm-stack-checks": false,
};

/** Undo it once the add-in has run, since V8 uses a code cache only under the flags that it was written with. */
export function tuneWebAssembly(isTuned: boolean): void {
  const flags = Object.entries(TUNED).map(([name, value]) => `--${value === isTuned ? "" : "no-"}${name}`);
  // Another V8 would complain of a flag that it lacks.
  if (process.versions.v8.startsWith("11.")) setFlagsFromString(flags.join(" "));
}
