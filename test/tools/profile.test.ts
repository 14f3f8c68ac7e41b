import { expect, test } from "vitest";
import { callTreeOf } from "../../tools/profile/call-tree.ts";
import { toCpuProfile } from "../../tools/profile/cpuprofile.ts";
import { Profiler } from "../../tools/profile/profiler.ts";
import { formatProfile, totalsOf } from "../../tools/profile/summary.ts";
import { buildC, runBuild } from "../support/run.ts";

const SOURCE = `#include <gint/clock.h>
#include <gint/display.h>
#include <stdlib.h>
volatile int sink;
static int triple(int n) { return n * sink + 3; }
__attribute__((noinline)) static void spin(int turns) {
  for (int i = 0; i < turns; i++) sink = triple(i);
}
__attribute__((noinline)) static int fib(int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }
int main(void) {
  volatile char big[1000];
  big[sink] = 0;
  free(malloc(300));
  void *kept[] = { malloc(100), malloc(50) };
  for (int frame = 0; frame < 4; frame++) { spin(5000); dupdate(); sleep_ms(100); }
  return fib(10) + !kept[sink & 1];
}`;

const build = buildC(SOURCE, { device: "gint-fx" });
const profiler = new Profiler();
const { report } = runBuild(build, { instruments: [profiler] });
const tree = callTreeOf(profiler);
const totals = Object.fromEntries(totalsOf(tree).map((entry) => [entry.node.frame.function, entry]));

test("profiling leaves device time unchanged", () => {
  expect(report).toEqual(runBuild(build).report);
});

test("calls are counted, inlined ones too", () => {
  expect(["main", "spin", "triple", "fib"].map((name) => totals[name].calls)).toEqual([1, 4, 20_000, 177]);
});

test("inlined calls that share a line are told apart", () => {
  const counted = new Profiler();
  const source = `static int fib(int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }
    volatile int n = 15; int main(void) { return fib(n); }`;
  runBuild(buildC(source), { instruments: [counted] });
  expect(totalsOf(callTreeOf(counted))[0].calls).toBe(1973);
});

test("every microsecond belongs to one function, and sleep to none", () => {
  const payers = Object.values(totals).filter(({ node }) => node.kind !== "syscall");
  const sum = payers.reduce((all, entry) => all + entry.selfMicros, 0);
  expect(Math.abs(sum - report.deviceMicros)).toBeLessThan(2);
  expect(Math.round(totals["(idle)"].selfMicros / 1e4)).toBe(40);
  expect(totals.spin.totalMicros).toBeCloseTo(totals.spin.selfMicros + totals.triple.selfMicros);
  expect(totals.fib.totalMicros).toBeCloseTo(totals.fib.selfMicros);
});

test("the summary has the hottest line, the frame rate and the peaks", () => {
  const text = formatProfile(tree, profiler);
  expect(text).toMatch(/hottest lines\n.*main\.c:7 in spin/);
  expect(text).toMatch(/frame rate: 9\.\d frames a second, 4 in all/);
  expect(text).toMatch(/peak stack: 1[01]\d\d of \d+ bytes/);
  expect(text).toMatch(/peak heap: 300 of \d+ bytes/);
});

test("what the library does inside a call belongs to that call", () => {
  const { calls, selfMicros, totalMicros } = totals.dupdate;
  expect([calls, selfMicros]).toEqual([4, expect.closeTo(totalMicros)]);
  expect(formatProfile(tree, profiler)).toMatch(/ 4 +dupdate > __\w+/);
});

test("the .cpuprofile is a tree whose samples fill the run", () => {
  const { nodes, samples, timeDeltas, endTime } = JSON.parse(toCpuProfile(tree));
  expect(nodes.flatMap((node) => node.children).sort((a, b) => a - b)).toEqual(nodes.slice(1).map((node) => node.id));
  expect([timeDeltas.length, timeDeltas.reduce((a, b) => a + b)]).toEqual([samples.length, endTime]);
  expect(nodes.reduce((hits, node) => hits + node.hitCount, 0)).toBe(endTime);
  expect(Math.abs(endTime - report.deviceMicros)).toBeLessThan(2);
});
