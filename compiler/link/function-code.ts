// One function's bytecode, before it has a place in an image. It numbers its callees, messages and locations for itself,
// so it stays the same when other functions come and go.

import type { ImageFunction, SourceLocation } from "../../vm/image/image.ts";
import { nextOffset } from "../../vm/image/instructions.ts";
import { OPCODES } from "../../vm/image/opcodes.ts";
import { generateFunction } from "../codegen/generate.ts";
import type { ImageTables } from "../codegen/machine.ts";
import type { LinkSymbol, Origin, Procedure, Site } from "../ir/ir.ts";

/** Gives each distinct item the next index. */
export class Numbering<Item> {
  readonly items: Item[] = [];
  private readonly indices = new Map<Item, number>();

  indexOf(item: Item): number {
    let index = this.indices.get(item);
    if (index === undefined) {
      index = this.items.push(item) - 1;
      this.indices.set(item, index);
    }
    return index;
  }
}

export class Locations {
  readonly items: SourceLocation[] = [];
  private readonly byOrigin = new Map<Origin, { readonly inlinedAt: number; readonly byLine: Map<number, number> }>();

  indexOf({ origin, position }: Site): number {
    let known = this.byOrigin.get(origin);
    if (!known) {
      known = { inlinedAt: origin.inlinedAt ? this.addCall(origin.inlinedAt) : -1, byLine: new Map() };
      this.byOrigin.set(origin, known);
    }
    const { file, line, library } = origin.locator.locate(position);
    let index = known.byLine.get(line);
    if (index === undefined || this.items[index].file !== file) {
      index = this.items.push({ function: origin.function, file, line, library, inlinedAt: known.inlinedAt }) - 1;
      known.byLine.set(line, index);
    }
    return index;
  }

  /** Each inlined call has a location of its own, so that the profiler can tell apart two on one line. */
  private addCall(site: Site): number {
    return this.items.push(this.items[this.indexOf(site)]) - 1;
  }
}

export interface FunctionCode {
  readonly made: ImageFunction;
  readonly callees: readonly LinkSymbol[];
  readonly messages: readonly string[];
  readonly locations: readonly SourceLocation[];
}

export function generateCode(
  name: string,
  body: Procedure,
  program: Omit<ImageTables, `${string}Index`>,
): FunctionCode {
  const [callees, messages, locations] = [new Numbering<LinkSymbol>(), new Numbering<string>(), new Locations()];
  const made = generateFunction(name, body, {
    ...program,
    functionIndex: (symbol) => callees.indexOf(symbol),
    importIndex: (symbol) => callees.indexOf(symbol),
    messageIndex: (message) => messages.indexOf(message),
    locationIndex: (site) => locations.indexOf(site),
  });
  return { made, callees: callees.items, messages: messages.items, locations: locations.items };
}

/** An image's tables, which grow as functions are placed in it. */
export interface Tables {
  readonly functions: Numbering<LinkSymbol>;
  readonly syscalls: Numbering<LinkSymbol>;
  readonly messages: Numbering<string>;
  readonly locations: Locations;
}

/** For each opcode, its operand that is an index of a table, or -1. None has two. */
const INDEX_OPERANDS = OPCODES.map(({ operands }) =>
  operands.findIndex(({ kind }) => kind === "function" || kind === "import" || kind === "message"),
);

/** Gives a copy that has the image's numbers. */
export function relocate({ made, callees, messages, locations }: FunctionCode, tables: Tables): ImageFunction {
  const calleeIndices = callees.map((callee) => (callee.syscall ? tables.syscalls : tables.functions).indexOf(callee));
  const messageIndices = messages.map((message) => tables.messages.indexOf(message));
  const code = made.code.slice();
  for (let offset = 0; offset < code.length; offset = nextOffset(code, offset)) {
    const operand = INDEX_OPERANDS[code[offset]];
    if (operand < 0) continue;
    const indices = OPCODES[code[offset]].operands[operand].kind === "message" ? messageIndices : calleeIndices;
    code[offset + 1 + operand] = indices[code[offset + 1 + operand]];
  }

  const { items } = tables.locations;
  const first = items.length;
  for (const location of locations)
    items.push(location.inlinedAt < 0 ? location : { ...location, inlinedAt: first + location.inlinedAt });
  const lines = made.lines.slice();
  for (let at = 1; at < lines.length; at += 2) lines[at] += first;
  const locals = made.locals.map((local) => ({ ...local, location: first + local.location }));
  return { ...made, location: first + made.location, code, lines, locals };
}
