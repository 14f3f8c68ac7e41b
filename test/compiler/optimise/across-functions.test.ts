// The whole-program passes: what they make of a function, and the programs that they must leave alone.

import { describe, expect, it, test } from "vitest";
import { buildC, runC } from "../../support/run.ts";
import { bytecode } from "./bytecode.ts";

const KEEP = "__attribute__((noinline)) static";

describe("the bytecode", () => {
  it("takes in an argument that every call agrees on, down a chain of calls", () => {
    const source = `${KEEP} int inner(int a, int by) { return a * by; }
      ${KEEP} int outer(int by, int a) { return inner(a, by + 1); }
      int f(int a) { return outer(7, a) + outer(7, -a); }`;
    expect(bytecode(source, "console", "inner")).toMatchInlineSnapshot(`
      "i32.shl.imm r0, r0, 3
      return r0"
    `);
  });

  it("counts a recursive call that passes its own parameter on as agreeing", () => {
    const source = `${KEEP} int h(int n, int step) { return n > 0 ? h(n - step, step) : n; } int f(int n) { return h(n, 3); }`;
    expect(bytecode(source, "console", "h")).toMatchInlineSnapshot(`
      "branch.le_s.imm r0, 0, @13
      i32.add.imm r1, r0, -3
      call r0, h, (r1)
      @13: return r0"
    `);
  });

  it.each(["console", "pv"])("on %s, reads a variable that is only read through a parameter", (device) => {
    const source = `struct size { int w, h; } screen = { 6, 7 };
      ${KEEP} int area(struct size *s) { return s ? s->w * s->h : 0; }
      int f(void) { return area(&screen); }`;
    expect(bytecode(source, device, "area")).toBe("i32.const r0, 42\nreturn r0");
  });

  it("specialises a function for each callback, under its own name", () => {
    const source = `static int up(const void *a, const void *b) { return *(char *)a - *(char *)b; }
      static int down(const void *a, const void *b) { return up(b, a); }
      ${KEEP} int first(char *p, int (*order)(const void *, const void *)) { return p[order(p, p + 1) > 0]; }
      int main(void) { char text[] = "31"; return first(text, up) + 2 * first(text, down); }`;
    const names = buildC(source).image.functions.map(({ name }) => name);
    expect(names.filter((name) => ["first", "up", "down"].includes(name))).toEqual(["first", "first"]);
    expect(runC(source).report.exitCode).toBe(49 + 2 * 51);
  });

  it.each(["console", "pv"])("on %s, passes a small struct as its members", (device) => {
    const source = `struct p { char x; short y; }; ${KEEP} int pick(int first, struct p s) { return first ? s.x : s.y; }
      int f(int a, char x, short y) { struct p s; s.x = x; s.y = y; return pick(a, s); }`;
    expect(`${bytecode(source, device)}\n${bytecode(source, device, "pick")}`).not.toMatch(/load|store|frame/);
  });

  it("loads only the members that an inlined function uses", () => {
    const source =
      "struct p { int x, y, z; }; static int y(struct p s) { return s.y; } int f(struct p *p) { return y(*p); }";
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "load.i32 r0, r0, 4
      return r0"
    `);
  });
});

/** Each defines `run`, which must give the result. */
const PROGRAMS: Record<string, [source: string, result: number]> = {
  "a function whose address is taken gets other arguments": [
    `${KEEP} int same(int a) { return a; } int (*volatile p)(int) = same; int run(void) { return same(1) + p(20); }`,
    21,
  ],
  "a recursive call changes an argument": [
    `${KEEP} int even(int n, int flag); ${KEEP} int odd(int n, int flag) { return n ? even(n - 1, flag) : flag; }
     static int even(int n, int flag) { return n ? odd(n - 1, flag + 1) : flag; }
     int run(void) { return even(9, 0); }`,
    5,
  ],
  "a recursive call exchanges two arguments": [
    `${KEEP} int h(int n, int a, int b) { return n ? h(n - 1, b, a) : a; } int run(void) { return h(3, 1, 2); }`,
    2,
  ],
  "a variadic function loses a fixed argument": [
    `#include <stdarg.h>
     ${KEEP} int sum(int by, int n, ...) { va_list l; int s = 0; va_start(l, n); while (n--) s += by * va_arg(l, int); return s; }
     int run(void) { return sum(3, 1, 5) + sum(3, 2, 1, 2); }`,
    24,
  ],
  "a variable is written three calls away, and through a result": [
    `int a[2] = { 1, 2 }, b[2] = { 1, 2 };
     ${KEEP} void set(int *p, int n) { if (n) set(p + 1, n - 1); else *p = 30; }
     ${KEEP} void pass(int *p) { set(p, 1); }
     ${KEEP} int *second(int *p) { return p + 1; }
     int run(void) { pass(a); *second(b) = 9; return a[1] + b[1]; }`,
    39,
  ],
  "a variable is written by the library, by a syscall and by a callback": [
    `#include <stdio.h>
     #include <string.h>
     char a[4] = "a", b[4] = "b", c[4] = "c";
     static void clear(char *p) { *p = 0; }
     void (*volatile action)(char *) = clear;
     ${KEEP} void change(char *x, char *y, char *z) { strcpy(x, "\\1"); sprintf(y, "%d", 2); action(z); }
     int run(void) { change(a, b, c); return a[0] + b[0] + c[0]; }`,
    51,
  ],
  "a volatile variable is read through a parameter": [
    `int n = 1, *volatile alias = &n;
     ${KEEP} int get(volatile int *p) { int before = *p; *alias = 5; return before + *p; }
     int run(void) { return get(&n); }`,
    6,
  ],
  "a weak function that nobody defines is null": [
    `__attribute__((weak)) int missing(void);
     ${KEEP} int try(int (*h)(void)) { return h ? h() : 8; } int run(void) { return try(missing); }`,
    8,
  ],
  "specialisations share their static variables, and call themselves": [
    `static int one(void) { return 1; } static int ten(void) { return 10; }
     ${KEEP} int repeat(int n, int (*a)(void), int (*b)(void)) { static int total; total += a(); return n ? repeat(n - 1, b, a) : total; }
     int run(void) { repeat(2, one, ten); return repeat(1, ten, ten); }`,
    32,
  ],
  "a struct argument is a copy, even if its address is passed on": [
    `struct p { char tag; short x, y; long z; };
     ${KEEP} void bump(short *n) { ++*n; }
     ${KEEP} struct p step(int n, struct p s, struct p t) { bump(&s.x); t.z += s.x; return n ? step(n - 1, t, s) : t; }
     int run(void) { struct p a = { 1, 2, 3, 4 }, b = { 5, 6, 7, 8 }, c = step(1, a, b); return c.tag + c.x + c.y + c.z + a.x + b.z; }`,
    28,
  ],
  "a union argument keeps every byte": [
    `union u { char c; float f; unsigned char bytes[6]; };
     ${KEEP} int last(union u v) { return v.bytes[5] + v.bytes[1]; }
     ${KEEP} int first(union u v) { return v.c + last(v); }
     int run(void) { union u v; int i; for (i = 0; i < 6; i++) v.bytes[i] = i + 1; return first(v); }`,
    9,
  ],
  "a function that calls setjmp keeps its arguments": [
    `#include <setjmp.h>
     struct p { int x, y; }; jmp_buf back;
     static void leave(void) { longjmp(back, 1); }
     ${KEEP} int h(int n, struct p s, void (*go)(void)) { if (!setjmp(back)) { n++; s.y++; go(); } return n + s.y; }
     int run(void) { struct p s = { 1, 2 }; return h(10, s, leave); }`,
    14,
  ],
};

describe.each([{ device: "console" }, { device: "pv" }, { checkMemory: true }])("with %j", (options) => {
  test.each(Object.entries(PROGRAMS))("%s", (_, [source, result]) => {
    const main = '#include <stdio.h>\nint main(void) { printf("%d", run()); }';
    expect(runC(`${source}\n${main}`, options).stdout).toBe(`${result}`);
  });
});

test("a timer's handler writes a variable that the loop reads through a parameter", () => {
  const source = `#include <gint/timer.h>
    int ticks;
    static int tick(int *count) { ++*count; return TIMER_CONTINUE; }
    ${KEEP} int wait(int *count, int until) { while (*count < until); return *count; }
    int main(void) { timer_start(timer_configure(TIMER_ANY, 1000, GINT_CALL(tick, &ticks))); return wait(&ticks, 3); }`;
  expect(runC(source, { device: "gint-fx" }).report).toMatchObject({ exitCode: 3 });
});

test.each([
  ["a null argument", `${KEEP} int get(int *p) { return p[1]; } int main(void) { get(0); }`],
  [
    "a struct of which nothing is used",
    "struct p { int x, y; } *volatile p; static int get(struct p s) { return 1; } int main(void) { return get(*p); }",
  ],
])("%s still faults", (_, source) => {
  expect(runC(source).report.fault?.kind).toBe("bad address");
});

test("a backtrace names a specialisation and its callback", () => {
  const source = `static int get(int *p) { return *p; } static int zero(int *p) { return 0; }
    ${KEEP} int apply(int (*h)(int *), int *p) { return h(p); }
    int *volatile p; int main(void) { return apply(zero, p) + apply(get, p); }`;
  const names = runC(source).report.fault?.backtrace.map((frame) => frame.function);
  expect(names?.slice(0, 3)).toEqual(["get", "apply", "main"]);
});
