import { expect, test } from "vitest";
import { runC } from "../../support/run.ts";
import { bytecode } from "./bytecode.ts";

const machine = (patch = "") => `
  int f(const unsigned char *pc) {
    static void *table[] = { &&twice, &&stop, 0, &&add, &&twice, &&minus };
    int value = 1;
    ${patch}
    goto *table[*pc++];
  twice: value *= 2; goto *table[*pc++];
  add: value += *pc++; goto *table[*pc++];
  minus: value = -value; goto *table[*pc++];
  stop: return value;
  }`;

const run = (program, patch) =>
  runC(
    `${machine(patch)} unsigned char code[] = { ${program} }, *volatile start = code; int main(void) { return f(start); }`,
  ).report;

test("a computed goto through a table switches on the index", () => {
  expect(bytecode(machine())).not.toContain("load.i32");
  expect(run("0, 3, 5, 4, 5, 3, 100, 1").exitCode).toBe(86);
});

test.each([2, 6, 200])("the index %i, which has no label, is a fault", (index) => {
  expect(run(`0, ${index}`).fault.message).toContain("a computed goto leads to no label");
});

test("a table that is written is still read", () => {
  expect(run("0, 0, 2, 1", "if (*pc == 0) table[2] = &&twice;").exitCode).toBe(8);
});
