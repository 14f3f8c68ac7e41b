// What is known about accesses to memory, and about the other effects of instructions.

import { type RegisterType, SCALARS } from "../../vm/data-model.ts";
import type { Access, Address, LinkSymbol, MemoryType, Procedure, Slot, Value } from "./ir.ts";
import { isDivision, isOperator } from "./operators.ts";

export const MEMORY_TYPES: Readonly<Record<MemoryType, { readonly size: number; readonly register: RegisterType }>> =
  SCALARS;

const PLAIN_ACCESSES = Object.fromEntries(Object.keys(MEMORY_TYPES).map((type) => [type, { type, volatile: false }]));

/** Most instructions start as plain loads and stores, so they share their details. */
export function accessOf(type: MemoryType, volatile: boolean): Access {
  return volatile ? { type, volatile } : (PLAIN_ACCESSES[type] as Access);
}

/** The most that an indexed access is asked to shift its index by. */
export const LARGEST_INDEX_SHIFT = 4;

/** Whether these bytes lie inside their object, so that touching them cannot fault. */
export function isInBounds({ object, offset }: Address, size: number): boolean {
  const limit = object.kind === "slot" ? object.size : (object.object?.size ?? 0);
  return offset >= 0 && offset + size <= limit;
}

/** Whether the instruction only computes a value, so that it may be moved, repeated or dropped. */
export function isPure(instruction: Value): boolean {
  if (!isDivision(instruction.operation)) return isOperator(instruction.operation);
  const divisor = instruction.operands[1];
  return divisor.operation === "constant" && Boolean(divisor.detail);
}

/** Whether it is a load that cannot fault and has no side effect, so that it may be run early or dropped. */
export function isSpeculatableLoad(instruction: Value): boolean {
  if (instruction.operation !== "load" || instruction.detail.volatile) return false;
  const address = instruction.operands[0];
  return address.operation === "address" && isInBounds(address.detail, MEMORY_TYPES[instruction.detail.type].size);
}

/** Whether a value is the address of a function or lies in an object. That of a weak, undefined symbol is null. */
export function isNonNull(value: Value): boolean {
  if (value.operation !== "address") return false;
  return isInBounds(value.detail, 1) || (value.detail.offset === 0 && symbolOf(value)?.signature !== undefined);
}

export function symbolOf(value: Value): LinkSymbol | undefined {
  return value.operation === "address" && value.detail.object.kind !== "slot" ? value.detail.object : undefined;
}

/** The slots that the code still refers to. */
export function slotsOf(procedure: Procedure): Set<Slot> {
  const slots = new Set<Slot>();
  procedure.forEachUse((value) => {
    if (value.operation === "address" && value.detail.object.kind === "slot") slots.add(value.detail.object);
  });
  return slots;
}
