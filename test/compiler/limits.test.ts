import { describe, expect, test } from "vitest";
import { LIMITS } from "../../compiler/limits.ts";
import { compileC, runC } from "../support/run.ts";

const nest = (open, inner, close, depth) => open.repeat(depth) + inner + close.repeat(depth);
const times = (count, piece) => Array.from({ length: count }, (_, index) => piece(index)).join("");
const inMain = (text) => `int x = 7; int main(void) { ${text} }`;
const errors = (source) => compileC(source).diagnostics.filter(({ severity }) => severity === "error");

/** Each program returns 7. */
const NESTED = {
  parentheses: (depth) => inMain(`return ${nest("(", "x", ")", depth)};`),
  "right operands": (depth) => inMain(`return ${nest("(0 + ", "x", ")", depth)};`),
  "prefix operators": (depth) => inMain(`return ${"+ ".repeat(depth)}x;`),
  casts: (depth) => inMain(`return ${"(int)".repeat(depth)}x;`),
  calls: (depth) => `int f(int n) { return n; } ${inMain(`return ${nest("f(", "x", ")", depth)};`)}`,
  subscripts: (depth) => inMain(`int a[8] = { [7] = 7 }; return ${nest("a[", "x", "]", depth)};`),
  members: (depth) => inMain(`struct s { struct s *p; int n; } v = { &v, 7 }; return v.p${"->p".repeat(depth)}->n;`),
  assignments: (depth) => inMain(`int y; return ${"y = ".repeat(depth)}x;`),
  conditionals: (depth) => inMain(`return ${"!x ? 0 : ".repeat(depth)}x;`),
  blocks: (depth) => inMain(nest("{", "return x;", "}", depth)),
  ifs: (depth) => inMain(`${"if (x) ".repeat(depth)}return x;`),
  loops: (depth) => inMain(nest("while (x) {", "return x;", "}", depth)),
  "statement expressions": (depth) => inMain(`return ${nest("({", "x", ";})", depth)};`),
  pointers: (depth) => inMain(`int ${"*".repeat(depth)}p = 0; return x + !!p;`),
  declarators: (depth) => inMain(`int ${nest("(", "y", ")", depth)} = x; return y;`),
  arrays: (depth) => inMain(`int a${"[1]".repeat(depth)} = ${nest("{", "x", "}", depth)}; return *(int *)a;`),
  structs: (depth) => inMain(`${nest("struct {", "int m;", "} m;", depth)} *(int *)&m = x; return *(int *)&m;`),
  typedefs: (depth) => `typedef int t0; ${times(depth, (n) => `typedef t${n} *t${n + 1};`)} ${inMain("return x;")}`,
};

describe.each(Object.entries(NESTED))("nested %s", (_, program) => {
  test("run just below the limit", () => expect(runC(program(LIMITS.nestingDepth - 6)).report.exitCode).toBe(7));

  test.each([LIMITS.nestingDepth + 6, 20_000])("are refused at %d levels", (depth) =>
    expect(errors(program(depth)).map(({ message }) => message)).toEqual([
      "this is nested more than 256 levels deep, which is the limit",
    ]),
  );
});

/** These are as deep as they are long to a naive compiler. Each program returns 7. */
const ROWS = {
  sums: (count) => inMain(`return x${" + x - x".repeat(count / 2)};`),
  conjunctions: (count) => inMain(`return 7 * (x${" && x".repeat(count)});`),
  commas: (count) => inMain(`return ${"x, ".repeat(count)}x;`),
  "else ifs": (count) =>
    inMain(`${times(count, (n) => `if (x == ${count - n}) return ${count - n}; else `)} return 0;`),
  cases: (count) => inMain(`switch (x) { ${times(count, (n) => `case ${n}: `)} return 7; }`),
  declarators: (count) => inMain(`int ${times(count, (n) => `v${n} = ${n}, `)} last; return v7;`),
  "structs, each in the next": (count) =>
    `struct s0 { int n; }; ${times(count, (n) => `struct s${n + 1} { struct s${n} m; };`)}
    ${inMain(`struct s${count} v = { 7 }; return *(int *)&v;`)}`,
};

test.each(Object.entries(ROWS))("a long row of %s is not nesting", (_, program) =>
  expect(runC(program(3000)).report.exitCode).toBe(7),
);

test("a type may be as large as the limit, and no larger", () => {
  const size = (bytes) => `int main(void) { return sizeof(char[${bytes}]) == ${bytes}; }`;
  expect(runC(size(LIMITS.objectSize)).report.exitCode).toBe(1);
  expect(errors(size(LIMITS.objectSize + 1))[0].message).toContain("which is the limit");
  expect(errors("char a[] = { [2000000000] = 1 };")[0].message).toContain("the index 2000000000 is outside");
});

test("a type that doubles with each typedef is refused", () => {
  const program = (count) => `typedef int t0; ${times(count, (n) => `typedef void (*t${n + 1})(t${n}, t${n});`)}
    t${count} a; ${inMain("return x + !!a;")}`;
  expect(runC(program(11)).report.exitCode).toBe(7);
  expect(errors(program(60))[0].message).toBe("this type has more than 10000 parts, which is the limit");
});

test("a range of designators is refused before it is spelled out", () => {
  expect(errors("char a[] = { [0 ... 9999999] = 1 };")[0].message).toContain("more than 2500000 values");
});

test("an object that the device has no room for is refused by name", () => {
  expect(errors("char big[100 << 20]; int main(void) { return big[0]++; }")[0].text).toContain("'big'");
});
