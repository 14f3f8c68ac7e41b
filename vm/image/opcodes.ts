// The instruction set. The emitter, verifier, disassembler and both engines read this one table.
//
// An image file names the opcodes that it uses, so the order here is free, but a name keeps its operands and meaning
// for good. In the effects, letters are registers or immediates in operand order. Integers wrap, shift counts are taken
// modulo the width, and a float converts to an integer by truncating and saturating. Cycle costs model a SuperH without
// a floating-point unit.

import type { RegisterType } from "../data-model.ts";

export type Operand =
  /** A register that is written or read; `any` stands for the type that the function or callee declares. */
  | { readonly kind: "out" | "in"; readonly type: RegisterType | "any" }
  /** A signed 32-bit word, a code offset in the function, or an index of one of the image's tables. */
  | { readonly kind: "immediate" | "target" | "function" | "import" | "message" }
  /** The register for a call's result, or `NO_REGISTER` to drop it. */
  | { readonly kind: "result" }
  /** A count, then that many registers or code offsets. Always the last operand. */
  | { readonly kind: "arguments" | "targets" };

/** Where control goes: on, perhaps to a target, always to a target, on after a call, or nowhere in this function. */
export type Flow = "next" | "branch" | "jump" | "call" | "end";

export interface Opcode {
  /** The index in `OPCODES`. */
  readonly code: number;
  readonly name: string;
  readonly operands: readonly Operand[];
  readonly cycles: number;
  readonly flow: Flow;
  readonly effect: string;
  /** What a load or a store does. */
  readonly access: Access | undefined;
}

export interface Access {
  readonly isStore: boolean;
  readonly type: AccessType;
  readonly mode: "based" | "indexed" | "scaled" | "absolute" | "frame";
}

export const NO_REGISTER = -1;

const LOAD_TYPES = ["i8", "u8", "i16", "u16", "i32", "i64", "f32", "f64"] as const;
const STORE_TYPES = ["i8", "i16", "i32", "i64", "f32", "f64"] as const;
export type AccessType = (typeof LOAD_TYPES)[number];

const out = (type: RegisterType | "any"): Operand => ({ kind: "out", type });
const use = (type: RegisterType | "any"): Operand => ({ kind: "in", type });
const WORD = use("i32");
const IMMEDIATE: Operand = { kind: "immediate" };
const TARGET: Operand = { kind: "target" };
const RESULT: Operand = { kind: "result" };
const ARGUMENTS: Operand = { kind: "arguments" };

/** Each operator's symbol, and its cycles on 32 and 64 bits. */
const INTEGER_OPERATORS = {
  add: ["+", 1, 2],
  sub: ["-", 1, 2],
  mul: ["*", 2, 6],
  div_s: ["/", 36, 140],
  div_u: ["/", 34, 130],
  rem_s: ["%", 39, 146],
  rem_u: ["%", 37, 136],
  and: ["&", 1, 2],
  or: ["|", 1, 2],
  xor: ["^", 1, 2],
  shl: ["<<", 1, 4],
  shr_s: [">>", 1, 4],
  shr_u: [">>", 1, 4],
} as const;

/** A compiler for the device multiplies by the reciprocal instead. */
const DIVISION_BY_CONSTANT: Readonly<Record<string, number>> = { div_s: 10, div_u: 8, rem_s: 13, rem_u: 11 };

/** Each operator's symbol, and its cycles on a float and a double. */
const FLOAT_OPERATORS = { add: ["+", 45, 80], sub: ["-", 45, 80], mul: ["*", 40, 90], div: ["/", 90, 260] } as const;

const INTEGER_CONDITIONS = {
  eq: "==",
  ne: "!=",
  lt_s: "<",
  le_s: "<=",
  gt_s: ">",
  ge_s: ">=",
  lt_u: "<",
  le_u: "<=",
  gt_u: ">",
  ge_u: ">=",
} as const;

const FLOAT_CONDITIONS = { eq: "==", ne: "!=", lt: "<", le: "<=", gt: ">", ge: ">=" } as const;

/** Each addressing mode's operands, and the address that those give. All but the first are a suffix of the name. */
const ADDRESSING: readonly (readonly [Access["mode"], Operand[], string])[] = [
  ["based", [WORD, IMMEDIATE], "base + offset"],
  ["indexed", [WORD, WORD, IMMEDIATE, IMMEDIATE], "base + (index << shift) + offset"],
  ["scaled", [WORD, IMMEDIATE, IMMEDIATE], "(index << shift) + address"],
  ["absolute", [IMMEDIATE], "address"],
  ["frame", [IMMEDIATE], "frame + offset"],
];

function accessRegisterType(type: AccessType): RegisterType {
  return type === "i64" || type === "f32" || type === "f64" ? type : "i32";
}

const table: Opcode[] = [];

function define(name: string, operands: Operand[], cycles: number, effect: string, flow: Flow = "next"): void {
  table.push({ code: table.length, name, operands, cycles, flow, effect, access: undefined });
}

function defineAccess(access: Access, addressing: Operand[], address: string): void {
  const { isStore, type, mode } = access;
  const name = `${isStore ? "store" : "load"}.${type}${mode === "based" ? "" : `.${mode}`}`;
  const operands = [(isStore ? use : out)(accessRegisterType(type)), ...addressing];
  const effect = isStore ? `[${address}] = a` : `d = [${address}]`;
  table.push({ code: table.length, name, operands, cycles: type.endsWith("64") ? 3 : 2, flow: "next", effect, access });
}

for (const type of ["i32", "i64", "f32", "f64"] as const) {
  const words = type.endsWith("64") ? [IMMEDIATE, IMMEDIATE] : [IMMEDIATE];
  define(`${type}.const`, [out(type), ...words], words.length, "d = these bits, low word first");
  define(`${type}.move`, [out(type), use(type)], 1, "d = a");
  define(`${type}.select`, [out(type), WORD, use(type), use(type)], 2, "d = c ? a : b");
}

for (const type of ["i32", "i64"] as const) {
  const [d, a, narrow] = [out(type), use(type), type === "i32"];
  for (const [name, [symbol, cycles32, cycles64]] of Object.entries(INTEGER_OPERATORS)) {
    define(`${type}.${name}`, [d, a, a], narrow ? cycles32 : cycles64, `d = a ${symbol} b`);
    const withConstant = narrow ? (DIVISION_BY_CONSTANT[name] ?? cycles32) : cycles64;
    if (name !== "sub") define(`${type}.${name}.imm`, [d, a, IMMEDIATE], withConstant, `d = a ${symbol} k`);
  }
  define(`${type}.sub_from.imm`, [d, a, IMMEDIATE], narrow ? 1 : 2, "d = k - a");
  define(`${type}.rotl.imm`, [d, a, IMMEDIATE], narrow ? 3 : 8, "d = a rotated left by k");
  for (const name of ["clz", "ctz", "popcnt"]) define(`${type}.${name}`, [d, a], 12, `d = ${name}(a)`);
  for (const [name, symbol] of Object.entries(INTEGER_CONDITIONS)) {
    define(`${type}.${name}`, [out("i32"), a, a], narrow ? 2 : 4, `d = a ${symbol} b`);
    define(`${type}.${name}.imm`, [out("i32"), a, IMMEDIATE], narrow ? 2 : 4, `d = a ${symbol} k`);
  }
}

for (const type of ["f32", "f64"] as const) {
  const [d, a, single] = [out(type), use(type), type === "f32"];
  for (const [name, [symbol, cycles32, cycles64]] of Object.entries(FLOAT_OPERATORS))
    define(`${type}.${name}`, [d, a, a], single ? cycles32 : cycles64, `d = a ${symbol} b`);
  define(`${type}.neg`, [d, a], 1, "d = -a");
  define(`${type}.abs`, [d, a], 1, "d = |a|");
  define(`${type}.sqrt`, [d, a], single ? 250 : 700, "d = the square root of a");
  for (const [name, symbol] of Object.entries(FLOAT_CONDITIONS))
    define(`${type}.${name}`, [out("i32"), a, a], single ? 15 : 25, `d = a ${symbol} b`);
  for (const integer of ["i32", "i64"] as const)
    for (const sign of ["s", "u"]) {
      define(`${type}.convert_${integer}_${sign}`, [d, use(integer)], 30, "d = a, rounded to nearest");
      define(`${integer}.trunc_${type}_${sign}`, [out(integer), a], 25, "d = a, truncated");
    }
  const bits = single ? "i32" : "i64";
  define(`${type}.reinterpret_${bits}`, [d, use(bits)], 1, "d = the bits of a");
  define(`${bits}.reinterpret_${type}`, [out(bits), a], 1, "d = the bits of a");
}

define("i32.extend8_s", [out("i32"), WORD], 1, "d = the low byte of a, signed");
define("i32.extend16_s", [out("i32"), WORD], 1, "d = the low half of a, signed");
define("i32.wrap_i64", [out("i32"), use("i64")], 0, "d = the low word of a");
define("i64.extend_i32_s", [out("i64"), WORD], 1, "d = a, signed");
define("i64.extend_i32_u", [out("i64"), WORD], 1, "d = a, unsigned");
define("f32.demote_f64", [out("f32"), use("f64")], 25, "d = a, rounded to nearest");
define("f64.promote_f32", [out("f64"), use("f32")], 20, "d = a");

for (const [mode, operands, address] of ADDRESSING) {
  for (const type of LOAD_TYPES) defineAccess({ isStore: false, type, mode }, operands, address);
  for (const type of STORE_TYPES) defineAccess({ isStore: true, type, mode }, operands, address);
}

define("memory.copy", [WORD, WORD, WORD], 4, "copy to a from b, n bytes, which may overlap; n / 2 more cycles");
define("memory.fill", [WORD, WORD, WORD], 4, "set the bytes at a to b, n of them; n / 4 more cycles");
define(
  "check",
  [WORD, WORD, IMMEDIATE, IMMEDIATE],
  0,
  "tell the observer of n bytes at b, reached from a; written if w",
);

define("frame.address", [out("i32"), IMMEDIATE], 1, "d = frame + offset");
define("stack.allocate", [out("i32"), WORD], 3, "d = a bytes more of the stack, aligned to 4, until the return");
define("stack.save", [out("i32")], 1, "d = the stack pointer");
define("stack.restore", [WORD], 1, "the stack pointer = a, which stack.save gave in this call");

define("jump", [TARGET], 2, "go to the target", "jump");
for (const [name, symbol] of Object.entries(INTEGER_CONDITIONS)) {
  define(`branch.${name}`, [WORD, WORD, TARGET], 3, `if a ${symbol} b, go to the target`, "branch");
  define(`branch.${name}.imm`, [WORD, IMMEDIATE, TARGET], 3, `if a ${symbol} k, go to the target`, "branch");
}
define("switch", [WORD, IMMEDIATE, TARGET, { kind: "targets" }], 6, "go to targets[a - k], else the default", "jump");

define("call", [RESULT, { kind: "function" }, ARGUMENTS], 8, "d = f(arguments), whose types match", "call");
define(
  "call.indirect",
  [RESULT, WORD, ARGUMENTS],
  10,
  "d = (*a)(arguments); a value that is missing or of another type reads as 0, but i32 and f32 share their bits",
  "call",
);
define("syscall", [RESULT, { kind: "import" }, ARGUMENTS], 20, "d = the import(arguments), whose types match", "call");
define("return", [use("any")], 4, "return a", "end");
define("return.void", [], 4, "return", "end");
define("setjmp", [out("i32"), WORD], 20, "mark this point in the 16 bytes at a; d = 0. Only d is live after", "call");
define("longjmp", [WORD, WORD], 20, "resume the setjmp marked at a, with b as its result", "end");
define("trap", [{ kind: "message" }], 0, "fault with the message, whose kind is the text before a colon", "end");

export const OPCODES: readonly Opcode[] = table;

const byName = new Map(table.map((entry) => [entry.name, entry]));

export function findOpcode(name: string): Opcode | undefined {
  return byName.get(name);
}

export function opcode(name: string): Opcode {
  const found = byName.get(name);
  if (!found) throw new Error(`there is no opcode ${name}`);
  return found;
}
