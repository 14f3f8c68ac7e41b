// The parser reads one phrase at a time: a declaration, a simple statement, or the head of a compound one. `Feeder` turns
// tokens into terminals, asking the checker which names are types, and nearley parses them (`earley.ts`). All that stands
// in braces is one terminal, a range of tokens that is parsed when the checker asks for it. This file joins phrases into
// statements, and recovers from syntax errors.

import { LIMITS } from "../limits.ts";
import type { Locator, Position, Reporter } from "../source/position.ts";
import { NestedTooDeeply, NONE, nameExpression } from "./build.ts";
import { PhraseParser } from "./earley.ts";
import { type Feeder, type SymbolTable, terminal } from "./feeder.ts";
import { endOfBrokenItem, endOfBrokenPhrase } from "./recovery.ts";
import type { Syntax } from "./syntax.ts";
import { describeMismatch, expects, spell } from "./syntax-error.ts";
import type {
  Branch,
  Definition,
  Enumerator,
  Expression,
  Head,
  Initialiser,
  InitialiserItem,
  Label,
  Statement,
  TokenRange,
  TypeName,
} from "./syntax-tree.ts";
import type { TokenList } from "./token-list.ts";

type BlockPhrase =
  | Exclude<Statement, Head>
  | Head
  | { readonly kind: "ifHead"; readonly condition: Expression; readonly position: Position }
  | { readonly kind: "doHead"; readonly position: Position };

/** A syntax error, already reported, in the phrase that began at `start`. */
class BrokenPhrase extends Error {
  constructor(
    readonly start: number,
    readonly failure: number,
  ) {
    super();
  }
}

/** How many unknown type names one phrase is parsed again for. */
const MOST_GUESSES = 16;

interface ParserReporter extends Pick<Reporter, "error" | "fatal"> {
  /** Reports even at a token that comes from a macro of the library. */
  warningAnywhere(position: Position, message: string): void;
}

export function reportDeepNesting(reporter: Pick<Reporter, "fatal">, position: Position): never {
  return reporter.fatal(position, `this is nested more than ${LIMITS.nestingDepth} levels deep, which is the limit`);
}

/**
 * Parses a range of tokens an item at a time, handing each to the checker before it reads the next. Each method says
 * whether the range was free of syntax errors.
 */
export class Parser {
  private readonly phraseParsers = new Map<string, PhraseParser>();
  /** The next token of the item being parsed. */
  private index = 0;

  constructor(
    private readonly tokens: TokenList,
    private readonly syntax: Syntax,
    private readonly feeder: Feeder,
    private readonly symbols: SymbolTable,
    private readonly locator: Locator,
    private readonly reporter: ParserReporter,
    /** Declarations to pass over, from the index of the first token to the index after the last. */
    private readonly unused: ReadonlyMap<number, number>,
  ) {}

  externalDeclarations(range: TokenRange, take: (definition: Definition) => void): boolean {
    return this.items(range, take, () => {
      const after = this.unused.get(this.index);
      if (after === undefined) return this.phrase<Definition>("externalDeclaration");
      this.index = after;
      return undefined;
    });
  }

  members(range: TokenRange, take: (definition: Definition) => void): boolean {
    return this.items(range, take, () => this.phrase<Definition>("member"));
  }

  blockItems(range: TokenRange, take: (statement: Statement, isLast: boolean) => void): boolean {
    return this.items(range, take, () => this.statement(0));
  }

  enumerators(range: TokenRange, take: (enumerator: Enumerator) => void): boolean {
    return this.items(range, take, () => this.plainEnumerator() ?? this.phrase<Enumerator>("enumerator"), true);
  }

  initialiserItems(range: TokenRange, take: (item: InitialiserItem) => void): boolean {
    const parse = (): InitialiserItem => {
      const value = this.plainItem(this.index);
      return value ? { designators: NONE, value } : this.phrase("initialiserItem");
    };
    return this.items(range, take, parse, true);
  }

  attributeArgument(range: TokenRange): Expression | TypeName | undefined {
    return this.single("attributeArgument", range);
  }

  /** One phrase, which takes in the range's closing bracket. Gives undefined after a syntax error. */
  single<Result>(symbol: string, range: TokenRange): Result | undefined {
    this.index = range.start;
    try {
      return this.phrase<Result>(symbol);
    } catch (error) {
      if (error instanceof BrokenPhrase) return undefined;
      throw error;
    }
  }

  private items<Item>(
    range: TokenRange,
    take: (item: Item, isLast: boolean) => void,
    parse: () => Item | undefined,
    listed = false,
  ): boolean {
    let intact = true;
    for (let next = this.feeder.skipPragmas(range.start); next < range.end; next = this.feeder.skipPragmas(next)) {
      this.index = next;
      this.feeder.forgetFreshNames();
      let item: Item | undefined;
      try {
        item = parse();
      } catch (error) {
        if (!(error instanceof BrokenPhrase)) throw error;
        intact = false;
        this.recover(next, error, range.end, listed);
      }
      next = this.index;
      if (item) take(item, next >= range.end);
    }
    return intact;
  }

  private recover(itemStart: number, { start, failure }: BrokenPhrase, end: number, listed: boolean): void {
    const { tokens } = this;
    let next = listed ? endOfBrokenItem(tokens, start, end) : endOfBrokenPhrase(tokens, start, failure, end);
    while (next < end && tokens.at(next).text === "else") next = endOfBrokenPhrase(tokens, next + 1, next + 1, end);
    for (let index = itemStart; index < next; index++) {
      if (tokens.at(index).kind === "identifier") this.symbols.markErroneous(tokens.at(index).text);
    }
    this.index = next;
  }

  /** An item of a list that is one literal, name or nested list. Tables hold many thousands, too many for nearley. */
  private plainItem(start: number): Initialiser | undefined {
    const negative = this.tokens.at(start).text === "-";
    const index = negative ? start + 1 : start;
    const token = this.tokens.at(index);
    let value: Initialiser;
    if (token.kind === "number" || token.kind === "character") value = token as Expression;
    else if (token.kind === "identifier" && !this.feeder.keywordAt(index)) value = nameExpression(token);
    else if (token.text === "{" && !negative) value = this.feeder.braces(index);
    else return undefined;
    const end = (value.kind === "braces" ? value.end : index) + 1;
    if (!this.endsItem(end)) return undefined;
    this.index = end + 1;
    if (!negative || value.kind === "braces") return value;
    return { kind: "prefix", operator: "-", operand: value, position: this.tokens.at(start).position };
  }

  private plainEnumerator(): Enumerator | undefined {
    const start = this.index;
    const name = this.tokens.at(start);
    if (name.kind !== "identifier" || this.feeder.keywordAt(start)) return undefined;
    if (this.endsItem(start + 1)) {
      this.index += 2;
      return { name };
    }
    if (this.tokens.at(start + 1).text !== "=" || this.tokens.at(start + 2).text === "{") return undefined;
    const value = this.plainItem(start + 2) as Expression | undefined;
    return value && { name, value };
  }

  private endsItem(index: number): boolean {
    const { text } = this.tokens.at(index);
    return text === "," || text === "}";
  }

  private statement(depth: number): Statement {
    this.index = this.feeder.skipPragmas(this.index);
    if (depth > LIMITS.nestingDepth) reportDeepNesting(this.reporter, this.tokens.at(this.index).position);
    // `unknown *name;` would pass for a product.
    if (this.tokens.at(this.index + 1).text === "*" && this.isUndeclared(this.index) && depth === 0) {
      this.feeder.assumedTypes.add(this.index);
    }
    const phrase = this.phrase<BlockPhrase>("blockItem");
    switch (phrase.kind) {
      case "ifHead":
        return this.ifChain(phrase.condition, phrase.position, depth);
      case "doHead":
        return { kind: "do", body: this.body(depth), condition: this.phrase("doTail"), position: phrase.position };
      case "while":
      case "switch":
      case "for":
      case "extensionHead":
        return { ...phrase, body: this.body(depth) };
      default:
        return phrase;
    }
  }

  private ifChain(condition: Expression, position: Position, depth: number): Statement {
    const branches: Branch[] = [{ condition, body: this.body(depth) }];
    while (this.tokens.at(this.index).text === "else") {
      if (this.tokens.at(++this.index).text !== "if") {
        return { kind: "if", branches, otherwise: this.body(depth), position };
      }
      const head = this.phrase<{ condition: Expression }>("blockItem");
      branches.push({ condition: head.condition, body: this.body(depth) });
    }
    return { kind: "if", branches, position };
  }

  /** The statement that another one controls. */
  private body(depth: number): Statement {
    const labels: Label[] = [];
    let statement = this.statement(depth + 1);
    while (statement.kind === "label" || statement.kind === "case" || statement.kind === "default") {
      labels.push(statement);
      statement = this.statement(depth + 1);
    }
    return labels.length > 0 ? { kind: "labelled", labels, statement, position: labels[0].position } : statement;
  }

  private phrase<Result>(symbol: string): Result {
    let parser = this.phraseParsers.get(symbol);
    if (!parser) {
      parser = new PhraseParser(this.syntax, symbol);
      this.phraseParsers.set(symbol, parser);
    }
    const start = this.index;
    return (this.attempt(parser, start) ?? this.repair(parser, start)) as Result;
  }

  /** Parses from `start`, as if there were a semicolon before the token at `semicolon`. */
  private attempt(parser: PhraseParser, start: number, semicolon = -1): unknown {
    const { feeder } = this;
    let missing = semicolon;
    feeder.startPhrase(start);
    try {
      const result = parser.parse((expectations) => {
        if (feeder.index !== missing) return feeder.next(expectations);
        missing = -1;
        return terminal(";", ";", this.tokens.at(semicolon - 1).position);
      });
      this.index = feeder.index;
      return result;
    } catch (error) {
      if (error instanceof NestedTooDeeply) reportDeepNesting(this.reporter, this.tokens.at(feeder.latest).position);
      throw error;
    }
  }

  /** Deals with a phrase that did not parse. The two commonest slips are mended, so that checking can go on. */
  private repair(parser: PhraseParser, start: number): unknown {
    const { feeder, tokens } = this;
    for (let guesses = 0; guesses < MOST_GUESSES; guesses++) {
      const failure = feeder.latest;
      const guess = this.unknownTypeNear(start, failure);
      if (guess === undefined) break;
      feeder.assumedTypes.add(guess);
      const result = this.attempt(parser, start);
      if (result) return result;
      if (feeder.latest > failure) continue;
      feeder.assumedTypes.delete(guess);
      this.attempt(parser, start);
      break;
    }
    const failure = feeder.latest;
    const [previous, found] = [tokens.at(failure - 1), tokens.at(failure)];
    if (this.isKeywordAsName(parser, failure)) {
      this.reporter.error(found.position, `'${found.text}' is a keyword, so it cannot be a name`);
    } else if (failure > start && expects(parser, ";") && this.seemsToStartAfresh(failure)) {
      // GCC lets the last member of a struct go without one.
      const severity = parser.start === "member" && found.text === "}" ? "warningAnywhere" : "error";
      this.reporter[severity](previous.position, `expected ';' after ${spell(previous)}`);
      const result = this.attempt(parser, start, failure);
      if (result) return result;
    } else {
      this.reporter.error(found.position, describeMismatch(parser, found));
    }
    throw new BrokenPhrase(start, failure);
  }

  private isKeywordAsName(parser: PhraseParser, index: number): boolean {
    const wantsName = expects(parser, "identifier") && !expects(parser, "literal");
    return wantsName && this.feeder.keywordAt(index) !== undefined && !this.startsLine(index);
  }

  private seemsToStartAfresh(index: number): boolean {
    const found = this.tokens.at(index);
    if (found.text === "}" || found.text === "") return true;
    if (found.kind === "other" || found.text === "{") return false;
    const { feeder } = this;
    return (feeder.keywordAt(index) !== undefined && !feeder.keywordAt(index - 1)) || this.startsLine(index);
  }

  private startsLine(index: number): boolean {
    const before = this.locator.locate(this.tokens.at(index - 1).position);
    const after = this.locator.locate(this.tokens.at(index).position);
    return before.line !== after.line || before.file !== after.file;
  }

  /** An undeclared name shortly before the failure, as in `T x`, `(T *)x` or `(T)x`. */
  private unknownTypeNear(start: number, failure: number): number | undefined {
    let index = failure - 1;
    if (this.tokens.at(index).text === ")") index--;
    while (index > start && ["*", "&"].includes(this.tokens.at(index).text)) index--;
    // In a prototype, `f(int a, T b)`, the name itself is what does not fit.
    return [index, failure].find((at) => at >= start && this.isUndeclared(at) && !this.feeder.assumedTypes.has(at));
  }

  private isUndeclared(index: number): boolean {
    const token = this.tokens.at(index);
    return token.kind === "identifier" && !this.feeder.keywordAt(index) && !this.symbols.isDeclared(token);
  }
}
