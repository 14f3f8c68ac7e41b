// Argument promotion: a small struct that is passed by value travels as its members, and not as a pointer to a copy.
// The callee stores them in a slot of its own, so SROA can then remove the copies at both ends.

import { type DataModel, dataPointerType } from "../../vm/data-model.ts";
import { Builder } from "../ir/builder.ts";
import type { LinkSymbol, Procedure, Value } from "../ir/ir.ts";
import { MEMORY_TYPES } from "../ir/memory.ts";
import { flatToPointer, pointerToFlat } from "../ir/scalars.ts";
import { footprintOf } from "./alias.ts";
import { type CallSite, replaceParameters, type Substitutes } from "./call-graph.ts";
import { type Members, piecesOf } from "./sroa.ts";

const LARGEST_PROMOTED = 16;

/**
 * @param sites Every reference to the function.
 * @returns Whether anything changed. If so, rerun the scalar passes on the function and its callers.
 */
export function promoteStructArguments(
  symbol: LinkSymbol,
  body: Procedure,
  sites: readonly CallSite[],
  model: DataModel,
): boolean {
  const promoted = new Map<number, Members>();
  const substitutes = new Map<number, Substitutes>();
  const [entry] = body.blocks;
  const builder = new Builder(body);
  symbol.signature?.copySizes?.forEach((size, index) => {
    if (size === 0 || size > LARGEST_PROMOTED) return;
    const slot = builder.slot("", size, 0, Infinity);
    const pointer = flatToPointer(builder, model, body.address(slot));
    // A call that disagrees with the definition may pass anything.
    if (
      pointer.operation !== "address" ||
      !sites.every(({ call }) => isCopy(call.operands[index + 1], pointer.detail.offset, size))
    )
      return;
    const members = membersUsed(body, entry.parameters[index], pointer.detail.offset);
    const pieces = piecesOf({ members, start: 0 }, size, model.maxAlignment);
    if (!pieces) return;

    const rest = entry.instructions;
    entry.instructions = [];
    entry.parameters[index].replacement = pointer;
    const received = [...pieces].map(([offset, type]) => {
      const parameter = body.create("parameter", MEMORY_TYPES[type].register, [], type, body.site);
      builder.store(type, body.address(slot, offset), parameter);
      return { type, parameter };
    });
    entry.instructions = [...entry.instructions, ...rest];
    promoted.set(index, pieces);
    substitutes.set(index, received);
  });
  if (promoted.size === 0) return false;
  replaceParameters(symbol, substitutes);
  passMembers(sites, promoted, model);
  return true;
}

function isCopy(argument: Value, bias: number, size: number): boolean {
  if (argument.operation !== "address") return false;
  const { object, offset } = argument.detail;
  return object.kind === "slot" && object.size === size && offset === bias;
}

/** The scalars that a function reads or writes through a pointer, which is `bias` away from the flat address. */
function membersUsed(body: Procedure, pointer: Value, bias: number): Members {
  const members: Members = new Map();
  body.forEachInstruction((access) => {
    if (access.operation !== "load" && access.operation !== "store") return;
    const footprint = footprintOf(access);
    const offset = footprint?.base === pointer ? footprint.offset + bias : -1;
    if (offset >= 0) members.set(offset, access.detail.type);
  });
  return members;
}

function passMembers(sites: readonly CallSite[], promoted: ReadonlyMap<number, Members>, model: DataModel): void {
  const calls = new Set(sites.map(({ call }) => call));
  for (const [block, body] of new Map(sites.map(({ call, caller }) => [call.block, caller.body]))) {
    if (!block || !body) continue;
    const builder = new Builder(body);
    builder.rebuild(block, (call) => {
      if (calls.has(call))
        call.operands = call.operands.flatMap((operand, at) => {
          const pieces = promoted.get(at - 1);
          if (!pieces) return [operand];
          const copy = pointerToFlat(builder, model, operand, dataPointerType(model));
          return [...pieces].map(([offset, type]) => builder.load(type, builder.offset(copy, offset)));
        });
      builder.append(call);
    });
  }
}
