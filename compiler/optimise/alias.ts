// Alias analysis: whether two accesses can touch the same bytes. It is not type-based, since add-ins pun types freely.

import { type Address, type Value, wordOf } from "../ir/ir.ts";
import { MEMORY_TYPES } from "../ir/memory.ts";

/** The bytes that an access touches: `size` of them, at `offset` from a value or from the start of an object. */
export interface Footprint {
  readonly base: Value | Address["object"];
  readonly offset: number;
  readonly size: number;
  /** The object that the base is an index into, if that is known. */
  readonly object: Address["object"] | undefined;
}

const DEEPEST_SUM = 3;

/** Undefined for what may touch any memory or a hardware register: a call, a volatile access or a numeric address. */
export function footprintOf(access: Value): Footprint | undefined {
  let size = Infinity;
  if (access.operation === "load" || access.operation === "store") {
    if (access.detail.volatile) return undefined;
    size = MEMORY_TYPES[access.detail.type].size;
  } else if (access.operation !== "copy" && access.operation !== "fill") return undefined;

  let base = access.operands[0];
  let offset = base.operation === "add" ? wordOf(base.operands[1]) : undefined;
  if (offset === undefined) offset = 0;
  else base = base.operands[0];
  if (base.operation === "constant") return undefined;
  if (base.operation !== "address") return { base, offset, size, object: objectOf(base, DEEPEST_SUM) };
  const { object } = base.detail;
  return { base: object, offset: offset + base.detail.offset, size, object };
}

function objectOf(value: Value, depth: number): Address["object"] | undefined {
  if (value.operation === "address") return value.detail.object;
  if (value.operation !== "add" || depth === 0) return undefined;
  return objectOf(value.operands[1], depth - 1) ?? objectOf(value.operands[0], depth - 1);
}

export function mayAlias(a: Footprint, b: Footprint): boolean {
  if (a.base === b.base) return a.offset < b.offset + b.size && b.offset < a.offset + a.size;
  if (a.object && b.object) return a.object === b.object;
  const object = a.object ?? b.object;
  return !object || object.kind === "slot" || !(object.nonEscaping || object.unwritten);
}
