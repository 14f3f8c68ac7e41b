import { LIMITS } from "../limits.ts";
import type { Token } from "../preprocessor/token.ts";
import type { Position, Reporter } from "../source/position.ts";
import { opensAttributes, readAttributes } from "./attributes.ts";
import { NestedTooDeeply } from "./build.ts";
import type { Syntax } from "./syntax.ts";
import type { Assembly, Attribute, Braces, Name, StringLiteral } from "./syntax-tree.ts";
import type { TokenList } from "./token-list.ts";
import { CONTEXTUAL_KEYWORDS, type KeywordMeaning, type Terminal } from "./vocabulary.ts";

/** What the parser needs from the checker, which has seen every phrase before the current one. */
export interface SymbolTable {
  isType(name: Name): boolean;
  isDeclared(name: Name): boolean;
  /** The name stood in text that could not be parsed and may have been declared there, so its uses get no errors. */
  markErroneous(text: string): void;
  /** Says whether it was obeyed. If not, it is offered again when its text is next read. */
  pragma(token: Token): boolean;
}

/** What the grammar can take next. */
export interface Expectations {
  accepts(terminal: Terminal): boolean;
}

export function terminal(type: string, text: string, position: Position, value?: unknown): Terminal {
  return { type, text, position, value };
}

/** After these, a name is not an ordinary identifier, so it hides no typedef. */
const BEFORE_OTHER_NAMES = new Set([".", "->", "struct", "union", "enum", "class", "goto"]);

/** Turns tokens into the grammar's terminals. */
export class Feeder<Symbols extends SymbolTable = SymbolTable> {
  /** The next token. */
  index = 0;
  /** Where the latest terminal began. */
  latest = 0;
  /** Tokens to take as type names although they are not, so that the checker can say so. */
  readonly assumedTypes = new Set<number>();
  private depth = 0;
  private inTypedef = false;
  /** What the text being parsed has itself declared, which the checker has yet to see. */
  private fresh: { readonly text: string; readonly isType: boolean; readonly depth: number }[] = [];
  private readonly obeyedPragmas = new Set<number>();

  constructor(
    protected readonly tokens: TokenList,
    protected readonly syntax: Syntax,
    protected readonly symbols: Symbols,
    protected readonly reporter: Pick<Reporter, "warning" | "fatal">,
  ) {}

  startPhrase(index: number): void {
    this.index = index;
    const { text } = this.tokens.at(index);
    // What a `for` declares outlasts its parentheses.
    this.depth = text === "for" ? -1 : 0;
    this.inTypedef = text === "typedef";
  }

  /** The checker has caught up with the parser. */
  forgetFreshNames(): void {
    if (this.fresh.length > 0) this.fresh = [];
  }

  /** Obeys the pragmas at `index`, and gives the index of what follows them. */
  skipPragmas(start: number): number {
    let index = start;
    for (; this.tokens.at(index).kind === "pragma"; index++) {
      if (!this.obeyedPragmas.has(index) && this.symbols.pragma(this.tokens.at(index))) this.obeyedPragmas.add(index);
    }
    return index;
  }

  next(expectations: Expectations): Terminal {
    for (;;) {
      this.latest = this.skipPragmas(this.index);
      this.index = this.latest + 1;
      const next = this.read(this.tokens.at(this.latest), expectations);
      if (next) return next;
    }
  }

  /** Gives nothing for a token that the grammar need not see. */
  protected read(token: Token, expectations: Expectations): Terminal | undefined {
    const { kind, text, position } = token;
    switch (kind) {
      case "identifier": {
        const keyword = this.keywordAt(this.latest);
        return keyword ? this.keyword(keyword, token, expectations) : this.name(token, expectations);
      }
      case "punctuator":
        return this.punctuator(token, expectations);
      case "number":
      case "character":
        return terminal("literal", text, position, token);
      case "string":
        return terminal("string", text, position, this.strings(this.latest));
      default:
        return terminal("other", text, position);
    }
  }

  keywordAt(index: number): KeywordMeaning | undefined {
    const { text } = this.tokens.at(index);
    const keyword = this.syntax.keywords.get(text);
    return keyword && CONTEXTUAL_KEYWORDS.get(text)?.test(this.tokens.at(index + 1).text) === false
      ? undefined
      : keyword;
  }

  protected keyword({ type, text }: KeywordMeaning, token: Token, expectations: Expectations): Terminal | undefined {
    const { position } = token;
    switch (type) {
      case "__extension__":
        return undefined;
      case "unsupported":
        return this.reporter.fatal(position, `${text} not supported ('${token.text}')`);
      case "asm":
        return this.assembly(token);
      case "__attribute__":
      case "_Alignas": {
        const start = this.index + 1;
        const end = this.tokens.at(this.index).text === "(" ? this.tokens.closer(this.index) : undefined;
        if (end === undefined) return terminal("other", token.text, position);
        this.index = end + 1;
        const list =
          type === "_Alignas"
            ? [{ name: type, argument: { start, end, position }, position }]
            : readAttributes(this.tokens, start + 1, end - 1);
        return this.attributes(list, expectations);
      }
      case "distance":
        return terminal(this.precedesSpecifier() ? "qualifier" : type, text, position, {
          kind: "keyword",
          text,
          position,
        });
      default:
        return terminal(type, text, position, { kind: "keyword", text, position });
    }
  }

  private precedesSpecifier(): boolean {
    const next = this.tokens.at(this.index);
    const keyword = this.keywordAt(this.index);
    return keyword ? keyword.type !== "distance" : next.kind === "identifier" && this.symbols.isType(next);
  }

  /** A typedef name is one only where the grammar can take a type. Anywhere else it is being declared anew. */
  protected name(name: Name, expectations: Expectations): Terminal {
    const { text, position } = name;
    const fresh = this.fresh.length > 0 ? this.fresh.findLast((entry) => entry.text === text) : undefined;
    if (fresh ? fresh.isType : this.symbols.isType(name) || this.assumedTypes.has(this.latest)) {
      const typedefName = terminal("typedefName", text, position);
      if (expectations.accepts(typedefName)) return typedefName;
      if (!BEFORE_OTHER_NAMES.has(this.tokens.at(this.latest - 1).text)) this.remember(text, this.inTypedef);
    } else if (this.inTypedef && this.depth === 0 && this.tokens.at(this.index).text === ",") {
      this.remember(text, true);
    }
    return terminal("identifier", text, position);
  }

  private remember(text: string, isType: boolean): void {
    if (this.fresh.length < LIMITS.nestingDepth) this.fresh.push({ text, isType, depth: this.depth });
  }

  protected punctuator({ text, position }: Token, expectations: Expectations): Terminal | undefined {
    if (text === "{") {
      const braces = this.braces(this.latest);
      this.index = braces.end + 1;
      return terminal("braces", text, position, braces);
    }
    if (text === "[" && opensAttributes(this.tokens, this.latest)) {
      const end = this.tokens.closer(this.latest);
      if (end !== undefined) {
        this.index = end + 1;
        return this.attributes(readAttributes(this.tokens, this.latest + 2, end - 1), expectations);
      }
    }
    if (text === "(" || text === "[") {
      if (++this.depth > LIMITS.nestingDepth) throw new NestedTooDeeply();
    } else if (text === ")" || text === "]") {
      this.depth--;
      if (this.fresh.length > 0) this.fresh = this.fresh.filter(({ depth }) => depth <= Math.max(this.depth, 0));
    }
    return terminal(text, text, position, this.syntax.precedences.get(text));
  }

  braces(open: number): Braces {
    const { position } = this.tokens.at(open);
    const end = this.tokens.closer(open) ?? this.reporter.fatal(position, "expected '}' to close this '{'");
    return { kind: "braces", start: open + 1, end, position };
  }

  /** Takes the adjacent string literals from `start`. */
  private strings(start: number): StringLiteral {
    this.index = start;
    while (this.tokens.at(this.index).kind === "string") this.index++;
    const pieces = this.tokens.tokens.slice(start, this.index);
    return { kind: "string", pieces, position: this.tokens.at(start).position };
  }

  private attributes(list: readonly Attribute[], expectations: Expectations): Terminal | undefined {
    // In `(attribute *)`, the grammar would see a parameter of implicit type.
    const precedesPointer = this.tokens.at(this.latest - 1).text === "(" && this.tokens.at(this.index).text === "*";
    if (list.length === 0 || precedesPointer) return undefined;
    const { name, position } = list[0];
    const attributes = terminal("attributes", name, position, { kind: "attributes", list, position });
    if (name === "_Alignas" || expectations.accepts(attributes)) return attributes;
    this.reporter.warning(position, `the attribute '${name}' has no effect here`);
    return undefined;
  }

  /** `asm volatile ("template" : "constraint" (value), ...)`. */
  private assembly({ text, position }: Token): Terminal {
    let open = this.index;
    while (this.keywordAt(open)) open++;
    const end = this.tokens.at(open).text === "(" ? this.tokens.closer(open) : undefined;
    if (end === undefined || this.tokens.at(open + 1).kind !== "string") return terminal("other", text, position);
    const template = this.strings(open + 1);
    const operands: Assembly["operands"][number][] = [];
    while (this.index < end) {
      const constraint = this.tokens.at(this.index++).kind === "string" ? this.strings(this.index - 1) : undefined;
      const close = constraint && this.tokens.at(this.index).text === "(" ? this.tokens.closer(this.index) : undefined;
      if (!constraint || close === undefined) continue;
      operands.push({ constraint, value: { start: this.index + 1, end: close, position } });
      this.index = close + 1;
    }
    this.index = end + 1;
    return terminal("assembly", text, position, { kind: "assembly", template, operands, position } satisfies Assembly);
  }
}
