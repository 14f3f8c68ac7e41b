// Each optimisation, as the bytecode of a small function `f`, so that losing one fails a test.

import { describe, expect, it } from "vitest";
import { bytecode } from "./bytecode.ts";

describe("values", () => {
  it("propagates constants, through branches too", () => {
    const source = "int f(void) { int a = 6, b = a * 7; if (b < 0) b = g(b); return b; }";
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "i32.const r0, 42
      return r0"
    `);
  });

  it("propagates copies", () => {
    const source = "int f(int x) { int a = x, b = a, c = b; return c; }";
    expect(bytecode(source)).toMatchInlineSnapshot(`"return r0"`);
  });

  it("removes dead code", () => {
    const source = "int f(int x) { int unused = x * x + 1; if (0) g(unused); return x; }";
    expect(bytecode(source)).toMatchInlineSnapshot(`"return r0"`);
  });

  it("reuses common subexpressions, in either order", () => {
    const source = "int f(int a, int b) { return (a + b) * (b + a); }";
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "i32.add r1, r0, r1
      i32.mul r1, r1, r1
      return r1"
    `);
  });

  it("multiplies and divides by powers of two with shifts", () => {
    const source = "unsigned f(unsigned a, unsigned b) { return a * 8 + b / 4 + b % 16; }";
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "i32.shl.imm r0, r0, 3
      i32.shr_u.imm r2, r1, 2
      i32.add r2, r0, r2
      i32.and.imm r1, r1, 15
      i32.add r1, r2, r1
      return r1"
    `);
  });

  it("shifts left plainly by a count that is not negative", () => {
    expect(bytecode("int f(int a, unsigned char n) { return (a << n) + (a >> n); }")).toMatchInlineSnapshot(`
      "i32.shl r2, r0, r1
      i32.dshr_s r1, r0, r1
      i32.add r1, r2, r1
      return r1"
    `);
  });

  it("finds rotations", () => {
    const source = "unsigned f(unsigned a) { return a << 5 | a >> 27; }";
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "i32.rotl.imm r0, r0, 5
      return r0"
    `);
  });

  it("drops a test and a mask that ranges decide", () => {
    const source = "int f(unsigned char c) { return c < 300 ? c & 0xff : g(c); }";
    expect(bytecode(source)).toMatchInlineSnapshot(`"return r0"`);
  });

  it("tests two bounds at once", () => {
    const source = "int f(int c) { return c >= '0' && c <= '9'; }";
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "i32.add.imm r0, r0, -48
      i32.le_u.imm r0, r0, 9
      return r0"
    `);
  });

  it("computes in float what gives the same in double", () => {
    const source = "float f(float a) { return a * 0.5; }";
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "f32.const r1, 0x3f000000
      f32.mul r1, r0, r1
      return r1"
    `);
  });
});

describe("memory", () => {
  it("keeps small structs in registers", () => {
    const source = "struct p { int x, y; }; int f(int a) { struct p s = { a, 2 }, t = s; return t.x + t.y; }";
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "i32.add.imm r0, r0, 2
      return r0"
    `);
  });

  it("reuses a load, and forwards a store", () => {
    const source = "int f(int *p, int a) { p[1] = a; return p[0] * p[0] + p[1]; }";
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "store.i32 r1, r0, 4
      load.i32 r0, r0, 0
      i32.mul r0, r0, r0
      i32.add r0, r0, r1
      return r0"
    `);
  });

  it("loads again after a store that may overlap", () => {
    const source = "int f(int *p, char *q) { int a = *p; *q = 0; return a + *p; }";
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "load.i32 r2, r0, 0
      i32.const r3, 0
      store.i8 r3, r1, 0
      load.i32 r0, r0, 0
      i32.add r0, r2, r0
      return r0"
    `);
  });

  it("keeps every volatile access", () => {
    const source = "int f(volatile int *p) { *p = 1; *p; return *p; }";
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "i32.const r1, 1
      store.i32 r1, r0, 0
      load.i32 r1, r0, 0
      load.i32 r0, r0, 0
      return r0"
    `);
  });

  it("reads constants, and globals that nothing writes", () => {
    const source = "const char t[] = { 3, 4 }; int width = 10; int f(void) { return t[1] * width; }";
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "i32.const r0, 40
      return r0"
    `);
  });

  it("knows that no pointer reaches a global whose address is not taken", () => {
    const source = "int n; int f(int *p, int a) { n = a; *p = a; return n; }";
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "store.i32.absolute r1, 0x10000008
      store.i32 r1, r0, 0
      return r1"
    `);
  });

  it("indexes in one instruction", () => {
    const source = "short f(short *p, int i) { return p[i + 2]; }";
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "load.i16.indexed r1, r0, r1, 1, 4
      return r1"
    `);
  });

  it("drops a small allocation that never leaves the function", () => {
    const source = "void *malloc(unsigned); int f(int a) { int *p = malloc(8); p[1] = a; return p[1]; }";
    expect(bytecode(source)).toMatchInlineSnapshot(`"return r0"`);
  });
});

describe("loops", () => {
  it("inverts a loop, and coalesces its variables", () => {
    const source = "int f(int n) { int sum = 0; while (n > 0) sum += n--; return sum; }";
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "i32.const r1, 0
      branch.le_s.imm r0, 0, @19
      @7: i32.add r1, r1, r0
      i32.add.imm r0, r0, -1
      branch.gt_s.imm r0, 0, @7
      @19: return r1"
    `);
  });

  it("keeps an empty loop, which may be a delay", () => {
    const source = "void f(void) { for (int i = 0; i < 1000; i++); }";
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "i32.const r0, 0
      @3: i32.add.imm r0, r0, 1
      branch.lt_s.imm r0, 1000, @3
      return.void"
    `);
  });

  it("hoists invariants", () => {
    const source = "void f(int *p, int a, int b) { for (int i = 0; i < 9; i++) p[i] = a * b; }";
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "i32.mul r2, r1, r2
      i32.const r1, 0
      @7: store.i32.indexed r2, r0, r1, 2, 0
      i32.add.imm r1, r1, 1
      branch.lt_s.imm r1, 9, @7
      return.void"
    `);
  });

  it("hoists a load out of a loop that counts", () => {
    const source = "int f(int *p) { int s = 0; for (int i = 0; i < 9; i++) s ^= *p + i; return s; }";
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "load.i32 r0, r0, 0
      i32.const r1, 0
      i32.const r2, 0
      @10: i32.add r3, r0, r2
      i32.xor r1, r1, r3
      i32.add.imm r2, r2, 1
      branch.lt_s.imm r2, 9, @10
      return r1"
    `);
  });

  it("leaves a load in a loop that waits on it", () => {
    const source = "void f(int *flag) { *flag = 0; while (!*flag); }";
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "i32.const r1, 0
      store.i32 r1, r0, 0
      @7: load.i32 r1, r0, 0
      branch.eq.imm r1, 0, @7
      return.void"
    `);
  });

  it("reduces a multiplication to a step", () => {
    const source = "void f(char *p, int n, int stride) { for (int i = 0; i < n; i++) p[i * stride] = 0; }";
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "branch.le_s.imm r1, 0, @26
      i32.const r3, 0
      i32.const r4, 0
      @10: store.i8 r3, r0, 0
      i32.add r0, r0, r2
      i32.add.imm r4, r4, 1
      branch.lt_s r4, r1, @10
      @26: return.void"
    `);
  });

  it("replaces the test of an induction variable that only counts", () => {
    const source = "void f(int *p) { for (int i = 0; i < 9; i++) *p++ = 0; }";
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "i32.add.imm r1, r0, 36
      i32.const r2, 0
      @7: store.i32 r2, r0, 0
      i32.add.imm r0, r0, 4
      branch.ne r0, r1, @7
      return.void"
    `);
  });

  it("carries what the test loaded into the next iteration", () => {
    const source = "int f(char *p) { int s = 0; for (; *p; p++) s += *p; return s; }";
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "load.i8 r1, r0, 0
      i32.const r2, 0
      branch.eq.imm r1, 0, @27
      @11: i32.add r2, r2, r1
      i32.add.imm r0, r0, 1
      load.i8 r1, r0, 0
      branch.ne.imm r1, 0, @11
      @27: return r2"
    `);
  });

  it("keeps an accumulator in a register", () => {
    const source = "void f(int *t) { for (int i = 0; i < 9; i++) *t += i; }";
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "load.i32 r1, r0, 0
      i32.const r2, 0
      @7: i32.add r1, r1, r2
      store.i32 r1, r0, 0
      i32.add.imm r2, r2, 1
      branch.lt_s.imm r2, 9, @7
      return.void"
    `);
  });

  it("steps a counter in place when the test looks past it", () => {
    const source = "void f(char *p, unsigned n) { for (unsigned i = 0; i + 1 < n; i++) p[i] = i; }";
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "branch.le_u.imm r1, 1, @25
      i32.const r2, 0
      @7: store.i8.indexed r2, r0, r2, 0, 0
      i32.add.imm r2, r2, 1
      i32.add.imm r3, r2, 1
      branch.lt_u r3, r1, @7
      @25: return.void"
    `);
  });

  it("keeps a plain counter when the body needs its next value", () => {
    const source = "void f(int *p, int n) { for (int i = 0; i < n; i++) p[i] = i + 1; }";
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "branch.le_s.imm r1, 0, @25
      i32.const r2, 0
      @7: i32.add.imm r3, r2, 1
      store.i32.indexed r3, r0, r2, 2, 0
      i32.add.imm r2, r2, 1
      branch.lt_s r2, r1, @7
      @25: return.void"
    `);
  });

  it("does not wrap a 16-bit counter that stays in range", () => {
    const source = "void f(char *p) { for (int i = 0; i < 9; i++) p[i] = i; }";
    expect(bytecode(source, "pv")).toMatchInlineSnapshot(`
      "i32.const r1, 0
      @3: store.i8.indexed r1, r0, r1, 0, 0x00010000
      i32.add.imm r1, r1, 1
      branch.lt_s.imm r1, 9, @3
      return.void"
    `);
  });
});

describe("control", () => {
  it("inlines a small function", () => {
    const source = "static int twice(int a) { return a + a; } int f(int a) { return twice(a) + 1; }";
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "i32.add r0, r0, r0
      i32.add.imm r0, r0, 1
      return r0"
    `);
  });

  it("inlines through a known pointer", () => {
    const source =
      "static int up(int a) { return a + 1; } static int apply(int (*h)(int), int a) { return h(a); } int f(int a) { return apply(up, a); }";
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "i32.add.imm r0, r0, 1
      return r0"
    `);
  });

  it("jumps by table for a dense switch", () => {
    const source = "int f(int a) { switch (a) { case 1: return 7; case 2: return 9; case 4: return 3; } return 0; }";
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "switch r0, 1, @9, [@14, @19, @9, @24]
      @9: i32.const r0, 0
      return r0
      @14: i32.const r0, 7
      return r0
      @19: i32.const r0, 9
      return r0
      @24: i32.const r0, 3
      return r0"
    `);
  });

  it("searches a sparse switch", () => {
    const source =
      "int f(int a) { switch (a) { case 1: return 7; case 1000: return 9; case 9000: return 3; case 20000: return 1; case 30000: return 5; } return 0; }";
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "branch.ge_s.imm r0, 20000, @31
      branch.ne.imm r0, 1, @13
      i32.const r1, 7
      return r1
      @13: branch.ne.imm r0, 1000, @22
      i32.const r1, 9
      return r1
      @22: branch.ne.imm r0, 9000, @49
      i32.const r1, 3
      return r1
      @31: branch.ne.imm r0, 20000, @40
      i32.const r1, 1
      return r1
      @40: branch.ne.imm r0, 30000, @49
      i32.const r0, 5
      return r0
      @49: i32.const r0, 0
      return r0"
    `);
  });

  it("threads a flag's branch", () => {
    const source = "int f(int a) { int found = 0; if (a > 3) { g(1); found = 1; } return found ? g(2) : a; }";
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "branch.le_s.imm r0, 3, @20
      i32.const r1, 1
      call _, g, (r1)
      i32.const r1, 2
      call r0, g, (r1)
      @20: return r0"
    `);
  });

  it("selects between two constants", () => {
    const source = "int f(int a) { return a ? 5 : 9; }";
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "i32.const r1, 5
      i32.const r2, 9
      i32.select r2, r0, r1, r2
      return r2"
    `);
  });
});

describe("small, fixed amounts of work", () => {
  it("unrolls a loop of a few iterations, and then the loop around it", () => {
    const source = `int f(short m[2][2]) {
      int sum = 0;
      for (char y = 0; y < 2; y++) for (char x = 0; x < 2; x++) sum += m[y][x];
      return sum;
    }`;
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "load.i16 r1, r0, 0
      load.i16 r2, r0, 2
      i32.add r2, r1, r2
      load.i16 r1, r0, 4
      i32.add r1, r2, r1
      load.i16 r0, r0, 6
      i32.add r0, r1, r0
      return r0"
    `);
  });

  it("keeps a loop that only counts, however short", () => {
    expect(bytecode("void f(void) { for (int i = 0; i < 4; i++); }")).toMatchInlineSnapshot(`
      "i32.const r0, 0
      @3: i32.add.imm r0, r0, 1
      branch.lt_s.imm r0, 4, @3
      return.void"
    `);
  });

  it("copies a small struct as scalars, reading all of it first", () => {
    const source = "struct v { int x, y, z; }; void f(struct v *to, struct v *from) { *to = *from; }";
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "load.i64 r2, r1, 0
      load.i32 r1, r1, 8
      store.i64 r2, r0, 0
      store.i32 r1, r0, 8
      return.void"
    `);
  });

  it("fills a few words as scalars, and copies bytes as a word where both ends are known to be aligned", () => {
    const source = `#include <string.h>
      int words[4]; void f(void) { memcpy(words, words + 3, 4); memset(words + 1, 0xab, 6); }`;
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "load.i32.absolute r0, 0x10000014
      store.i32.absolute r0, 0x10000008
      i32.const r0, 0xabababab
      store.i32.absolute r0, 0x1000000c
      store.i16.absolute r0, 0x10000010
      return.void"
    `);
  });

  it("copies no wider than the struct is aligned", () => {
    const source = "struct v { short x, y; }; void f(struct v *to, struct v *from) { *to = *from; }";
    expect(bytecode(source)).toMatchInlineSnapshot(`
      "load.u16 r2, r1, 0
      load.u16 r1, r1, 2
      store.i16 r2, r0, 0
      store.i16 r1, r0, 2
      return.void"
    `);
  });
});
