// Puts a failed parse into words, and finds where to take up again.

import type { Token } from "../preprocessor/token.ts";
import { NO_POSITION } from "../source/position.ts";
import { type Expectations, terminal } from "./feeder.ts";
import type { TokenList } from "./token-list.ts";

export function expects(expectations: Expectations, type: string): boolean {
  return expectations.accepts(terminal(type, type, NO_POSITION));
}

export function spell({ kind, text }: Token): string {
  if (text === "") return "the end of the file";
  if (kind === "string") return "a string";
  return kind === "character" ? text : `'${text}'`;
}

function describeStray({ text }: Token): string {
  if (/^[!-~]+$/.test(text)) return `stray '${text}' in the program`;
  return `stray byte 0x${text.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")} in the program`;
}

/** The likeliest thing to be missing, of all that would have fitted. */
function describeExpected(expectations: Expectations, found: Token): string | undefined {
  const fits = (type: string): boolean => expects(expectations, type);
  if (fits("if")) return "a statement";
  if (fits("_Static_assert")) return "a declaration";
  const wantsValue = fits("literal");
  if (wantsValue && !(found.text === ";" && fits(")"))) return "an expression";
  if (fits("identifier") && !fits(")")) return "a name";
  if (fits("]")) return "']'";
  if (fits(")")) return fits(",") && found.kind !== "punctuator" && !fits("typeKeyword") ? "',' or ')'" : "')'";
  if (fits("}")) return "',' or '}'";
  if (fits("typeKeyword") && !fits(";")) return "a type";
  const missing = [";", ":", "while", "=", "(", ","].find(fits);
  if (missing) return `'${missing}'`;
  if (fits("braces")) return "'{'";
  return fits("string") ? "a string" : undefined;
}

export function describeMismatch(expectations: Expectations, found: Token): string {
  if (found.kind === "other" && found.text !== "") return describeStray(found);
  if (found.text === "else" && expects(expectations, "if")) return "'else' has no 'if' before it";
  const expected = describeExpected(expectations, found);
  return expected ? `expected ${expected} before ${spell(found)}` : `${spell(found)} is not expected here`;
}

/** Where the declaration or statement that began at `start`, and went wrong at `failure`, seems to end. */
export function endOfBrokenPhrase(tokens: TokenList, start: number, failure: number, end: number): number {
  const afterHead = tokens.at(start).text === "for" ? tokens.closer(start + 1) : undefined;
  for (let index = Math.max(failure, afterHead ?? 0); index < end; index++) {
    const { text } = tokens.at(index);
    if (text === ";" || text === "}") return index + 1;
    if (text !== "{") continue;
    const isBody = [")", "else", "do"].includes(tokens.at(index - 1).text);
    index = tokens.closer(index) ?? end;
    if (isBody && ![";", ",", ")"].includes(tokens.at(index + 1).text)) return index + 1;
  }
  return end;
}

/** The same for an item of a list in braces. */
export function endOfBrokenItem(tokens: TokenList, start: number, end: number): number {
  for (let index = start; index < end; index++) {
    if (tokens.at(index).text === ",") return index + 1;
    index = tokens.closer(index) ?? index;
  }
  return end;
}
