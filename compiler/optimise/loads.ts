// Loads whose value is known already. Nothing is remembered across a call or a back edge, where a timer may run.

import { type DataModel, SCALARS } from "../../vm/data-model.ts";
import type { Builder } from "../ir/builder.ts";
import { isBackward } from "../ir/flow.ts";
import type { Block, Edge, MemoryType, Value, ValueOf } from "../ir/ir.ts";
import { isQuietLoad, MEMORY_TYPES, symbolOf } from "../ir/memory.ts";
import { flatToPointer } from "../ir/scalars.ts";
import { type Footprint, footprintOf, mayOverlap } from "./alias.ts";

interface Contents {
  readonly footprint: Footprint;
  readonly type: MemoryType;
  readonly value: Value;
}

const MOST_REMEMBERED = 12;
const NOTHING: readonly Contents[] = [];

export class KnownMemory {
  private contents = NOTHING;
  private readonly atExit: (readonly Contents[])[] = [];

  constructor(
    private readonly builder: Builder,
    private readonly model: DataModel,
  ) {}

  enter(edges: readonly Edge[]): void {
    this.contents = edges.length === 0 || edges.some(isBackward) ? NOTHING : this.atExit[edges[0].from.index];
    for (let at = 1; at < edges.length && this.contents.length > 0; at++)
      this.contents = this.contents.filter((known) => this.atExit[edges[at].from.index].includes(known));
  }

  leave(block: Block): void {
    this.atExit[block.index] = this.contents;
  }

  /** Notes an instruction with an effect, or gives the value that makes a load needless. */
  visit(access: Value): Value | undefined {
    const constant = access.operation === "load" && isQuietLoad(access) ? this.readConstant(access) : undefined;
    if (constant) return constant;
    const footprint = footprintOf(access);
    if (!footprint) this.contents = NOTHING;
    else if (access.operation === "load") {
      const { type } = access.detail;
      const { base, offset, size } = footprint;
      const known = this.contents.find(
        ({ footprint: other }) => other.base === base && other.offset === offset && other.size === size,
      );
      if (known) return known.type === type ? known.value : this.builder.reinterpret(known.value, type);
      this.remember({ footprint, type, value: access });
    } else {
      this.contents = this.contents.filter((known) => !mayOverlap(known.footprint, footprint));
      if (access.operation === "store")
        this.remember({ footprint, type: access.detail.type, value: access.operands[1] });
    }
    return undefined;
  }

  private remember(known: Contents): void {
    this.contents = [...this.contents.slice(1 - MOST_REMEMBERED), known];
  }

  private readConstant({ operands: [address], detail: { type } }: ValueOf<"load">): Value | undefined {
    const { builder, model } = this;
    const symbol = symbolOf(address);
    const object = symbol?.object;
    if (!object || !(object.constant || symbol.access === "read")) return undefined;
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
