import fc from "fast-check";
import { expect, test } from "vitest";
import type { AddressSpace } from "../../../vm/address-space.ts";
import { buildC, type Options, runBuild, runEveryWay, startBuild } from "../../support/run.ts";

const [KEYS, R64CNT, RSECCNT, CHCR] = [0xa44b0000, 0xa413fec0, 0xa413fec2, 0xfe00802c];
const [TSTR, TCOR, TCNT, TCR] = [0xa4490004, 0xa4490008, 0xa449000c, 0xa4490010];

const IDLE = buildC("int main(void) { for (;;) {} }", { device: "prizm" });

function openBoard(options: Options = {}) {
  const { session } = startBuild(IDLE, options);
  const { clock } = session.board;
  const memory = session.board.memory as AddressSpace;
  /** The value, and the cycles that it took. */
  const read = (address: number, size: number): number[] => {
    const before = clock.cycles;
    return [memory.readUnit(address, size), clock.cycles - before];
  };
  return { session, clock, memory, read };
}

test.each([
  ["the 64 Hz counter", R64CNT, 1],
  ["the seconds", RSECCNT, 1],
  ["a timer's counter", TCNT, 4],
  ["a timer's flag", TCR, 2],
])("%s reads the same for as long as it says, which is nearly until it changes", (_, address, size) => {
  const { clock, memory, read } = openBoard();
  const settings = fc.tuple(fc.nat(2 ** 31 - 1), fc.integer({ min: 2, max: 3 }), fc.integer({ min: 50, max: 5000 }));
  const property = fc.property(settings, ([pause, prescaler, period]) => {
    clock.cycles += pause;
    memory.write("u16", TCR, prescaler);
    memory.write("u32", TCOR, period);
    memory.write("u32", TCNT, period);
    memory.write("u8", TSTR, 1);
    const first = read(address, size);
    const until = memory.holdsUntil(address, size);
    fc.pre(until > clock.cycles);
    clock.cycles = until - 1;
    expect(read(address, size)).toEqual(first);
    clock.cycles = until + 200;
    if (address !== RSECCNT) expect(read(address, size)).not.toEqual(first);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("the key matrix holds only once the script has no use for a look", () => {
  const { session, memory, read } = openBoard({ input: "press EXE" });
  const holdsAfterRead = (): number[] => [read(KEYS, 4)[0], memory.holdsUntil(KEYS, 4)];
  const [down, holds] = holdsAfterRead();
  expect([down === 0, holds, holdsAfterRead()]).toEqual([false, 0, [down, Infinity]]);
  session.advance(1e6);
  expect(holdsAfterRead()).toEqual([0, Infinity]);
});

test("what changes only by a write or an alarm holds for ever, and a port that moves on does not hold", () => {
  const { memory } = openBoard();
  const addresses = [CHCR, TCNT, 0xb4000000, 0xa8000000];
  expect(addresses.map((address) => memory.holdsUntil(address, 4))).toEqual([Infinity, Infinity, 0, 0]);
});

test("a write to the key matrix does not stay", () => {
  const { memory, read } = openBoard();
  memory.write("u16", KEYS, 0xffff);
  expect(read(KEYS, 2)[0]).toBe(0);
});

test("a polling loop takes as many turns on both engines", () => {
  const build = buildC(
    `#include <stdio.h>
    #define COUNTER (*(volatile unsigned char *)${R64CNT})
    int main(void) {
      unsigned turns = 0;
      for (int tick = 0; tick < 3; tick++) for (int last = COUNTER; COUNTER == last;) turns++;
      printf("%u", turns);
    }`,
    { device: "prizm" },
  );
  const [interpreted, compiled] = (["interpreter", "compiled"] as const).map((engine) => runBuild(build, { engine }));
  expect(Number(interpreted.stdout)).toBeGreaterThan(10_000);
  expect(compiled.stdout).toBe(interpreted.stdout);
});

test("a fast counter gives the same values in every way, over its underflows", () => {
  const build = buildC(
    `#include <stdio.h>
    #define LONG(address) (*(volatile unsigned *)(address))
    int main(void) {
      unsigned hash = 0, rises = 0, last = -1;
      LONG(${TCOR}) = LONG(${TCNT}) = 9999;
      *(volatile char *)${TSTR} = 1;
      for (int i = 0; i < 100000; i++) { unsigned now = LONG(${TCNT}); hash = hash * 31 + now; rises += now > last; last = now; }
      for (int i = 0; i < 50; i++) while (LONG(${TCNT}) >> 4 != i) {}
      printf("%u %u", rises, hash);
    }`,
    { device: "prizm" },
  );
  const { stdout, report } = runEveryWay(build);
  expect(report.end).toBe("exit");
  expect(Number.parseInt(stdout, 10)).toBeGreaterThan(40);
});
