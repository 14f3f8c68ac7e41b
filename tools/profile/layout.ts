// Which counters a function has. Each of its calling contexts has a record of them, and a slot is a counter's place in
// the record, in bytes.

import type { Image, ImageFunction } from "../../vm/image/image.ts";
import { instructionOffsets, locationAt, nextOffset, targetsAt } from "../../vm/image/instructions.ts";
import { OPCODES } from "../../vm/image/opcodes.ts";
import { FROM_CALLER } from "../../vm/observer.ts";
import { COUNTER_BYTES } from "./counters.ts";

/** Its counter says how often control went to the block at `start`, from the instruction at `from`. */
export interface Edge {
  readonly from: number;
  readonly start: number;
}

/** An instruction that ends a block. Blocks that share a tail have the same one. */
export interface BlockEnd {
  readonly offset: number;
  readonly location: number;
  /** Counts what its blocks cost beyond their fixed cycles, as in a block copy or a hardware register. */
  readonly extraSlot: number;
  /** If it is a syscall: the counter of its handler's cycles, and that of the edge which follows. */
  readonly syscall: { readonly name: string; readonly cyclesSlot: number; readonly callsSlot: number } | undefined;
  /** If it is a direct call: the function, and a slot that holds the address of that one's record once it has one. */
  readonly callee: { readonly functionIndex: number; readonly recordSlot: number } | undefined;
}

export const ENTRY_SLOT = 0;

export class RecordLayout {
  readonly definition: ImageFunction;
  /** In the order of their counters, which come first in a record. */
  readonly edges: Edge[] = [];
  readonly ends: BlockEnd[] = [];
  readonly bytes: number;
  private readonly edgeSlots = new Map<number, number>();
  /** For each word of code, an index of `ends`. */
  private readonly endIndexes: Int32Array;

  /** An instruction has at most three counters for each of its words. */
  static mostBytes({ code }: ImageFunction): number {
    return COUNTER_BYTES * (1 + 3 * code.length);
  }

  constructor(image: Image, functionIndex: number) {
    this.definition = image.functions[functionIndex];
    const { code } = this.definition;
    const offsets = instructionOffsets(code).filter((offset) => OPCODES[code[offset]].flow !== "next");
    this.addEdge(FROM_CALLER, 0);
    for (const offset of offsets) {
      const { flow } = OPCODES[code[offset]];
      for (const target of targetsAt(code, offset)) this.addEdge(offset, target);
      if (flow === "branch" || flow === "call") this.addEdge(offset, nextOffset(code, offset));
    }
    let counters = this.edges.length;
    const newSlot = (): number => COUNTER_BYTES * counters++;
    this.endIndexes = new Int32Array(code.length);
    offsets.forEach((offset, index) => {
      const next = nextOffset(code, offset);
      const { operation } = OPCODES[code[offset]];
      const callee = operation === "call" ? { functionIndex: code[offset + 2], recordSlot: newSlot() } : undefined;
      const syscall =
        operation === "syscall"
          ? { name: image.imports[code[offset + 2]].name, cyclesSlot: newSlot(), callsSlot: this.slotOf(offset, next) }
          : undefined;
      this.ends.push({ offset, location: locationAt(this.definition, offset), extraSlot: newSlot(), syscall, callee });
      this.endIndexes.fill(index, index === 0 ? 0 : offsets[index - 1] + 1, offset + 1);
    });
    this.bytes = COUNTER_BYTES * counters;
  }

  slotOf(from: number, start: number): number {
    return this.edgeSlots.get(this.keyOf(from, start)) as number;
  }

  /** The end of the blocks that hold the instruction at this offset. */
  endAt(offset: number): BlockEnd {
    return this.ends[this.endIndexes[offset]];
  }

  private addEdge(from: number, start: number): void {
    const key = this.keyOf(from, start);
    if (!this.edgeSlots.has(key)) this.edgeSlots.set(key, COUNTER_BYTES * (this.edges.push({ from, start }) - 1));
  }

  private keyOf(from: number, start: number): number {
    return from * this.definition.code.length + start;
  }
}
