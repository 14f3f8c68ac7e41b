// The three steps of a definition in the build cache: lowering with the scalar passes, optimising, and generating code.
// The input of the last two is the IR as it stands, whatever has been done to it.
//
// A pass over one function may look at its IR and at the symbols whose addresses it makes, and at nothing else. So those
// symbols are a step's questions, and the answers describe them. Only the optimiser may look at their bodies. A callee
// is thus known by the code that it ended up with, and a change spreads to callers only as far as it changes their code.

import { decodeDefinition, type Encoded, encodeDefinition, toJson } from "../ir/encoding.ts";
import type { LinkSymbol, StaticObject } from "../ir/ir.ts";
import type { FunctionCode } from "../link/function-code.ts";
import { plainGlobal } from "../link/module.ts";
import { canonicalise } from "../optimise/optimise.ts";
import { NO_POSITION, type Position } from "../source/position.ts";
import type { Global } from "../tree/tree.ts";
import type { Memo } from "./memo.ts";

type SymbolFor = (global: Global, usedAt: Position) => LinkSymbol;

/** The encoded IR, the names of its symbols in JSON, and the digest of both. */
type KeptDefinition = readonly [text: string, names: string, digest: string];

type KeptCode = Omit<FunctionCode, "callees"> & { readonly callees: readonly string[] };

export class DefinitionCache {
  private readonly names = new Map<LinkSymbol, string>();
  private readonly symbols = new Map<string, LinkSymbol>();
  /** These two hold only within a stage, since a pass over the whole program may change any symbol. */
  private readonly descriptions = new Map<LinkSymbol, string>();
  private readonly bodyDigests = new Map<LinkSymbol, string>();
  /** The bodies that are still as the cache has them, because nothing has asked for them. */
  private readonly undecoded = new Map<LinkSymbol, KeptDefinition>();
  private stage = "";

  constructor(private readonly memo: Memo) {}

  /** For each symbol that is reached, once it has its definition. */
  loaded(symbol: LinkSymbol): void {
    this.nameOf(symbol);
    this.descriptions.delete(symbol);
  }

  /**
   * @param input Tells the source of the definition.
   * @param isOwn Whether the add-in defines a symbol's name.
   * @param make Gives the symbol its definition.
   */
  lower(
    symbol: LinkSymbol,
    input: string,
    symbolFor: SymbolFor,
    isOwn: (symbol: LinkSymbol) => boolean,
    make: (symbolFor: SymbolFor) => void,
  ): void {
    const step = this.enter("lower", symbol);
    const describe = (other: LinkSymbol): string => `${this.describe(other)} ${isOwn(other)}`;
    // A question is a name in the source, to be resolved as lowering would, or else the symbol of a name.
    const recalled = this.memo.recall<KeptDefinition>(step, input, (question) =>
      question[0] === "{" ? this.nameOf(symbolFor(JSON.parse(question), NO_POSITION)) : this.about(question, describe),
    );
    if (recalled) {
      this.restore(symbol, recalled);
      return;
    }
    const resolved = new Map<Global, LinkSymbol>();
    make((global, usedAt) => {
      const found = symbolFor(global, usedAt);
      resolved.set(global, found);
      return found;
    });
    const answers = new Map<string, string>();
    for (const [global, found] of resolved)
      answers.set(toJson({ ...plainGlobal(global), position: NO_POSITION }), this.nameOf(found));
    this.addAnswers(answers, symbol.body?.addressedSymbols() ?? [], describe);
    this.memo.keep(step, input, answers, this.encode(symbol));
  }

  /** @param factsAbout What the passes know of a symbol beside its fields. */
  optimise(symbol: LinkSymbol, factsAbout: (symbol: LinkSymbol) => string, run: () => void): void {
    const step = this.enter("optimise", symbol);
    const describe = (other: LinkSymbol): string =>
      `${this.describe(other)} ${factsAbout(other)} ${this.digestOfBody(other)}`;
    const input = describe(symbol);
    let kept = this.memo.recall<KeptDefinition>(step, input, (name) => this.about(name, describe));
    if (kept) this.restoreOnDemand(symbol, kept);
    else {
      run();
      kept = this.encode(symbol);
      this.memo.keep(step, input, this.addAnswers(new Map(), symbol.body?.addressedSymbols() ?? [], describe), kept);
    }
    this.bodyDigests.set(symbol, kept[2]);
  }

  /** @param context What the code generator is told of the whole program. */
  generate(
    symbol: LinkSymbol,
    context: string,
    addressOf: (symbol: LinkSymbol) => number,
    run: (addressOf: (symbol: LinkSymbol) => number) => FunctionCode,
  ): FunctionCode {
    const step = this.enter("generate", symbol);
    const [, names, digest] = this.undecoded.get(symbol) ?? this.encode(symbol);
    const described = [symbol, ...this.symbolsNamed(JSON.parse(names))].map((each) => this.describe(each));
    const input = this.memo.digest(`${context} ${described.join()} ${digest}`);
    const addressText = (other: LinkSymbol): string => String(addressOf(other));
    const recalled = this.memo.recall<KeptCode>(step, input, (name) => this.about(name, addressText));
    if (recalled) return { ...recalled, callees: this.symbolsNamed(recalled.callees) };
    const placed = new Set<LinkSymbol>();
    const code = run((other) => {
      placed.add(other);
      return addressOf(other);
    });
    const callees = code.callees.map((callee) => this.nameOf(callee));
    this.memo.keep<KeptCode>(step, input, this.addAnswers(new Map(), placed, addressText), { ...code, callees });
    return code;
  }

  /** What a function refers to, if that is known without its body. */
  referencesOf(symbol: LinkSymbol): LinkSymbol[] | undefined {
    const kept = this.undecoded.get(symbol);
    return kept && this.symbolsNamed(JSON.parse(kept[1]));
  }

  /** Gives the name of the step. */
  private enter(stage: string, symbol: LinkSymbol): string {
    if (stage !== this.stage) {
      this.stage = stage;
      this.descriptions.clear();
      this.bodyDigests.clear();
    }
    return `${stage} ${this.nameOf(symbol)}`;
  }

  /** The add-in and the library may each have a symbol with one key. No name starts with a brace. */
  private nameOf(symbol: LinkSymbol): string {
    let name = this.names.get(symbol);
    if (name === undefined) {
      for (name = `'${symbol.key}`; this.symbols.has(name); ) name = `'${name}`;
      this.names.set(symbol, name);
      this.symbols.set(name, symbol);
    }
    return name;
  }

  private symbolsNamed(names: readonly string[]): LinkSymbol[] {
    return names.map((name) => {
      const symbol = this.symbols.get(name);
      if (!symbol) throw new Error(`the build cache has a result for an unknown symbol ${name}`);
      return symbol;
    });
  }

  private about(name: string, answer: (symbol: LinkSymbol) => string): string | undefined {
    const symbol = this.symbols.get(name);
    return symbol && answer(symbol);
  }

  private addAnswers(
    answers: Map<string, string>,
    symbols: Iterable<LinkSymbol>,
    answer: (symbol: LinkSymbol) => string,
  ): Map<string, string> {
    for (const symbol of symbols) answers.set(this.nameOf(symbol), answer(symbol));
    return answers;
  }

  /** The digest of all but the body. */
  private describe(symbol: LinkSymbol): string {
    let description = this.descriptions.get(symbol);
    if (description === undefined) {
      const { body: _, object, equate, ...fields } = { ...symbol };
      const base = equate?.base && this.nameOf(equate.base);
      const data = object && this.describeObject(object, symbol.unwritten);
      description = this.memo.digest(toJson([fields, base, equate?.offset, data]));
      this.descriptions.set(symbol, description);
    }
    return description;
  }

  /** The initial bytes of an object that is written tell a function nothing. */
  private describeObject({ site: _, bytes, pointers, ...fields }: StaticObject, unwritten = false): string {
    if (!unwritten) return toJson(fields);
    const stored = pointers.map((at) => ({ ...at, target: at.target && this.nameOf(at.target) }));
    return toJson([fields, this.memo.digest(bytes), stored]);
  }

  private digestOfBody(symbol: LinkSymbol): string {
    const digest = this.bodyDigests.get(symbol) ?? (symbol.body ? this.encode(symbol)[2] : "");
    this.bodyDigests.set(symbol, digest);
    return digest;
  }

  private encode(symbol: LinkSymbol): KeptDefinition {
    const { text, symbols } = encodeDefinition(symbol);
    const names = toJson(symbols.map((each) => this.nameOf(each)));
    return [text, names, this.memo.digest(names + text)];
  }

  /** Most optimised bodies are never needed, since their callers and their code are in the cache too. */
  private restoreOnDemand(symbol: LinkSymbol, kept: KeptDefinition): void {
    const set = (body: LinkSymbol["body"]): void => {
      this.undecoded.delete(symbol);
      Object.defineProperty(symbol, "body", { value: body, writable: true, enumerable: true });
    };
    const get = (): LinkSymbol["body"] => {
      this.restore(symbol, kept);
      return symbol.body;
    };
    this.undecoded.set(symbol, kept);
    // Not enumerable, so that copying the symbol's other fields leaves it alone.
    Object.defineProperty(symbol, "body", { get, set, enumerable: false });
  }

  private restore(symbol: LinkSymbol, [text, names]: KeptDefinition): void {
    const encoded: Encoded = { text, symbols: this.symbolsNamed(JSON.parse(names)) };
    decodeDefinition(encoded, symbol);
    if (symbol.body) canonicalise(symbol.body);
  }
}
