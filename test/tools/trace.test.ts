import { expect, test } from "vitest";
import { Tracer } from "../../tools/trace.ts";
import { runC } from "../support/run.ts";

function trace(body) {
  const lines = [];
  runC(`#include <stdio.h>\nint main(void) {\n${body}\n}`, { instruments: [new Tracer((line) => lines.push(line))] });
  return lines.filter((line) => !line.startsWith("(library)"));
}

test("a call is shown with its line, strings, formatted values and result", () => {
  expect(trace('printf("%s=%d %.1f %lld\\n", "x", -5, 2.5, 1LL << 40);')).toEqual([
    'main.c:3: printf("%s=%d %.1f %lld\\n", "x", -5, 2.5, 1099511627776) = 23',
  ]);
});

test("a buffer that a call fills is shown as it was left, and a block can be followed by its address", () => {
  const [allocation, ...lines] = trace(`void *malloc(unsigned), free(void *); char *text = malloc(9);
    snprintf(text, 9, "%d", 12); free(text);`);
  const block = /= (0x\w+)$/.exec(allocation)[1];
  expect(lines).toEqual([`main.c:4: snprintf(${block} <- "12", 9, "%d", 12) = 2`, `main.c:4: free(${block} "12")`]);
});

test("a call that repeats is counted", () => {
  expect(trace('for (int i = 0; i < 9; i++) printf("%d", 1);')).toEqual([
    'main.c:3: printf("%d", 1) = 1',
    "    the same 8 more times",
  ]);
});

test("a call that faults is shown", () => {
  expect(trace('printf("%s", (char *)8);')).toEqual(['main.c:3: printf("%s", 0x00000008) faulted']);
});

test("a format is read as printf reads it", () => {
  expect(trace(`printf("%'d %qd %hhd%%", 1, 1LL << 40, 3);`)).toEqual([
    `main.c:3: printf("%'d %qd %hhd%%", 1, 1099511627776, 3) = 18`,
  ]);
});
