// A tool's inline code must find just what its hooks alone find, whichever engine runs and wherever the run pauses.

import { describe, expect, test } from "vitest";
import { MemoryCheck } from "../../tools/memory/memory-check.ts";
import { callTreeOf } from "../../tools/profile/call-tree.ts";
import { toCpuProfile } from "../../tools/profile/cpuprofile.ts";
import { Profiler } from "../../tools/profile/profiler.ts";
import { formatProfile, totalsOf } from "../../tools/profile/summary.ts";
import { buildC, runBuild, startBuild } from "../support/run.ts";
import { seeded } from "../vm/random-program.ts";

const CALLS = `#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#define APART __attribute__((noinline))
struct node { struct node *next; char name[12]; };
static jmp_buf back;
volatile int sink;
APART int odd(int n);
APART int even(int n) { char pad[9]; memset(pad, n, sizeof pad - (n & 1)); return n ? odd(n - 1) + pad[n & 7] : 0; }
APART int odd(int n) { if (n == 0) longjmp(back, 1); return even(n - 1) + 1; }
APART int rows(int n) {
  int sum = 0;
  for (int size = 1; size < n; size++) { int row[size]; for (int i = 0; i < size; i++) row[i] = even(2); sum += row[n % size]; }
  return sum;
}
static int twice(int n) { return 2 * n + sink; }
static int pick(int n) { switch (n % 6) { case 0: return twice(n); case 1: case 2: return rows(4); case 4: sink++; } return n; }
static int (*const table[])(int) = { twice, pick, rows };
int main(void) {
  static struct node *list;
  static int sum;
  for (volatile int turn = 0; turn < 110; turn++) {
    struct node *node = malloc(sizeof *node + turn);
    sprintf(node->name, "n%d", turn);
    node->next = turn % 50 ? list : NULL, list = node;
    if (turn % 3 == 0) list = node->next, free(node);
    if (!setjmp(back)) sum += even(turn);
    sum += table[turn % 3](turn % 7);
  }
  printf("%d %s", sum, list->name);
}`;

const INTERRUPTS = `#include <gint/clock.h>
#include <gint/display.h>
#include <gint/timer.h>
volatile int ticks, sink;
__attribute__((noinline)) static void spin(int turns) { while (turns--) gint_vram[turns & 63] += sink; }
static int tick(void) { char text[20] = "t"; text[ticks++ % 19] = 1; spin(text[sink]); return TIMER_CONTINUE; }
int main(void) {
  for (int i = 0; i < 2; i++) timer_start(timer_configure(TIMER_TMU, 700, GINT_CALL(tick)));
  for (int frame = 0; frame < 6; frame++) {
    clock_set_speed(frame & 1 ? CLOCK_SPEED_F4 : CLOCK_SPEED_F1);
    spin(4000); dclear(C_WHITE); dupdate(); sleep_ms(3);
  }
}`;

const REGISTERS = `#define FRQCR (*(volatile unsigned *)0xA4150000)
volatile int sink;
int main(void) {
  for (int turn = 0; turn < 100; turn++) {
    FRQCR = (FRQCR & 0xC0FFFFFF) | (turn ? turn & 7 : 1) << 24 | 1u << 31;
    for (int i = 0; i < 100; i++) ((volatile short *)0x88000000)[i] = sink;
  }
  // The RTC's 64 Hz counter.
  for (unsigned char first = *(volatile char *)0xA413FEC0; *(volatile unsigned char *)0xA413FEC0 == first; ) sink++;
}`;

const TASKS = `long count;
void work(int turns) { int row[5]; for (int i = 0; i < turns; i++) { row[i % 5] = i; count += row[0]; } }
task spinner() { while (true) work(30); }
task brief() { work(2000); }
task main() {
  for (int i = 0; i < 4; i++) { StartTask(spinner); StartTask(brief); work(3000); wait1Msec(5); StopTask(spinner); wait1Msec(9); }
}`;

const RUNS = [
  { engine: "interpreter", seed: 1 },
  { engine: "compiled" },
  { engine: "compiled", seed: 2 },
  { engine: "auto", seed: 3 },
];

/** Runs the tools, with pauses if there is a seed, and gives all that they and the run came to. */
function watch(build, { engine, checksMemory, hooksAlone = false, seed = undefined }) {
  const profiler = new Profiler();
  const instruments = checksMemory ? [profiler, new MemoryCheck()] : [profiler];
  if (hooksAlone) for (const { observer } of instruments) Object.assign(observer, { probes: undefined, filters: {} });
  const { session, output } = startBuild(build, { engine, instruments });
  const { below } = seeded(seed ?? 0);
  while (!session.report) session.advance(seed === undefined ? Infinity : session.board.clock.micros + 1 + below(40));
  const tree = callTreeOf(profiler);
  const payers = totalsOf(tree).filter(({ node }) => node.kind !== "syscall");
  expect(payers.reduce((sum, { selfMicros }) => sum + selfMicros, 0)).toBeCloseTo(session.board.clock.micros, 3);
  return { ...output, report: session.report, text: formatProfile(tree, profiler), tree: toCpuProfile(tree) };
}

describe.each([
  ["calls of every kind", CALLS, { device: "console" }],
  ["interrupts, sleep and changes of speed", INTERRUPTS, { device: "gint-cg" }],
  ["registers that change the speed and are polled", REGISTERS, { device: "prizm" }],
  ["tasks", TASKS, { device: "nxt" }],
])("%s", (_, source, options) => {
  test.each([false, true])("give one result, with the memory check %s", (checksMemory) => {
    const build = { ...buildC(source, { ...options, checkMemory: checksMemory }), checkMemory: false };
    const expected = watch(build, { engine: "interpreter", checksMemory, hooksAlone: true });
    expect(expected.report.end).toBe("exit");
    expect(runBuild(build, { instruments: checksMemory ? [new MemoryCheck()] : [] }).report).toEqual(expected.report);
    for (const run of RUNS) expect(watch(build, { ...run, checksMemory })).toEqual(expected);
  });
});

test("a profile that runs out of room keeps each function's calls and own time", () => {
  const build = buildC(CALLS);
  const [whole, cramped] = [new Profiler(), new Profiler(0)].map((profiler) => {
    runBuild(build, { engine: "compiled", instruments: [profiler] });
    const tree = callTreeOf(profiler);
    const own = totalsOf(tree).filter(({ node }) => ["even", "odd", "rows"].includes(node.frame.function));
    return { own: own.map(({ calls, selfMicros }) => [calls, selfMicros.toFixed(3)]), text: toCpuProfile(tree) };
  });
  expect([cramped.own.length, cramped.own]).toEqual([3, whole.own]);
  expect(cramped.text.length).toBeLessThan(whole.text.length / 4);
});
