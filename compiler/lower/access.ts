// Reads and writes of scalar places, including bit-fields and members of packed structs.

import { type DataModel, SCALARS, type ScalarType } from "../../vm/data-model.ts";
import type { MemoryType, Value } from "../ir/ir.ts";
import { isFloat, isSigned, memoryTypeOf } from "../ir/scalars.ts";
import type { Place } from "../tree/tree.ts";
import type { FunctionContext } from "./context.ts";

/** Part of a value: its `width` bits from bit `from` are stored from bit `shift` of the storage unit at `offset`. */
interface Piece {
  readonly offset: number;
  readonly unit: MemoryType;
  readonly shift: number;
  readonly width: number;
  readonly from: number;
}

const UNITS: Readonly<Record<number, MemoryType>> = { 1: "u8", 2: "u16", 4: "i32" };

export function readPlace(context: FunctionContext, place: Place, type: ScalarType, address: Value): Value {
  if (isWhole(context.model, place, type)) return context.load(memoryTypeOf(type), address, place.volatile);
  const long = SCALARS[type].size === 8;
  let value: Value | undefined;
  for (const { offset, unit, shift, width, from } of piecesOf(context.model, place, type)) {
    const loaded = context.load(unit, context.offset(address, offset), place.volatile);
    const part = context.binary("and", context.binary("shr_u", loaded, shift), mask(width));
    const placed = context.binary("shl", long ? context.unary("extend_i32_u", part, "i64") : part, from);
    value = value ? context.binary("or", value, placed) : placed;
  }
  value ??= context.procedure.constant(long ? "i64" : "i32", 0);
  if (!place.bits) return context.reinterpret(value, memoryTypeOf(type));
  return isSigned(type) ? truncate(context, value, type, place.bits.width) : value;
}

/** Gives the value that the place then holds. */
export function writePlace(
  context: FunctionContext,
  place: Place,
  type: ScalarType,
  address: Value,
  value: Value,
): Value {
  if (isWhole(context.model, place, type)) {
    context.store(memoryTypeOf(type), address, value, place.volatile);
    return value;
  }
  const long = SCALARS[type].size === 8;
  const bits = isFloat(type) ? context.reinterpret(value, long ? "i64" : "i32") : value;
  for (const { offset, unit, shift, width, from } of piecesOf(context.model, place, type)) {
    const target = context.offset(address, offset);
    const shifted = context.binary("shr_u", bits, from);
    const part = context.binary("and", long ? context.unary("wrap_i64", shifted, "i32") : shifted, mask(width));
    let merged = context.binary("shl", part, shift);
    if (width < SCALARS[unit].size * 8) {
      const others = context.binary("and", context.load(unit, target, place.volatile), ~(mask(width) << shift));
      merged = context.binary("or", others, merged);
    }
    context.store(unit, target, merged, place.volatile);
  }
  return place.bits ? truncate(context, value, type, place.bits.width) : value;
}

function isAligned(model: DataModel, place: Place, type: ScalarType): boolean {
  return place.alignment >= Math.min(SCALARS[type].size, model.maxAlignment);
}

function isWhole(model: DataModel, place: Place, type: ScalarType): boolean {
  return !place.bits && (!model.faultsOnMisalignment || isAligned(model, place, type));
}

/** An aligned bit-field is reached through its declared type, as hardware registers need. The rest go by bytes. */
function piecesOf(model: DataModel, place: Place, type: ScalarType): Piece[] {
  const { size } = SCALARS[type];
  const { start, width } = place.bits ?? { start: 0, width: size * 8 };
  // Where nothing is padded, the declared type could reach past the end of the struct.
  const unitSize = model.maxAlignment > 1 && isAligned(model, place, type) ? Math.min(size, 4) : 1;
  const unitBits = unitSize * 8;
  const big = model.byteOrder === "big";
  const end = start + width;
  const pieces: Piece[] = [];
  for (let at = start; at < end; ) {
    const within = at % unitBits;
    const count = Math.min(unitBits - within, end - at);
    pieces.push({
      offset: (at - within) / 8,
      unit: UNITS[unitSize],
      shift: big ? unitBits - within - count : within,
      width: count,
      from: big ? end - at - count : at - start,
    });
    at += count;
  }
  return pieces;
}

function mask(width: number): number {
  return (2 ** width - 1) | 0;
}

function truncate(context: FunctionContext, value: Value, type: ScalarType, width: number): Value {
  if (!isSigned(type)) return context.binary("and", value, (1n << BigInt(width)) - 1n);
  const spare = (value.type === "i64" ? 64 : 32) - width;
  return context.binary("shr_s", context.binary("shl", value, spare), spare);
}
