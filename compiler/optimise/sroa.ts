// Scalar replacement of aggregates (SROA). Splits the copies and fills of small slots that do not escape into loads and
// stores of their members, so that mem2reg can promote the slots.

import type { DataModel } from "../../vm/data-model.ts";
import { Builder } from "../ir/builder.ts";
import { type MemoryType, type Procedure, type Slot, type Value, wordOf } from "../ir/ir.ts";
import { isInBounds, MEMORY_TYPES } from "../ir/memory.ts";
import { footprintOf } from "./alias.ts";
import { eliminateDeadCode } from "./dce.ts";

const LARGEST_SPLIT = 64;
const MOST_MEMBERS = 8;
/** A slot's members are inferred from its scalar accesses, and then propagated through this many copies. */
const PROPAGATION_ROUNDS = 3;
const FILLERS = ["i32", "u16", "u8"] as const;

/** A slot's scalar members by offset. */
export type Members = Map<number, MemoryType>;

/** The source or destination of a copy or fill: its slot's members, and the offset at which it starts. */
interface End {
  readonly members: Members;
  readonly start: number;
}

/** Needs the CFG analysed, and every replacement applied. Returns whether it split any. */
export function splitAggregates(procedure: Procedure, model: DataModel): boolean {
  const transfers: Value[] = [];
  procedure.forEachInstruction((instruction) => {
    const bulk = instruction.operation === "copy" || instruction.operation === "fill";
    if (bulk && sizeOf(instruction) <= LARGEST_SPLIT) transfers.push(instruction);
  });
  if (transfers.length === 0) return false;

  const slots = findNonEscapingSlots(procedure);
  const endsOf = ({ operation, operands }: Value): End[] =>
    operands.slice(0, operation === "copy" ? 2 : 1).flatMap((address) => {
      if (address.operation !== "address" || address.detail.object.kind !== "slot") return [];
      const members = slots.get(address.detail.object);
      return members ? [{ members, start: address.detail.offset }] : [];
    });
  for (let round = 0; round < PROPAGATION_ROUNDS; round++)
    for (const transfer of transfers) {
      const ends = endsOf(transfer);
      if (ends.length < 2) continue;
      propagateMembers(ends[0], ends[1], sizeOf(transfer));
      propagateMembers(ends[1], ends[0], sizeOf(transfer));
    }

  const { valueCount } = procedure;
  const builder = new Builder(procedure);
  const wanted = new Set(transfers);
  for (const block of new Set(transfers.map((transfer) => transfer.block ?? builder.block)))
    builder.rebuild(block, (instruction) => {
      const ends = wanted.has(instruction) ? endsOf(instruction) : [];
      const pieces = ends.length > 0 && piecesOf(ends[0], sizeOf(instruction), model.maxAlignment);
      if (pieces && (!model.faultsOnMisalignment || isAligned(instruction, pieces)))
        expand(builder, instruction, pieces);
      else builder.append(instruction);
    });
  return procedure.valueCount > valueCount;
}

/** Infinite unless the size is constant and a fill is with zeros. */
function sizeOf({ operation, operands }: Value): number {
  const size = operation === "fill" && wordOf(operands[1]) !== 0 ? undefined : wordOf(operands[2]);
  return size === undefined ? Infinity : size >>> 0;
}

function findNonEscapingSlots(procedure: Procedure): Map<Slot, Members> {
  const slots = new Map<Slot, Members>();
  const escaping = new Set<Slot>();
  procedure.forEachUse((value, user) => {
    if (value.operation !== "address" || value.detail.object.kind !== "slot") return;
    const { object, offset } = value.detail;
    const members: Members = slots.get(object) ?? new Map();
    slots.set(object, members);
    if (user.operation === "copy" || user.operation === "fill") {
      if (!isInBounds(value.detail, sizeOf(user))) escaping.add(object);
    } else if ((user.operation === "load" || user.operation === "store") && user.operands[1] !== value) {
      members.set(offset, user.detail.type);
      if (user.detail.volatile) escaping.add(object);
    } else escaping.add(object);
  });
  for (const slot of slots.keys()) if (escaping.has(slot) || slot.size > LARGEST_SPLIT) slots.delete(slot);
  return slots;
}

function propagateMembers(from: End, to: End, size: number): void {
  for (const [offset, type] of [...from.members]) {
    const at = offset - from.start;
    if (at >= 0 && at < size && !to.members.has(to.start + at)) to.members.set(to.start + at, type);
  }
}

/** The members in a transfer by their offset in it, with integers covering the gaps. */
export function piecesOf({ members, start }: End, size: number, maxAlignment: number): Members | undefined {
  const pieces: Members = new Map();
  for (let at = 0; at < size; ) {
    const isFree = (type: MemoryType): boolean => {
      const width = MEMORY_TYPES[type].size;
      for (let byte = 1; byte < width; byte++) if (members.has(start + at + byte)) return false;
      return at + width <= size;
    };
    const fits = (type: MemoryType): boolean =>
      (start + at) % Math.min(MEMORY_TYPES[type].size, maxAlignment) === 0 && isFree(type);
    const type = members.get(start + at) ?? FILLERS.find(fits);
    // A ten-byte float would lose bits in a register, which a copy of a union must not.
    if (!type || type === "f80" || !isFree(type) || pieces.size === MOST_MEMBERS) return undefined;
    pieces.set(at, type);
    at += MEMORY_TYPES[type].size;
  }
  return pieces;
}

function isAligned(transfer: Value, pieces: Members): boolean {
  return transfer.operands.slice(0, transfer.operation === "copy" ? 2 : 1).every((address) =>
    [...pieces].every(([at, type]) => {
      const needed = Math.min(MEMORY_TYPES[type].size, 4);
      if (address.operation === "address" && address.detail.object.kind === "slot")
        return (address.detail.offset + at) % needed === 0;
      return Number(transfer.detail) % needed === 0 && at % needed === 0;
    }),
  );
}

/** Reads everything before it writes anything, as the source and destination may overlap. */
function expand(builder: Builder, { operation, operands: [to, from] }: Value, pieces: Members): void {
  const moved = [...pieces].map(([at, type]) => ({
    at,
    type,
    value:
      operation === "copy"
        ? builder.load(type, builder.offset(from, at))
        : builder.procedure.constant(MEMORY_TYPES[type].register, 0),
  }));
  for (const { at, type, value } of moved) builder.store(type, builder.offset(to, at), value);
}

/**
 * An unused load stays because it could fault, but one is enough to show that a copy's source is there. Needs use
 * counts.
 */
export function dropUnusedMembers(procedure: Procedure): void {
  let dropped = false;
  for (const block of procedure.blocks) {
    const loads = block.instructions.filter(({ operation }) => operation === "load");
    for (let at = 0; at < loads.length; at++) {
      const load = loads[at];
      if (load.uses > 0 || ![loads[at - 1], loads[at + 1]].some((other) => other && isSameCopy(load, other))) continue;
      loads.splice(at--, 1);
      load.block = undefined;
      dropped = true;
    }
    if (dropped) block.instructions = block.instructions.filter((value) => value.block);
  }
  if (dropped) eliminateDeadCode(procedure);
}

/** Goes by the line, which is all that a fault shows, and all that encoded IR keeps of a position. */
function isSameCopy(load: Value, other: Value): boolean {
  const [line, otherLine] = [load, other].map(({ origin, position }) => origin.locator.locate(position).line);
  if (line !== otherLine || load.origin.function !== other.origin.function) return false;
  const [a, b] = [footprintOf(load), footprintOf(other)];
  return a !== undefined && a.base === b?.base && a.size <= b.size && Math.abs(a.offset - b.offset) < LARGEST_SPLIT;
}
