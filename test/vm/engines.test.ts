// C programs that are hard on the compiled tier. Each runs long enough for `auto` to change engine on the way.

import { describe, expect, test } from "vitest";
import { buildC, runEveryWay } from "../support/run.ts";

const HEADERS = ["alloca.h", "setjmp.h", "stdio.h"].map((name) => `#include <${name}>\n`).join("");
const repeat = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

const agreed = (source, options) => runEveryWay(buildC(HEADERS + source, options));

describe("the engines agree on", () => {
  test("recursion far deeper than the host's own stack", () => {
    const { stdout } = agreed(`
      unsigned down(unsigned n) { return n ? (down(n - 1) ^ 1) + 2 : 0; }
      int main(void) { unsigned sum = 0; for (int i = 0; i < 4; i++) sum += down(100000); printf("%u", sum); }`);
    expect(stdout).toBe("800000");
  });

  test("deep recursion below large arrays, which take none of the host's stack", () => {
    const { stdout } = agreed(`
      unsigned down(unsigned n) { return n ? (down(n - 1) ^ 1) + 2 : 0; }
      __attribute__((noinline)) unsigned sized(int n) { volatile char row[n]; row[0] = 1; return down(40000) + row[0]; }
      __attribute__((noinline)) unsigned fixed(void) { volatile char row[200000]; row[0] = 1; return sized(200000) + row[0]; }
      int main(void) { unsigned sum = 0; for (int i = 0; i < 5; i++) sum += fixed() + down(80000); printf("%u", sum); }`);
    expect(stdout).toBe(String(5 * (80002 + 160000)));
  });

  test("a stack overflow", () => {
    const { report } = agreed(`
      int forever(volatile int *above) { volatile int here = *above; return forever(&here) + here; }
      int main(void) { int top = 1; return forever(&top); }`);
    expect(report.fault.kind).toBe("stack overflow");
    expect(report.fault.backtrace[0]).toMatchObject({ function: "forever", line: 5 });
  });

  test("a fault in a hot loop, below calls that are compiled and inlined", () => {
    const { report } = agreed(`
      static int at(int *p, int i) { return p[i]; }
      __attribute__((noinline)) int sum(int *p, int n) { int s = 0; for (int i = 0; i < n; i++) s += at(p, i); return s; }
      int values[100], *volatile source = values;
      int main(void) { for (int i = 0;; i++) { if (i == 9000) source = (int *)((char *)source + 2); values[0] = sum(source, 100); } }`);
    expect(report.fault.kind).toBe("misaligned access");
    expect(report.fault.backtrace.map((frame) => [frame.function, frame.line])).toEqual([
      ["at", 5],
      ["sum", 6],
      ["main", 8],
    ]);
  });

  test("a loop that leaves long before its counter would take it out of RAM", () => {
    const { stdout } = agreed(`
      char text[] = "a needle in a haystack";
      __attribute__((noinline)) int find(const char *s, unsigned most) { unsigned n = 0; while (n < most && s[n] != 'y') n++; return n; }
      int main(void) { int sum = 0; for (int i = 0; i < 60000; i++) sum += find(text, i < 30000 ? 20 : -1 - i); printf("%d", sum); }`);
    expect(stdout).toBe(String(60000 * 16));
  });

  test("setjmp and longjmp across compiled calls", () => {
    const { stdout } = agreed(`
      jmp_buf back;
      int dive(int depth, int value) { if (depth == 0) longjmp(back, value); return dive(depth - 1, value + 1) * 3; }
      int main(void) {
        volatile int round = 0, sum = 0;
        for (; round < 20000; round++) { int got = setjmp(back); if (got) sum += got; else dive(round % 10, 1); }
        printf("%d", sum);
      }`);
    expect(stdout).toBe(String(2000 * 55));
  });

  test("alloca and variable-length arrays under calls", () => {
    const { stdout } = agreed(`
      int nest(int n) {
        int row[n + 1], *extra = alloca(sizeof(int));
        for (int i = 0; i <= n; i++) row[i] = i;
        *extra = n ? nest(n - 1) : 0;
        return *extra + row[n];
      }
      int main(void) { int sum = 0; for (int i = 0; i < 1500; i++) sum += nest(20); printf("%d", sum); }`);
    expect(stdout).toBe(String(1500 * 210));
  });

  test("loops with several ways in", () => {
    const { stdout } = agreed(`
      int duff(int count) {
        int done = 0, turns = (count + 3) / 4;
        switch (count % 4) { case 0: do { done++; case 3: done++; case 2: done++; case 1: done++; } while (--turns > 0); }
        return done;
      }
      int tangle(int n) { int steps = 0; if (n & 1) goto odd; even: steps++; if (--n <= 0) return steps; odd: steps++; if (--n > 0) goto even; return steps; }
      int main(void) { int sum = 0; for (int n = 1; n <= 1200; n++) sum += duff(n) + tangle(n); printf("%d", sum); }`);
    expect(stdout).toBe(String(1200 * 1201));
  });

  test("calls through pointers of the right type and the wrong one", () => {
    const { stdout } = agreed(`
      int one(void) { return 1; }
      int next(int n) { return n + 1; }
      long long wide(int n) { return n; }
      int (*volatile calls[])(int) = { next, (int (*)(int))one, (int (*)(int))wide };
      int main(void) { int sum = 0; for (int i = 0; i < 90000; i++) sum += calls[i % 3](4); printf("%d", sum); }`);
    expect(stdout).toBe(String(30000 * (5 + 1 + 0)));
  });

  test("a function with hundreds of live registers, and one with too many parameters to compile", () => {
    const { stdout } = agreed(`
      volatile int zero;
      __attribute__((noinline)) int many(${repeat(250, (index) => `int p${index},`)} int last) { return p0 + p249 + last; }
      int main(void) {
        ${repeat(250, (index) => `int v${index} = zero;`)}
        for (int i = 0; i < 3000; i++) {
          ${repeat(250, (index) => `v${index} += zero + 1;`)}
          zero = many(${repeat(250, (index) => `v${index},`)} -2 * v1);
        }
        printf("%d", ${repeat(250, (index) => `v${index} +`)} 0);
      }`);
    expect(stdout).toBe(String(250 * 3000));
  });

  test("a large function whose cases come into use one by one, and change what was constant", () => {
    const { stdout } = agreed(`
      static int cells[64], other[64];
      __attribute__((noinline)) unsigned run(int steps) {
        unsigned sum = 0, scale = 1;
        int *at = cells;
        for (int step = 0; step < steps; step++) {
          switch (step % (1 + step / 500)) {
            ${repeat(60, (index) => `case ${index}: at[${index}] += scale; for (int n = at[${index}] & 3; n; n--) sum += n; break;`)}
            default: scale = 2; at = other;
          }
          sum += at[1] & 1;
        }
        return sum;
      }
      int main(void) { printf("%d", run(40000) == 0); printf(" %d %d", cells[59] > 0, other[0] % 2); }`);
    expect(stdout).toBe("0 1 0");
  });

  test("a pointer whose later accesses, which never run, would be misaligned or past the end of RAM", () => {
    const { stdout } = agreed(`
      static char bytes[16] = { 1, 2, 3, 4, 5, 6, 7, 8 };
      volatile int never;
      __attribute__((noinline)) int peek(char *p) { int v = *p; return never ? v + *(int *)(p + 4) + p[-1000] : v; }
      int main(void) { int sum = 0; for (int i = 0; i < 80000; i++) sum += peek(bytes + i % 8); printf("%d", sum); }`);
    expect(stdout).toBe(String(10000 * 36));
  });

  test("a function too long to compile, between two that are not", () => {
    const { stdout } = agreed(`
      volatile int total;
      __attribute__((noinline)) void bump(void) { total++; }
      __attribute__((noinline)) void huge(void) { ${repeat(4500, (index) => (index % 500 ? "total++;" : "bump();"))} }
      int main(void) { for (int i = 0; i < 200; i++) huge(); printf("%d", total); }`);
    expect(stdout).toBe(String(200 * 4500));
  });
});
