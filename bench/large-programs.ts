// Programs of any length, each large in a different way, for timing the compiler.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** Source text by file name. */
export type Files = Record<string, string>;

/** Gives the folder that it has made in `scratch`. */
export function writeProgram(files: Files, scratch: string): string {
  const folder = join(scratch, "sources");
  mkdirSync(folder);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

const repeat = (count: number, line: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => line(index)).join("\n");

const LINES_PER_FUNCTION = 10;
const LINES_PER_FILE = 200;
const PRELUDE = "struct point { int x, y; };\nextern volatile int input;\nextern int table[64];\n";
const DEFINITIONS = "volatile int input;\nint table[64];\n";

/** Each calls the one before, so that none is dropped as unused. */
const smallFunction = (index: number): string => `int step${index}(struct point *p, int n)
{
    int sum = ${index};
    for (int i = 0; i < n; i++) {
        if (table[i & 63] > p->x) sum += i * ${index + 3};
        else p->y ^= sum >> 2;
    }
    table[${index % 64}] = sum + input;
    return ${index === 0 ? "sum" : `sum > 9 ? step${index - 1}(p, n - 1) + 1 : sum`};
}`;

const mainCalling = (index: number): string =>
  `${DEFINITIONS}int main(void) { struct point p = { 1, 2 }; return step${index}(&p, input); }\n`;

const inMain = (body: string, before = ""): Files => ({
  "main.c": `${PRELUDE}${DEFINITIONS}${before}
int main(void)
{
    int a = input, b = input, c = input;
${body}
    return a + b + c;
}
`,
});

function manyFunctions(lines: number): Files {
  const count = lines / LINES_PER_FUNCTION;
  return { "main.c": `${PRELUDE}${repeat(count, smallFunction)}\n${mainCalling(count - 1)}` };
}

function manyFiles(lines: number): Files {
  const perFile = LINES_PER_FILE / LINES_PER_FUNCTION;
  const last = lines / LINES_PER_FUNCTION - 1;
  const includes = '#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n#include "shared.h"\n';
  const declare = (index: number): string => `int step${index}(struct point *p, int n);\n`;
  const files: Files = { "shared.h": PRELUDE, "main.c": includes + declare(last) + mainCalling(last) };
  for (let first = 0; first < last; first += perFile)
    files[`part${first}.c`] =
      includes + (first > 0 ? declare(first - 1) : "") + repeat(perFile, (index) => smallFunction(first + index));
  return files;
}

const STATEMENTS: readonly ((index: number) => string)[] = [
  (index) => `int v${index} = a * ${index} + input;`,
  (index) => `if (v${index - 1} > b) c ^= v${index - 1};`,
  (index) => `table[c & 63] += ${index};`,
  () => "for (int i = 0; i < c; i++) a += table[i];",
  (index) => `b = b > ${index} ? a : b + v${index - 4};`,
];

/** Each gives a program of about so many lines. */
export const LARGE_PROGRAMS: Readonly<Record<string, (lines: number) => Files>> = {
  "small functions": manyFunctions,
  "many files": manyFiles,
  "many globals": (lines) =>
    inMain(
      repeat(lines / 2, (index) => `a += global${index}++;`),
      repeat(lines / 2, (index) => `int global${index} = ${index};`),
    ),
  "one function": (lines) => inMain(repeat(lines, (index) => STATEMENTS[index % STATEMENTS.length](index))),
  "one switch": (lines) => {
    const cases = repeat(lines / 2, (index) => `case ${index}: b += a ^ ${index};\nbreak;`);
    return inMain(`while (input) switch (a++) {\n${cases}\n}`);
  },
  "long-lived variables": (lines) => {
    const declarations = repeat(lines / 2, (index) => `int v${index} = input;`);
    return inMain(`${declarations}\n${repeat(lines / 2, (index) => `if (input) a += v${index};`)}`);
  },
  "else-if chain": (lines) => inMain(`${repeat(lines, (index) => `if (a == ${index}) b = c + ${index}; else`)};`),
  "operator chain": (lines) => inMain(`a = b\n${repeat(lines, (index) => `+ table[${index % 64}] * ${index}`)};`),
  "condition chain": (lines) => inMain(`if (a\n${repeat(lines, (index) => `&& input != ${index}`)}) b++;`),
};

/** One array, written as picture converters write them. */
export function bitmapProgram(sourceBytes: number): Files {
  const byte = (index: number): string => `0x${(Math.imul(index, 0x9e3779b1) >>> 24).toString(16).padStart(2, "0")},`;
  const row = (index: number): string => Array.from({ length: 16 }, (_, at) => byte(index * 16 + at)).join("");
  const rows = repeat(Math.ceil(sourceBytes / (row(0).length + 1)), row);
  return inMain("a = bitmap[a];", `const unsigned char bitmap[] = {\n${rows}\n};`);
}
