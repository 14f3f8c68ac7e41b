// Small structs and arrays are copied and filled as scalars, as compilers for the devices do it. That also spares the
// engines a test of the size.

import type { Builder } from "../ir/builder.ts";
import { type MemoryType, type Value, wordOf } from "../ir/ir.ts";
import { MEMORY_TYPES } from "../ir/memory.ts";
import type { ImageTables } from "./machine.ts";

const PIECES = ["i64", "i32", "u16", "u8"] as const;
const MOST_PIECES = 4;
/** No access needs more, and every slot has as much. */
const WORD = 4;

interface Piece {
  readonly offset: number;
  readonly type: MemoryType;
}

/** The scalars that a copy, or a fill with a known byte, comes to. Needs its addresses not yet to be numbers. */
export function piecesOfTransfer(transfer: Value, tables: ImageTables): Piece[] | undefined {
  const { operands } = transfer;
  if (transfer.operation !== "copy" && (transfer.operation !== "fill" || wordOf(operands[1]) === undefined))
    return undefined;
  const alignmentOf = (end: Value): number => {
    if (end.operation !== "address") return transfer.detail;
    const { object, offset } = end.detail;
    const bits = (offset + (object.kind === "slot" ? 0 : tables.addressOf(object))) | WORD;
    return bits & -bits;
  };
  const alignment = Math.min(...operands.slice(0, transfer.operation === "copy" ? 2 : 1).map(alignmentOf));
  const widest = tables.model.faultsOnMisalignment && alignment < WORD ? alignment : 8;
  const size = wordOf(operands[2]) ?? 0;
  const pieces: Piece[] = [];
  for (let offset = 0; offset < size && pieces.length <= MOST_PIECES; ) {
    const type = PIECES.find((piece) => MEMORY_TYPES[piece].size <= Math.min(widest, size - offset)) ?? "u8";
    pieces.push({ offset, type });
    offset += MEMORY_TYPES[type].size;
  }
  return pieces.length > 0 && pieces.length <= MOST_PIECES ? pieces : undefined;
}

/** Reads everything before it writes anything, as the source and destination may overlap. */
export function expandTransfer(builder: Builder, { operation, operands }: Value, pieces: readonly Piece[]): void {
  const [to, from] = operands;
  const pattern = BigInt((wordOf(from) ?? 0) & 0xff) * 0x0101010101010101n;
  const values = pieces.map(({ offset, type }) =>
    operation === "copy"
      ? builder.load(type, builder.offset(from, offset))
      : builder.procedure.constant(MEMORY_TYPES[type].register, pattern),
  );
  for (const [index, { offset, type }] of pieces.entries())
    builder.store(type, builder.offset(to, offset), values[index]);
}
