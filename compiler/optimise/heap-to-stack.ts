// Heap-to-stack conversion. GCC removes a `malloc` whose block does not escape, and some add-ins would run out of
// memory otherwise.

import { Builder } from "../ir/builder.ts";
import { type LinkSymbol, type Procedure, type Value, wordOf } from "../ir/ir.ts";
import { MEMORY_TYPES } from "../ir/memory.ts";
import { directCallee } from "../ir/scalars.ts";

const LARGEST_MOVED = 64;

/**
 * Replaces each small block that does not escape with a slot. Returns whether it did; if so, rerun the scalar passes.
 */
export function moveAllocationsToFrame(procedure: Procedure, isMalloc: (callee: LinkSymbol) => boolean): boolean {
  const sizes = new Map<Value, number>();
  procedure.forEachInstruction((call) => {
    const callee = directCallee(call);
    const size = callee && isMalloc(callee) && call.uses > 0 ? wordOf(call.operands[1]) : undefined;
    if (size !== undefined && size > 0 && size <= LARGEST_MOVED) sizes.set(call, size);
  });
  if (sizes.size === 0) return false;

  procedure.forEachUse((value, user) => {
    const offset = value.operation === "add" ? wordOf(value.operands[1]) : undefined;
    const call = offset === undefined ? value : value.operands[0];
    const size = sizes.get(call);
    if (size === undefined || (call === value && user.operation === "add" && wordOf(user.operands[1]) !== undefined))
      return;
    const start = offset ?? 0;
    if (start < 0 || start + bytesTouched(user, value) > size) sizes.delete(call);
  });
  const builder = new Builder(procedure);
  for (const [call, size] of sizes) call.replacement = procedure.address(builder.at(call).slot("", size, 0, Infinity));
  for (const block of procedure.blocks) block.instructions = block.instructions.filter((value) => !sizes.has(value));
  return sizes.size > 0;
}

/** Infinite unless the value serves only as the address of an access. */
function bytesTouched(user: Value, address: Value): number {
  if (user.operation === "copy") return (wordOf(user.operands[2]) ?? -1) >>> 0;
  const isAccess = user.operation === "load" || user.operation === "store";
  return isAccess && user.operands[1] !== address ? MEMORY_TYPES[user.detail.type].size : Infinity;
}
