import type { Position } from "../source/position.ts";

/** A token after preprocessing. Keywords are still identifiers, and adjacent strings are not yet concatenated. */
export interface Token {
  readonly kind: "identifier" | "number" | "character" | "string" | "punctuator" | "pragma" | "other";
  /**
   * The spelling, with a character for each source byte. Literals keep their prefix, quotes and escapes. Digraphs are
   * spelt as what they stand for. A pragma is the rest of its line, with its tokens split by single spaces.
   */
  readonly text: string;
  readonly position: Position;
}

/** The values of the escapes that are one letter. */
export const SIMPLE_ESCAPES: Readonly<Record<string, number>> = {
  a: 7,
  b: 8,
  t: 9,
  n: 10,
  v: 11,
  f: 12,
  r: 13,
  e: 27,
  E: 27,
};
