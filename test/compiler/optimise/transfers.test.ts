import { expect, test } from "vitest";
import { runC } from "../../support/run.ts";

test.each(["console", "pv", "nxt"])("on %s, small copies and fills are right at every alignment", (device) => {
  const cases = [1, 2, 3, 4, 6, 8, 13, 32].flatMap((size) => [0, 1, 2, 4].map((to) => ({ size, to, from: 4 - to })));
  const steps = cases.map(
    ({ size, to, from }) =>
      `reset(); memmove(bytes + ${to}, bytes + ${from}, ${size}); show(); memset(bytes + ${from}, 0x17a, ${size}); show();`,
  );
  const source = `#include <stdio.h>
    #include <string.h>
    char bytes[40];
    __attribute__((noinline)) void reset(void) { int at; for (at = 0; at < 39; at++) bytes[at] = 'A' + at; }
    __attribute__((noinline)) void show(void) { printf("%s ", bytes); }
    int main(void) { ${steps.join("\n")} }`;
  const expected = cases.map(({ size, to, from }) => {
    const bytes = Buffer.from(Array.from({ length: 39 }, (_, at) => 65 + at));
    return `${bytes.copyWithin(to, from, from + size)} ${bytes.fill("z", from, from + size)} `;
  });
  expect(runC(source, { device }).stdout).toBe(expected.join(""));
});
