// Rules of check/rules.ts that the tests of the dialects and of messages do not depend on.

import { expect, test } from "vitest";
import { compileC, runC } from "../../support/run.ts";

const C = {};
const CPP = { name: "main.cpp" };
const LSI = { device: "pv" };
const ROBOTC = { device: "nxt" };

const messages = (source, options) =>
  compileC(`${source}\nint main(void) { return 0; }`, options).diagnostics.map(({ message }) => message);

test.each([
  ["tentativeDefinitions", "int n; int n = 1;", C, CPP, "'n' is already defined"],
  ["emptyEnums", "enum none {};", CPP, C, "an enum needs at least one enumerator"],
  ["declarationsAreStatements", "void f(int n) { if (n) int a; }", CPP, C, "a declaration here needs braces around it"],
  [
    "declarationsAreStatements",
    "void f(void) { for (static int i = 0; i < 2; i++) {} }",
    CPP,
    C,
    "a 'for' can only declare automatic variables, which 'i' is not",
  ],
  [
    "prototypeTagsHaveFileScope",
    "void f(struct s *); struct s { int a; } v; void g(void) { f(&v); }",
    LSI,
    C,
    expect.stringContaining("argument 1 of 'f' needs 'struct s *'"),
  ],
  [
    "loosePointers",
    "void f(unsigned char *); char c; void g(void) { f(&c); }",
    ROBOTC,
    CPP,
    "argument 1 of 'f' needs 'unsigned char *', not 'char *'",
  ],
])("%s lets `%s` pass", (_, source, having, lacking, message) => {
  expect(messages(source, having)).toEqual([]);
  expect(messages(source, lacking)).toEqual([message]);
});

test("implicitFunctions lets a function be named once it has been called", () => {
  const source = "int main(void) { int n = twice(2), (*p)() = twice; return p(n); } int twice(int n) { return 2 * n; }";
  expect(runC(source).report.exitCode).toBe(8);
});

test("implicitVolatile lets a counting loop see another task's write", () => {
  const source = `
    int flag;
    task raiseFlag() { wait1Msec(5); flag = 1; }
    task main() {
      long seen = 0;
      StartTask(raiseFlag);
      for (long i = 0; i < 500000; i++) seen += flag;
      writeDebugStream("%d %d", seen > 0, seen < 500000);
    }`;
  expect(runC(source, ROBOTC).stdout).toBe("1 1");
});
