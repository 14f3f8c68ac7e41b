#!/usr/bin/env node
// Starts the bundled command with V8's code cache, which saves parsing and compiling it on every run. The build writes
// the cache; V8 ignores one that another version made. The command is in two parts (scripts/bundle.ts), and the one that
// compiles is loaded only when it is required.

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { Script } from "node:vm";
import { packagePath } from "../package-files.ts";

const BUILDER = "../host/build/build.ts";

/** What each part gives the other, by the path of the source. */
const shared: Record<string, (() => unknown) | undefined> = {
  [BUILDER]() {
    const builder = load("builder");
    shared[BUILDER] = () => builder;
    return builder;
  },
};

function load(part: string): unknown {
  const filename = packagePath(`dist/${part}.js`);
  const cache = packagePath(`dist/${part}.cache`);
  const script = new Script(readFileSync(filename, "utf8"), {
    filename,
    cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
  });
  // Written at exit, the cache also holds every function that this run compiled on demand.
  if (process.env.ADDIN_WRITE_CODE_CACHE) process.on("exit", () => writeFileSync(cache, script.createCachedData()));
  const module = { exports: {} };
  script.runInThisContext()((name: string) => shared[name]?.() ?? require(name), filename, module, shared);
  return module.exports;
}

load("command");
