import { beforeEach, expect, test } from "vitest";
import { FONT_5X7 } from "../../../runtime/display/fonts/fixed-5x7.ts";
import { BLACK, MonoSurface, WHITE } from "../../../runtime/display/mono-surface.ts";
import { Panel } from "../../../runtime/display/panel.ts";
import { INVERT, NONE, rectangle } from "../../../runtime/display/surface.ts";
import { drawText } from "../../../runtime/display/text.ts";
import { TextLog } from "../../../runtime/display/text-log.ts";

let panel: Panel;
let buffer: MonoSurface;
let log: TextLog;

beforeEach(() => {
  panel = new Panel({ width: 128, height: 64, colour: false });
  buffer = MonoSurface.create(128, 64);
  log = new TextLog(panel);
});

function write(text, x, y, paper = WHITE) {
  const run = { text, font: FONT_5X7, x, y };
  log.record(run);
  return drawText(buffer, run, BLACK, paper);
}

function shown() {
  panel.show(buffer);
  return log.screenText();
}

test("text is listed in reading order, trimmed, once it has been shown", () => {
  write("below ", 0, 20);
  write("right", 80, 0);
  write("  two  words", 0, 0);
  expect(log.screenText()).toEqual([]);
  expect(shown()).toEqual(["two  words", "right", "below"]);
});

test("runs that adjoin are joined, even a character at a time", () => {
  [..."a b:1"].reduce((x, character) => write(character, x, 10), 4);
  write("42", write("score ", 0, 30), 30);
  expect(shown()).toEqual(["a b:1", "score 42"]);
});

test.each([WHITE, BLACK])("text under a fill of %i is gone", (paint) => {
  write("gone - . |", 0, 0);
  buffer.fill(buffer.bounds, paint);
  expect(shown()).toEqual([]);
});

test("inverted text counts", () => {
  write("chosen", 2, 2);
  buffer.fill(rectangle(0, 0, 60, 11), INVERT);
  expect(shown()).toEqual(["chosen"]);
});

test("what is drawn over part of a run replaces that part", () => {
  write("lives 3 of 5", 0, 0);
  write("2", 36, 0);
  expect(shown()).toEqual(["lives 2 of 5"]);
});

test("an old run does not show through a new one that begins alike", () => {
  write("1", 0, 0);
  write("10", 0, 0);
  expect(shown()).toEqual(["10"]);
});

test("text over a line is still read", () => {
  buffer.line(0, 0, 127, 20, BLACK);
  write("overlay", 10, 2, NONE);
  expect(shown()).toEqual(["overlay"]);
});

test("a title outlives thousands of later runs", () => {
  write("title", 0, 0);
  panel.show(buffer);
  for (let count = 0; count < 6000; count++) write(String(count), 0, 20);
  expect(shown()).toEqual(["title", "5999"]);
});
