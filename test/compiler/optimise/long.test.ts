// Code that is long in each way must not nest the host's calls, and must survive the coarser analyses that it gets.

import { expect, it } from "vitest";
import { runC } from "../../support/run.ts";

const LENGTH = 4000;
const repeat = (make, count = LENGTH) => Array.from({ length: count }, (_, index) => make(index)).join("\n");

it.each([
  ["a sum", `r = 0 ${repeat(() => "+ one")};`, LENGTH],
  ["a comma expression", `(${repeat(() => "r += one,")} 0);`, LENGTH],
  ["a condition", `r = one ${repeat((index) => `&& last != ${index - 1}`)};`, 1],
  ["an else-if chain", `${repeat((index) => `if (last == ${index}) r = ${index * 2}; else`)};`, LENGTH * 2 - 2],
  ["a switch", `switch (last * 999) { ${repeat((index) => `case ${index * 999}: r += ${index};`)} }`, LENGTH - 1],
  [
    "a loop through which many variables live",
    `${repeat((index) => `int v${index} = one;`, 1500)}
     for (int i = 0; i < 2; i++) { ${repeat((index) => `if (one) r += v${index}++;`, 1500)} }`,
    4500,
  ],
])("compiles %s, thousands of parts long", (_, body, result) => {
  const source = `#include <stdio.h>
    volatile int one = 1, last = ${LENGTH - 1};
    int main(void) { int r = 0; ${body} printf("%d", r); }`;
  expect(runC(source, { engine: "interpreter" }).stdout).toBe(`${result}`);
});

it("inlines a long chain of wrappers only so far", () => {
  const wrappers = repeat((index) => `int f${index + 1}(void) { return f${index}(); }`, 1000);
  const source = `volatile int n = 7; int f0(void) { return n; } ${wrappers} int main(void) { return f1000(); }`;
  const { image, report } = runC(source);
  expect(report.exitCode).toBe(7);
  expect(image.locations.length).toBeLessThan(2000);
});
