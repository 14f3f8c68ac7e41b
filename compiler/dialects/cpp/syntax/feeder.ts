import type { Token } from "../../../preprocessor/token.ts";
import { type Expectations, Feeder, type SymbolTable, terminal } from "../../../syntax/feeder.ts";
import { expects } from "../../../syntax/syntax-error.ts";
import type { Name } from "../../../syntax/syntax-tree.ts";
import type { KeywordMeaning, Terminal } from "../../../syntax/vocabulary.ts";
import {
  CONSTRUCTOR,
  CONVERSION,
  DESTRUCTOR,
  keyword,
  type MemberInitialiser,
  type QualifiedName,
  spellName,
} from "./extensions.ts";
import { missingFeature } from "./standard-library.ts";

export interface CppSymbolTable extends SymbolTable {
  /** Looks the name up as if inside the scope of the qualified `declarator`. */
  isTypeAfter(name: QualifiedName, declarator: QualifiedName): boolean;
  /** Whether the class whose members are being declared has this name. */
  namesOpenClass(text: string): boolean;
  /** Whether an undeclared name can only be meant to be in `std`. */
  isMissingFromStd(name: QualifiedName): boolean;
}

export class CppFeeder extends Feeder<CppSymbolTable> {
  /** The qualified name that this phrase declares, in whose scope the rest of it stands. */
  private declarator: QualifiedName | undefined;
  /** The program's own uses of names that `std` has too. */
  private readonly ownNames = new Set<string>();

  override startPhrase(index: number): void {
    super.startPhrase(index);
    this.declarator = undefined;
  }

  override keywordAt(index: number): KeywordMeaning | undefined {
    const { text } = this.tokens.at(index);
    return text === "constexpr" ? this.syntax.keywords.get(text) : super.keywordAt(index);
  }

  private peek(ahead = 0): string {
    return this.tokens.at(this.index + ahead).text;
  }

  private previous(): string {
    return this.tokens.at(this.latest - 1).text;
  }

  private isName(index: number): boolean {
    return this.tokens.at(index).kind === "identifier" && !this.keywordAt(index);
  }

  private unsupported(feature: string, { text, position }: Name): never {
    return this.reporter.fatal(position, `${feature} not supported ('${text}')`);
  }

  protected override keyword(meaning: KeywordMeaning, token: Token, expectations: Expectations): Terminal | undefined {
    const { position } = token;
    // There is one thread, so this adds nothing to a storage class.
    if (token.text === "thread_local" && [this.previous(), this.peek()].some((text) => /^(static|extern)$/.test(text)))
      return undefined;
    switch (meaning.text) {
      case "operator":
        return this.qualifiedName(expectations);
      case "extern":
        if (this.tokens.at(this.index).kind !== "string") break;
        return terminal("linkage", token.text, position, this.tokens.at(this.index++).text.slice(1, -1));
      case "enum":
        if (this.peek() !== "class" && this.peek() !== "struct") break;
        this.index++;
        return terminal(meaning.type, "enum class", position);
      case "inline":
        if (this.peek() !== "namespace") break;
        this.index++;
        return terminal("inlineNamespace", token.text, position);
      case "constexpr":
        if (this.previous() === "if") return undefined;
        break;
      case "decltype": {
        const isWrapped = this.peek(1) === "(" && this.tokens.closer(this.index + 1) === this.closerOf(this.index) - 1;
        return terminal(meaning.type, meaning.text, position, isWrapped);
      }
      case "throw":
      case "noexcept":
        // Nothing throws here, so a function's promise about it says nothing.
        if (expects(expectations, "literal")) this.unsupported("exceptions are", token);
        if (this.peek() === "(") this.index = this.closerOf(this.index) + 1;
        return undefined;
      case "__auto_type":
        if (this.peek(this.peek() === "&" || this.peek() === "&&" ? 1 : 0) === "[")
          this.unsupported("structured bindings are", token);
        break;
    }
    return super.keyword(meaning, token, expectations);
  }

  private closerOf(open: number): number {
    return this.tokens.closer(open) ?? open;
  }

  protected override punctuator(token: Token, expectations: Expectations): Terminal | undefined {
    const { text, position } = token;
    switch (text) {
      case "::":
        if (this.peek() !== "new" && this.peek() !== "delete") return this.qualifiedName(expectations);
        return terminal(this.peek(), `::${this.tokens.at(this.index++).text}`, position);
      case "~":
        if (expects(expectations, "literal") || !this.isName(this.index)) break;
        return this.qualifiedName(expectations);
      case ":":
        if (expects(expectations, "memberInitialisers")) return this.memberInitialisers(token);
        if (expects(expectations, "opaqueBase") && this.endsWithoutBody())
          return terminal("opaqueBase", text, position);
        break;
      case "[":
        if (this.peek() !== "[" && expects(expectations, "literal") && this.startsLambda(expectations))
          this.unsupported("lambdas are", token);
        break;
      case ".*":
      case "->*":
        return this.unsupported("pointers to members are", token);
    }
    return super.punctuator(token, expectations);
  }

  /** Tells `enum E : int;` from `enum E : int {...}`, and from a bit-field. */
  private endsWithoutBody(): boolean {
    let ahead = 0;
    while (this.tokens.at(this.index + ahead).kind === "identifier" || this.peek(ahead) === "::") ahead++;
    return ahead > 0 && this.peek(ahead) === ";";
  }

  /** Where an expression may start, so may a designator or the brackets of `new T *[n]` and `delete[]`. */
  private startsLambda(expectations: Expectations): boolean {
    return (
      !expects(expectations, "[") || (this.previous() !== "delete" && ["]", "&", "=", "this"].includes(this.peek()))
    );
  }

  protected override name(name: Name, expectations: Expectations): Terminal {
    const { text, position } = name;
    if (this.peek() === "::" && this.peek(1) !== "new" && this.peek(1) !== "delete")
      return this.qualifiedName(expectations);
    if ((text === "override" || text === "final") && expects(expectations, "virtSpecifier"))
      return terminal("virtSpecifier", text, position, keyword(text, position));
    const isConstructor = this.peek() === "(" && this.peek(1) !== "*" && this.symbols.namesOpenClass(text);
    if (isConstructor && expects(expectations, "specialName")) return terminal("specialName", CONSTRUCTOR, position);
    if (this.declarator && this.symbols.isTypeAfter(name, this.declarator) && expects(expectations, "typedefName"))
      return terminal("typedefName", text, position);
    const feature = missingFeature(text);
    if (feature && !expects(expectations, "typedefName")) this.ownNames.add(text);
    else if (feature && !this.ownNames.has(text) && this.symbols.isMissingFromStd(name))
      this.unsupported(feature, name);
    return super.name(name, expectations);
  }

  /** Reads the names that each stand before a `::`. */
  private path(): Name[] {
    const path: Name[] = [];
    if (this.peek() === "::") path.push({ text: "", position: this.tokens.at(this.index++).position });
    for (; this.isName(this.index) && this.peek(1) === "::"; this.index += 2) path.push(this.tokens.at(this.index));
    return path;
  }

  /** Also reads the name of an operator or a destructor that has no qualifier. */
  private qualifiedName(expectations: Expectations): Terminal {
    this.index = this.latest;
    const { position } = this.tokens.at(this.index);
    const path = this.path();
    const last = this.tokens.at(this.index++);
    const declares = !expects(expectations, "literal");
    const named = (type: string, text: string): Terminal & QualifiedName => {
      // Old compilers let a member be declared with its own class's name before it.
      const isRedundant =
        declares && path.length === 1 && this.symbols.namesOpenClass(path[0].text) && type !== "typedefName";
      const name = { ...terminal(type, text, position), path: path.length > 0 && !isRedundant ? path : undefined };
      if (name.path && type !== "typedefName" && declares) this.declarator ??= name;
      return name;
    };
    const mayBeSpecial = expects(expectations, "specialName");
    if (last.text === "*")
      this.unsupported("pointers to members are", { text: spellName({ ...last, path }), position });
    if (last.text === "~" && this.isName(this.index)) {
      this.index++;
      return named(mayBeSpecial ? "specialName" : "identifier", DESTRUCTOR);
    }
    if (this.keywordAt(this.index - 1)?.text === "operator") {
      const symbol = this.operatorSymbol();
      return symbol ? named("identifier", `operator${symbol}`) : named("conversion", CONVERSION);
    }
    if (!this.isName(this.index - 1)) {
      this.latest = this.index - 1;
      return terminal("other", last.text, last.position);
    }
    if (mayBeSpecial && last.text === path.at(-1)?.text && this.peek() === "(")
      return named("specialName", CONSTRUCTOR);
    const name = { text: last.text, position, path };
    this.rejectStandardTemplate(name);
    const isType = this.declarator ? this.symbols.isTypeAfter(name, this.declarator) : this.symbols.isType(name);
    const takesType = (isType || this.assumedTypes.has(this.index - 1)) && expects(expectations, "typedefName");
    return named(takesType ? "typedefName" : "identifier", last.text);
  }

  private rejectStandardTemplate(name: Required<QualifiedName>): void {
    const [, inStd] = [...name.path.filter(({ text }) => text !== ""), name];
    if (!inStd || !this.symbols.isMissingFromStd(name)) return;
    const feature =
      missingFeature(inStd.text) ?? (this.peek() === "<" ? "templates are" : "this part of the standard library is");
    this.unsupported(feature, { text: `std::${inStd.text}`, position: name.position });
  }

  /** Reads what follows `operator`, unless that is a type. */
  private operatorSymbol(): string | undefined {
    const token = this.tokens.at(this.index);
    const { kind, text } = token;
    if (kind === "string") this.unsupported("user-defined literals are", token);
    if (text === "<=" && this.peek(1) === ">") this.unsupported("three-way comparison is", { ...token, text: "<=>" });
    const isWord = text === "new" || text === "delete";
    if (!isWord && (kind !== "punctuator" || text === "::")) return undefined;
    const count = isWord ? (this.peek(1) === "[" ? 3 : 1) : text === "(" || text === "[" ? 2 : 1;
    const pieces = this.tokens.tokens.slice(this.index, this.index + count);
    this.index += count;
    return (isWord ? " " : "") + pieces.map((piece) => piece.text).join("");
  }

  private memberInitialisers({ text, position }: Token): Terminal {
    const list: MemberInitialiser[] = [];
    for (;;) {
      const path = this.path();
      const name = this.tokens.at(this.index);
      const open = this.tokens.at(this.index + 1);
      const end = open.text === "(" || open.text === "{" ? this.tokens.closer(this.index + 1) : undefined;
      if (!this.isName(this.index) || end === undefined)
        return this.reporter.fatal(
          name.position,
          "expected a member or a base class, then its initialiser in brackets",
        );
      list.push({
        name: { text: name.text, position: name.position, path: path.length > 0 ? path : undefined },
        arguments: { start: this.index + 2, end, position: open.position },
        braced: open.text === "{",
      });
      this.index = end + 1;
      if (this.peek() !== ",") return terminal("memberInitialisers", text, position, list);
      this.index++;
    }
  }
}
