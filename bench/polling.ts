// How much faster than the calculator a busy wait passes. The time includes start-up and compiling.

import { bestOfRounds, type Figure, type Measurement } from "./measurement.ts";
import { here, timeDevice } from "./process.ts";

const SECONDS = 30;

const LOOPS = [
  { device: "prizm", loop: "key_matrix", what: "the key matrix", input: `at ${SECONDS}s down EXE` },
  { device: "prizm", loop: "rtc_counter", what: "the RTC's 64 Hz counter" },
  { device: "prizm", loop: "timer_counter", what: "a timer's counter at 7 MHz" },
  { device: "prizm", loop: "dma_flag", what: "the DMA's end flag" },
  { device: "prizm", loop: "tick_call", what: "RTC_GetTicks" },
  { device: "pv", what: "LibGetTime2" },
];

function poll({ device, loop = "", what, input = "" }: (typeof LOOPS)[number]): Figure {
  const options = ["--device", device, `-DLOOP=${loop}`, `-DSECONDS=${SECONDS}`, "--input", input];
  const { report, speed } = timeDevice(here(`polling/${device}.c`), options);
  if (report.end !== "exit" || Math.abs(report.deviceMicros / 1e6 - SECONDS) > SECONDS / 10)
    throw new Error(`polling ${what} did not take ${SECONDS} s`);
  return { name: `polling ${what} on ${device}`, value: speed, unit: "x real time", target: "at least 20" };
}

export const measurePolling: Measurement = async ({ runs }) => bestOfRounds(LOOPS, runs, poll, ({ value }) => -value);
