import { expect, test } from "vitest";
import { rectangle } from "../../../runtime/display/surface.ts";
import { formatTimedChange, parseScript } from "../../../runtime/input/script.ts";

const EXE = { name: "EXE", code: 1, aliases: ["ENTER"] };
const CONTROLS = {
  name: "slate",
  keypad: [[EXE, { name: "UP", code: 2 }]],
  touchArea: rectangle(0, 0, 100, 50),
  screen: {},
};
const parse = (script) => parseScript(script, CONTROLS);

test("steps are split by semicolons and any line end, without comments", () => {
  const steps = parse("wait 1.5s; WAIT 20 ms # one; two\r\n\n;;wait 3us\rwait 2min");
  expect(steps.map((step) => step.micros)).toEqual([1_500_000, 20_000, 3, 120_000_000]);
});

test("a press is 100 ms down and 100 ms up, under any of the key's names", () => {
  expect(parse("Press enter")[0].moves).toEqual([
    { change: { kind: "key", key: EXE, down: true }, micros: 100_000 },
    { change: { kind: "key", key: EXE, down: false }, micros: 100_000 },
  ]);
});

test("a drag lands, moves to its end and lifts", () => {
  const changes = parse("drag 0 40 90 0")[0].moves.map((move) => move.change);
  expect([changes[0], changes[5], changes.at(-2), changes.at(-1)]).toEqual([
    { kind: "pen", action: "down", x: 0, y: 40 },
    { kind: "pen", action: "move", x: 45, y: 20 },
    { kind: "pen", action: "move", x: 90, y: 0 },
    { kind: "pen", action: "up" },
  ]);
});

test("quotes keep semicolons and comment marks", () => {
  expect(parse('expect "a; #1"; expect it\'s 2 ; expect say "hi"').map((step) => step.text)).toEqual([
    "a; #1",
    "it's 2",
    'say "hi"',
  ]);
});

test.each(["at 12us down EXE", "at 0us up UP", "at 5us pen down 1 2", "at 5us pen move 3 4", "at 1500250us pen up"])(
  "'%s' is recorded as it is read",
  (text) => {
    const [{ micros, change }] = parse(text);
    expect(formatTimedChange(micros, change)).toBe(text);
  },
);

test.each([
  ["wait 1s\npush EXE", "input:2: 'push EXE': unknown step 'push'; the steps are press KEY, hold KEY TIME"],
  ["press F9", "slate has no key 'F9'; its keys are EXE UP"],
  ["press", "a key is missing; write press KEY"],
  ["press EXE twice", "'twice' is left over"],
  ["wait 500", "'500' is not a time"],
  ["wait -1s", "'-1s' is not a time"],
  ["tap 1.5 2", "'1.5' is not a whole number"],
  ["tap 100 2", "outside the touch area, where x is 0 to 99 and y is 0 to 49"],
  ["pen lift", "the pen cannot 'lift'"],
  ["at 1s press EXE", "'at' takes stop or a single change"],
  ["expect", "the text is missing"],
])("'%s' is refused", (script, message) => {
  expect(() => parse(script)).toThrow(message);
});

test.each([
  ["tap 1 1", "bare has no touch screen"],
  ["press A", "bare has no keys"],
  ["screenshot a.png", "bare has no screen"],
])("'%s' needs what a device may lack", (script, message) => {
  expect(() => parseScript(script, { name: "bare", keypad: [] })).toThrow(message);
});
