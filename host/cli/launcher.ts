#!/usr/bin/env node
// Starts the bundled command with V8's code cache, which saves parsing and compiling it on every run. The build writes
// the cache; V8 ignores one that another version made.

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { Script } from "node:vm";
import { packagePath } from "../package-files.ts";

const filename = packagePath("dist/command.cjs");
const cache = packagePath("dist/command.cache");
const script = new Script(`(function (require, __filename) {${readFileSync(filename, "utf8")}\n})`, {
  filename,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});
// Written at exit, the cache also holds every function that this run compiled on demand.
if (process.env.ADDIN_WRITE_CODE_CACHE) process.on("exit", () => writeFileSync(cache, script.createCachedData()));
script.runInThisContext()(require, filename);
