// The passes that copy blocks or remove branches: jump threading, implied conditions, unrolling and inlining.

import { describe, expect, it, test } from "vitest";
import { runC } from "../../support/run.ts";
import { bytecode } from "./bytecode.ts";

describe("the bytecode", () => {
  it("has no test of a flag that comes back with a value", () => {
    const source = `static int get(int *p, int *out) { if (!*p) return 0; *out = p[1]; return 1; }
      int f(int *p) { int x; return get(p, &x) ? g(x) : -1; }`;
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "load.i32 r1, r0, 0
      i32.const r2, -1
      branch.eq.imm r1, 0, @20
      load.i32 r0, r0, 4
      call r2, g, (r0)
      @20: return r2"
    `);
  });

  it("does not repeat a test that the way into a join has made", () => {
    const source = "int f(int a, int b) { if (a & 4) b = g(b); b += 2; return a & 4 ? b : g(b); }";
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "i32.and.imm r0, r0, 4
      branch.eq.imm r0, 0, @19
      call r0, g, (r1)
      i32.add.imm r0, r0, 2
      return r0
      @19: i32.add.imm r1, r1, 2
      call r0, g, (r1)
      return r0"
    `);
  });

  it("drops a comparison that an earlier one implies", () => {
    const source = "int f(int a, int b) { return a < b ? (b >= a ? 1 : g(a)) : g(b); }";
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "i32.const r2, 1
      branch.lt_s r0, r1, @12
      call r2, g, (r1)
      @12: return r2"
    `);
  });

  it("unrolls a loop that has branches and a second exit", () => {
    const source = `const char steps[] = { 1, 9 };
      int f(char *p) { for (int i = 0; i < 2; i++) if (p[steps[i]]) return i; return -1; }`;
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "load.i8 r1, r0, 1
      i32.const r2, 0
      branch.ne.imm r1, 0, @27
      load.i8 r0, r0, 9
      i32.const r2, 1
      branch.ne.imm r0, 0, @27
      i32.const r0, -1
      return r0
      @27: return r2"
    `);
  });

  it("removes a loop that runs once, whatever it holds", () => {
    expect(bytecode("void f(int a) { for (int i = 0; i < 1; i++) g(a + i); }")).toMatchInlineSnapshot(`
      "call _, g, (r0)
      return.void"
    `);
  });

  it("finds the distance between two elements without a division", () => {
    expect(bytecode("int f(int (*a)[3], int (*b)[3]) { return a - b; }")).toMatchInlineSnapshot(`
      "i32.sub r1, r0, r1
      i32.shr_s.imm r1, r1, 2
      i32.mul.imm r1, r1, 0xaaaaaaab
      return r1"
    `);
  });

  it("tests a few scattered cases in turn", () => {
    const source = "void f(int a) { switch (a) { case 6: g(1); case 22: g(2); case 38: g(3); } }";
    expect(bytecode(source)).not.toContain("switch");
  });

  it("keeps apart a large function with a loop, though it is called once and from a loop", () => {
    const program = (head: string) => `volatile int v; static void h(int n) { ${head} { ${"v += 3; ".repeat(40)} } }
      void f(int n) { while (n--) h(n); }`;
    expect(bytecode(program("while (n--)"))).toContain("call _, h");
    expect(bytecode(program("if (n)"))).not.toContain("call");
  });

  it("leaves a constant where it is used if few iterations need it", () => {
    const source = "void f(int *p) { for (; *p; p++) if (p[1] && p[2] && p[3] && p[4]) *p = 77; }";
    expect(bytecode(source)).toMatch(/i32.const r\d, 77\nstore/);
  });
});

const COMPARISONS = ["==", "!=", "<", "<=", ">", ">="].flatMap((operator) =>
  [false, true].map((unsigned) => ({ operator, unsigned })),
);

test.each(["console", "pv"])("on %s, each comparison is right after each other one", (device) => {
  const values = [-2, 0, 3];
  const text = ({ operator, unsigned }: (typeof COMPARISONS)[number], left: string, right: string): string =>
    unsigned ? `(unsigned)${left} ${operator} (unsigned)${right}` : `${left} ${operator} ${right}`;
  const holds = ({ operator, unsigned }: (typeof COMPARISONS)[number], a: number, b: number): number => {
    const sign = Math.sign(unsigned ? (a >>> 0) - (b >>> 0) : a - b);
    return Number(operator === "!=" ? sign !== 0 : operator.includes("<=>"[sign + 1]));
  };
  // The second test is once below the first, and once after a join and with its operands exchanged.
  const body = COMPARISONS.flatMap((first) =>
    COMPARISONS.map(
      (second) => `a = x, b = y; if (${text(first, "a", "b")}) put(2 + (${text(second, "a", "b")})); else put(4);
        if (${text(second, "b", "a")}) put(1); else put(0);`,
    ),
  );
  const source = `#include <stdio.h>
    volatile int x, y;
    __attribute__((noinline)) void put(int n) { putchar('0' + n); }
    void compare(void) { int a, b; ${body.join("\n")} }
    int main(void) { ${values.flatMap((a) => values.map((b) => `x = ${a}, y = ${b}, compare();`)).join(" ")} }`;
  const expected = values.flatMap((a) =>
    values.flatMap((b) =>
      COMPARISONS.flatMap((first) =>
        COMPARISONS.map((second) => `${holds(first, a, b) ? 2 + holds(second, a, b) : 4}${holds(second, b, a)}`),
      ),
    ),
  );
  expect(runC(source, { device }).stdout).toBe(expected.join(""));
});

test.each(["console", "pv"])("on %s, an unrolled loop leaves with the values of the right iteration", (device) => {
  const source = `#include <stdio.h>
    volatile int wanted;
    int main(void) {
      static const int primes[] = { 2, 3, 5, 7 };
      for (wanted = 1; wanted < 12; wanted += 3) {
        int i, sum = 0;
        for (i = 0; i < 4; i++) { sum += primes[i]; if (sum > wanted) break; if (i == 1) continue; sum++; }
        printf("%d:%d ", i, sum);
      }
    }`;
  expect(runC(source, { device }).stdout).toBe("0:2 1:6 2:11 2:11 ");
});

test("distances between elements of any size are exact, in both directions", () => {
  const sizes = [3, 6, 7, 12, 20, 24, 1001];
  const source = `#include <stdio.h>
    char bytes[40000], *volatile start = bytes; volatile int n = 37;
    #define SHOW(size) { char (*a)[size] = (void *)start, (*volatile b)[size] = a + n; printf("%d %d ", b - a, a - b); }
    int main(void) { ${sizes.map((size) => `SHOW(${size})`).join(" ")} }`;
  expect(runC(source).stdout).toBe("37 -37 ".repeat(sizes.length));
});

test("a small recursive function that never returns overflows the stack", () => {
  const source = "static int down(int n) { return down(n + 1) + 1; } int main(void) { return down(0); }";
  expect(runC(source).report.fault?.kind).toBe("stack overflow");
});
