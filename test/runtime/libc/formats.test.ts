import { expect, test } from "vitest";
import { runC } from "../../support/run.ts";

const run = (body: string, options = {}) =>
  runC(`#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\nint main(void) { ${body} return 0; }`, options);

test.each(["console", "pv"])("on %s, a format that changes in place is read again", (device) => {
  const body = `char format[12], text[12]; int at, value;
    for (at = 0; at < 7; at++) { strcpy(format, "abcdefg%d"); printf(format, 1); format[at] = '_'; printf(format, 2); }
    strcpy(format, "%d"); sscanf("10", format, &value); printf(" %d", value);
    format[1] = 'x'; sscanf("10", format, &value); printf(" %d ", value);
    printf(format, 255); strcat(format, "!"); sprintf(text, format, 255); puts(text);`;
  const changed = Array.from("abcdefg", (letter) => `abcdefg1${"abcdefg".replace(letter, "_")}2`).join("");
  expect(run(body, { device }).stdout).toBe(`${changed} 10 16 ffff!\n`);
});

test("a width from an argument is not kept for the next call", () => {
  expect(run(`for (int width = -3; width <= 3; width += 3) printf("[%*d]", width, 7);`).stdout).toBe("[7  ][7][  7]");
});

test("formats stay right when there are too many to keep", () => {
  const body = `char format[64], text[64]; int wrong = 0;
    for (int n = 0; n < 1500; n++) { sprintf(format, "%040d%%d", n); sprintf(text, format, 5); wrong += atoi(text) != 10 * n + 5; }
    printf("%d", wrong);`;
  expect(run(body).stdout).toBe("0");
});

test("atoi keeps the low bits of a larger number", () => {
  expect(run(`printf("%d %d %d", atoi(" -12x"), atoi("4294967298"), atoi("1152921504606846979"));`).stdout).toBe(
    "-12 2 3",
  );
});

test.each([
  ['printf("%s", block);', 5],
  ["printf(block);", 5],
  ["atoi(block);", 5],
  ['char *other = strdup("111111"); printf(other); free(other); printf(other);', 0],
])("under the memory check, %s faults at the first byte that it may not read", (call, offset) => {
  const { report } = run(`char *block = memset(malloc(5), '1', 5); ${call}`, { checkMemory: true });
  expect(report.fault?.message).toContain(`read of 1 byte at offset ${offset} of a block`);
});
