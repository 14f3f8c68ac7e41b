// Symbol resolution. A definition is lowered or decoded only when something asks for it.

import type { Signature } from "../../vm/abi.ts";
import type { DataModel } from "../../vm/data-model.ts";
import type { Equate } from "../api.ts";
import type { DefinitionCache } from "../cache/definitions.ts";
import { decodeDefinition, encodeDefinition } from "../ir/encoding.ts";
import type { LinkSymbol, Procedure, Site } from "../ir/ir.ts";
import { labelNumber, type UnitContext } from "../lower/context.ts";
import { lowerFunction, lowerObject } from "../lower/lower.ts";
import type { Locator, Position, Reporter } from "../source/position.ts";
import type { Global } from "../tree/tree.ts";
import { replaceAllocator } from "./allocator.ts";
import { definitionIn, type Module, type Outline } from "./module.ts";

export interface SourceDefinition {
  readonly outline: Outline;
  readonly module: Module;
}

type Provenance = "source" | "library";
/** Does to a new body all that needs no other function's. */
type Prepare = (body: Procedure, provenance: Provenance) => void;

/** In a library, this stands before a definition's encoding, and a tab between them. */
interface LibraryHeading {
  readonly name: string;
  readonly weak: boolean;
  readonly signature?: Signature;
  /** The keys of the encoding's symbols, and those of them that it refers to weakly. */
  readonly keys: readonly string[];
  readonly optional: readonly string[];
}

export interface SymbolOptions {
  readonly model: DataModel;
  readonly locator: Locator;
  readonly reporter: Reporter;
  readonly syscalls: Readonly<Record<string, Signature>>;
  /** The encoded library that an add-in is linked with. Absent while the library itself is built. */
  readonly library?: Readonly<Record<string, string>>;
  readonly equates?: Readonly<Record<string, Equate>>;
  readonly checkAccesses?: boolean;
  readonly cache?: DefinitionCache;
}

/** No link name has this character, which joins an internal name to the name of its module. */
const UNIT_MARK = "\n";

function own<Entry>(record: Readonly<Record<string, Entry>> | undefined, key: string): Entry | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}

export class Symbols {
  /** The sources' prevailing definitions, by key, in source order. */
  readonly sources = new Map<string, SourceDefinition>();
  /** Where the sources first use each symbol that they do not define. */
  readonly usedAt = new Map<LinkSymbol, Position>();
  /** The undefined symbols with a reference that is not weak. */
  readonly required = new Set<LinkSymbol>();
  private readonly fromSources = new Map<string, LinkSymbol>();
  private readonly fromLibrary = new Map<string, LinkSymbol>();
  private readonly unresolved = new Map<string, LinkSymbol>();
  /** The library's names that stand for others, because the add-in has an allocator of its own. */
  private readonly replaced: ReadonlyMap<string, string>;
  private readonly loaders = new Map<LinkSymbol, (prepare: () => void) => void>();
  private readonly labelsInTables = new Map<Module, UnitContext["labelNumbers"]>();

  constructor(
    modules: readonly Module[],
    private readonly options: SymbolOptions,
  ) {
    for (const module of modules)
      for (const outline of module.outlines) this.offer(keyIn(module, outline.global), { outline, module });
    this.replaced = replaceAllocator((name) => {
      const outline = options.library && this.sources.get(name)?.outline;
      return outline && "signature" in outline ? outline.parameterCount : undefined;
    });
  }

  /** Gives a symbol its body or object, if that has not been done. Says where it came from. */
  load(symbol: LinkSymbol, prepare?: Prepare): Provenance | undefined {
    const loader = this.loaders.get(symbol);
    const provenance = this.fromSources.get(symbol.key) === symbol ? "source" : "library";
    this.loaders.delete(symbol);
    loader?.(() => symbol.body && prepare?.(symbol.body, provenance));
    this.options.cache?.loaded(symbol);
    return loader && provenance;
  }

  /** Adds a function that the linker makes itself. */
  define(symbol: LinkSymbol, makeBody: () => void): void {
    this.fromSources.set(symbol.key, symbol);
    this.loaders.set(symbol, (prepare) => {
      makeBody();
      prepare();
    });
  }

  /** The sources' own definition. */
  definedSymbol(key: string): LinkSymbol | undefined {
    const known = this.fromSources.get(key);
    const source = this.sources.get(key);
    if (known || !source) return known;
    const { outline, module } = source;
    const { name } = outline.global;
    const symbol: LinkSymbol =
      "signature" in outline
        ? { kind: "function", name, key, signature: outline.signature }
        : { kind: "object", name, key };
    this.fromSources.set(key, symbol);
    this.loaders.set(symbol, (prepare) => {
      const { cache, library } = this.options;
      const symbolFor: UnitContext["symbolFor"] = (global, position) =>
        this.sourceSymbol(keyIn(module, global), global, position);
      const make = (symbolFor: UnitContext["symbolFor"]): void => {
        this.lower(symbol, source, symbolFor);
        prepare();
      };
      const input = `${module.digest} ${outline.index} ${"size" in outline ? [outline.size, outline.alignment] : ""}`;
      if (cache) cache.lower(symbol, input, symbolFor, (other) => this.sources.has(other.key), make);
      else make(symbolFor);
      // The library keeps to its own declarations.
      if ("size" in outline) symbol.unwritten = outline.sealed || (outline.constant && !library);
    });
    return symbol;
  }

  /** A definition as a line of a library. */
  encode(symbol: LinkSymbol): string {
    const { name, key, signature } = symbol;
    const { text, symbols } = encodeDefinition(symbol);
    const weak = this.sources.get(key)?.outline.global.weak ?? false;
    const optional = symbols.filter((other) => !isDefined(other) && !this.required.has(other));
    const keysOf = (some: readonly LinkSymbol[]): string[] => some.map((each) => each.key);
    const heading: LibraryHeading = { name, weak, signature, keys: keysOf(symbols), optional: keysOf(optional) };
    return `${JSON.stringify(heading)}\t${text}`;
  }

  /** What the library means by a name: its own definition, unless that is weak, missing or replaced. */
  librarySymbol(key: string, optional = false): LinkSymbol {
    return (
      this.libraryDefinition(key) ?? this.definedSymbol(key) ?? this.undefinedSymbol(key, key, "function", optional)
    );
  }

  /** The external names that are defined somewhere. */
  definedNames(): string[] {
    const { library = {}, syscalls } = this.options;
    return [...this.sources.keys(), ...Object.keys(library), ...Object.keys(syscalls)].filter(isExternal);
  }

  private lower(symbol: LinkSymbol, { outline, module }: SourceDefinition, symbolFor: UnitContext["symbolFor"]): void {
    const { model, checkAccesses, locator } = this.options;
    const tree = module.tree();
    const known = this.labelsInTables.get(module);
    // A copy, so that no definition's code depends on which others have been lowered.
    const unit: UnitContext = { model, checkAccesses, symbolFor, labelNumbers: new Map(known) };
    if (!known) {
      // A function must know which of its labels a table holds, even if that table is lowered after it.
      for (const { relocations } of tree.objects)
        for (const { target } of relocations) if (!("linkName" in target)) labelNumber(unit, target);
      this.labelsInTables.set(module, new Map(unit.labelNumbers));
    }
    const definition = definitionIn(tree, outline);
    const site: Site = { origin: { function: symbol.name, locator }, position: definition.position };
    if ("body" in definition) symbol.body = lowerFunction(definition, site, unit);
    else if ("size" in outline)
      symbol.object = lowerObject({ ...definition, size: outline.size, alignment: outline.alignment }, site, unit);
  }

  private offer(key: string, offered: SourceDefinition): void {
    const earlier = this.sources.get(key)?.outline;
    const later = offered.outline;
    if (!earlier || (earlier.global.weak && !later.global.weak)) this.sources.set(key, offered);
    else if (later.global.weak || !this.options.library) return;
    else if ("size" in earlier && "size" in later && (earlier.tentative || later.tentative)) {
      const winner = earlier.tentative ? later : earlier;
      this.sources.set(key, {
        outline: {
          ...winner,
          size: Math.max(earlier.size, later.size),
          alignment: Math.max(earlier.alignment, later.alignment),
        },
        module: winner === later ? offered.module : (this.sources.get(key) ?? offered).module,
      });
    } else
      this.options.reporter.error(later.position, `'${later.global.name}' is defined more than once`, [
        { position: earlier.position, message: "the first definition is here" },
      ]);
  }

  private sourceSymbol(key: string, global: Global, position: Position): LinkSymbol {
    // In a library, a weak definition may yet be overridden by the add-in's.
    const open = !this.options.library && isExternal(key) && this.sources.get(key)?.outline.global.weak;
    const found = open
      ? undefined
      : (this.definedSymbol(key) ?? this.equatedSymbol(key) ?? this.libraryDefinition(key));
    if (found) return found;
    const symbol = this.undefinedSymbol(key, global.name, global.kind, global.weak);
    if (!this.usedAt.has(symbol)) this.usedAt.set(symbol, position);
    return symbol;
  }

  private equatedSymbol(key: string): LinkSymbol | undefined {
    const equate = own(this.options.equates, key);
    if (!equate) return undefined;
    const base = equate.base === undefined ? undefined : this.definedSymbol(equate.base);
    this.fromSources.set(key, { kind: "object", name: key, key, equate: { base, offset: equate.offset } });
    return this.fromSources.get(key);
  }

  private libraryDefinition(key: string): LinkSymbol | undefined {
    const replacement = this.replaced.get(key);
    if (replacement) return this.definedSymbol(replacement) ?? this.libraryDefinition(replacement);
    let symbol = this.fromLibrary.get(key);
    if (symbol) return symbol;
    const text = own(this.options.library, key);
    const signature = own(this.options.syscalls, key);
    if (text) symbol = this.decodeLater(key, text);
    else if (signature) symbol = { kind: "function", name: key, key, signature, syscall: true };
    if (symbol) this.fromLibrary.set(key, symbol);
    return symbol;
  }

  private decodeLater(key: string, line: string): LinkSymbol {
    const tab = line.indexOf("\t");
    const { name, signature, weak, keys, optional }: LibraryHeading = JSON.parse(line.slice(0, tab));
    const kind = signature ? "function" : "object";
    const override = weak && isExternal(key) ? this.definedSymbol(key) : undefined;
    if (override?.kind === kind) return override;
    const symbol: LinkSymbol = { kind, name, key, signature };
    this.loaders.set(symbol, (prepare) => {
      const symbols = keys.map((other) => this.librarySymbol(other, optional.includes(other)));
      decodeDefinition({ text: line.slice(tab + 1), symbols }, symbol);
      symbol.unwritten = symbol.object?.constant;
      prepare();
    });
    return symbol;
  }

  private undefinedSymbol(key: string, name: string, kind: LinkSymbol["kind"], optional: boolean): LinkSymbol {
    const symbol = this.unresolved.get(key) ?? { kind, name, key };
    this.unresolved.set(key, symbol);
    if (!optional) this.required.add(symbol);
    return symbol;
  }
}

function keyIn({ name }: Module, { linkage, linkName }: Global): string {
  return linkage === "external" ? linkName : `${linkName}${UNIT_MARK}${name}`;
}

export function isExternal(key: string): boolean {
  return !key.includes(UNIT_MARK);
}

function isDefined(symbol: LinkSymbol): boolean {
  return Boolean(symbol.body ?? symbol.object ?? symbol.syscall);
}
