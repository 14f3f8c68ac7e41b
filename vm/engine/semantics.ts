// What each instruction does, as WebAssembly. The interpreter and the compiled tier are both generated from this file;
// they differ in the `Site` that they pass. Each of them makes its own jumps, calls and returns, and what is rare or
// reaches outside the guest's RAM is left to host-instructions.ts.

import { SCALARS } from "../data-model.ts";
import type { IntegerComparison } from "../image/comparisons.ts";
import { FUNCTION_SPACING, type Image } from "../image/image.ts";
import { type Access, type AddressingMode, type Computation, isComputation, type Opcode } from "../image/opcodes.ts";
import { type DynamicShift, PLAIN_SHIFTS } from "../image/superh-arithmetic.ts";
import type { Extent, FilterSite, Filters, Span } from "../observer.ts";
import {
  add,
  apply,
  type Code,
  get,
  i32,
  i64,
  load,
  memoryCopy,
  memoryFill,
  NOTHING,
  rotateLeft,
  select,
  set,
  shiftLeft,
  store,
  subtract,
  tee,
  type ValueType,
  when,
  zero,
} from "../wasm/code.ts";
import { CELL, FRAME_SHIFT, type Window } from "./layout.ts";

/** A guest address, as the sum of a part that varies and an immediate operand. */
export interface Address {
  readonly mode: AddressingMode;
  readonly varying: Code;
  readonly offsetOperand: number;
}

/** Where a value lies in the WebAssembly memory, once `check` has passed. */
export interface Place {
  readonly check: Code;
  readonly index: Code;
  readonly displacement: number;
}

/** One instruction, as an engine presents it. Operands are numbered as in the opcode table. */
export interface Site extends Pick<FilterSite, "spare"> {
  readonly window: Window;
  readonly filters: Filters;
  /** The guest address of the function's frame. */
  readonly frameAddress: Code;
  /** A register's value, or an immediate as an `i32`. */
  operand(index: number): Code;
  /** An immediate's value, if it is known while generating. */
  constant(index: number): number | undefined;
  /** Writes the register that is the first operand. */
  result(value: Code): Code;
  /** One of two locals that are free during this instruction. */
  scratch(index: 0 | 1): number;
  /**
   * If the condition holds, takes the slow path, where the host runs the instruction. It must come before any side
   * effect.
   */
  bailOutIf(condition: Code): Code;
  locate(address: Address, size: number): Place;
  spanOf?(address: Address, size: number): Span;
  charge(cycles: Code): Code;
  /** Marks code that V8 turns into a call, across which no machine register survives. */
  outOfLine(code: Code): Code;
}

export type Meaning = (site: Site) => Code;

/** The bytes that `memory.copy` and `memory.fill` move in one cycle, as powers of two. */
export const BULK_SHIFTS = { "memory.copy": 1, "memory.fill": 2 } as const;

/** The sizes of copy and fill that are done inline. Each entry serves from `least` bytes to twice as many. */
const SHORT_RANGES = [
  { type: "i32", least: 4 },
  { type: "i64", least: 8 },
  { type: "i64", least: 16 },
] as const;

const meanings = new Map<Opcode, Meaning | undefined>();

/** Undefined for the instructions that transfer control or always need the host. */
export function meaningOf(opcode: Opcode): Meaning | undefined {
  if (!meanings.has(opcode)) meanings.set(opcode, findMeaning(opcode));
  return meanings.get(opcode);
}

function findMeaning(opcode: Opcode): Meaning | undefined {
  const { access } = opcode;
  if (access) return (site) => transfer(site, access);
  if (isComputation(opcode)) return (site) => compute(site, opcode);
  switch (opcode.operation) {
    case "memory.copy":
      return copy;
    case "memory.fill":
      return fill;
    case "check":
      return filterCheck;
    case "frame.address":
      return (site) => site.result(add(site.frameAddress, site.operand(1)));
    default:
      return undefined;
  }
}

/** Whether a conditional branch is taken. */
export function branchCondition(condition: IntegerComparison, site: Site): Code {
  return apply(`i32.${condition}`, site.operand(0), site.operand(1));
}

/** The index of a `switch` instruction's target; one past the list, read as unsigned, means the default. */
export function switchIndex(site: Site): Code {
  return subtract(site.operand(0), site.operand(1));
}

/** The function that a pointer names. Rotating makes a misaligned pointer as far out of range as a wild one. */
export function functionIndex({ memory }: Image, pointer: Code): Code {
  return rotateLeft(subtract(pointer, i32(memory.code)), i32(32 - Math.log2(FUNCTION_SPACING)));
}

export function frameAddress(frame: Code): Code {
  return add(apply("i32.shr_u", frame, i32(FRAME_SHIFT)), load("i32", i32(CELL.stackBias)));
}

function compute(site: Site, { type, operation, immediate, operands }: Computation): Code {
  const a = site.operand(1);
  const second = operands.length > 2 ? site.operand(2) : NOTHING;
  const b = immediate && type === "i64" ? apply("i64.extend_i32_s", second) : second;
  switch (operation) {
    case "const":
      return site.result(constant(type, a, second));
    case "move":
      return site.result(a);
    case "select":
      return site.result(select(a, b, site.operand(3)));
    case "sub_from":
      return site.result(apply(`${type}.sub`, b, a));
    case "rotl":
      return site.result(type === "i32" ? rotateLeft(a, b) : apply("i64.rotl", a, b));
    case "div_s":
    case "div_u":
    case "rem_s":
    case "rem_u":
      return divide(site, type, operation, a, b);
    case "mod_s":
    case "mod_u":
      return divide(site, type, operation === "mod_s" ? "rem_s" : "rem_u", a, b);
    case "dshl":
    case "dshr_s":
    case "dshr_u":
      return type === "i32" ? shiftWord(site, operation, a, b) : shiftLong(site, operation, a, b);
    case "fix_f32_s":
    case "fix_f32_u":
      return fix(site, type, "f32", operation === "fix_f32_s", a);
    case "fix_f64_s":
    case "fix_f64_u":
      return fix(site, type, "f64", operation === "fix_f64_s", a);
    default:
      // Every other operation has the name and the meaning that WebAssembly gives it.
      return site.result(apply(`${type}.${operation}`, a, b));
  }
}

function constant(type: ValueType, low: Code, high: Code): Code {
  if (type === "i32") return low;
  if (type === "f32") return apply("f32.reinterpret_i32", low);
  const top = apply("i64.shl", apply("i64.extend_i32_u", high), i64(32));
  const bits = apply("i64.or", apply("i64.extend_i32_u", low), top);
  return type === "i64" ? bits : apply("f64.reinterpret_i64", bits);
}

function divide(site: Site, type: ValueType, operation: Computation["operation"], a: Code, b: Code): Code {
  const quotient = site.result(apply(`${type}.${operation}`, a, b));
  const known = site.constant(2);
  if (known !== undefined && known !== 0 && known !== -1) return quotient;
  const guard = site.bailOutIf(apply(`${type}.eqz`, b));
  if (operation !== "div_s") return [guard, quotient];
  // The most negative value over -1 wraps here, where WebAssembly would trap.
  const byMinusOne = apply(`${type}.eq`, b, type === "i32" ? i32(-1) : i64(-1));
  return [guard, when(byMinusOne, site.result(apply(`${type}.sub`, zero(type), a)), quotient)];
}

/** A rotation that is written as two shifts has a count of 32 all the time, so no count is left to the host. */
function shiftWord(site: Site, operation: DynamicShift, a: Code, b: Code): Code {
  const right = operation === "dshr_s" ? "i32.shr_s" : "i32.shr_u";
  const count = operation === "dshl" ? b : subtract(i32(0), b);
  const rightwards = apply(right, apply(right, a, apply("i32.xor", count, i32(-1))), i32(1));
  return when(
    apply("i32.lt_u", b, i32(32)),
    site.result(apply(`i32.${PLAIN_SHIFTS[operation]}`, a, b)),
    site.result(select(apply("i32.ge_s", count, i32(0)), shiftLeft(a, count), rightwards)),
  );
}

function shiftLong(site: Site, operation: DynamicShift, a: Code, b: Code): Code {
  return [site.bailOutIf(apply("i64.ge_u", b, i64(64))), site.result(apply(`i64.${PLAIN_SHIFTS[operation]}`, a, b))];
}

/** As `fix` in superh-arithmetic.ts. */
function fix(site: Site, type: ValueType, from: "f32" | "f64", signed: boolean, a: Code): Code {
  const toInt = (value: Code): Code => apply(`i32.trunc_${from}_s`, value);
  const toUnsigned = (value: Code): Code => apply(`${type}.trunc_${from}_u`, value);
  const toHalf = (value: Code): Code => apply("i64.extend_i32_u", toInt(value));
  const scaled = apply(`${from}.div`, a, apply(`${from}.convert_i64_s`, i64(2 ** 32)));
  let negative = toInt(a);
  if (signed) negative = apply("i64.sub", i64(0), toUnsigned(apply(`${from}.neg`, a)));
  else if (type === "i64") negative = apply("i64.or", apply("i64.shl", toHalf(scaled), i64(32)), toHalf(a));
  return when(apply(`${from}.lt`, a, zero(from)), site.result(negative), site.result(toUnsigned(a)));
}

export function addressOf(site: Site, mode: AddressingMode): Address {
  const scaled = (index: number): Code => shiftLeft(site.operand(index), site.operand(index + 1));
  switch (mode) {
    case "based":
      return { mode, varying: site.operand(1), offsetOperand: 2 };
    case "indexed":
      return { mode, varying: add(site.operand(1), scaled(2)), offsetOperand: 4 };
    case "scaled":
      return { mode, varying: scaled(1), offsetOperand: 3 };
    case "absolute":
      return { mode, varying: i32(0), offsetOperand: 1 };
    case "frame":
      return { mode, varying: site.frameAddress, offsetOperand: 1 };
  }
}

function transfer(site: Site, { isStore, type, mode }: Access): Code {
  const { size } = SCALARS[type];
  const address = addressOf(site, mode);
  const { check, index, displacement } = site.locate(address, size);
  const within = site.filters.access && site.spanOf?.(address, size);
  const filter = filterAccess(site, index, displacement, { size: i32(size), knownSize: size, within }, isStore);
  if (isStore) return [check, filter, store(type, index, displacement, site.operand(0))];
  return [check, filter, site.result(load(type, index, displacement))];
}

function filtering(site: Site): FilterSite {
  return { spare: (index) => site.spare(index), reportIf: (condition) => site.bailOutIf(condition) };
}

function extentOf(site: Site, start: Code, sizeOperand: number): Extent {
  return { start, size: site.operand(sizeOperand), knownSize: site.constant(sizeOperand) };
}

function filterCheck(site: Site): Code {
  const bytes = extentOf(site, site.operand(1), 2);
  return site.filters.check?.(filtering(site), site.operand(0), bytes, site.constant(0)) ?? NOTHING;
}

/** The observers' filters, for the bytes at `index + displacement` in the WebAssembly memory. */
function filterAccess(
  site: Site,
  index: Code,
  displacement: number,
  length: Omit<Extent, "start">,
  write: boolean,
): Code {
  if (!site.filters.access) return NOTHING;
  const { base, size, mirrored } = site.window;
  const start = mirrored
    ? subtract(subtract(i32(base + size - displacement), length.size), index)
    : add(index, i32(displacement - base));
  return site.filters.access(filtering(site), { ...length, start }, write);
}

/** How far into the window's bytes lie the `size` bytes at `varying + offset`. Constants come first, to be folded. */
export function windowIndex({ start, size: length, mirrored }: Window, varying: Code, offset: Code, size: Code): Code {
  if (mirrored) return subtract(subtract(subtract(i32(start + length), size), offset), varying);
  return add(varying, subtract(offset, i32(start)));
}

export function requiredAlignment(window: Window, size: number): number {
  return window.faultsOnMisalignment ? Math.min(size, 4) : 1;
}

/**
 * Whether `size` bytes at the index in this local are out of range or misaligned. Rotating moves the low bits to the
 * top, so one comparison tests both.
 */
export function missesWindow(window: Window, local: number, size: number, alignment: number): Code {
  const rotated = alignment === 1 ? get(local) : rotateLeft(get(local), i32(32 - Math.log2(alignment)));
  return apply("i32.gt_u", rotated, i32(Math.floor((window.size - size) / alignment)));
}

/** The usual way to locate a value: in the window, or else by the host. */
export function checkedPlace(
  site: Site,
  { varying, offsetOperand }: Address,
  size: number,
  alignment = requiredAlignment(site.window, size),
): Place {
  const [{ window }, local] = [site, site.scratch(0)];
  const check = [
    set(local, windowIndex(window, varying, site.operand(offsetOperand), i32(size))),
    site.bailOutIf(missesWindow(window, local, size, alignment)),
  ];
  return { check, index: get(local), displacement: window.base };
}

/** Sets a scratch local to where the bytes of a copy or fill lie. Mirroring reverses both ranges of a copy alike. */
function locateBulk(site: Site, operand: 0 | 1): Code {
  const { window } = site;
  const [local, size] = [site.scratch(operand), site.operand(2)];
  // A copy's destination comes first, and has shown that the size is within the window's.
  const mayBeHuge = operand === 0 && (site.constant(2) ?? -1) >>> 0 > window.size;
  const index = tee(local, windowIndex(window, site.operand(operand), i32(0), size));
  return [
    mayBeHuge ? site.bailOutIf(apply("i32.gt_u", size, i32(window.size))) : NOTHING,
    site.bailOutIf(apply("i32.gt_u", index, subtract(i32(window.size), size))),
    filterAccess(site, get(local), window.base, extentOf(site, NOTHING, 2), operand === 0),
    set(local, add(get(local), i32(window.base))),
  ];
}

/**
 * V8 calls out to copy or fill, which takes far longer than a few bytes need. So for short ranges, `write` gets a type
 * and the places of some pieces that cover the range between them, counted from both its ends.
 */
function inPieces(site: Site, write: (type: "i32" | "i64", places: Code[]) => Code, otherwise: Code): Code {
  const [size, known] = [site.operand(2), site.constant(2)];
  return SHORT_RANGES.reduceRight<Code>((rest, { type, least }) => {
    const width = SCALARS[type].size;
    const starts = Array.from({ length: least / width }, (_, index) => index * width);
    const written = write(type, [...starts.map(i32), ...starts.map((start) => subtract(size, i32(width + start)))]);
    if (known !== undefined) return known >= least && known <= 2 * least ? written : rest;
    return when(apply("i32.le_u", subtract(size, i32(least)), i32(least)), written, rest);
  }, site.outOfLine(otherwise));
}

function copy(site: Site): Code {
  const [to, from, size] = [get(site.scratch(0)), get(site.scratch(1)), site.operand(2)];
  // Each store is nested in the value operand of the next, so that all the loads run before any store.
  const write = (type: ValueType, places: Code[]): Code =>
    places.reduce((inner, at) => store(type, add(to, at), 0, [load(type, add(from, at)), inner]), NOTHING);
  return [
    locateBulk(site, 0),
    locateBulk(site, 1),
    site.charge(apply("i32.shr_u", size, i32(BULK_SHIFTS["memory.copy"]))),
    inPieces(site, write, memoryCopy(to, from, size)),
  ];
}

function fill(site: Site): Code {
  const [to, byte, size] = [get(site.scratch(0)), site.operand(1), site.operand(2)];
  const word = apply("i32.mul", apply("i32.and", byte, i32(0xff)), i32(0x01010101));
  const patterns = { i32: word, i64: apply("i64.mul", apply("i64.extend_i32_u", word), i64(2 ** 32 + 1)) };
  return [
    locateBulk(site, 0),
    site.charge(apply("i32.shr_u", size, i32(BULK_SHIFTS["memory.fill"]))),
    inPieces(
      site,
      (type, places) => places.map((at) => store(type, add(to, at), 0, patterns[type])),
      memoryFill(to, byte, size),
    ),
  ];
}
