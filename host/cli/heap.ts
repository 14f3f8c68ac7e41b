import { statSync } from "node:fs";
import { createRequire } from "node:module";

const LARGE_SOURCES = 1024 * 1024;

/**
 * V8 lets its heap grow to four times what is live, which for a huge build is gigabytes. Gives a function to tell of
 * each source that is read, which has V8 collect sooner once they are large. Small builds do not even load `node:v8`.
 */
export function watchSourceSize(): (path: string) => void {
  let total = 0;
  return (path) => {
    if (total >= LARGE_SOURCES) return;
    total += statSync(path, { throwIfNoEntry: false })?.size ?? 0;
    if (total < LARGE_SOURCES) return;
    const v8: typeof import("node:v8") = createRequire(import.meta.url)("node:v8");
    v8.setFlagsFromString("--heap-growing-percent=30");
  };
}
