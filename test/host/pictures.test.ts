import { decompressFrames, parseGIF } from "gifuct-js";
import { expect, test } from "vitest";
import { enlarge } from "../../host/pictures/enlarge.ts";
import { GifRecorder } from "../../host/pictures/gif-recorder.ts";
import { type Options, runC } from "../support/run.ts";

const GRAY = `#include <gint/display.h>
#include <gint/gray.h>
#include <gint/keyboard.h>
int main(void) { dgray(DGRAY_ON); dclear(C_DARK); dupdate(); getkey(); }`;

function record(source: string, options: Options, scale = 1) {
  const pieces: Buffer[] = [];
  const recorder = new GifRecorder(scale, (bytes) => pieces.push(Buffer.from(bytes)));
  const run = runC(source, { ...options, instruments: [recorder] });
  const streamed = pieces.length;
  recorder.finish();
  return { gif: Buffer.concat(pieces), streamed, ...run };
}

/** What a viewer shows after the last frame. */
function lastPicture(gif: Buffer): Uint8Array {
  const [first, ...others] = decompressFrames(parseGIF(new Uint8Array(gif).buffer), true).map(({ patch }) => patch);
  const shown = new Uint32Array(first.buffer);
  for (const { buffer } of others)
    for (const [at, pixel] of new Uint32Array(buffer).entries()) if (pixel >>> 24) shown[at] = pixel;
  return new Uint8Array(shown.buffer);
}

const recordGray = (input: string) => record(GRAY, { device: "gint-fx", input });

test("gray is recorded as its shade, and not as flicker", () => {
  const { gif, pixel } = recordGray("wait 2s");
  const shade = pixel(0, 0);
  expect(["000000", "ffffff"]).not.toContain(shade);
  expect(gif.includes(Buffer.from(shade, "hex"))).toBe(true);
  expect(gif.toString("latin1").split("\x21\xf9\x04").length - 1).toBeLessThanOrEqual(3);
});

test("only a recording that is long enough loops", () => {
  expect(["", "wait 2s"].map((input) => recordGray(input).gif.includes("NETSCAPE"))).toEqual([false, true]);
});

/** Shows thousands of colours, then runs `after`. */
const painting = (after: string) => `#include <gint/clock.h>
#include <gint/display.h>
int main(void) {
  for (int y = 0; y < DHEIGHT; y++)
    for (int x = 0; x < DWIDTH; x++) dpixel(x, y, x * 32 / DWIDTH << 11 | y * 64 / DHEIGHT << 5 | (x + y) / 8 % 8);
  dupdate();
  sleep_ms(100);
  ${after}
}`;

test("thousands of colours are recorded as near ones", () => {
  const { gif, session } = record(painting(""), { device: "gint-cg" });
  const { data } = session.board.panel.picture();
  const errors = Array.from(lastPicture(gif), (level, at) => Math.abs(level - data[at]));
  expect(new Set(new Uint32Array(data.buffer)).size).toBeGreaterThan(3000);
  expect(errors.reduce((sum, error) => sum + error) / errors.length).toBeLessThan(5);
  expect(errors.reduce((most, error) => Math.max(most, error))).toBeLessThan(32);
});

test("colours are exact again once they fit, also where the picture has not changed", () => {
  const cover = "drect(0, 12, DWIDTH, DHEIGHT, C_BLUE); drect(60, 0, DWIDTH, 12, C_RED); dupdate();";
  const { gif, session } = record(painting(cover), { device: "gint-cg" }, 2);
  expect(Buffer.compare(lastPicture(gif), enlarge(session.board.panel.picture(), 2).data)).toBe(0);
});

test("all but the last two frames are handed on during the run", () => {
  const blink = "for (int i = 1; i <= 8; i++) { dpixel(0, 0, i); dupdate(); sleep_ms(250); }";
  expect(record(painting(blink), { device: "gint-cg" }).streamed).toBe(8);
});
