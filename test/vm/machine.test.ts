import { describe, expect, test } from "vitest";
import { ENGINES } from "../../vm/machine-api.ts";
import { assemble, pointerTo, RAM, start } from "./assembler.ts";

describe.each(ENGINES)("on the engine %s", (engine) => {
  test("a block is charged whole, and a run pauses only at a back edge", () => {
    const text = `function main() void
      i32.const r0 0
    again:
      i32.add.imm r0 r0 1
      store.i32.absolute r0 ${RAM}
      jump again`;
    const { machine, clock } = start(assemble(text), { engine });
    expect(machine.run(10_000_000)).toEqual({ reason: "paused" });
    // 1 for the constant, then 5 an iteration; the one that passes the limit is charged and not yet run.
    expect([clock.cycles, machine.memory.read("i32", RAM)]).toEqual([10_000_001, 1_999_999]);
  });

  test("an interrupt ends a loop that waits for it", () => {
    const text = `function main() i32
    wait:
      load.i32.absolute r0 ${RAM}
      branch.eq.imm r0 0 wait
      return r0
    function handler(i32) void
      store.i32.absolute r0 ${RAM}
      return.void`;
    const image = assemble(text);
    const { machine, clock } = start(image, { engine });
    clock.after(9e6, () => machine.call(pointerTo(image, "handler"), [42]));
    expect(machine.run(Infinity)).toEqual({ reason: "paused" });
    clock.ringDue();
    expect(machine.backtrace().map((frame) => frame.function)).toEqual(["handler", "main"]);
    expect([machine.run(Infinity).value, machine.run(Infinity).value]).toEqual([0, 42]);
  });

  test("a loop that polls a register whose value holds ends on the same cycle, and seldom reads it", () => {
    const image = assemble(`function main() i32
      i32.const r1 0
    again:
      load.u16.absolute r0 ${0xa4000000 | 0}
      branch.eq r0 r1 again
      i32.move r1 r0
      branch.lt_u.imm r1 50 again
      return r1`);
    const outcome = (engine, holds) => {
      const { machine, clock } = start(image, { engine });
      let reads = 0;
      const read = () => {
        reads++;
        clock.charge(5);
        return Math.floor(clock.cycles / 100_003);
      };
      const holdsUntil = () => (holds ? (Math.floor(clock.cycles / 100_003) + 1) * 100_003 - 5 : 0);
      machine.memory.mapRegisters({ start: 0xa4000000, size: 4 }, { read, write() {}, holdsUntil });
      const pauses = [];
      while (machine.run(clock.cycles + 77_777).reason === "paused") pauses.push(clock.cycles);
      return { reads, times: [...pauses, clock.cycles] };
    };
    const [expected, { reads, times }] = [outcome("interpreter", false), outcome(engine, true)];
    expect(times).toEqual(expected.times);
    if (engine !== "interpreter") expect(reads).toBeLessThan(expected.reads / 10);
  });

  test("a hardware register sees each read of a hot loop, at its own cycle", () => {
    const text = `function main() i32
      i32.const r1 ${0xa4000000}
    poll:
      load.u16 r0 r1 2
      branch.eq.imm r0 0 poll
      return r0`;
    const { machine, clock } = start(assemble(text), { engine });
    let reads = 0;
    const read = (offset, size) => (clock.cycles === 1 + 5 * ++reads && reads < 100_000 ? 0 : offset * 16 + size);
    machine.memory.mapRegisters({ start: 0xa4000000, size: 4 }, { read, write() {} });
    expect([machine.run(Infinity).value, reads]).toEqual([0x22, 100_000]);
  });

  test("threads keep their own calls, registers and frames", () => {
    const text = `function main() void
      return.void
    function count(i32, i32) i32 frame 4
      store.i32.frame r1 0
      i32.const r2 0
      branch.eq.imm r0 0 turn
      i32.add.imm r0 r0 -1
      call r2 count r0 r1
      i32.const r0 0
    turn:
      load.i32.frame r1 0
      i32.add r2 r2 r1
      i32.add.imm r0 r0 1
      branch.lt_s.imm r0 50000 turn
      return r2`;
    const image = assemble(text);
    const { machine, clock } = start(image, { engine });
    const threads = [1, 2, 3].map((step) => {
      machine.thread = machine.createThread({ start: RAM + 0x1000 * step, size: 0x1000 });
      machine.call(pointerTo(image, "count"), [3 * step, step]);
      return machine.thread;
    });
    const results = [];
    while (threads.length > 0) {
      machine.thread = threads.shift();
      const stop = machine.run(clock.cycles + 7919);
      if (stop.reason === "paused") threads.push(machine.thread);
      else results.push(stop.value / 50000);
    }
    expect(results).toEqual([1 * 4, 2 * 7, 3 * 10]);
  });
});
