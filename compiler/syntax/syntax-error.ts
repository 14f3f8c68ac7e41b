// Writes the message for a syntax error.

import type { Token } from "../preprocessor/token.ts";
import { NO_POSITION } from "../source/position.ts";
import { type Expectations, terminal } from "./feeder.ts";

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

/** Of all the terminals that the parser expected, describes the one most likely to be missing. */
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
