// How the time and memory of `addin build` grow with the source.

import { join } from "node:path";
import { bitmapProgram, type Files, LARGE_PROGRAMS, writeProgram } from "./large-programs.ts";
import { bestOfRounds, type Figure, type Measurement } from "./measurement.ts";
import { addin, withScratchFolder } from "./process.ts";

const LINES = 10_000;
const GROWTH = 10;
/** The shapes that are also built at `GROWTH` times the length. That takes many seconds, so it is done only once. */
const GROWN = ["small functions", "one function"];
const BITMAP_BYTES = 1024 * 1024;

interface Cost {
  readonly seconds: number;
  readonly megabytes: number;
}

function build(files: Files): Cost {
  return withScratchFolder((scratch) => {
    const folder = writeProgram(files, scratch);
    const { milliseconds, megabytes } = addin(["build", folder, "--device", "console", "-o", join(scratch, "out.avm")]);
    return { seconds: milliseconds / 1000, megabytes };
  });
}

function measureShape(shape: string, { seconds, megabytes }: Cost): Figure[] {
  const label = (lines: number): string => `build of ${lines.toLocaleString("en")} lines, ${shape}`;
  const figures: Figure[] = [
    { name: label(LINES), value: seconds, unit: "s", target: "at most 2" },
    { name: `${label(LINES)}, peak memory`, value: megabytes, unit: "MB", target: "at most 300" },
  ];
  if (!GROWN.includes(shape)) return figures;
  const grown = build(LARGE_PROGRAMS[shape](LINES * GROWTH));
  const name = label(LINES * GROWTH);
  return [
    ...figures,
    { name: `${name}, over a tenth of them`, value: grown.seconds / seconds, unit: "x", target: `about ${GROWTH}` },
    { name: `${name}, peak memory`, value: grown.megabytes, unit: "MB", target: "under 1024" },
  ];
}

export const measureBuildTimes: Measurement = async ({ runs }) => {
  const shapes = Object.keys(LARGE_PROGRAMS);
  const programs = [bitmapProgram(BITMAP_BYTES), ...shapes.map((shape) => LARGE_PROGRAMS[shape](LINES))];
  const [bitmap, ...costs] = bestOfRounds(programs, runs, build, ({ seconds }) => seconds);
  return [
    ...shapes.flatMap((shape, index) => measureShape(shape, costs[index])),
    { name: "build of a 1 MB bitmap", value: bitmap.seconds, unit: "s", target: "at most 2" },
  ];
};
