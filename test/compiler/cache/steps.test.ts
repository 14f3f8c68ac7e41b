import { hash } from "node:crypto";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { encodeImage } from "../../../vm/image/format.ts";
import { CHECK_HEADER, withCheckCount } from "../../support/checks.ts";
import { compileC, type Options, runC } from "../../support/run.ts";
import { PROGRAMS } from "../language/programs.ts";
import { randomProgram } from "../optimise/random-program.ts";

type Steps = ReadonlyMap<string, unknown>;

const cacheOf = (earlier: Steps) => ({
  earlier,
  next: new Map<string, unknown>(),
  digest: (data: string | Uint8Array) => hash("sha256", data),
});

function outcomeOf(source: string, options: Options) {
  const { image, diagnostics } = compileC(source, options);
  return { image: image && hash("sha256", encodeImage(image)), diagnostics };
}

/** Builds on earlier steps, which must change nothing. Gives the steps that it leaves, and those that it had to run. */
function rebuild(earlier: Steps, source: string, options: Options, expected = outcomeOf(source, options)) {
  const cache = cacheOf(earlier);
  expect(outcomeOf(source, { ...options, cache })).toEqual(expected);
  const run = [...cache.next.keys()].filter((name) => cache.next.get(name) !== earlier.get(name));
  return { steps: structuredClone(cache.next), run };
}

describe("whichever steps come from the cache, the image is the same", () => {
  // For all of them: `PROGRAMS=100 npx vitest run test/compiler/cache`.
  const programs = fc.sample(fc.shuffledSubarray(PROGRAMS, { minLength: PROGRAMS.length }), { seed: 1, numRuns: 1 })[0];
  const cases = [
    ...programs.slice(0, Number(process.env.PROGRAMS ?? 12)).map(({ name, source, files }, index) => ({
      name,
      source: withCheckCount(source),
      options: { name, files: { ...files, ...CHECK_HEADER }, checkMemory: index % 5 === 0 },
    })),
    ...["console", "pv", "nxt"].map((device, seed) => ({
      name: `a random program on ${device}`,
      source: randomProgram(seed, device === "pv"),
      options: { device },
    })),
  ];
  test.each(cases)("$name", ({ source, options }) => {
    const expected = outcomeOf(source, options);
    expect(expected.image).toBeDefined();
    const { steps } = rebuild(new Map(), source, options, expected);
    const isKept = fc.sample(fc.boolean(), { seed: 1, numRuns: steps.size });
    rebuild(new Map([...steps].filter((_, at) => isKept[at])), source, options, expected);
    expect(rebuild(steps, source, options, expected).run).toEqual([]);
  });
});

const MAIN = `#include <stdio.h>
#include <stdlib.h>
#include "part.h"
int main(void) {
  int *block = malloc(4);
  *block = small(LIMIT) + table[1] + counter;
  printf("%d %d %s", *block, large(counter), name());
}`;
const PART = `#include "part.h"
const int table[] = { 1, 2 };
int counter = 3;
int small(int n) { return n + 1; }
const char *name(void) { return "part"; }
int unused(void) { return 7; }`;
const LARGE = `int puts(const char *);
__attribute__((noinline)) static int inner(volatile int n) { return n > 9 ? puts("many") : n * 2; }
__attribute__((noinline)) int large(int n) { return inner(n) + 1; }`;
const HEADER = `#define LIMIT 10
extern const int table[]; extern int counter;
int small(int), large(int), unused(void); const char *name(void);`;
const FILES = { "part.c": PART, "large.c": LARGE, "part.h": HEADER };

const changing = (name: keyof typeof FILES, from: string, to: string): Options => ({
  files: { ...FILES, [name]: FILES[name].replace(from, to) },
});
const adding = (name: string, text: string): Options => ({ files: { ...FILES, [name]: text } });

describe("after a change", () => {
  const first = () => rebuild(new Map(), MAIN, { files: FILES }).steps;

  test.each<[string, Options]>([
    ["a function that is inlined elsewhere", changing("part.c", "n + 1", "n + 2")],
    ["a constant that is folded elsewhere", changing("part.c", "1, 2", "1, 5")],
    ["a variable that is now written", changing("large.c", "return inner(n)", "extern int counter; return counter++")],
    ["a callee's signature", changing("large.c", "int large(int n)", "long long large(char n)")],
    ["the size of data before others", changing("large.c", "many", "a good many more")],
    ["lines alone", changing("part.c", "\n", "\n\n")],
    ["a header", changing("part.h", "10", "11")],
    ["a header that hides the library's", adding("stdlib.h", "#define malloc(n) &counter")],
    ["a function that is now reached", changing("large.c", "+ 1", "+ ({ int unused(void); unused(); })")],
    ["the add-in's own malloc", adding("heap.c", "int heap[9]; void *malloc(unsigned n) { return heap + n; }")],
    ["a constructor", adding("start.c", "extern int counter; __attribute__((constructor)) void f() { counter = 8; }")],
    [
      "a tentative definition's size",
      adding(
        "more.c",
        "const int table[40]; const void *p = table; int puts(); __attribute__((constructor)) void f() { puts(p); }",
      ),
    ],
    ["a macro", { files: FILES, macros: { large: "huge" } }],
    ["a source's own flags", { files: FILES, sources: { "part.c": { macros: { small: "tiny" } } } }],
    ["the memory check", { files: FILES, checkMemory: true }],
    ["the device", { files: FILES, device: "gint-fx" }],
    ["an undefined name", changing("part.c", "int small", "int other")],
    ["a second definition", adding("again.c", "int small(int n) { return n; }")],
    ["data that no longer fits", changing("part.c", "table[]", "table[1 << 28]")],
    ["a syntax error", changing("part.c", "return 7;", "return 7")],
  ])("of %s, the result is that of a first build", (what, options) => {
    // An angle include sees the add-in's files only by way of an include folder.
    const sources = { "main.c": { includeFolders: ["."] } };
    const before = { files: FILES, sources };
    const after = { ...options, sources: { ...sources, ...options.sources } };
    const expected = outcomeOf(MAIN, after);
    expect(expected, what).not.toEqual(outcomeOf(MAIN, before));
    rebuild(rebuild(new Map(), MAIN, before).steps, MAIN, after, expected);
  });

  test("no other source is translated, and only the callers of what changed are optimised again", () => {
    const options = changing("large.c", "n * 2", "n * 3");
    const { run } = rebuild(first(), MAIN, options);
    expect(run.filter((step) => step.startsWith("unit"))).toEqual(["unit large.c"]);
    expect(run.filter((step) => /main|small/.test(step))).toEqual([]);
    expect(run.filter((step) => step.startsWith("generate"))).toHaveLength(1);
    expect(runC(MAIN, { ...options, cache: cacheOf(first()) }).stdout).toBe("16 10 part");
  });
});

test("a library's members are not translated again to learn what they need", () => {
  const options = { files: FILES, sources: { "part.c": { library: "part" }, "large.c": { library: "part" } } };
  const { steps } = rebuild(new Map(), MAIN, options);
  expect(rebuild(steps, MAIN, options).run).toEqual([]);
});

test("warnings are repeated, once for a header and within the limit for their kind", () => {
  const noisy = (name: string) =>
    `#include "noisy.h"\n${[1, 2, 3, 4, 5, 6].map((n) => `#warning '${name}' ${n}\n`).join("")}`;
  const options = { files: { "noisy.h": "#warning 'header' 0\n", "other.c": noisy("other") } };
  const source = `${noisy("main")}int main(void) {}`;
  const { diagnostics } = outcomeOf(source, options);
  expect(diagnostics.map(({ file }) => file?.[0]).join("")).toBe("nmmmmmmooo");
  expect(diagnostics[9].text).toMatch(/\nnote: further warnings of this kind are not shown$/);
  expect(rebuild(rebuild(new Map(), source, options).steps, source, options).run).toEqual([]);
});
