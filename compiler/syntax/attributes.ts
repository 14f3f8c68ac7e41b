import type { Attribute } from "./syntax-tree.ts";
import type { TokenList } from "./token-list.ts";

/** The attributes that change what a program does. The grammar never sees the others. */
const MEANINGFUL = new Set([
  "alias",
  "aligned",
  "always_inline",
  "cleanup",
  "constructor",
  "destructor",
  "mode",
  "noinline",
  "packed",
  "transparent_union",
  "vector_size",
  "weak",
]);

/** Whether the `[` at `index` begins `[[...]]`. */
export function opensAttributes(tokens: TokenList, index: number): boolean {
  const { kind, text } = tokens.at(index + 2);
  return tokens.at(index + 1).text === "[" && (kind === "identifier" || text === "]" || text === ",");
}

/** Reads what stands between the double brackets of `__attribute__((...))` or `[[...]]`. */
export function readAttributes(tokens: TokenList, start: number, end: number): Attribute[] {
  const attributes: Attribute[] = [];
  for (let index = start; index < end; index++) {
    const { text, position } = tokens.at(index);
    const name = text.replace(/^__(\w+)__$/, "$1");
    const close = tokens.at(index + 1).text === "(" ? tokens.closer(index + 1) : undefined;
    const argument = close !== undefined && close > index + 2 ? { start: index + 2, end: close, position } : undefined;
    if (MEANINGFUL.has(name)) attributes.push({ name, argument, position });
    index = close ?? index;
  }
  return attributes;
}
