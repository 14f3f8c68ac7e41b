// Times a new process from source to screenshot, with an empty build cache and a full one, and compares both with
// an empty Node program.

import { basename, join } from "node:path";
import { loadCase } from "../host/testing/cases.ts";
import type { Measurement } from "./measurement.ts";
import { addin, COMMAND, execute, withScratchFolder } from "./process.ts";

/** The commands take turns, so that a change in the machine's load falls on both. */
const ROUNDS = 15;

const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The command's arguments for the first run of a folder's `case.json`. */
function firstRun(folder: string): string[] {
  const { device, runs } = loadCase(folder);
  const chosen = device === undefined ? [] : ["--device", device];
  return ["run", folder, ...chosen, "--input", runs[0].input ?? "", ...(runs[0].args ?? [])];
}

export const measureStartUp: Measurement = async ({ addIn }) =>
  withScratchFolder((scratch) => {
    const words = [...firstRun(addIn), "--screenshot", join(scratch, "screen.png")];
    const cache = join(scratch, "cache");
    addin(words, cache);
    const rounds = Array.from({ length: ROUNDS }, () => [
      execute(process.execPath, ["-e", "0"]),
      execute(process.execPath, [COMMAND, ...words]),
      execute(process.execPath, [COMMAND, ...words], cache),
    ]);
    const [bare, ours, again] = [0, 1, 2].map((at) => median(rounds.map((round) => round[at].milliseconds)));
    const name = `${basename(addIn)}, source to screenshot`;
    return [
      { name: "node -e 0", value: bare, unit: "ms" },
      { name, value: ours, unit: "ms" },
      { name: `${name}, over node -e 0`, value: ours / bare, unit: "x", target: "at most 5" },
      { name: `${name} again unchanged, over node -e 0`, value: again / bare, unit: "x", target: "at most 3.5" },
      { name: `${name}, peak memory`, value: addin(words).megabytes, unit: "MB", target: "at most 150" },
    ];
  });
