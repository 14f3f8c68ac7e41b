import { LIMITS } from "../limits.ts";
import type { Position, Reporter } from "../source/position.ts";
import type { Sources } from "../source/sources.ts";
import { Lexer, makeToken, NEVER_EXPAND, type PreprocessingToken, quote, SPACE_BEFORE, spell } from "./lexer.ts";
import { closingParenthesis, type Macro, type MacroTable } from "./macro.ts";

type Tokens = readonly PreprocessingToken[];

/** What all the expanders of one source file share. */
export interface ExpansionContext {
  readonly macros: MacroTable;
  readonly sources: Sources;
  readonly reporter: Reporter;
  readonly cplusplus: boolean;
  /** The tokens consumed and produced so far, for `LIMITS.macroExpansion`. */
  work: number;
  /** How deeply `expandAll` is nested, for `LIMITS.nestingDepth`. */
  depth: number;
}

/** One use of a macro. */
interface Invocation {
  readonly macro: Macro;
  readonly name: PreprocessingToken;
  /** The position of the body's first token in this use. */
  readonly start: Position;
  /** The arguments as written, and each one's macro-expanded form once it is needed. */
  readonly written: readonly Tokens[];
  readonly expanded: (Tokens | undefined)[];
}

/** Replaces the macros in a list of tokens that stands by itself, such as an argument or a directive's operand. */
export function expandAll(context: ExpansionContext, tokens: Tokens, inCondition = false): Tokens {
  if (!tokens.some((token) => token.kind === "identifier")) return tokens;
  if (++context.depth > LIMITS.nestingDepth) {
    context.reporter.fatal(
      tokens[0].position,
      `macro arguments are nested deeper than the limit of ${LIMITS.nestingDepth}`,
    );
  }
  let index = 0;
  const expander = new Expander(context, () => tokens[index++], inCondition);
  const result: PreprocessingToken[] = [];
  for (let token = expander.next(); token; token = expander.next()) result.push(token);
  context.depth--;
  return result;
}

/** Replaces the macros in a stream of tokens. Replacements wait on a stack to be rescanned, so chains do not recurse. */
export class Expander {
  private readonly pending: { readonly tokens: Tokens; index: number; readonly macro: Macro | undefined }[] = [];
  /** White space before a macro's name, which passes to the next token that is output. */
  private space = 0;

  constructor(
    private readonly context: ExpansionContext,
    private readonly source: () => PreprocessingToken | undefined,
    /** In an `#if`, where `defined` is an operator. */
    private readonly inCondition = false,
  ) {}

  next(): PreprocessingToken | undefined {
    for (let token = this.read(); token; token = this.read()) {
      if (token.kind === "identifier" && !(token.flags & NEVER_EXPAND)) {
        if (this.inCondition && token.text === "defined") return this.readDefined(token);
        if (this.replace(token)) {
          this.space |= token.flags & SPACE_BEFORE;
          continue;
        }
      }
      if (this.space === 0) return token;
      this.space = 0;
      return makeToken(token.kind, token.text, token.position, token.flags | SPACE_BEFORE);
    }
    return undefined;
  }

  /** The next token, unexpanded. */
  private read(): PreprocessingToken | undefined {
    while (this.pending.length > 0) {
      const top = this.pending[this.pending.length - 1];
      if (top.index < top.tokens.length) return this.markIfExpanding(top.tokens[top.index++]);
      if (top.macro) top.macro.expanding = false;
      this.pending.pop();
    }
    return this.source();
  }

  private markIfExpanding(token: PreprocessingToken): PreprocessingToken {
    const entry = token.kind === "identifier" ? this.context.macros.entries.get(token.text) : undefined;
    if (!entry || !("expanding" in entry) || !entry.expanding) return token;
    return makeToken(token.kind, token.text, token.position, token.flags | NEVER_EXPAND);
  }

  private push(tokens: Tokens, macro?: Macro): void {
    if (macro) macro.expanding = true;
    this.pending.push({ tokens, index: 0, macro });
  }

  private accept(text: string): boolean {
    const token = this.read();
    if (token && token.text !== text) this.push([token]);
    return token?.text === text;
  }

  private readDefined(operator: PreprocessingToken): PreprocessingToken {
    const parenthesised = this.accept("(");
    const name = this.read();
    if (name?.kind !== "identifier" || (parenthesised && !this.accept(")"))) {
      this.context.reporter.error(operator.position, "'defined' needs one macro name, as in 'defined(NAME)'");
    }
    return makeToken("number", name && this.context.macros.entries.has(name.text) ? "1" : "0", operator.position, 0);
  }

  /** Whether `name` was a use of a macro, whose replacement is now pending. */
  private replace(name: PreprocessingToken): boolean {
    const macro = this.context.macros.get(name.text);
    if (!macro) return false;
    if ("replace" in macro) {
      if (macro.takesOperand && !this.accept("(")) return false;
      this.push(macro.replace(name, macro.takesOperand ? this.readArguments(name, 1)[0] : []));
      return true;
    }
    if (macro.expanding || (macro.parameters && !this.accept("("))) return false;
    const written = macro.parameters ? this.matchArguments(macro, macro.parameters.size, name) : [];
    if (!written) return true;
    this.countWork(name, EXPANSION_OVERHEAD);
    if (macro.body.length === 0) return true;
    const start = this.context.sources.expand(macro, name.position);
    this.push(this.substitute({ macro, name, start, written, expanded: [] }, 0, macro.body.length), macro);
    return true;
  }

  private matchArguments(macro: Macro, count: number, name: PreprocessingToken): Tokens[] | undefined {
    const written = this.readArguments(name, macro.variadic ? count : Number.POSITIVE_INFINITY);
    if (macro.variadic && written.length === count - 1) return [...written, OMITTED];
    if (written.length === count || (count === 0 && written.length === 1 && written[0].length === 0)) return written;
    const needed = macro.variadic ? `at least ${count - 1}` : count;
    this.context.reporter.error(
      name.position,
      `macro '${macro.name}' takes ${needed} argument${needed === 1 ? "" : "s"}, but is given ${written.length}`,
      [{ position: macro.position, message: `'${macro.name}' is defined here` }],
    );
    return undefined;
  }

  /** Reads to the closing parenthesis. Once there are `most` arguments, commas belong to the last. */
  private readArguments(name: PreprocessingToken, most: number): Tokens[] {
    const written: PreprocessingToken[][] = [[]];
    let depth = 0;
    for (let token = this.read(); token; token = this.read()) {
      this.countWork(name, 1);
      if (token.text === "(") depth++;
      else if (token.text === ")" && depth-- === 0) return written;
      if (token.text === "," && depth === 0 && written.length < most) written.push([]);
      else written[written.length - 1].push(token);
    }
    return this.context.reporter.fatal(name.position, `the arguments of macro '${name.text}' have no closing ')'`);
  }

  /** A range of the replacement list, after argument substitution and the `#`, `##` and `__VA_OPT__` operators. */
  private substitute(invocation: Invocation, from: number, to: number): PreprocessingToken[] {
    const { body, parameters, variadic } = invocation.macro;
    const result: PreprocessingToken[] = [];
    let pasting = false;
    let leftIsEmpty = true;
    for (let index = from; index < to; index++) {
      const token = body[index];
      if (token.text === "##") {
        pasting = true;
        continue;
      }
      const position = invocation.start + index;
      const space = index === 0 ? 0 : token.flags & SPACE_BEFORE;
      const stringifying = token.text === "#" && parameters !== undefined;
      if (stringifying) index++;
      const parameter = parameters?.get(body[index].text);
      let operand: Tokens;
      if (parameter !== undefined) {
        const asWritten = stringifying || pasting || body[index + 1]?.text === "##";
        operand = asWritten ? invocation.written[parameter] : this.expandArgument(invocation, parameter);
        if (pasting && variadic && parameter === invocation.written.length - 1 && body[index - 2].text === ",") {
          // In GNU C, `, ## __VA_ARGS__` pastes nothing, and drops the comma if the arguments are left out.
          if (operand === OMITTED || (operand.length === 0 && parameter === 0)) result.pop();
          pasting = false;
        }
      } else if (variadic && body[index].text === "__VA_OPT__") {
        const end = closingParenthesis(body, index + 1);
        const present = this.expandArgument(invocation, invocation.written.length - 1).length > 0;
        operand = present ? this.substitute(invocation, index + 2, end) : [];
        index = end;
      } else {
        operand = [makeToken(token.kind, token.text, position, space)];
      }
      if (stringifying) operand = [makeToken("string", this.stringify(invocation.name, operand), position, space)];

      this.countWork(invocation.name, operand.length || 1);
      const first = operand[0];
      if (first && pasting && !leftIsEmpty) this.paste(invocation.name, result, first, position);
      else if (first) result.push(first.flags === space ? first : respace(first, space));
      for (let rest = 1; rest < operand.length; rest++) result.push(operand[rest]);
      leftIsEmpty = !first && (leftIsEmpty || !pasting);
      pasting = false;
    }
    return result;
  }

  private expandArgument(invocation: Invocation, parameter: number): Tokens {
    invocation.expanded[parameter] ??= expandAll(this.context, invocation.written[parameter], this.inCondition);
    return invocation.expanded[parameter];
  }

  private stringify(name: PreprocessingToken, tokens: Tokens): string {
    const escaped = tokens.map((token) => {
      this.countWork(name, token.text.length / CHARACTERS_PER_TOKEN);
      const isLiteral = token.kind === "string" || token.kind === "character";
      return isLiteral ? makeToken(token.kind, quote(token.text).slice(1, -1), token.position, token.flags) : token;
    });
    return `"${spell(escaped)}"`;
  }

  /** Joins `right` to the last token of `result`. */
  private paste(
    name: PreprocessingToken,
    result: PreprocessingToken[],
    right: PreprocessingToken,
    position: Position,
  ): void {
    const { cplusplus, reporter } = this.context;
    const left = result[result.length - 1];
    const text = left.text + right.text;
    this.countWork(name, EXPANSION_OVERHEAD + text.length / CHARACTERS_PER_TOKEN);
    const lexer = new Lexer(text, 0, cplusplus, { fatal: (_, message) => reporter.fatal(position, message) });
    const token = text === "/*" ? undefined : lexer.next();
    if (token && lexer.position === text.length) {
      result[result.length - 1] = makeToken(token.kind, token.text, position, left.flags & SPACE_BEFORE);
    } else {
      reporter.error(position, `pasting '${left.text}' and '${right.text}' with '##' does not give one token`);
      result.push(right);
    }
  }

  private countWork(name: PreprocessingToken, tokens: number): void {
    this.context.work += Math.ceil(tokens);
    if (this.context.work <= LIMITS.macroExpansion) return;
    const outermost = this.context.sources.macroTrace(name.position)[0]?.name ?? name.text;
    this.context.reporter.fatal(
      name.position,
      `macro expansion passes the limit of ${LIMITS.macroExpansion} tokens in '${outermost}'`,
    );
  }
}

/** A variadic argument that was left out, comma and all, as opposed to an empty one. */
const OMITTED: Tokens = [];
/** Towards the limit on expansion, each expansion or paste counts as extra tokens, and so do long spellings. */
const EXPANSION_OVERHEAD = 2;
const CHARACTERS_PER_TOKEN = 8;

function respace(token: PreprocessingToken, space: number): PreprocessingToken {
  return makeToken(token.kind, token.text, token.position, (token.flags & NEVER_EXPAND) | space);
}
