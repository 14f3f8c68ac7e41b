// V8's defaults suit a process that lives for some seconds. The command is often far shorter, and sometimes huge.

import { statSync } from "node:fs";
import { setFlagsFromString } from "node:v8";

const SMALL_SOURCES = 16 * 1024;
const LARGE_SOURCES = 1024 * 1024;
/** The gain is known for Node 20 only, and another V8 would complain of a flag that it lacks. */
const IS_MEASURED = process.versions.v8.startsWith("11.");

/** A short run ends before optimised code or a larger young generation can repay what it costs. */
export function expectShortRun(): void {
  if (IS_MEASURED) setFlagsFromString("--no-opt --semi-space-growth-factor=1");
}

/** Puts V8's defaults back. */
export function expectLongRun(): void {
  if (IS_MEASURED) setFlagsFromString("--opt --semi-space-growth-factor=2");
}

/**
 * Gives a function to tell of each source that is read. V8 lets its heap grow to four times what is live, which for a
 * huge build is gigabytes, so once the sources are large it is made to collect sooner.
 */
export function watchSourceSize(): (path: string) => void {
  let total = 0;
  return (path) => {
    if (total >= LARGE_SOURCES) return;
    total += statSync(path, { throwIfNoEntry: false })?.size ?? 0;
    if (total >= SMALL_SOURCES) expectLongRun();
    if (total >= LARGE_SOURCES) setFlagsFromString("--heap-growing-percent=30");
  };
}
