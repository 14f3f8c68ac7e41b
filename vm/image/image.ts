// An image is a linked program: functions of register bytecode, initial data, a memory map, the syscalls that it
// imports, and debugging tables. `opcodes.ts` defines the instructions and `instructions.ts` decodes them. `format.ts`
// reads and writes the `.avm` file. `verifier.ts` checks an image once before it runs, so that the engines need not
// check registers, types or jump targets.

import type { Signature } from "../abi.ts";
import type { DataModel, RegisterType } from "../data-model.ts";

export interface Range {
  readonly start: number;
  readonly size: number;
}

/** Where a program lives, in flat addresses. */
export interface MemoryMap {
  /** The window of RAM on the fast path. It holds the next three ranges, and a VRAM if the device has one. */
  readonly ram: Range;
  /** Constants and statics fill this from its start; the heap may have the rest. */
  readonly data: Range;
  /** Objects declared `far`, on a segmented device. */
  readonly farData?: Range;
  readonly stack: Range;
  /** A pointer to function `n` is `code + FUNCTION_SPACING * n`. Nothing can be read there. */
  readonly code: number;
}

export const FUNCTION_SPACING = 4;

/** Each call takes this much of the device's stack beside its frame, for a return address and a saved register. */
export const CALL_OVERHEAD = 8;

/** A place in the source, within a function that may have been inlined. */
export interface SourceLocation {
  readonly function: string;
  readonly file: string;
  readonly line: number;
  /** Whether the file belongs to the device's library and not to the add-in. */
  readonly library: boolean;
  /** The call that this code was inlined at, as an earlier index of `Image.locations`, or -1. */
  readonly inlinedAt: number;
}

/** A variable's bytes, for memory checks. */
export interface ObjectExtent {
  readonly name: string;
  /** An address for a static, and an offset in the frame for a local. */
  readonly start: number;
  readonly size: number;
  /** The declaration, as an index of `Image.locations`. */
  readonly location: number;
}

export interface ImageFunction {
  readonly name: string;
  /** The definition, as an index of `Image.locations`. */
  readonly location: number;
  /** A register keeps one type. The first `parameterCount` receive the arguments; the rest are written before use. */
  readonly registers: readonly RegisterType[];
  readonly parameterCount: number;
  readonly result: RegisterType | "void";
  /** Bytes of guest stack for locals that live in memory; a multiple of 4. */
  readonly frameSize: number;
  /** Each instruction is its index in `OPCODES`, then its operands' words. */
  readonly code: Int32Array;
  /** Ascending pairs of a code offset and the index in `Image.locations` that holds from there on. */
  readonly lines: Int32Array;
  readonly locals: readonly ObjectExtent[];
}

export interface Import {
  readonly name: string;
  readonly signature: Signature;
}

/** Initial bytes in guest order. All other RAM starts as zeros. */
export interface DataSegment {
  readonly address: number;
  readonly bytes: Uint8Array;
}

/** A linked program: what the compiler makes, an `.avm` file stores and the VM runs. */
export interface Image {
  readonly device: string;
  readonly model: DataModel;
  readonly memory: MemoryMap;
  readonly functions: readonly ImageFunction[];
  /** The function that a run starts in. It takes no arguments. */
  readonly entry: number;
  readonly imports: readonly Import[];
  readonly data: readonly DataSegment[];
  /** The first address of `memory.data` that no object uses. */
  readonly dataEnd: number;
  /** The messages of `trap` instructions. */
  readonly messages: readonly string[];
  readonly locations: readonly SourceLocation[];
  readonly statics: readonly ObjectExtent[];
}

export function contains(outer: Range, { start, size }: Range): boolean {
  return size >= 0 && start >= outer.start && start + size <= outer.start + outer.size;
}

export const overlaps = (a: Range, b: Range): boolean => a.start < b.start + b.size && b.start < a.start + a.size;
