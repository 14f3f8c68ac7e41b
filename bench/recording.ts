// The speed and memory of `--record`, for a game that changes the whole screen on every frame.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseGIF } from "gifuct-js";
import { bestOfRounds, type Measurement } from "./measurement.ts";
import { here, timeDevice, withScratchFolder } from "./process.ts";

/** About 16 s of device time. */
const FRAMES = 800;

function record(frames: number): ReturnType<typeof timeDevice> {
  return withScratchFolder((folder) => {
    const path = join(folder, "run.gif");
    const run = timeDevice(here("recording/scenery.c"), [
      "--device",
      "gint-cg",
      `-DFRAMES=${frames}`,
      "--record",
      path,
    ]);
    // The game draws a little faster than a GIF can show.
    if (parseGIF(new Uint8Array(readFileSync(path)).buffer).frames.length < 0.9 * frames)
      throw new Error("the recording lacks frames");
    return run;
  });
}

export const measureRecording: Measurement = async ({ runs }) => {
  const [{ speed, megabytes }] = bestOfRounds([FRAMES], runs, record, (run) => -run.speed);
  const name = "recording frames of 25,000 colours on gint-cg";
  return [
    { name, value: speed, unit: "x real time", target: "at least 1" },
    { name: `${name}, peak memory`, value: megabytes, unit: "MB" },
  ];
};
