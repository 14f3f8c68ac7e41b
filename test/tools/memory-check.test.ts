import { expect, test } from "vitest";
import { instructionOffsets } from "../../vm/image/instructions.ts";
import { OPCODES } from "../../vm/image/opcodes.ts";
import { runC } from "../support/run.ts";

const HEADERS = "#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\nvolatile int four = 4;\n";

/** Each of the lines is one of the source, from line 5 on. */
function check(lines, device = "console", engine = "auto") {
  return runC(HEADERS + lines.join("\n"), { device, engine, checkMemory: true });
}

test.each([
  [
    "heap overrun: write of 1 byte at offset 4 of a block of 4 bytes allocated at main.c:5",
    ["int main(void) { char *p = malloc(4);", "p[four] = 1; }"],
  ],
  [
    "heap overrun: read of 1 byte at offset -4 of a block of 9 bytes allocated at main.c:5",
    ["int main(void) { char *p = malloc(9);", "return p[-four]; }"],
  ],
  [
    "global overrun: write of 4 bytes at offset 16 of 'table', which has 16 bytes and is declared at main.c:5",
    ["long table[4], next;", "int main(void) { table[four] = 1; return next; }"],
  ],
  [
    "stack overrun: write of 1 byte at offset 4 of 'name', which has 4 bytes and is declared at main.c:5",
    ["int main(void) { char name[4] = {0};", "name[four] = 1;", "puts(name); }"],
  ],
  [
    "global overrun: write of 4 bytes at offset 48 of 'table', which has 16 bytes and is declared at main.c:5",
    ["long table[4], next[40];", "int main(void) { table[3 * four] = 1; return next[four]; }"],
  ],
  [
    "heap overrun: write of 1 byte at offset 80 of a block of 4 bytes allocated at main.c:5",
    ["int main(void) { char *p = malloc(4), *next = malloc(200);", "p[20 * four] = 1; return *next; }"],
  ],
  [
    "global overrun: read of 1 byte at offset 7 of 'table', which has 7 bytes and is declared at main.c:5",
    ["char table[7]; int main(void) { char *p = (char *)((size_t)table + ((four + 3) & 7));", "table[0] = *p; }"],
  ],
  [
    "stack overrun: read of 1 byte at offset 5 of 'name', which has 5 bytes and is declared at main.c:5",
    ["int main(void) { char name[5] = {0}, *p = name + 5; puts(name);", "return *p; }"],
  ],
  [
    "heap overrun: write of 1 byte at offset 80 of a block of 0 bytes allocated at main.c:5",
    ["int main(void) { char *p = malloc(0), *next = malloc(200);", "p[20 * four] = 1; return *next; }"],
  ],
  [
    "use after free: write of 1 byte at offset 80 of a block of 4 bytes allocated at main.c:5 and freed at main.c:5",
    ["int main(void) { char *p = malloc(4), *next = malloc(200); free(p);", "p[20 * four] = 1; return *next; }"],
  ],
  [
    "use after free: read of 1 byte at offset 4 of a block of 8 bytes allocated at main.c:5 and freed at main.c:5",
    ["int main(void) { char *p = malloc(8); free(p); malloc(8);", "return p[four]; }"],
  ],
  [
    "double free: a block of 8 bytes allocated at main.c:5 and freed at main.c:5",
    ["int main(void) { char *p = malloc(8); free(p);", "free(p); }"],
  ],
  [
    "invalid free: the pointer is at offset 4 of a block of 8 bytes allocated at main.c:5",
    ["int main(void) { char *p = malloc(8);", "free(p + four); }"],
  ],
])("%s", (message, lines) => {
  for (const [device, engine] of [
    ["console", "auto"],
    ["console", "compiled"],
    ["pv", "compiled"],
  ]) {
    const { fault } = check(lines, device, engine).report;
    expect(fault.message).toBe(message);
    expect(fault.backtrace.at(-1)).toEqual({ function: "main", file: "main.c", line: 6 });
  }
});

test("an overrun inside a library call is found", () => {
  const { fault } = check(["int main(void) { char small[4];", 'sprintf(small, "%d", four * 1000); }']).report;
  expect([fault.kind, fault.backtrace.at(-1).line]).toEqual(["stack overrun", 6]);
});

test("a local that outlives its call is found", () => {
  const lines = [
    "__attribute__((noinline)) int *leak(void) { int local = 1, *volatile p = &local; return p; }",
    "int main(void) { return *leak(); }",
  ];
  expect(check(lines).report.fault.kind).toBe("use after return");
});

test("a freed block is remembered until all of its room has been reused", () => {
  const { fault } = check(
    [
      "int main(void) { char *large = malloc(900), *volatile tail = large + 800; free(large);",
      "for (int i = 0; i < 3000; i++) { char *p = malloc(24); if (p == large) return *tail; free(p); } }",
    ],
    "pv",
  ).report;
  expect(fault.message).toMatch("use after free: read of 1 byte at offset 800 of a block of 900 bytes");
});

test.each([
  ["return table[four & 7];", 0],
  ["return table[(four & 7) + 1];", 1],
  ["return table[(four & 7) - 1];", 1],
  ["int sum = 0; for (int i = 0; i < 8; i++) sum += table[i]++; return sum;", 0],
  ["int i = four; table[i] = table[i] + 1;", 1],
  ["int i = four; table[i] = 1; puts(kept); return table[i];", 2],
])("a check is left out only where it cannot fail: %s", (body, checks) => {
  const { functions } = check([`char table[8], *volatile kept = table; int main(void) { ${body} }`]).image;
  const opcodes = functions.flatMap(({ code }) => instructionOffsets(code).map((offset) => OPCODES[code[offset]]));
  expect(opcodes.filter(({ operation }) => operation === "check").length).toBe(checks);
});

test("an overrun is found through an argument that is the same at every call", () => {
  const { fault } = check([
    "char table[4], next[90]; static int peek(const char *from, int index) { return from[index]; }",
    "int main(void) { return peek(table, 40) + peek(table, 40) + next[four]; }",
  ]).report;
  expect(fault.message).toMatch("global overrun: read of 1 byte at offset 40 of 'table'");
});

test("leaks are warnings at the line that allocated", () => {
  const { report } = check(["int main(void) { free(malloc(5));", "for (int i = 0; i < 3; i++) malloc(10); }"]);
  expect(report.warnings).toEqual([
    { message: "memory leak: 30 bytes in 3 blocks allocated here and never freed", file: "main.c", line: 6 },
  ]);
});

test("an add-in that is still going has leaked only what nothing points to", () => {
  const source = `void *volatile kept; int main(void) { void *volatile local = malloc(1); kept = malloc(2);
    kept = malloc(3); kept = malloc(4); for (;;) {} }`;
  const { report } = runC(HEADERS + source, { checkMemory: true, maxTime: "1ms" });
  expect(report.warnings).toEqual([
    {
      message: "memory leak: 3 bytes in 1 block allocated here and lost: nothing points there any more",
      file: "main.c",
      line: 6,
    },
    {
      message: "memory leak: 2 bytes in 1 block allocated here and lost: nothing points there any more",
      file: "main.c",
      line: 5,
    },
  ]);
});

test("pointers that start outside an object may reach into it", () => {
  const { report } = check([
    "int before[4], table[4]; int main(void) { int *volatile oneBased = table - 1, *end = table + four;",
    "oneBased[1] = end[-1] = 1; return before[0]; }",
  ]);
  expect(report.end).toBe("exit");
});

test("a correct program is left alone", () => {
  const { report, stdout } = check([
    "struct pair { char tag[3]; unsigned low : 3; };",
    "static struct pair swap(struct pair p) { p.low ^= 7; return p; }",
    'int main(void) { char *p = strcpy(malloc(3), "ab"); p = realloc(p, 40); int row[four];',
    'for (int i = 0; i < four; i++) row[i] = i; struct pair q = swap((struct pair){ "xy", 1 });',
    'printf("%s %d %s %d", p, row[3], q.tag, q.low); free(p); }',
  ]);
  expect([stdout, report.end, report.warnings]).toEqual(["ab 3 xy 6", "exit", []]);
});
