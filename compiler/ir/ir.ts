// The intermediate representation: a control-flow graph (CFG) in static single assignment (SSA) form. A `Procedure` is
// a list of basic blocks, each with instructions and one terminator, and an instruction is also the `Value` that it
// defines. A block takes parameters and an edge passes arguments, in place of phi nodes, so an edge can be moved or
// split without touching its neighbours. Values have register types only, and every address is flat. There are no use
// lists: a pass sets a value's `replacement`, and dead-code elimination rewrites the users.

import type { Signature } from "../../vm/abi.ts";
import type { RegisterType, ScalarType } from "../../vm/data-model.ts";
import type { AccessType } from "../../vm/image/opcodes.ts";
import type { Locator, Position } from "../source/position.ts";
import type { FunctionDefinition, ValueType } from "../tree/tree.ts";
import type { Operator } from "./operators.ts";

export type Type = RegisterType | "void";

/** The source function that code came from, and the call that it was inlined at. */
export interface Origin {
  readonly function: string;
  readonly locator: Pick<Locator, "locate">;
  readonly inlinedAt?: Site;
}

export interface Site {
  readonly origin: Origin;
  readonly position: Position;
}

export interface FunctionSignature extends Signature {
  /** For each parameter that points to the callee's own copy of a struct, its size, and 0 for the others. */
  readonly copySizes?: readonly number[];
}

/** A function or static object of the whole program. With no body, object or syscall, it is undefined. */
export interface LinkSymbol {
  readonly kind: "function" | "object";
  readonly name: string;
  /** Its name in a library or among the imports. */
  readonly key: string;
  /**
   * Known as soon as the function's definition is found, which is before its body is made. The optimiser may change it
   * once it has seen every call.
   */
  signature?: FunctionSignature;
  readonly syscall?: boolean;
  /** It has no storage, and stands for this address. */
  readonly equate?: { readonly base?: LinkSymbol; readonly offset: number };
  body?: Procedure;
  object?: StaticObject;
  /** Set for an object whose address never escapes: code only loads from it, or also stores to it, by name. */
  nonEscaping?: boolean;
  /** Set for an object that keeps its initial bytes. */
  unwritten?: boolean;
}

export interface StaticObject {
  readonly size: number;
  readonly alignment: number;
  readonly bytes: Uint8Array;
  readonly pointers: readonly StoredPointer[];
  /** It was declared `const`, or is a literal. That does not keep an add-in from writing to it. */
  readonly constant: boolean;
  readonly far: boolean;
  readonly site: Site;
}

export interface StoredPointer {
  readonly offset: number;
  readonly type: "ptr" | "near" | "far";
  /** Without one, the pointer is just its addend. */
  readonly target?: LinkSymbol;
  readonly addend: number;
}

/**
 * A stack slot: bytes in the frame. Two slots may share them if their lifetimes do not overlap. Those are measured in
 * ticks, which number the scopes' ends and the calls in source order.
 */
export interface Slot {
  readonly kind: "slot";
  readonly name: string;
  readonly size: number;
  readonly site: Site;
  readonly begin: number;
  end: number;
  zone?: Zone;
}

/**
 * The parts of a frame, from its lowest address up. Only a program that scans its stack has any but the locals. A scan
 * goes from an inner marker to an outer one, and must pass all that may hold a pointer.
 */
export const ZONES = ["inner marker", "locals", "roots", "outer marker", "outer roots"] as const;
export type Zone = (typeof ZONES)[number];

/** A place known before the program runs: in a symbol, or in the frame. */
export interface Address {
  readonly object: LinkSymbol | Slot;
  readonly offset: number;
}

/** `f80` is an `f64` in a register. */
export type MemoryType = AccessType | "f80";

/** The value given to a store is already sign- or zero-extended, as a load of the same type would give it. */
export interface Access {
  readonly type: MemoryType;
  readonly volatile: boolean;
}

/**
 * The types that a call site assumes, until the linker adapts the call to the definition. An aggregate is passed as a
 * pointer to a copy.
 */
export interface AssumedSignature {
  readonly arguments: readonly ValueType[];
  readonly result: ScalarType | "void";
  readonly fixedCount?: number;
}

interface Call {
  /** Its place in the source, in the ticks that measure the slots' lifetimes. */
  readonly tick: number;
  readonly assumed?: AssumedSignature;
}

interface JumpTable {
  readonly low: number;
  /** An index of the block's successors for each value from `low` on. Successor 0 is the default. */
  readonly targets: readonly number[];
}

/** What each operation carries beside its operands, which are given in brackets. */
export interface Details extends Record<Operator, undefined> {
  /** Signed, and a bigint for an `i64`. Constants and addresses stand in no block and are shared by their users. */
  constant: number | bigint;
  address: Address;
  /** The narrow type that all its arguments are sign- or zero-extended from, where that is known. */
  parameter: MemoryType | undefined;
  /** (address) */
  load: Access;
  /** (address, value) */
  store: Access;
  /** (to, from, size), with the alignment of both ends. */
  copy: number;
  /** (to, byte, size), with the alignment. */
  fill: number;
  /** (base, address): tells the memory check of an access, and of the pointer that it was reached from. */
  check: { readonly size: number; readonly write: boolean };
  "stack.allocate": undefined;
  "stack.save": undefined;
  "stack.restore": undefined;
  /** (callee, ...arguments) */
  call: Call;
  setjmp: undefined;

  // The rest are terminators.
  jump: undefined;
  /** (condition): to successor 0 unless it is zero, else to successor 1. */
  branch: undefined;
  switch: JumpTable;
  return: undefined;
  longjmp: undefined;
  trap: string;
}

export type Operation = keyof Details;

export interface ValueOf<Name extends Operation> extends Site {
  /** Unique in its procedure. */
  readonly id: number;
  readonly operation: Name;
  readonly type: Type;
  operands: Value[];
  detail: Details[Name];
  block: Block | undefined;
  /** Set in place of rewriting every user; `eliminateDeadCode` applies it. */
  replacement: Value | undefined;
  /** The use count, as of the last `eliminateDeadCode`. */
  uses: number;
}

/** An instruction, which is also the value that it gives. */
export type Value = { [Name in Exclude<Operation, Operator>]: ValueOf<Name> }[Exclude<Operation, Operator>] | Computed;
export type Computed = ValueOf<Operator>;

export interface Edge {
  from: Block;
  to: Block;
  arguments: Value[];
}

export interface Loop {
  readonly header: Block;
  parent: Loop | undefined;
  depth: number;
  /** In order, without those of inner loops. */
  readonly blocks: Block[];
  readonly children: Loop[];
}

export class Block {
  parameters: Value[] = [];
  instructions: Value[] = [];
  successors: Edge[] = [];

  // Found by `analyseCfg`.
  predecessors: Edge[] = [];
  /** Its place in `Procedure.blocks`. */
  index = -1;
  dominator: Block | undefined = undefined;
  /** The blocks that it dominates have the indices from its own up to this one. */
  lastDominated = -1;

  // Found by `findLoops`.
  loop: Loop | undefined = undefined;
  /** An estimate of how often it runs for each call. */
  frequency = 1;

  constructor(public terminator: Value) {}

  /** Gives this block's terminator and outgoing edges to another. */
  moveTerminatorTo(other: Block): void {
    other.terminator = this.terminator;
    other.successors = this.successors;
    for (const edge of this.successors) edge.from = other;
    this.successors = [];
  }
}

/** A function's code. The first block has no predecessors, and its parameters are the function's. */
export class Procedure {
  blocks: Block[] = [];
  valueCount = 0;
  inlining: FunctionDefinition["inlining"] = "default";
  callsSetjmp = false;
  private readonly constants = new Map<number | bigint | string, Value>();
  private readonly starts = new Map<LinkSymbol | Slot, Value>();
  private readonly interiors = new Map<LinkSymbol | Slot, Map<number, Value>>();
  private readonly unreachable: Value;

  constructor(
    readonly site: Site,
    readonly result: Type,
  ) {
    this.unreachable = this.create("trap", "void", [], "unreachable code", site);
  }

  /** Makes a value that is in no block yet. All are made here, so that they have one shape. */
  create<Name extends Operation>(
    operation: Name,
    type: Type,
    operands: Value[],
    detail: Details[Name],
    site: Site,
  ): Value {
    const value: ValueOf<Name> = {
      id: this.valueCount++,
      operation,
      type,
      operands,
      detail,
      origin: site.origin,
      position: site.position,
      block: undefined,
      replacement: undefined,
      uses: 0,
    };
    return value as Value;
  }

  addBlock(): Block {
    const block = new Block(this.unreachable);
    this.blocks.push(block);
    return block;
  }

  addParameter(block: Block, type: Type, extendedFrom?: MemoryType): Value {
    const parameter = this.create("parameter", type, [], extendedFrom, this.site);
    parameter.block = block;
    if (block.parameters.length === 0) block.parameters = [parameter];
    else block.parameters.push(parameter);
    return parameter;
  }

  /** The constant nearest to a number, or with an integer's low bits. */
  constant(type: Type, given: number | bigint): Value {
    const exact = represent(type, given);
    const key = type === "i32" || type === "i64" ? exact : `${type} ${Object.is(exact, -0) ? "-0" : exact}`;
    let value = this.constants.get(key);
    if (!value) {
      value = this.create("constant", type, [], exact, this.site);
      this.constants.set(key, value);
    }
    return value;
  }

  address(object: LinkSymbol | Slot, offset = 0): Value {
    const known = offset === 0 ? this.starts.get(object) : this.interiors.get(object)?.get(offset);
    if (known) return known;
    const value = this.create("address", "i32", [], { object, offset }, this.site);
    if (offset === 0) this.starts.set(object, value);
    else this.interiors.set(object, (this.interiors.get(object) ?? new Map()).set(offset, value));
    return value;
  }

  /** Each symbol that it has ever held an address in, and so all that a pass can have looked at. */
  addressedSymbols(): LinkSymbol[] {
    return [...this.starts.keys(), ...this.interiors.keys()].filter((object) => object.kind !== "slot");
  }

  /** The number of instructions and terminators. */
  get size(): number {
    return this.blocks.reduce((sum, { instructions }) => sum + instructions.length + 1, 0);
  }

  /** Visits every instruction and terminator. */
  forEachInstruction(visit: (instruction: Value, block: Block) => void): void {
    for (const block of this.blocks) {
      for (const instruction of block.instructions) visit(instruction, block);
      visit(block.terminator, block);
    }
  }

  /** Visits every operand and argument. The user of an argument is the terminator of the block that passes it. */
  forEachUse(visit: (value: Value, user: Value, block: Block) => void): void {
    const visitAll = (values: readonly Value[], user: Value, block: Block): void => {
      for (let at = 0; at < values.length; at++) visit(values[at], user, block);
    };
    for (const block of this.blocks) {
      const { instructions, terminator, successors } = block;
      for (let at = 0; at < instructions.length; at++) visitAll(instructions[at].operands, instructions[at], block);
      visitAll(terminator.operands, terminator, block);
      for (let at = 0; at < successors.length; at++) visitAll(successors[at].arguments, terminator, block);
    }
  }
}

function represent(type: Type, given: number | bigint): number | bigint {
  if (type === "i32") return typeof given === "number" ? given | 0 : Number(BigInt.asIntN(32, given));
  if (type === "i64") return BigInt.asIntN(64, BigInt(given));
  return type === "f32" ? Math.fround(Number(given)) : Number(given);
}

/** Follows the chain of replacements to the value that now stands for this one. */
export function resolve(value: Value): Value {
  let current = value;
  while (current.replacement) current = current.replacement;
  if (current !== value) value.replacement = current;
  return current;
}

/** The number that an `i32` constant holds. */
export function wordOf(value: Value): number | undefined {
  return value.operation === "constant" && value.type === "i32" ? Number(value.detail) : undefined;
}

/** No instruction computes these, so they are available in every block. */
export function isConstantOrAddress(value: Value): boolean {
  return value.operation === "constant" || value.operation === "address";
}
