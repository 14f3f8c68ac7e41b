// A definition as text, which is how a library and the build cache keep it. It is read only by the build that wrote it.
// The text is some tables in JSON, a tab, and words that index the tables (words.ts). It has all that a pass may depend
// on, and nothing of how the IR came about, such as ids or positions within a line. So equal code gives equal text.

import { bytesToText } from "../source/encoding.ts";
import type { Location } from "../source/position.ts";
import {
  type Block,
  type Details,
  type LinkSymbol,
  type Operation,
  type Origin,
  Procedure,
  resolve,
  type Site,
  type Slot,
  type StaticObject,
  type StoredPointer,
  type Type,
  type Value,
} from "./ir.ts";
import { WordReader, WordWriter } from "./words.ts";

export interface Encoded {
  readonly text: string;
  /** What the definition refers to. The text has only indexes of these. */
  readonly symbols: readonly LinkSymbol[];
}

type Plain<Data> = Data extends bigint | ((...values: never) => unknown)
  ? never
  : { [Key in keyof Data]: Plain<Data[Key]> };

/** Takes only data that JSON can hold, so a field of the IR that would be lost is a type error. */
export function toJson<Data>(data: Data & Plain<Data>): string {
  return JSON.stringify(data);
}

/** An operand is how many values back it was defined, or one of these where a constant or an address is first used. */
const LEAF = { word: -1, long: -2, float: -3, symbol: -4, slot: -5 } as const;
const NONE = -1;

const BITS = new DataView(new ArrayBuffer(8));

interface EncodedObject extends Omit<StaticObject, "bytes" | "pointers" | "site"> {
  readonly base64: string;
  readonly pointers: readonly (Omit<StoredPointer, "target"> & { readonly target?: number })[];
}

interface Tables {
  /** Names, operations, types and details. */
  readonly atoms: readonly unknown[];
  /** Three words each: the function's name, and the site that it was inlined at or `NONE`, as origin and location. */
  readonly origins: readonly number[];
  /** Three words each: the file, the line, and whether that is the library's. */
  readonly locations: readonly number[];
}

class Encoder {
  readonly symbols = new Map<LinkSymbol, number>();
  private readonly atoms: string[] = [];
  private readonly origins: number[] = [];
  private readonly locations: number[] = [];
  private readonly words = new WordWriter();
  private readonly atomIndices = new Map<unknown, number>();
  private readonly atomsByText = new Map<string, number>();
  private readonly originIndices = new Map<Origin, number>();
  private readonly slots = new Map<Slot, number>();
  private readonly lines = new Map<Location["file"], Map<number, number>>();
  /** By id, one more than the value's number. */
  private numbers = new Int32Array();
  private valueCount = 0;

  text(): string {
    const lists = JSON.stringify({ origins: this.origins, locations: this.locations });
    return `{"atoms":[${this.atoms.join()}],${lists.slice(1)}\t${this.words.text()}`;
  }

  putObject({ bytes, pointers, site, ...rest }: StaticObject): void {
    const stored = pointers.map((at) => ({ ...at, target: at.target && this.symbol(at.target) }));
    this.putSite(site);
    this.words.put(this.atom<EncodedObject>({ ...rest, base64: btoa(bytesToText(bytes)), pointers: stored }));
  }

  putProcedure(procedure: Procedure): void {
    const { blocks, site, valueCount, ...rest } = procedure;
    this.numbers = new Int32Array(valueCount);
    this.putSite(site);
    const traits = Object.entries(rest).filter(([, trait]) => typeof trait !== "object");
    this.put(this.atom(Object.fromEntries(traits)), blocks.length);
    for (const { parameters, instructions, terminator, successors } of blocks) {
      this.put(parameters.length, instructions.length, successors.length);
      for (const parameter of parameters) this.putValue(parameter);
      for (const instruction of instructions) this.putValue(instruction);
      this.putValue(terminator);
      for (const edge of successors) {
        this.words.put(edge.to.index);
        this.putUses(edge.arguments);
      }
    }
  }

  private put(...words: number[]): void {
    for (const word of words) this.words.put(word);
  }

  private putValue(value: Value): void {
    if (value.operation === "constant" || value.operation === "address") throw new Error("a leaf stands in a block");
    const { operation, type, detail } = value;
    this.words.put(this.atom(operation));
    this.words.put(this.atom(type));
    this.words.put(detail === undefined ? NONE : this.atom(detail));
    this.putUses(value.operands);
    this.putSite(value);
    this.numbers[value.id] = ++this.valueCount;
  }

  private putUses(values: readonly Value[]): void {
    this.words.put(values.length);
    for (let at = 0; at < values.length; at++) {
      const value = resolve(values[at]);
      if (this.numbers[value.id]) this.words.put(this.valueCount - this.numbers[value.id]);
      else this.putLeaf(value);
    }
  }

  private putLeaf(value: Value): void {
    if (value.operation === "address") {
      const { object, offset } = value.detail;
      if (object.kind === "slot") {
        this.put(LEAF.slot, this.atom(offset));
        this.putSlot(object);
      } else this.put(LEAF.symbol, this.atom(offset), this.symbol(object));
    } else if (value.operation !== "constant") throw new Error(`a ${value.operation} is used before it is defined`);
    else if (value.type === "i32") this.put(LEAF.word, Number(value.detail));
    else {
      const { detail } = value;
      if (typeof detail === "bigint") BITS.setBigInt64(0, detail);
      else BITS.setFloat64(0, detail);
      const kind = typeof detail === "bigint" ? LEAF.long : LEAF.float;
      this.put(kind, BITS.getInt32(0), BITS.getInt32(4), this.atom(value.type));
    }
    this.numbers[value.id] = ++this.valueCount;
  }

  private putSlot(slot: Slot): void {
    const known = this.slots.get(slot);
    this.words.put(known ?? NONE);
    if (known !== undefined) return;
    this.slots.set(slot, this.slots.size);
    const { site, name, size, begin, end, kind: _, ...rest } = slot;
    this.put(this.atom(name), this.atom(size), begin, end === Infinity ? NONE : end, this.atom(rest));
    this.putSite(site);
  }

  private putSite(site: Site): void {
    this.words.put(this.origin(site.origin));
    this.words.put(this.location(site));
  }

  private origin(origin: Origin): number {
    let index = this.originIndices.get(origin);
    if (index === undefined) {
      const { inlinedAt } = origin;
      const call = inlinedAt ? [this.origin(inlinedAt.origin), this.location(inlinedAt)] : [NONE, NONE];
      index = this.originIndices.size;
      this.origins.push(this.atom(origin.function), ...call);
      this.originIndices.set(origin, index);
    }
    return index;
  }

  private location({ origin, position }: Site): number {
    const { file, line, library } = origin.locator.locate(position);
    let lines = this.lines.get(file);
    if (!lines) {
      lines = new Map();
      this.lines.set(file, lines);
    }
    const key = 2 * line + Number(library);
    let index = lines.get(key);
    if (index === undefined) {
      index = this.locations.length / 3;
      this.locations.push(this.atom(file), line, Number(library));
      lines.set(key, index);
    }
    return index;
  }

  private symbol(symbol: LinkSymbol): number {
    const index = this.symbols.get(symbol) ?? this.symbols.size;
    this.symbols.set(symbol, index);
    return index;
  }

  private atom<Data>(data: Data & Plain<Data>): number {
    let index = this.atomIndices.get(data);
    if (index === undefined) {
      const text = toJson<Data>(data);
      index = this.atomsByText.get(text) ?? this.atoms.push(text) - 1;
      this.atomsByText.set(text, index);
      this.atomIndices.set(data, index);
    }
    return index;
  }
}

/** Encodes the symbol's body, whose CFG must be analysed, or its object. */
export function encodeDefinition({ name, body, object }: LinkSymbol): Encoded {
  const encoder = new Encoder();
  if (body) encoder.putProcedure(body);
  else if (object) encoder.putObject(object);
  else throw new Error(`${name} has no definition to encode`);
  return { text: encoder.text(), symbols: [...encoder.symbols.keys()] };
}

class Decoder {
  private readonly atoms: readonly unknown[];
  private readonly words: WordReader;
  private readonly origins: Origin[] = [];
  private readonly values: Value[] = [];
  private readonly slots: Slot[] = [];

  constructor(
    text: string,
    private readonly symbols: readonly LinkSymbol[],
  ) {
    const tab = text.indexOf("\t");
    const { atoms, origins, locations }: Tables = JSON.parse(text.slice(0, tab));
    this.atoms = atoms;
    this.words = new WordReader(text, tab + 1);
    // A position is an index of the locations.
    const locate = (position: number): Location => ({
      file: atoms[locations[3 * position]] as string,
      line: locations[3 * position + 1],
      library: locations[3 * position + 2] === 1,
    });
    const locator = { locate };
    for (let at = 0; at < origins.length; at += 3) {
      const caller = origins[at + 1];
      const inlinedAt = caller === NONE ? undefined : { origin: this.origins[caller], position: origins[at + 2] };
      this.origins.push({ function: atoms[origins[at]] as string, locator, inlinedAt });
    }
  }

  object(): StaticObject {
    const site = this.site();
    const { base64, pointers, ...rest } = this.atom<EncodedObject>();
    const binary = atob(base64);
    const bytes = new Uint8Array(binary.length);
    for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
    const stored = pointers.map((at) => ({ ...at, target: this.symbols[at.target ?? NONE] }));
    return { ...rest, bytes, pointers: stored, site };
  }

  procedure(): Procedure {
    const site = this.site();
    const traits = this.atom<Pick<Procedure, "result">>();
    const procedure = Object.assign(new Procedure(site, traits.result), traits);
    for (let count = this.word(); count > 0; count--) procedure.addBlock();
    for (const block of procedure.blocks) {
      const parameters = this.word();
      const instructions = this.word();
      const successors = this.word();
      for (let at = 0; at < parameters; at++) block.parameters.push(this.value(procedure, block));
      for (let at = 0; at < instructions; at++) block.instructions.push(this.value(procedure, block));
      block.terminator = this.value(procedure, undefined);
      for (let at = 0; at < successors; at++)
        block.successors.push({ from: block, to: procedure.blocks[this.word()], arguments: this.uses(procedure) });
    }
    return procedure;
  }

  private value(procedure: Procedure, block: Block | undefined): Value {
    const operation = this.atom<Operation>();
    const type = this.atom<Type>();
    const detail = this.atom<Details[Operation]>();
    const value = procedure.create(operation, type, this.uses(procedure), detail, this.site());
    value.block = block;
    this.values.push(value);
    return value;
  }

  private uses(procedure: Procedure): Value[] {
    const used = new Array<Value>(this.word());
    for (let at = 0; at < used.length; at++) {
      const number = this.word();
      used[at] = number >= 0 ? this.values[this.values.length - 1 - number] : this.leaf(procedure, number);
      if (number < 0) this.values.push(used[at]);
    }
    return used;
  }

  private leaf(procedure: Procedure, kind: number): Value {
    const first = this.word();
    if (kind === LEAF.word) return procedure.constant("i32", first);
    if (kind === LEAF.symbol || kind === LEAF.slot)
      return procedure.address(
        kind === LEAF.slot ? this.slot() : this.symbols[this.word()],
        this.atoms[first] as number,
      );
    BITS.setInt32(0, first);
    BITS.setInt32(4, this.word());
    return procedure.constant(this.atom(), kind === LEAF.long ? BITS.getBigInt64(0) : BITS.getFloat64(0));
  }

  private slot(): Slot {
    const index = this.word();
    if (index !== NONE) return this.slots[index];
    const [name, size, begin, end] = [this.atom<string>(), this.atom<number>(), this.word(), this.word()];
    const rest = this.atom<object>();
    const slot: Slot = { kind: "slot", name, size, site: this.site(), begin, end: end === NONE ? Infinity : end };
    this.slots.push(Object.assign(slot, rest));
    return slot;
  }

  private site(): Site {
    return { origin: this.origins[this.word()], position: this.word() };
  }

  private atom<Data>(): Data {
    const index = this.word();
    return (index === NONE ? undefined : this.atoms[index]) as Data;
  }

  private word(): number {
    return this.words.next();
  }
}

/** Gives the symbol its object, or a body whose CFG has yet to be analysed. */
export function decodeDefinition({ text, symbols }: Encoded, symbol: LinkSymbol): void {
  const decoder = new Decoder(text, symbols);
  if (symbol.kind === "function") symbol.body = decoder.procedure();
  else symbol.object = decoder.object();
}
