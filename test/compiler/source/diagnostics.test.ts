import { expect, test } from "vitest";
import { NO_POSITION } from "../../../compiler/source/position.ts";
import { suggest } from "../../../compiler/source/suggest.ts";
import { run } from "../preprocessor/support.ts";

test("a message traces the macros and includes behind its place", () => {
  const { tokens, reporter, sources } = run('\n#include "a.h"', {
    files: { "a.h": "#include <b.h>\n#define OUTER(x) INNER x\n\tOUTER(given)" },
    headers: { "b.h": "#define INNER bad" },
  });
  reporter.error(tokens[0].position, "'bad' is wrong", [{ position: tokens[1].position, message: "see this" }]);
  expect(reporter.list[0]).toMatchObject({
    severity: "error",
    file: "a.h",
    line: 3,
    column: 2,
    message: "'bad' is wrong",
  });
  expect(reporter.list[0].text.split("\n")).toEqual([
    "a.h:3:2: error: 'bad' is wrong",
    "    3 | \tOUTER(given)",
    "      | \t^",
    "a.h:2:18: note: in the expansion of macro 'OUTER'",
    "    2 | #define OUTER(x) INNER x",
    "      |                  ^",
    "<b.h>:1:15: note: in the expansion of macro 'INNER'",
    "    1 | #define INNER bad",
    "      |               ^",
    "  included from main.c:2",
    "a.h:3:8: note: see this",
    "    3 | \tOUTER(given)",
    "      | \t      ^",
  ]);
  expect(tokens.map((token) => sources.isLibraryText(token.position))).toEqual([true, false]);
});

test("joined lines keep their own numbers and columns", () => {
  const { tokens, reporter } = run("a \\\n  b\\\n\\\n c\nd");
  for (const { position, text } of tokens) reporter.error(position, text);
  const places = reporter.list.map(({ line, column }) => `${line}:${column}`);
  expect(places).toEqual(["1:1", "2:3", "4:2", "5:1"]);
});

test("a long line is clipped around the caret, and control characters are not shown", () => {
  const { tokens, reporter } = run(`${"1,".repeat(5000)}bad/*\x1b*/${",1".repeat(5000)}`);
  reporter.error(tokens[10_000].position, "wrong");
  const [, line, caret] = reporter.list[0].text.split("\n");
  expect(line.length).toBeLessThan(220);
  expect(line.slice(caret.indexOf("^"))).toMatch(/^bad\/\*\?\*\/.*\.\.\.$/);
});

test("a message without a place has no file", () => {
  const { reporter } = run("");
  reporter.error(NO_POSITION, "there is no main");
  expect(reporter.list[0]).toMatchObject({ file: null, text: "error: there is no main" });
});

test("errors and warnings of one kind are capped, and none is repeated", () => {
  const errors = run("#error\n".repeat(60));
  expect(errors.messages.slice(49)).toEqual(["main.c:50:2: error: #error", "error: stopping after 50 errors"]);
  const warnings = run(`${"#warning same\n".repeat(30)}#warning other`);
  expect(warnings.messages).toHaveLength(11);
  expect(warnings.reporter.list[9].text).toContain("further warnings of this kind are not shown");
  expect(run('#include "a.h"\n#include "a.h"', { files: { "a.h": "#warning once" } }).messages).toHaveLength(1);
});

test.each([
  ["pritnf", "printf"],
  ["DUPDATE", "dupdate"],
  ["sprintg", "sprintf"],
  ["x", undefined],
  ["render", undefined],
])("the suggestion for %s is %s", (name, meant) =>
  expect(suggest(name, ["y", "printf", "sprintf", "dupdate"])).toBe(meant),
);
