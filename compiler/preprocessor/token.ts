import type { Position } from "../source/position.ts";

/** A token after preprocessing. Keywords are still identifiers, and adjacent strings are still apart. */
export interface Token {
  readonly kind: "identifier" | "number" | "character" | "string" | "punctuator" | "pragma" | "other";
  /**
   * The spelling, with a character for each source byte. Literals keep their prefix, quotes and escapes. Digraphs are
   * spelt as what they stand for. A pragma is the rest of its line, with its tokens split by single spaces.
   */
  readonly text: string;
  readonly position: Position;
}
