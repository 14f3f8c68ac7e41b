import { expect, test } from "vitest";
import { LIMITS } from "../../../compiler/limits.ts";
import { expand, run } from "./support.ts";

const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => `${line(index)}\n`).join("");

test("includes may nest up to the limit", () => {
  const chain = (depth: number) =>
    Object.fromEntries(
      Array.from({ length: depth }, (_, level) => [
        `${level}.h`,
        level + 1 < depth ? `#include "${level + 1}.h"` : "end",
      ]),
    );
  expect(expand('#include "0.h"', { files: chain(LIMITS.includeDepth) })).toBe("end");
  expect(run('#include "0.h"', { files: chain(LIMITS.includeDepth + 1) }).messages[0]).toContain(
    "deeper than the limit of 200",
  );
});

test("macro arguments and conditions may nest up to the limit", () => {
  const calls = (depth: number) => `#define F(x) x\n${"F(".repeat(depth)}a${")".repeat(depth)}`;
  expect(expand(calls(LIMITS.nestingDepth))).toBe("a");
  expect(run(calls(LIMITS.nestingDepth + 1)).messages[0]).toContain("deeper than the limit of 256");
  const condition = (depth: number) => `#if ${"(".repeat(depth)}1${")".repeat(depth)}\na\n#endif`;
  expect(expand(condition(LIMITS.nestingDepth))).toBe("a");
  expect(run(condition(LIMITS.nestingDepth + 1)).messages[0]).toContain("deeper than the limit of 256");
});

test("long chains of macros and conditionals do not use the host's stack", () => {
  expect(expand(`${lines(15_000, (index) => `#define M${index} M${index + 1}`)}M0`)).toBe("M15000");
  expect(expand(`${lines(15_000, () => "#ifndef A")}a\n${lines(15_000, () => "#endif")}`)).toBe("a");
});

test("a spelling that doubles at each level is refused", () => {
  const source = `#define J(x) x ## x\n#define D(x) J(x)\n${"D(".repeat(40)}a${")".repeat(40)}`;
  expect(run(source).messages[0]).toContain("macro expansion passes the limit");
});

test("a source is measured with all that it includes", () => {
  const files = { "big.h": `/*${" ".repeat(LIMITS.sourceSize / 32 - 100)}*/` };
  const source = (count: number) => `${lines(count, () => '#include "big.h"')}a`;
  expect(expand(source(32), { files })).toBe("a");
  expect(run(source(33), { files }).messages[0]).toContain("past the size limit of 32 MB");
});

test("a literal with millions of escapes is refused without exhausting the host", () => {
  expect(run(`"${"\\n".repeat(8_000_000)}"`).messages).toEqual([expect.stringContaining("too long to read")]);
});
