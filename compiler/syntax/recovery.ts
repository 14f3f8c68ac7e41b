// Panic-mode error recovery: finds the token at which parsing resumes after a syntax error.

import type { TokenList } from "./token-list.ts";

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
