// How much faster than the calculator a game's frames are drawn. The time includes start-up and compiling.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Report } from "../runtime/run/report.ts";
import { bestOfRounds, type Figure, type Measurement } from "./measurement.ts";
import { addin, here, withScratchFolder } from "./process.ts";

/** Each has about a minute of device time. */
const GAMES = [
  { device: "gint-cg", format: "RGB565A", frames: 4000 },
  { device: "gint-cg", format: "P8_RGB565A", frames: 4000 },
  { device: "gint-cg", format: "P4_RGB565A", frames: 4000 },
  { device: "gint-fx", format: "MONO_ALPHA", frames: 20000 },
];

function play({ device, format, frames }: (typeof GAMES)[number]): Figure {
  return withScratchFolder((folder) => {
    const path = join(folder, "report.json");
    const options = ["--device", device, `-DFORMAT=IMAGE_${format}`, `-DFRAMES=${frames}`, "--max-time", "600s"];
    const { milliseconds } = addin(["run", here("drawing/sprites.c"), ...options, "--report", path]);
    const report = JSON.parse(readFileSync(path, "utf8")) as Report;
    if (report.frames !== frames || !report.screenText.includes(`Frame ${frames} of ${frames}`))
      throw new Error(`${device} did not draw all ${frames} frames`);
    return {
      name: `100 sprites a frame on ${device}, ${format}`,
      value: report.deviceMicros / 1000 / milliseconds,
      unit: "x real time",
      target: "at least 20",
    };
  });
}

export const measureDrawing: Measurement = async ({ runs }) => bestOfRounds(GAMES, runs, play, ({ value }) => -value);
