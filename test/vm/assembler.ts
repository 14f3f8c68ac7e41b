// Builds images from text, so that the VM's tests need no compiler.
//
//   function fib(i32) i32 [frame 8]    a register's type comes from its letter: r i32, l i64, f f32, d f64
//     branch.lt_s.imm r0 2 small       parameters are the registers numbered from 0; `_` drops a result
//   small:                             `&name` is a function pointer; each instruction's line is its line in the text

import { Clock } from "../../vm/clock.ts";
import { FUNCTION_SPACING } from "../../vm/image/image.ts";
import { findOpcode, NO_REGISTER } from "../../vm/image/opcodes.ts";
import { createMachine } from "../../vm/machine.ts";

export const SH = {
  byteOrder: "big",
  intSize: 4,
  doubleSize: 8,
  longDoubleSize: 8,
  wcharSize: 4,
  maxAlignment: 4,
  faultsOnMisalignment: true,
  trapsDivisionByZero: true,
  bitFieldPacking: "gcc",
  promotion: "standard",
  enumSize: "int",
  nearSegment: null,
};

export const LITTLE = { ...SH, byteOrder: "little", maxAlignment: 1, faultsOnMisalignment: false };

export const RAM = 0x8c000000;
export const DATA_SIZE = 0x10000;
const CODE = 0x300000;

const TYPES = { r: "i32", l: "i64", f: "f32", d: "f64" };

export function assemble(text, { model = SH, imports = {}, stackSize = 0x4000, messages = [] } = {}) {
  const locations = [];
  const drafts = [];
  text.split("\n").forEach((source, index) => {
    const header = source.match(/^\s*function (\w+)\((.*)\) (\w+)(?: frame (\d+))?/);
    const words = source.trim().split(/\s+/);
    if (words[0] === "") return;
    const name = header ? header[1] : drafts.at(-1).name;
    const location = locations.push({ function: name, file: "test.s", line: index, library: false, inlinedAt: -1 }) - 1;
    if (header) {
      const parameters = header[2].split(/\W+/).filter(Boolean);
      drafts.push({ name, location, parameters, result: header[3], frameSize: Number(header[4] ?? 0), body: [] });
    } else drafts.at(-1).body.push({ words, location });
  });
  const tables = { function: drafts.map(({ name }) => name), import: Object.keys(imports) };
  return {
    device: "test",
    model,
    memory: {
      ram: { start: RAM, size: DATA_SIZE + stackSize },
      data: { start: RAM, size: DATA_SIZE },
      stack: { start: RAM + DATA_SIZE, size: stackSize },
      code: CODE,
    },
    functions: drafts.map((draft) => assembleFunction(draft, tables)),
    entry: tables.function.indexOf("main"),
    imports: Object.entries(imports).map(([name, [result, ...parameters]]) => ({
      name,
      signature: { parameters, variadic: false, result },
    })),
    data: [],
    dataEnd: RAM,
    messages,
    locations,
    statics: [],
  };
}

function assembleFunction({ name, location, parameters, result, frameSize, body }, tables) {
  const registers = [...parameters];
  const [code, lines, labels] = [[], [], {}];
  const register = (word) => {
    const index = Number(word.slice(1));
    while (registers.length <= index) registers.push("i32");
    registers[index] = TYPES[word[0]];
    return index;
  };
  const immediate = (word) =>
    word[0] === "&" ? CODE + FUNCTION_SPACING * tables.function.indexOf(word.slice(1)) : Number(word);
  for (const { words, location } of body) {
    const [mnemonic, ...rest] = words;
    if (mnemonic.endsWith(":")) {
      labels[mnemonic.slice(0, -1)] = code.length;
      continue;
    }
    lines.push(code.length, location);
    const opcode = findOpcode(mnemonic);
    if (!opcode) throw new Error(`there is no opcode ${mnemonic}`);
    code.push(opcode.code);
    opcode.operands.forEach(({ kind }, index) => {
      const [word, list] = [rest[index], rest.slice(index)];
      if (kind === "arguments") code.push(list.length, ...list.map(register));
      else if (kind === "targets") code.push(list.length, ...list);
      else if (kind === "target") code.push(word);
      else if (kind in tables) code.push(tables[kind].indexOf(word));
      else if (kind === "immediate" || kind === "message") code.push(immediate(word));
      else code.push(word === "_" ? NO_REGISTER : register(word));
    });
  }
  return {
    name,
    location,
    registers,
    parameterCount: parameters.length,
    result,
    frameSize,
    code: Int32Array.from(code, (word) => (typeof word === "string" ? labels[word] : word)),
    lines: Int32Array.from(lines),
    locals: [],
  };
}

export function pointerTo(image, name) {
  return CODE + FUNCTION_SPACING * image.functions.findIndex((definition) => definition.name === name);
}

/** A machine whose entry point has been called. */
export function start(image, { engine = "interpreter", syscalls = {}, observer, patience } = {}) {
  const clock = new Clock(1e6);
  const warnings = [];
  const machine = createMachine({
    image,
    clock,
    engine,
    patience,
    observers: observer && [observer],
    warn: (message) => warnings.push(message),
  });
  machine.bind(image.imports.map(({ name }) => syscalls[name]));
  machine.call(CODE + FUNCTION_SPACING * image.entry, []);
  return { machine, clock, warnings };
}
