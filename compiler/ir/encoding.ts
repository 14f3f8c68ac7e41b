// Definitions as JSON text, the form in which a library keeps them. It is read only by the build that wrote it.

import type { Signature } from "../../vm/abi.ts";
import {
  type Block,
  type Details,
  type LinkSymbol,
  type Operation,
  type Origin,
  Procedure,
  type Site,
  type Slot,
  type StaticObject,
  type StoredPointer,
  type Type,
  type Value,
} from "./ir.ts";

/** An index of the origins, and a line. */
type EncodedSite = readonly [origin: number, line: number];
type EncodedOrigin = readonly [name: string, file: string, inlinedAt?: EncodedSite];
type EncodedSlot = readonly [name: string, size: number, begin: number, end: number | null, site: EncodedSite];

/**
 * Values are numbered as they are listed: the leaves (constants and addresses), then each block's parameters and
 * instructions.
 */
type EncodedLeaf = readonly [type: Type, text: string] | readonly [type: "at", object: string | number, offset: number];
type EncodedInstruction = readonly [
  Operation,
  Type,
  operands: number[],
  site: EncodedSite,
  detail?: Details[Operation],
];

interface EncodedBlock {
  readonly parameters: readonly (readonly [Type, Details["parameter"]?])[];
  /** The last is the terminator. */
  readonly instructions: readonly EncodedInstruction[];
  readonly successors: readonly (readonly [to: number, arguments: number[]])[];
}

interface EncodedProcedure extends Pick<Procedure, "result" | "inlining" | "callsSetjmp"> {
  readonly slots: readonly EncodedSlot[];
  readonly leaves: readonly EncodedLeaf[];
  readonly blocks: readonly EncodedBlock[];
}

interface EncodedObject extends Pick<StaticObject, "size" | "alignment" | "constant" | "far"> {
  readonly base64: string;
  readonly pointers: readonly (Omit<StoredPointer, "target"> & { readonly target?: string })[];
}

export interface EncodedDefinition {
  readonly name: string;
  readonly weak: boolean;
  readonly signature?: Signature;
  /** The keys that it refers to weakly. */
  readonly optional: readonly string[];
  readonly site: EncodedSite;
  readonly origins: readonly EncodedOrigin[];
  readonly procedure?: EncodedProcedure;
  readonly object?: EncodedObject;
}

/** A function's CFG must be analysed. */
export function encodeDefinition(symbol: LinkSymbol, weak: boolean, optional: readonly string[]): string {
  const origins: EncodedOrigin[] = [];
  const originIndices = new Map<Origin, number>();
  const encodeSite = ({ origin, position }: Site): EncodedSite => {
    const { file, line } = origin.locator.locate(position);
    let index = originIndices.get(origin);
    if (index === undefined) {
      const caller = origin.inlinedAt && encodeSite(origin.inlinedAt);
      index = origins.push(caller ? [origin.function, file, caller] : [origin.function, file]) - 1;
      originIndices.set(origin, index);
    }
    return [index, line];
  };
  const { name, signature, body, object } = symbol;
  const site = body?.site ?? object?.site;
  if (!site) throw new Error(`${name} has no definition to encode`);
  const definition: EncodedDefinition = {
    name,
    weak,
    signature,
    optional,
    site: encodeSite(site),
    origins,
    procedure: body && encodeProcedure(body, encodeSite),
    object: object && encodeObject(object),
  };
  return JSON.stringify(definition);
}

function encodeObject({ size, alignment, constant, far, bytes, pointers }: StaticObject): EncodedObject {
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return {
    size,
    alignment,
    constant,
    far,
    base64,
    pointers: pointers.map((at) => ({ ...at, target: at.target?.key })),
  };
}

function encodeProcedure(procedure: Procedure, encodeSite: (site: Site) => EncodedSite): EncodedProcedure {
  const numbers = new Map<Value, number>();
  const slots: Slot[] = [];
  const leaves: EncodedLeaf[] = [];
  procedure.forEachUse((value) => {
    if (numbers.has(value)) return;
    if (value.operation === "constant")
      leaves.push([value.type, Object.is(value.detail, -0) ? "-0" : `${value.detail}`]);
    else if (value.operation === "address") {
      const { object, offset } = value.detail;
      if (object.kind === "slot" && !slots.includes(object)) slots.push(object);
      leaves.push(["at", object.kind === "slot" ? slots.indexOf(object) : object.key, offset]);
    } else return;
    numbers.set(value, numbers.size);
  });
  const number = (values: readonly Value[]): number[] => values.map((value) => numbers.get(value) ?? -1);
  const blocks = procedure.blocks.map((block): EncodedBlock => {
    for (const value of [...block.parameters, ...block.instructions]) numbers.set(value, numbers.size);
    return {
      parameters: block.parameters.map(({ type, detail }) =>
        detail ? [type, detail as Details["parameter"]] : [type],
      ),
      instructions: [...block.instructions, block.terminator].map((value) => {
        const common = [value.operation, value.type, number(value.operands), encodeSite(value)] as const;
        return value.detail === undefined ? common : [...common, value.detail];
      }),
      successors: block.successors.map((edge) => [edge.to.index, number(edge.arguments)]),
    };
  });
  const { result, inlining, callsSetjmp } = procedure;
  const encodedSlots = slots.map(
    (slot): EncodedSlot => [slot.name, slot.size, slot.begin, slot.end, encodeSite(slot.site)],
  );
  return { result, inlining, callsSetjmp, slots: encodedSlots, leaves, blocks };
}

/** Gives the symbol its body or its object. */
export function decodeDefinition(
  definition: EncodedDefinition,
  symbol: LinkSymbol,
  symbolFor: (key: string) => LinkSymbol,
): void {
  const origins: Origin[] = [];
  const decodeSite = ([origin, line]: EncodedSite): Site => ({ origin: origins[origin], position: line });
  for (const [name, file, inlinedAt] of definition.origins)
    origins.push({
      function: name,
      locator: { locate: (line) => ({ file, line, column: 1, library: true }) },
      inlinedAt: inlinedAt && decodeSite(inlinedAt),
    });
  const site = decodeSite(definition.site);
  const { procedure, object } = definition;
  if (procedure) symbol.body = decodeProcedure(procedure, site, decodeSite, symbolFor);
  if (!object) return;
  const text = atob(object.base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  const pointers = object.pointers.map((at) => ({ ...at, target: at.target ? symbolFor(at.target) : undefined }));
  const { size, alignment, constant, far } = object;
  symbol.object = { size, alignment, bytes, pointers, constant, far, site };
}

function decodeProcedure(
  encoded: EncodedProcedure,
  site: Site,
  decodeSite: (site: EncodedSite) => Site,
  symbolFor: (key: string) => LinkSymbol,
): Procedure {
  const procedure = new Procedure(site, encoded.result);
  procedure.inlining = encoded.inlining;
  procedure.callsSetjmp = encoded.callsSetjmp;
  const slots = encoded.slots.map(
    ([name, size, begin, end, at]): Slot => ({
      kind: "slot",
      name,
      size,
      site: decodeSite(at),
      begin,
      end: end ?? Infinity,
    }),
  );
  const values = encoded.leaves.map((leaf) => {
    if (leaf[0] === "at")
      return procedure.address(typeof leaf[1] === "number" ? slots[leaf[1]] : symbolFor(leaf[1]), leaf[2]);
    return procedure.constant(leaf[0], leaf[0] === "i64" ? BigInt(leaf[1]) : Number(leaf[1]));
  });
  const lookUp = (numbers: readonly number[]): Value[] => numbers.map((number) => values[number]);
  const blocks = encoded.blocks.map((): Block => procedure.addBlock());
  encoded.blocks.forEach(({ parameters, instructions, successors }, index) => {
    const block = blocks[index];
    for (const [type, extendedFrom] of parameters) values.push(procedure.addParameter(block, type, extendedFrom));
    instructions.forEach(([operation, type, operands, at, detail], place) => {
      const value = procedure.create(operation, type, lookUp(operands), detail, decodeSite(at));
      if (place === instructions.length - 1) block.terminator = value;
      else {
        value.block = block;
        block.instructions.push(value);
        values.push(value);
      }
    });
    block.successors = successors.map(([to, passed]) => ({ from: block, to: blocks[to], arguments: lookUp(passed) }));
  });
  return procedure;
}
