// Times a build of many files after one of them has changed, and compares that with a first build.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { LARGE_PROGRAMS, writeProgram } from "./large-programs.ts";
import { bestOfRounds, type Measurement } from "./measurement.ts";
import { addin, withScratchFolder } from "./process.ts";

const LINES = 25_000;
const CHANGED = "part1200.c";

export const measureRebuild: Measurement = async ({ runs }) =>
  withScratchFolder((scratch) => {
    const folder = writeProgram(LARGE_PROGRAMS["many files"](LINES), scratch);
    const [cache, changed] = [join(scratch, "cache"), join(folder, CHANGED)];
    const wordsFor = (image: string): string[] => ["build", folder, "--device", "console", "-o", join(scratch, image)];
    addin(wordsFor("again.avm"), cache);
    const again = (): number => {
      // This changes the code of one function, and the lines of all in the file.
      writeFileSync(changed, `\n${readFileSync(changed, "utf8").replace("sum >> 2", "sum >> 3")}`);
      return addin(wordsFor("again.avm"), cache).milliseconds;
    };
    const first = (): number => addin(wordsFor("first.avm")).milliseconds;
    const uncached = (): number => addin([...wordsFor("uncached.avm"), "--no-cache"]).milliseconds;
    const [rebuilt, built, plain] = bestOfRounds([again, first, uncached], runs, (time) => time(), Number);
    if (!readFileSync(join(scratch, "again.avm")).equals(readFileSync(join(scratch, "uncached.avm"))))
      throw new Error("the cache changed the image");
    const name = `build of ${LINES.toLocaleString("en")} lines`;
    return [
      { name: `${name}, the first`, value: built / 1000, unit: "s" },
      { name: `${name}, the first, over --no-cache`, value: built / plain, unit: "x" },
      { name: `${name} after a change, over the first`, value: rebuilt / built, unit: "x", target: "at most 0.5" },
    ];
  });
