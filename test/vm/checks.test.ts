// Compiled code drops the checks that it can prove, or make once before a loop. Here accesses skirt both ends of RAM,
// with registers mapped beyond, so one that is wrongly let through is missing from the trace.

import { expect, test } from "vitest";
import { OPCODES } from "../../vm/image/opcodes.ts";
import { assemble, DATA_SIZE, LITTLE, pointerTo, RAM, SH, start } from "./assembler.ts";
import { SEEDS, seeded } from "./random-program.ts";

const STACK_SIZE = 0x100;
const END = RAM + DATA_SIZE + STACK_SIZE;
const FUNCTIONS = 60;
const CONDITIONS = OPCODES.filter(({ family, immediate }) => family === "branch" && !immediate).map(({ name }) => name);
const ACCESSES = ["load.u8", "load.i16", "load.i32", "store.i8", "store.i16", "store.i32"];

/** Takes a pointer, the counter, its limit and a step. */
function randomLoop({ below, pick }, index) {
  const stride = pick([1, 1, 2, 4, -1, -1, -4, 12]);
  const nearby = () => pick([0, 0, 4, 8, -4]);
  const origin = pick([0, 0, 0, 0x7ffffff8, -8]);
  const limit = (origin + stride * below(pick([12, 30])) + pick([0, 0, 0, 1, -1])) | 0;
  const edge =
    (stride > 0 ? END - 4 * below(pick([24, 100])) : RAM + 4 * below(pick([24, 100]))) + pick([0, 0, 0, 0, 0, 0, 2]);
  const shift = below(3);
  const anchor = (edge - (origin << shift)) | 0;
  const [access, mode] = [pick(ACCESSES), below(3)];
  const touch = () =>
    [
      `${access} r4 r0 ${nearby()}`,
      `${access}.scaled r4 r1 ${shift} ${anchor + nearby()}`,
      `${access}.indexed r4 r0 r1 ${shift} ${nearby()}`,
    ][mode];
  const step = pick([`i32.add.imm r1 r1 ${stride}`, `i32.add.imm r1 r1 ${stride}`, "i32.add r1 r3 r1"]);
  const walk = mode === 0 ? pick([`i32.add.imm r0 r0 ${4 * Math.sign(stride)}`, "i32.add r0 r0 r3", ""]) : "";
  const natural = `branch.${pick(stride > 0 ? ["lt_s", "le_s", "lt_u", "le_u", "ne"] : ["gt_s", "ge_s", "gt_u", "ge_u", "ne"])}`;
  const ending = pick([
    `${natural} r1 r2 top`,
    `${natural}.imm r1 ${limit} top`,
    `${pick(CONDITIONS)} r2 r1 top`,
    `${pick(CONDITIONS)} r1 r2 out\njump top`,
  ]);
  // A loop without one is a single block, which is unrolled.
  const sideExit = `${touch()}\n${below(4) === 0 ? `${pick(CONDITIONS)} r1 r2 out` : "branch.eq.imm r4 12345 out"}`;
  const text = `function f${index}(i32, i32, i32, i32) i32
    i32.const r4 77
    i32.const r5 0
  top:
    ${pick([sideExit, `${touch()}\ni32.add r5 r5 r4`, ""])}
    ${[walk, step, touch()].sort(() => below(3) - 1).join("\n")}
    ${ending}
  out:
    i32.add r4 r4 r5
    i32.xor r4 r4 r1
    return r4`;
  return { text, values: [mode === 2 ? anchor : edge, origin, limit, stride] };
}

/** Takes any value, and makes an index of it. */
function randomLookUp({ below, pick }, index) {
  const narrow = () =>
    pick([
      `i32.and.imm r0 r0 ${pick([3, 12, 15, 0x1c])}`,
      `i32.shr_u.imm r0 r0 ${pick([1, 28, 30])}`,
      `i32.shr_s.imm r0 r0 ${pick([1, 29])}`,
      `i32.rem_u.imm r0 r0 ${pick([5, 16])}`,
      `i32.${pick(["or", "xor", "add"])}.imm r0 r0 ${pick([1, 4, 9, -4])}`,
      `i32.${pick(["mul", "shl"])}.imm r0 r0 ${pick([1, 2, 3, 31])}`,
    ]);
  const text = `function f${index}(i32, i32) i32
    ${Array.from({ length: 1 + below(4) }, narrow).join("\n")}
    ${below(2) ? `branch.lt_s.imm r1 0 join\ni32.const r0 ${below(64)}` : ""}
  join:
    ${pick(ACCESSES)}.scaled r1 r0 ${below(3)} ${pick([END - 4 * below(12), RAM - 4 * below(3)])}
    return r1`;
  return { text, values: [pick([-1, 0, 15, 0x7fffffff, below(1e9)]), pick([1, -1])] };
}

function traceOf(image, cases, engine) {
  const trace = [];
  const { machine, clock } = start(image, { engine });
  const log = (...values) => trace.push(`${clock.cycles} ${values}`);
  machine.memory.mapRegisters({ start: 0, size: 2 ** 32 }, { read: log, write: log });
  machine.run(Infinity);
  cases.forEach(({ values }, index) => {
    machine.thread = machine.createThread(image.memory.stack);
    machine.call(pointerTo(image, `f${index}`), values);
    try {
      // Some loops never end. The pauses must fall on the same iterations, too.
      for (const cycles of [40 + 7 * index, 500, 300]) {
        const stop = machine.run(clock.cycles + cycles);
        log(index, stop.reason, stop.value);
        if (stop.reason !== "paused") break;
      }
    } catch (error) {
      log(index, error.message);
    }
  });
  return [...trace, ...[RAM, END - 0x200].map((at) => machine.memory.readBytes(at, 0x200).join())];
}

test.each(SEEDS.filter((seed) => seed % 3 === 0))("no access escapes its check, with seed %i", (seed) => {
  const random = seeded(seed);
  const cases = Array.from({ length: FUNCTIONS }, (_, index) => (index % 4 ? randomLoop : randomLookUp)(random, index));
  const source = `${cases.map(({ text }) => text).join("\n")}\nfunction main() void\nreturn.void`;
  const image = assemble(source, { model: seed % 2 ? LITTLE : SH, stackSize: STACK_SIZE });
  expect(traceOf(image, cases, "compiled")).toEqual(traceOf(image, cases, "interpreter"));
});

test("an unrolled loop pauses on the same iteration, whatever the limit", () => {
  const image = assemble(`function main() i32
    i32.const r0 0
  top:
    store.i8 r0 r0 ${RAM}
    i32.add.imm r0 r0 1
    branch.lt_s.imm r0 200 top
    return r0`);
  const pausesOf = (engine, slice) => {
    const { machine, clock } = start(image, { engine });
    const pauses = [];
    while (machine.run(clock.cycles + slice).reason === "paused") pauses.push(clock.cycles);
    return pauses;
  };
  for (let slice = 40; slice < 104; slice += 3)
    expect(pausesOf("compiled", slice)).toEqual(pausesOf("interpreter", slice));
});
