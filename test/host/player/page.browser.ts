// The page in a real Chromium, which `npm run test:browser` finds on the PATH or in CHROMIUM.

import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";
import { PNG } from "pngjs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { COUNTER, workspace } from "../../support/command.ts";

const PATIENT = { timeout: 20_000 };

/** A dot that moves with every frame, and a mark wherever the pen is. */
const SKETCH = `#include <gint/display.h>
#include <gint/keyboard.h>
#include <stdio.h>
int main(void) {
  dclear(C_WHITE);
  for (int frame = 0;; frame++) {
    for (key_event_t event; (event = pollevent()).type != KEYEV_NONE;) {
      if (event.type == KEYEV_TOUCH_DOWN) printf("touch %d %d\\n", event.x, event.y);
      if (event.type >= KEYEV_TOUCH_DOWN) drect(event.x, event.y, event.x + 3, event.y + 3, frame * 64);
    }
    dpixel(frame % DWIDTH, frame / DWIDTH, C_RED);
    dupdate();
  }
}`;

let browser: Browser;

beforeAll(async () => {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  browser = await chromium.launch({ executablePath, args: ["--disable-background-networking", "--disable-quic"] });
});
afterAll(() => browser?.close());

async function open(source, ...flags) {
  const space = workspace({ "main.c": source });
  const { match } = await space.spawn(["play", "main.c", ...flags], /http:\/\/\S+/);
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  await page.goto(match[0]);
  const shows = (selector, text) => expect.poll(() => page.textContent(selector), PATIENT).toContain(text);
  const canvas = async () => {
    const url = await page.$eval("canvas", (element) => element.toDataURL());
    return PNG.sync.read(Buffer.from(url.split(",")[1], "base64")).data;
  };
  return { ...space, page, errors, shows, canvas };
}

test("keys work by pointer and by keyboard, and output is shown as text", async () => {
  const { page, shows, canvas, errors } = await open(COUNTER);
  await page.click('[data-key="EXE"]');
  await shows("#log", "<b>1</b>");
  await page.keyboard.press("Enter");
  await shows("#log", "<b>2</b>");
  expect(await page.locator("#log b").count()).toBe(0);
  await shows("#storage", "count.txt1 B");
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#screenshot")]);
  expect(PNG.sync.read(readFileSync(await download.path())).data.equals(await canvas())).toBe(true);

  await page.keyboard.press("Backspace");
  await shows("#log .error", "at main (main.c:12)");
  await shows("#phase", "fault");
  await page.click("#restart");
  await shows("#phase", "running");
  expect([await page.textContent("#log"), errors]).toEqual(["", []]);
});

test("saving a source rebuilds, and an error is shown until it is mended", async () => {
  const { page, shows, write } = await open(COUNTER);
  await shows("#phase", "running");
  write("main.c", COUNTER.replace("dupdate();", "dupdate()"));
  await shows("#log .error", "main.c:9:");
  write("main.c", COUNTER.replace("<b>", "again "));
  await shows("#phase", "running");
  await page.keyboard.press("Enter");
  await shows("#log", "again 1");
});

test("a pen stroke on a moving screen replays to the same picture", async () => {
  const { page, shows, canvas, addin, write, read } = await open(SKETCH, "--device", "gint-cp");
  await shows("#phase", "running");
  const box = await page.locator("canvas").boundingBox();
  const scale = box.width / 320;
  await page.mouse.move(box.x + 40.5 * scale, box.y + 60.5 * scale);
  await page.mouse.down();
  await page.mouse.move(box.x + 200 * scale, box.y + 300 * scale, { steps: 8 });
  await page.mouse.up();
  await shows("#log", "touch 40 60");
  await page.click("#pause");
  await shows("#phase", "paused");
  const pausedAt = await page.textContent("#time");

  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save")]);
  const script = readFileSync(await download.path(), "utf8");
  write("input.txt", script);
  addin(["run", "main.c", "--device", "gint-cp", "--input-file", "input.txt", "--screenshot", "replay.png"]);
  const replayed = PNG.sync.read(read("replay.png")).data;
  await expect.poll(async () => (await canvas()).equals(replayed), PATIENT).toBe(true);
  expect(await page.textContent("#time")).toBe(pausedAt);
});
