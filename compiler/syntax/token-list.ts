import type { Token } from "../preprocessor/token.ts";
import { NO_POSITION } from "../source/position.ts";

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]" };

/** A translation unit's tokens, with its braces paired. */
export class TokenList {
  readonly length: number;
  private readonly closingBraces = new Map<number, number>();
  private readonly end: Token;

  constructor(readonly tokens: readonly Token[]) {
    this.length = tokens.length;
    this.end = { kind: "other", text: "", position: tokens.at(-1)?.position ?? NO_POSITION };
    const open: number[] = [];
    for (let index = 0; index < tokens.length; index++) {
      const { text } = tokens[index];
      if (text === "{") open.push(index);
      else if (text === "}") this.closingBraces.set(open.pop() ?? -1, index);
    }
  }

  /** An index out of range gives an end-of-file token, whose text is empty. */
  at(index: number): Token {
    return index >= 0 && index < this.length ? this.tokens[index] : this.end;
  }

  /** The index of the bracket that closes the one at `open`, if any does. */
  closer(open: number): number | undefined {
    const opener = this.at(open).text;
    if (opener === "{") return this.closingBraces.get(open);
    const closer = CLOSERS[opener];
    if (!closer) return undefined;
    let depth = 0;
    for (let index = open; index < this.length; index++) {
      const { text } = this.tokens[index];
      if (text === opener) depth++;
      else if (text === closer && --depth === 0) return index;
      else if (text === "{") index = this.closingBraces.get(index) ?? this.length;
      else if (text === "}") break;
    }
    return undefined;
  }
}
