// The engines pass most accesses by the shadow alone, so these tests try its edges.

import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { MemoryCheck } from "../../tools/memory/memory-check.ts";
import { buildC, runC, startBuild } from "../support/run.ts";

const SIZES = [1, 2, 5, 12, 16, 19, 128, 133, 200];
const HOMES = ["global", "stack", "heap", "stack"];
const VARYING = 3;

const declare = (prefix) => SIZES.map((size) => `char ${prefix}${size}[${size}];`).join(" ");
const list = (prefix) => SIZES.map((size) => `${prefix}${size}`).join(", ");

/** Writes `length` bytes at `offset` in an object, through a pointer to its byte `from`. */
const TOUCH = `#include <stdlib.h>
#include <string.h>
#define APART __attribute__((noinline))
${declare("g")}
int sizes[] = { ${SIZES} };
volatile long home, which, from, offset, length, late;
APART void touch(char *base) {
  if (length == 1) base[(int)(offset - from)] = 1;
  else memset(base + (int)(offset - from), 1, length);
}
APART char *choose(int size) {
  ${declare("l")}
  char varying[size];
  char *globals[] = { ${list("g")} }, *locals[] = { ${list("l")} }, *before = malloc(size), *block = malloc(size);
  char *homes[] = { globals[which], locals[which], block, varying };
  malloc(300);
  if (late) free(block);
  else touch(homes[home] + from);
  return homes[home];
}
int main(void) {
  char *object = choose(sizes[which]);
  if (late) object[offset] = 1;
}`;

describe.each(["console", "pv"])("on %s", (device) => {
  const build = { ...buildC(TOUCH, { device, checkMemory: true }), checkMemory: false };

  function touch(engine, values) {
    const tool = new MemoryCheck();
    const checks = vi.spyOn(tool.observer, "check");
    const { session } = startBuild(build, { engine, instruments: [tool] });
    for (const { name, start } of build.image.statics)
      if (name in values) session.board.memory.write("i32", start, values[name]);
    session.advance(Infinity);
    return { fault: session.report.fault, checks: checks.mock.calls.length };
  }

  const choices = {
    engine: fc.constantFrom("interpreter", "compiled"),
    home: fc.nat(HOMES.length - 1),
    which: fc.nat(SIZES.length - 1),
    place: fc.nat(),
  };

  test("an access faults just when it leaves its object, and no other needs the host", () => {
    const edge = { atEnd: fc.boolean(), shift: fc.integer({ min: -5, max: 4 }), length: fc.constantFrom(1, 1, 3) };
    const property = fc.property(fc.record({ ...choices, ...edge }), (chosen) => {
      const { engine, home, which, place, atEnd, shift, length } = chosen;
      const size = SIZES[which];
      const offset = (atEnd ? size : 0) + shift;
      const { fault, checks } = touch(engine, { home, which, from: place % (size + 1), offset, length });
      if (offset >= 0 && offset + length <= size) expect([fault, checks]).toEqual([undefined, 0]);
      else expect(fault?.kind).toBe(`${HOMES[home]} overrun`);
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test.each([0, 1, 2])("an array that is indexed from 1 needs no host, in home %i", (home) => {
    expect(touch("compiled", { home, which: 3, from: -1, offset: 0, length: 1 })).toEqual({ checks: 0 });
  });

  test("an index that jumps into another object faults", () => {
    const property = fc.property(fc.record({ ...choices, distance: fc.integer({ min: -90, max: 90 }) }), (chosen) => {
      const { engine, home, which, distance } = chosen;
      const offset = distance < 0 ? distance : SIZES[which] + distance;
      const { fault } = touch(engine, { home, which, from: 0, offset, length: 1 });
      expect(fault?.message).toMatch(`${HOMES[home]} overrun: write of 1 byte at offset ${offset} of`);
    });
    fc.assert(property, { seed: 2, numRuns: 15 });
  });

  test("no byte of an object outlives it", () => {
    const property = fc.property(fc.record({ ...choices, home: fc.integer({ min: 1, max: VARYING }) }), (chosen) => {
      const { engine, home, which, place } = chosen;
      const { fault } = touch(engine, { home, which, offset: place % SIZES[which], late: 1 });
      expect(fault?.kind).toBe(HOMES[home] === "heap" ? "use after free" : "use after return");
    });
    fc.assert(property, { seed: 3, numRuns: 15 });
  });
});

describe.each(["interpreter", "compiled"] as const)("in the %s engine", (engine) => {
  const faultOf = (source, device = "console") => runC(source, { device, engine, checkMemory: true }).report.fault;

  test("a longjmp ends the locals that it passes", () => {
    const source = `#include <setjmp.h>
      jmp_buf back; int *volatile kept;
      __attribute__((noinline)) void jump(void) { int local = 1; kept = &local; longjmp(back, 1); }
      int main(void) { if (!setjmp(back)) jump(); return *kept; }`;
    expect(faultOf(source).kind).toBe("use after return");
  });

  test("an array whose block has ended does not hide the locals of a later call", () => {
    const source = `volatile int size = 400, four = 4; int *volatile kept;
      __attribute__((noinline)) void overrun(void) { int row[4]; kept = row; kept[four] = 1; }
      int main(void) { { int wide[size]; kept = wide; } overrun(); }`;
    expect(faultOf(source).message).toMatch("stack overrun: write of 4 bytes at offset 16 of 'row'");
  });

  test.each([
    ["a static", "room"],
    ["RAM that has been used freely", "(char *)gint_vram"],
    ["memory outside RAM", "(char *)0xe5200000"],
  ])("a heap is checked when it is made in %s", (_, room) => {
    const source = `#include <gint/display.h>
      #include <gint/kmalloc.h>
      char room[2048]; volatile int far = 48; kmalloc_arena_t arena = { .name = "extra" };
      int main(void) {
        char *start = arena.start = ${room};
        start[far] = 0; arena.end = start + sizeof room; kmalloc_init_arena(&arena, true); kmalloc_add_arena(&arena);
        char *first = kmalloc(4, "extra"), *second = kmalloc(100, "extra");
        second[far] = 1; first[far] = 1;
      }`;
    expect(faultOf(source, "gint-cg").message).toMatch("heap overrun: write of 1 byte at offset 48 of a block of 4");
  });
});
