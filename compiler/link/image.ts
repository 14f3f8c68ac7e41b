// Numbers the functions, imports, messages and locations that the code asks for, and gathers them into an image.

import { storedModel } from "../../vm/data-model.ts";
import { FUNCTION_SPACING, type Image, type ImageFunction, type Import } from "../../vm/image/image.ts";
import { LIMITS } from "../../vm/image/verifier.ts";
import type { DefinitionCache } from "../cache/definitions.ts";
import type { ImageTables } from "../codegen/machine.ts";
import type { LinkSymbol } from "../ir/ir.ts";
import { NO_POSITION, type Position, type Reporter } from "../source/position.ts";
import type { Target } from "../target.ts";
import { type DataLayout, initialData, reportablePosition } from "./data.ts";
import { type FunctionCode, generateCode, Locations, Numbering, relocate } from "./function-code.ts";
import { makeThunk } from "./generated.ts";

/** Refuses what the VM would not load. */
function checkSize(made: ImageFunction, position: Position, wordsBefore: number, reporter: Reporter): void {
  const measures = [
    [made.registers.length, LIMITS.registers, "values at once"],
    [made.frameSize, LIMITS.ram, "bytes of local variables"],
    [made.code.length, LIMITS.functionWords, "words of code"],
    [wordsBefore + made.code.length, LIMITS.codeWords, "words of code with the functions before it"],
  ] as const;
  for (const [needed, limit, unit] of measures)
    if (needed > limit) reporter.fatal(position, `'${made.name}' needs ${needed} ${unit}, and the limit is ${limit}`);
}

export interface LinkedProgram extends Pick<ImageTables, "guard" | "scansStack"> {
  readonly entry: LinkSymbol;
  readonly layout: DataLayout;
}

export function buildImage(program: LinkedProgram, target: Target, reporter: Reporter, cache?: DefinitionCache): Image {
  const { entry, layout, guard, scansStack } = program;
  const { device, model, memory } = target;
  const placed = layout.ranges.flat();
  const addresses = new Map(placed.map(({ symbol, address }) => [symbol, address]));
  const functions = new Numbering<LinkSymbol>();
  const syscalls = new Numbering<LinkSymbol>();
  const messages = new Numbering<string>();
  const locations = new Locations();
  const addressOf = (symbol: LinkSymbol): number => {
    const { equate, signature } = symbol;
    if (equate) return (equate.base ? addressOf(equate.base) : 0) + equate.offset;
    return signature ? memory.code + FUNCTION_SPACING * functions.indexOf(symbol) : (addresses.get(symbol) ?? 0);
  };

  const entryIndex = functions.indexOf(entry);
  const data = initialData(layout, model, addressOf);
  const generated: ImageFunction[] = [];
  let words = 0;
  // The list grows as generated code refers to more functions.
  for (const symbol of functions.items) {
    const { name, signature, syscall } = symbol;
    if (!signature) continue;
    let position = NO_POSITION;
    const generate = (addressOf: ImageTables["addressOf"]): FunctionCode => {
      const body = symbol.body ?? makeThunk(symbol, signature);
      position = reportablePosition(body.site);
      return generateCode(name, body, { model, guard, scansStack, addressOf });
    };
    const code =
      cache && !syscall ? cache.generate(symbol, `${guard} ${scansStack}`, addressOf, generate) : generate(addressOf);
    const made = relocate(code, { functions, syscalls, messages, locations });
    checkSize(made, position, words, reporter);
    generated.push(made);
    words += made.code.length;
    symbol.body = undefined;
  }
  const imports = syscalls.items.flatMap(({ key, signature }): Import[] =>
    signature ? [{ name: key, signature }] : [],
  );
  const statics = placed.map(({ symbol, object, address }) => ({
    name: symbol.name,
    start: address,
    size: object.size,
    location: locations.indexOf(object.site),
  }));
  return {
    device,
    model: storedModel(model),
    memory,
    functions: generated,
    entry: entryIndex,
    imports,
    data,
    dataEnd: layout.dataEnd,
    messages: messages.items,
    locations: locations.items,
    statics,
  };
}
