// Redundant load elimination, store-to-load forwarding, and folding of loads from unwritten objects. No value stays
// available across a call or a back edge, where a timer may run.

import { type DataModel, SCALARS } from "../../vm/data-model.ts";
import type { Builder } from "../ir/builder.ts";
import { isBackward } from "../ir/cfg.ts";
import type { Block, Edge, MemoryType, Value, ValueOf } from "../ir/ir.ts";
import { isSpeculatableLoad, MEMORY_TYPES, symbolOf } from "../ir/memory.ts";
import { flatToPointer } from "../ir/scalars.ts";
import { type Footprint, footprintOf, mayAlias } from "./alias.ts";

interface Available {
  readonly footprint: Footprint;
  readonly type: MemoryType;
  readonly value: Value;
}

const MOST_REMEMBERED = 12;
const NOTHING: readonly Available[] = [];

export class AvailableLoads {
  private available = NOTHING;
  private readonly atExit: (readonly Available[])[] = [];

  constructor(
    private readonly builder: Builder,
    private readonly model: DataModel,
  ) {}

  enterBlock(edges: readonly Edge[]): void {
    this.available = edges.length === 0 || edges.some(isBackward) ? NOTHING : this.atExit[edges[0].from.index];
    for (let at = 1; at < edges.length && this.available.length > 0; at++)
      this.available = this.available.filter((known) => this.atExit[edges[at].from.index].includes(known));
  }

  leaveBlock(block: Block): void {
    this.atExit[block.index] = this.available;
  }

  /** Records an instruction's effect on memory. For a redundant load, returns the value to replace it with. */
  visit(access: Value): Value | undefined {
    if (access.operation === "check") return undefined;
    const constant = access.operation === "load" && isSpeculatableLoad(access) ? this.readConstant(access) : undefined;
    if (constant) return constant;
    const footprint = footprintOf(access);
    if (!footprint) this.available = NOTHING;
    else if (access.operation === "load") {
      const { type } = access.detail;
      const { base, offset, size } = footprint;
      const known = this.available.find(
        ({ footprint: other }) => other.base === base && other.offset === offset && other.size === size,
      );
      if (known) return known.type === type ? known.value : this.builder.reinterpret(known.value, type);
      this.remember({ footprint, type, value: access });
    } else {
      this.available = this.available.filter((known) => !mayAlias(known.footprint, footprint));
      if (access.operation === "store")
        this.remember({ footprint, type: access.detail.type, value: access.operands[1] });
    }
    return undefined;
  }

  private remember(known: Available): void {
    this.available = [...this.available.slice(1 - MOST_REMEMBERED), known];
  }

  private readConstant({ operands: [address], detail: { type } }: ValueOf<"load">): Value | undefined {
    const { builder, model } = this;
    const symbol = symbolOf(address);
    const object = symbol?.object;
    if (!object || !symbol.unwritten) return undefined;
    if (address.operation !== "address" || type === "f80") return undefined;
    const { offset } = address.detail;
    const { size } = MEMORY_TYPES[type];
    const pointer = object.pointers.find(
      (at) => at.offset < offset + size && offset < at.offset + SCALARS[at.type].size,
    );
    if (pointer) {
      if (pointer.offset !== offset || type !== "i32" || pointer.type === "near" || !pointer.target) return undefined;
      return flatToPointer(builder, model, builder.procedure.address(pointer.target, pointer.addend), pointer.type);
    }
    let bits = 0n;
    for (let at = 0; at < size; at++)
      bits = (bits << 8n) | BigInt(object.bytes[offset + (model.byteOrder === "big" ? at : size - 1 - at)] ?? 0);
    return builder.reinterpret(builder.procedure.constant(size === 8 ? "i64" : "i32", bits), type);
  }
}
