import { expect, test } from "vitest";
import { runC } from "../../support/run.ts";

test("a static thread_local in C++ is a static, as there is one thread", () => {
  const source = `static thread_local int base = 10;
    int next() { thread_local static int count; return base + ++count; }
    int main() { next(); return next(); }`;
  expect(runC(source, { name: "main.cpp" }).report.exitCode).toBe(12);
});
