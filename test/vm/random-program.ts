// Seeded programs with arbitrary control flow, which report all their state through a syscall.

import { createHash } from "node:crypto";
import { GuestFault } from "../../vm/fault.ts";
import { isComputation, OPCODES } from "../../vm/image/opcodes.ts";
import { assemble, DATA_SIZE, LITTLE, pointerTo, RAM, SH, start } from "./assembler.ts";

/** `VM_SEEDS=5000 npx vitest run test/vm` tries more. */
export const SEEDS = Array.from({ length: Number(process.env.VM_SEEDS ?? 48) }, (_, seed) => seed);

export function seeded(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b9) | 1;
  const below = (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * limit);
  };
  return { below, pick: (items) => items[below(items.length)] };
}

const ALIAS = 0xac000000;
const PORT = 0xa4000000;
const FUNCTIONS = 4;
const REGISTERS = { i32: ["r0", "r1", "r2", "r3"], i64: ["l4", "l5"], f32: ["f6", "f7"], f64: ["d8", "d9"] };
const ALL = Object.values(REGISTERS).flat();
const CONSTANTS = [0, 1, -1, 2, 3, 7, 31, 32, 255, 1000, -77, 0x7fffffff, -0x80000000];

// A NaN's bits are not defined, so nothing here lets a float's bits be seen.
const showsFloatBits = ({ operation, access }) =>
  access
    ? access.isStore && ["f32", "f64"].includes(access.type)
    : ["reinterpret_f32", "reinterpret_f64"].includes(operation);
const ARITHMETIC = OPCODES.filter((opcode) => isComputation(opcode) && !showsFloatBits(opcode));
const ACCESSES = OPCODES.filter((opcode) => opcode.access && !showsFloatBits(opcode));
const BRANCHES = OPCODES.filter(({ flow }) => flow === "branch");

function randomFunction(random, index, hazards, isLarge) {
  const { below, pick } = random;
  const blocks = isLarge ? 60 + below(40) : 2 + below(10);
  const label = () => `b${below(blocks)}`;
  const word = () => pick(REGISTERS.i32);
  const operand = ({ kind, type }) =>
    kind === "target" ? label() : kind === "immediate" ? pick(CONSTANTS) : pick(REGISTERS[type]);
  const instruction = ({ name, operands }) => `${name} ${operands.map(operand).join(" ")}`;
  const region = () => (below(12) > 0 ? RAM : pick([ALIAS, PORT]));
  const mask = () => (hazards && below(4) === 0 ? pick([0xff, 0xfffffc]) : 0xfc);
  const transfer = () => {
    const { name, operands, access } = pick(ACCESSES);
    const { mode } = access;
    const start = `${name} ${operand(operands[0])}`;
    const offset = 4 * below(8);
    if (mode === "frame") return `${start} ${4 * below(3)}`;
    if (mode === "absolute") return `${start} ${region() + offset}`;
    if (mode === "scaled") return `i32.and.imm r11 ${word()} ${mask()}\n${start} r11 ${below(3)} ${region()}`;
    if (mode === "indexed") return `i32.and.imm r11 ${word()} ${mask()}\n${start} r10 r11 ${below(3)} ${offset}`;
    return `${start} r10 ${offset}`;
  };
  const callee = () => (hazards && below(3) === 0 ? below(FUNCTIONS) : index + 1 + below(FUNCTIONS - index));
  const rarities = [
    () => `i32.and.imm r10 ${word()} ${mask()}\ni32.add.imm r10 r10 ${region()}`,
    () => `i32.const ${word()} ${pick(CONSTANTS)}`,
    () => `i32.const r11 ${below(40)}\ni32.const r12 ${RAM + below(64)}\nmemory.copy r10 r12 r11`,
    () => `syscall ${word()} note ${ALL.join(" ")}`,
    () => `call ${pick([word(), "_"])} f${callee()} ${word()} ${word()}`,
    () => `i32.const r11 &f${callee()}\ncall.indirect ${word()} r11 ${word()} ${word()}`,
    () => `i32.const r11 &f${callee()}\ncall.indirect ${pick([word(), "l4"])} r11 ${pick([word(), "d8"])}`,
    () => `i32.and.imm r11 ${word()} 63\ni32.const r12 ${region() + below(64)}\nmemory.copy r12 r10 r11`,
    () => `i32.and.imm r11 ${word()} 63\nmemory.fill r10 ${word()} r11`,
    () => (index % 2 ? `stack.restore r13\ni32.and.imm r11 ${word()} 63\nstack.allocate ${word()} r11` : ""),
  ];
  const statement = () => pick([transfer, () => instruction(pick(ARITHMETIC)), () => pick(rarities)()])();
  const endings = [
    () => "",
    () => instruction(pick(BRANCHES)),
    () => instruction(pick(BRANCHES)),
    () => `syscall r11 roll\nbranch.eq.imm r11 0 ${label()}`,
    () => `syscall r11 roll\nswitch r11 1 ${label()} ${label()} ${label()}`,
    () => `load.u8.absolute r11 ${PORT}\nbranch.lt_u.imm r11 60 end`,
  ];
  const body = Array.from({ length: blocks }, (_, block) =>
    [`b${block}:`, ...Array.from({ length: below(6) }, statement), pick(endings)()].join("\n"),
  );
  return `function f${index}(i32, i32) i32 frame 16
    i32.const r2 ${below(100)}
    i32.mul r3 r0 r1
    i64.extend_i32_s l4 r0
    i64.const l5 ${below(1e9)} ${below(1e9)}
    f32.convert_i32_s f6 r1
    f32.convert_i32_u f7 r2
    f64.convert_i32_s d8 r3
    f64.convert_i64_s d9 l5
    i32.const r10 ${RAM}
    stack.save r13
    ${body.join("\n")}
    end:
    syscall r11 note ${ALL.join(" ")}
    return r0`;
}

/** A large one has functions of which much stays cold for a while. */
export function randomImage(seed, isLarge = false) {
  const random = seeded(seed);
  const functions = Array.from({ length: FUNCTIONS }, (_, index) =>
    randomFunction(random, index, seed % 3 === 0, isLarge),
  );
  return assemble(
    `${functions.join("\n")}
    function f${FUNCTIONS}(i32, i32) i32
      i32.xor r0 r0 r1
      return r0
    function main() i32
      i32.const r0 0
    again:
      call r1 f0 r0 r0
      i32.add.imm r0 r0 1
      jump again`,
    {
      stackSize: 0x200,
      model: { ...(seed % 4 === 1 ? LITTLE : SH), trapsDivisionByZero: false },
      imports: {
        note: ["i32", ...ALL.map((name) => Object.keys(REGISTERS).find((type) => REGISTERS[type].includes(name)))],
        roll: ["i32"],
      },
    },
  );
}

/** Everything that can be seen of a run with timer interrupts, which is paused wherever `nextPause` says. */
export function observe(image, { engine, observer, patience, cycles = 30_000, nextPause = () => Infinity }) {
  const hash = createHash("sha1");
  const dice = seeded(7);
  const record = (...values) =>
    hash.update(`${clock.cycles} ${values} ${machine.backtrace().map(({ line }) => line)};`);
  const syscalls = {
    note: (...values) => record(...values) && dice.below(1000),
    roll: () => {
      clock.charge(3);
      return dice.below(4);
    },
  };
  const { machine, clock, warnings } = start(image, { engine, observer, patience, syscalls });
  machine.memory.mapAlias({ start: ALIAS, size: 0x1000 }, RAM + 0x40);
  machine.memory.mapRegisters(
    { start: PORT, size: 0x1000 },
    { read: (offset, size) => record(offset, size) && dice.below(256), write: record },
  );
  const tick = () => {
    machine.call(pointerTo(image, `f${FUNCTIONS}`), [clock.cycles, 1]);
    clock.after(997, tick);
  };
  let finished = false;
  clock.after(500, tick);
  clock.at(cycles, () => {
    finished = true;
  });
  let fault = null;
  try {
    while (!finished) {
      const stop = machine.run(clock.cycles + nextPause());
      if (stop.reason === "returned") record(stop.value);
      clock.ringDue();
    }
  } catch (error) {
    if (!(error instanceof GuestFault)) throw error;
    fault = { message: error.message, backtrace: error.backtrace };
  }
  hash.update(machine.memory.readBytes(RAM, DATA_SIZE + image.memory.stack.size));
  return { trace: hash.digest("hex"), cycles: clock.cycles, warnings: warnings.length, fault };
}
