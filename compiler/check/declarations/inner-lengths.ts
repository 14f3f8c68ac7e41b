// The rule `inferredInnerLengths`: `int a[][] = {{1, 2}, {3, 4}}`.

import type * as syntax from "../../syntax/syntax-tree.ts";
import type { TokenList } from "../../syntax/token-list.ts";

/** The most items that a list has at each depth of its braces. */
function shapeOf(tokens: TokenList, { start, end }: syntax.Braces): number[] {
  const shape: number[] = [];
  const counts = [0];
  for (let index = start; index < end; index++) {
    const { text } = tokens.at(index);
    const depth = counts.length - 1;
    if (text !== "}" && ["{", ","].includes(tokens.at(index - 1).text))
      shape[depth] = Math.max(shape[depth] ?? 0, ++counts[depth]);
    if (text === "{") counts.push(0);
    else if (text === "}") counts.pop();
    else index = tokens.closer(index) ?? index;
  }
  return shape;
}

/** Fills in the missing lengths from the initialiser, but for the outermost, which C infers anyway. */
export function withInnerLengths(
  tokens: TokenList,
  { declarator, initialiser }: syntax.InitDeclarator,
): syntax.Declarator {
  if (initialiser?.kind !== "braces" || declarator.derivations.length < 2) return declarator;
  const shape = shapeOf(tokens, initialiser);
  const derivations = declarator.derivations.map((derivation, index, { length }): syntax.Derivation => {
    const count = index < length - 1 ? shape[length - 1 - index] : undefined;
    if (derivation.kind !== "array" || derivation.length || !count) return derivation;
    return { ...derivation, length: { kind: "number", text: `${count}`, position: derivation.position } };
  });
  return { ...declarator, derivations };
}
