import { describe, expect, test } from "vitest";
import { runChecks, runToEnd } from "./checks.ts";

describe.each([
  ["C", "int main(void)", {}],
  ["C++", "int main()", { name: "main.cpp" }],
  ["LSI C", "void main()", { device: "pv" }],
  ["ROBOTC", "task main()", { device: "nxt" }],
])("runChecks in %s", (_, entry, options) => {
  const run = (body) =>
    runChecks(`#include "check.h"\nint no;\n#line 1\n${entry} { ${body}\n}`, { maxTime: "1s", ...options });

  test("passes when every check holds, and counts their runs", () => {
    const body = 'EQUAL(1, 1); for (int n = 1; n < 4; n++) BETWEEN(n, 1, 3); TEXT("a", "a"); CHECK(2);';
    expect(run(body).timesChecked).toEqual([1, 3, 1, 1]);
  });

  test.each([
    ["there is no check", "", "no check ran"],
    ["no check is reached", "if (no) EQUAL(1, 1);", "no check ran"],
    ["the first is skipped", "if (no) EQUAL(1, 1); EQUAL(1, 1);", "check 1 of 2 never ran; it is the first"],
    ["the last is skipped", "\nCHECK(1); if (no) CHECK(1);", "check 2 of 2 never ran; it follows the one on line 2"],
    ["one repeats and another is skipped", "for (int n = 0; n < 2; n++) CHECK(1); if (no) CHECK(1);", "check 2 of 2"],
    ["numbers differ", "CHECK(1);\nEQUAL(1, 2);", "line 2: 1, expected 2"],
    ["a number is too low", "BETWEEN(0, 1, 3);", "line 1: 0, expected 1 to 3"],
    ["a number is too high", "BETWEEN(4, 1, 3);", "line 1: 4, expected 1 to 3"],
    ["texts differ", 'TEXT("a", "b");', "line 1: 'a', expected 'b'"],
    ["a condition is false", "CHECK(no);", "line 1: 0, expected 1"],
    ["a check holds only once", "for (int n = 0; n < 2; n++) EQUAL(n, 0);", "line 1: 1, expected 0"],
    ["something else is printed", 'CHECK(1); printf("stray");', "stray"],
    ["the program does not end", "CHECK(1); while (!no) {}", "and not 'exit'"],
  ])("fails when %s", (_, body, message) => {
    expect(() => run(body)).toThrow(message);
  });
});

test.each([
  ["in a function that is never called", "static void unused(void) { CHECK(1); } int main(void) { CHECK(1); }"],
  ["after an exit", "#include <stdlib.h>\nint main(void) { CHECK(1); exit(0); CHECK(1); }"],
  ["in a macro's second use", "#define ONE CHECK(1)\nint main(void) { ONE; if (0) ONE; }"],
])("a check %s counts as skipped", (_, source) => {
  expect(() => runChecks(`#include "check.h"\n${source}`)).toThrow("of 2 never ran");
});

test("numbers are compared in 64 bits", () => {
  const source = '#include "check.h"\nint main(void) { EQUAL(0x100000001, 1); }';
  expect(() => runChecks(source)).toThrow("line 2: 4294967297, expected 1");
});

test("runToEnd requires the end that it is given", () => {
  const source = "#include <stdlib.h>\nint main(void) { abort(); }";
  expect(() => runToEnd(source)).toThrow("the run ended with 'fault' and not 'exit'");
  expect(() => runToEnd("int main(void) {}", { end: "fault" })).toThrow("ended with 'exit' and not 'fault'");
  expect(runToEnd(source, { end: "fault" }).report.fault?.message).toContain("abort");
});
