import { expect, test } from "vitest";
import { GifRecorder } from "../../host/pictures/gif-recorder.ts";
import { runC } from "../support/run.ts";

const GRAY = `#include <gint/display.h>
#include <gint/gray.h>
#include <gint/keyboard.h>
int main(void) { dgray(DGRAY_ON); dclear(C_DARK); dupdate(); getkey(); }`;

function record(input) {
  const recorder = new GifRecorder(1);
  const { pixel } = runC(GRAY, { device: "gint-fx", input, instruments: [recorder] });
  return { gif: Buffer.from(recorder.finish()), shade: pixel(0, 0) };
}

test("gray is recorded as its shade, and not as flicker", () => {
  const { gif, shade } = record("wait 2s");
  expect(["000000", "ffffff"]).not.toContain(shade);
  expect(gif.includes(Buffer.from(shade, "hex"))).toBe(true);
  expect(gif.toString("latin1").split("\x21\xf9\x04").length - 1).toBeLessThanOrEqual(3);
});

test("only a recording that is long enough loops", () => {
  expect(["", "wait 2s"].map((input) => record(input).gif.includes("NETSCAPE"))).toEqual([false, true]);
});
