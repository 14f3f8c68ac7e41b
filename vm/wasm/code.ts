// WebAssembly instructions as trees, written operands first like the text format's folded form. Branches name their
// labels, and `Writer` turns those into depths.

import type { RegisterType } from "../data-model.ts";

export type ValueType = RegisterType;

/** The identity of a block or a loop. */
export type Label = symbol;

/** Code that has been written out, with the places of its unlikely branches. */
export interface Flat {
  readonly kind: "flat";
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly hints: readonly number[];
}

type Control =
  | { readonly kind: "open"; readonly opcode: number; readonly label: Label | undefined }
  | { readonly kind: "close" }
  | { readonly kind: "unlikely" };

/**
 * A number is up to three bytes, the first lowest, and above them how many there are beyond the first. So most
 * instructions take no memory of their own. A label stands for its depth.
 */
export type Code = number | Label | Control | Flat | readonly Code[];

export const LENGTH_SHIFT = 24;
const ONE_MORE = 1 << LENGTH_SHIFT;

/** A byte, then some code. */
function prefixed(byte: number, rest: Code): Code {
  if (typeof rest !== "number" || rest >= 2 * ONE_MORE) return [byte, rest];
  return byte | ((rest & 0xffff) << 8) | ((rest & ONE_MORE) + ONE_MORE);
}

export const NOTHING: Code = [];

export const TYPE_CODES: Readonly<Record<ValueType, number>> = { i32: 0x7f, i64: 0x7e, f32: 0x7d, f64: 0x7c };
export const VALUE_TYPES = Object.keys(TYPE_CODES) as readonly ValueType[];

const INTEGER_TESTS = "eqz eq ne lt_s lt_u gt_s gt_u le_s le_u ge_s ge_u";
const FLOAT_TESTS = "eq ne lt gt le ge";
const INTEGER_ARITHMETIC = "clz ctz popcnt add sub mul div_s div_u rem_s rem_u and or xor shl shr_s shr_u rotl rotr";
const FLOAT_ARITHMETIC = "abs neg ceil floor trunc nearest sqrt add sub mul div min max copysign";
const TRUNCATIONS = "trunc_f32_s trunc_f32_u trunc_f64_s trunc_f64_u";
const CONVERSIONS = "convert_i32_s convert_i32_u convert_i64_s convert_i64_u";

/** Runs of consecutive opcodes: the first one's number, their type, and their names. */
const RUNS: readonly (readonly [number, ValueType, string])[] = [
  [0x45, "i32", INTEGER_TESTS],
  [0x50, "i64", INTEGER_TESTS],
  [0x5b, "f32", FLOAT_TESTS],
  [0x61, "f64", FLOAT_TESTS],
  [0x67, "i32", INTEGER_ARITHMETIC],
  [0x79, "i64", INTEGER_ARITHMETIC],
  [0x8b, "f32", FLOAT_ARITHMETIC],
  [0x99, "f64", FLOAT_ARITHMETIC],
  [0xa7, "i32", "wrap_i64"],
  [0xac, "i64", "extend_i32_s extend_i32_u"],
  [0xb2, "f32", `${CONVERSIONS} demote_f64`],
  [0xb7, "f64", `${CONVERSIONS} promote_f32`],
  [0xbc, "i32", "reinterpret_f32"],
  [0xbd, "i64", "reinterpret_f64"],
  [0xbe, "f32", "reinterpret_i32"],
  [0xbf, "f64", "reinterpret_i64"],
  [0xc0, "i32", "extend8_s extend16_s"],
  // The bytecode's truncations saturate, so their names stand for the saturating forms, which have a prefix.
  [0xfc00, "i32", TRUNCATIONS],
  [0xfc04, "i64", TRUNCATIONS],
];

const operators = new Map<string, Code>();

function operator(name: string): Code {
  if (operators.size === 0)
    for (const [first, type, names] of RUNS)
      names.split(" ").forEach((suffix, index) => {
        operators.set(`${type}.${suffix}`, first > 0xff ? [first >> 8, (first & 0xff) + index] : first + index);
      });
  const found = operators.get(name);
  if (found === undefined) throw new Error(`WebAssembly has no operator ${name}`);
  return found;
}

/** A numeric operator, by its name in the text format. */
export function apply(name: string, first: Code, second: Code = NOTHING): Code {
  return second === NOTHING ? [first, operator(name)] : [first, second, operator(name)];
}

export function unsigned(value: number): Code {
  return value < 0x80 ? value : prefixed((value & 0x7f) | 0x80, unsigned(value >>> 7));
}

function signed(value: number): Code {
  if (value >= -64 && value < 64) return value & 0x7f;
  return prefixed((value & 0x7f) | 0x80, signed(value === (value | 0) ? value >> 7 : Math.floor(value / 128)));
}

export const i32 = (value: number): Code => prefixed(0x41, signed(value | 0));
export const i64 = (value: number): Code => prefixed(0x42, signed(value));
export const add = (a: Code, b: Code): Code => [a, b, 0x6a];
export const subtract = (a: Code, b: Code): Code => [a, b, 0x6b];
export const shiftLeft = (a: Code, b: Code): Code => [a, b, 0x74];
export const select = (condition: Code, then: Code, otherwise: Code): Code => [then, otherwise, condition, 0x1b];

/**
 * V8's baseline compiler (Liftoff) makes a call for a rotation, while its optimising one (TurboFan) recognises one in
 * these shifts. `value` is evaluated twice.
 */
export function rotateLeft(value: Code, count: Code): Code {
  return apply("i32.or", shiftLeft(value, count), apply("i32.shr_u", value, subtract(i32(32), count)));
}

export function zero(type: ValueType): Code {
  if (type === "i32") return i32(0);
  return type === "i64" ? i64(0) : apply(`${type}.convert_i32_s`, i32(0));
}

export const get = (local: number): Code => prefixed(0x20, unsigned(local));
export const set = (local: number, value: Code): Code => [value, prefixed(0x21, unsigned(local))];
export const tee = (local: number, value: Code): Code => [value, prefixed(0x22, unsigned(local))];

/** Each is followed by a byte of 0, for no promise of alignment. */
const LOADS = { i32: 0x28, i64: 0x29, f32: 0x2a, f64: 0x2b, i8: 0x2c, u8: 0x2d, i16: 0x2e, u16: 0x2f } as const;
const STORES = { i32: 0x36, i64: 0x37, f32: 0x38, f64: 0x39, i8: 0x3a, u8: 0x3a, i16: 0x3b, u16: 0x3b } as const;

export function load(type: keyof typeof LOADS, address: Code, offset = 0): Code {
  return [address, LOADS[type] | ONE_MORE, unsigned(offset)];
}

export function store(type: keyof typeof STORES, address: Code, offset: number, value: Code): Code {
  return [address, value, STORES[type] | ONE_MORE, unsigned(offset)];
}

/** Stores four copies of an `i32` at once. */
export function storeFour(address: Code, offset: number, value: Code): Code {
  return [address, value, 0xfd, 17, 0xfd, 11, 0, unsigned(offset)];
}

export const memoryCopy = (to: Code, from: Code, size: Code): Code => [to, from, size, 0xfc, 10, 0, 0];
export const memoryFill = (to: Code, byte: Code, size: Code): Code => [to, byte, size, 0xfc, 11, 0];

export const UNREACHABLE: Code = 0x00;
export const DROP: Code = 0x1a;
export const END: Code = { kind: "close" };

/** Begins a block that `END` closes. Long chains of nested blocks are written this way, to keep the tree shallow. */
export const open = (label: Label): Code => ({ kind: "open", opcode: 0x02, label });
export const block = (label: Label, body: Code): Code => [open(label), body, END];
export const openLoop = (label: Label): Code => ({ kind: "open", opcode: 0x03, label });
export const loop = (label: Label, body: Code): Code => [openLoop(label), body, END];

const IF: Code = { kind: "open", opcode: 0x04, label: undefined };

export function when(condition: Code, then: Code, otherwise?: Code): Code {
  return otherwise === undefined ? [condition, IF, then, END] : [condition, IF, then, 0x05, otherwise, END];
}

/** Tells V8 that the next instruction seldom branches, so that it lays that path out of line and spills only there. */
const UNLIKELY: Code = { kind: "unlikely" };

/** A condition for `when` or `branchIf` that is seldom true. */
export const rarely = (condition: Code): Code => [condition, UNLIKELY];

export const branch = (label: Label): Code => [0x0c, label];
export const branchIf = (label: Label, condition: Code): Code => [condition, 0x0d, label];

export function branchTable(index: Code, labels: readonly Label[], otherwise: Label): Code {
  return [index, 0x0e, unsigned(labels.length), labels, otherwise];
}

export const returning = (values: Code): Code => [values, 0x0f];
export const call = (index: number, values: Code): Code => [values, 0x10, unsigned(index)];
export const callIndirect = (type: number, index: Code, values: Code): Code => [values, index, 0x11, unsigned(type), 0];
