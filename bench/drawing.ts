// How much faster than the calculator a game's frames are drawn. The time includes start-up and compiling.

import { bestOfRounds, type Figure, type Measurement } from "./measurement.ts";
import { here, timeDevice } from "./process.ts";

/** Each has about a minute of device time. */
const GAMES = [
  { device: "gint-cg", format: "RGB565A", frames: 4000 },
  { device: "gint-cg", format: "P8_RGB565A", frames: 4000 },
  { device: "gint-cg", format: "P4_RGB565A", frames: 4000 },
  { device: "gint-fx", format: "MONO_ALPHA", frames: 20000 },
];

function play({ device, format, frames }: (typeof GAMES)[number]): Figure {
  const options = ["--device", device, `-DFORMAT=IMAGE_${format}`, `-DFRAMES=${frames}`];
  const { report, speed } = timeDevice(here("drawing/sprites.c"), options);
  if (report.frames !== frames || !report.screenText.includes(`Frame ${frames} of ${frames}`))
    throw new Error(`${device} did not draw all ${frames} frames`);
  return {
    name: `100 sprites a frame on ${device}, ${format}`,
    value: speed,
    unit: "x real time",
    target: "at least 20",
  };
}

export const measureDrawing: Measurement = async ({ runs }) => bestOfRounds(GAMES, runs, play, ({ value }) => -value);
