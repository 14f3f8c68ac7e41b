import type { Position, Reporter } from "../source/position.ts";
import { type PreprocessingToken, spell } from "./lexer.ts";

export interface Macro {
  readonly name: string;
  readonly position: Position;
  /** The index of each parameter by name; absent for an object-like macro. A variadic parameter is the last. */
  readonly parameters: ReadonlyMap<string, number> | undefined;
  readonly variadic: boolean;
  readonly body: readonly PreprocessingToken[];
  /** Whether its replacement is being rescanned, during which it is not replaced again. */
  expanding: boolean;
}

/** A name such as `__LINE__` or `__has_include`, whose replacement is computed. */
export interface BuiltinMacro {
  readonly takesOperand: boolean;
  replace(name: PreprocessingToken, operand: readonly PreprocessingToken[]): PreprocessingToken[];
}

/** A definition that is parsed on first use. Most of a library's macros are never used. */
type DeferredMacro = () => Macro | undefined;
export type MacroEntry = Macro | BuiltinMacro | DeferredMacro;

export class MacroTable {
  readonly entries = new Map<string, MacroEntry>();

  get(name: string): Macro | BuiltinMacro | undefined {
    const entry = this.entries.get(name);
    if (typeof entry !== "function") return entry;
    const macro = entry();
    this.set(name, macro);
    return macro;
  }

  set(name: string, entry: MacroEntry | undefined): void {
    if (entry) this.entries.set(name, entry);
    else this.entries.delete(name);
  }
}

/** The index of the `)` that matches the `(` at `open`, or -1. */
export function closingParenthesis(tokens: readonly PreprocessingToken[], open: number): number {
  if (tokens[open]?.text !== "(") return -1;
  for (let index = open, depth = 0; index < tokens.length; index++) {
    if (tokens[index].text === "(") depth++;
    else if (tokens[index].text === ")" && --depth === 0) return index;
  }
  return -1;
}

/** Reads what follows the name in a `#define`. Undefined after an error. */
export function parseMacro(
  name: PreprocessingToken,
  tokens: readonly PreprocessingToken[],
  reporter: Reporter,
): Macro | undefined {
  const fail = (token: PreprocessingToken | undefined, problem: string): undefined => {
    reporter.error((token ?? name).position, `${problem} in the definition of macro '${name.text}'`);
  };
  let parameters: Map<string, number> | undefined;
  let variadic = false;
  let index = 0;
  if (tokens[0]?.text === "(" && tokens[0].position === name.position + name.text.length) {
    parameters = new Map();
    if (tokens[1]?.text === ")") index++;
    while (tokens[index]?.text !== ")") {
      if (index > 0 && (variadic || tokens[index]?.text !== ","))
        return fail(tokens[index], "expected ')' after the parameters");
      const parameter = tokens[++index];
      if (parameter?.kind !== "identifier" && parameter?.text !== "...")
        return fail(parameter, "expected a parameter name");
      if (parameters.has(parameter.text)) return fail(parameter, `duplicate parameter '${parameter.text}'`);
      parameters.set(parameter.text === "..." ? "__VA_ARGS__" : parameter.text, parameters.size);
      if (parameter.text !== "..." && tokens[index + 1]?.text === "...") index++;
      variadic = tokens[index++].text === "...";
    }
    index++;
  }

  const body = tokens.slice(index);
  let optionalEnd = -1;
  for (const [at, token] of body.entries()) {
    if (token.text === "##" && (at === 0 || at === body.length - 1))
      return fail(token, "'##' needs a token on each side");
    if (token.text === "#" && parameters) {
      const operand = body[at + 1]?.text;
      if (!parameters.has(operand) && !(variadic && operand === "__VA_OPT__")) {
        return fail(token, "'#' is not followed by a parameter");
      }
    } else if (token.text === "__VA_OPT__" && variadic) {
      if (at < optionalEnd) return fail(token, "'__VA_OPT__' cannot be nested");
      optionalEnd = closingParenthesis(body, at + 1);
      if (optionalEnd < 0) return fail(token, "'__VA_OPT__' needs its text in parentheses");
      if (body[at + 2].text === "##" || body[optionalEnd - 1].text === "##")
        return fail(token, "'##' needs a token on each side");
    }
  }
  return { name: name.text, position: name.position, parameters, variadic, body, expanding: false };
}

export function sameDefinition(left: Macro, right: Macro): boolean {
  const describe = (macro: Macro): string =>
    `${macro.parameters && [...macro.parameters.keys()]} ${macro.variadic} ${spell(macro.body)}`;
  return describe(left) === describe(right);
}
