import type { LinkSymbol } from "./ir.ts";
import { symbolOf } from "./memory.ts";

/** What a definition refers to, once for each reference. */
export function referencesOf({ body, object, equate }: LinkSymbol): LinkSymbol[] {
  const references: LinkSymbol[] = equate?.base ? [equate.base] : [];
  body?.forEachUse((value) => {
    const symbol = symbolOf(value);
    if (symbol) references.push(symbol);
  });
  for (const { target } of object?.pointers ?? []) if (target) references.push(target);
  return references;
}

/**
 * The symbols that are reachable from the roots, in postorder (callees first, except in a cycle), with their reference
 * counts. `discover` sees each symbol before its references are read, and `references` may know those by other means.
 */
export function findReachable(
  roots: readonly LinkSymbol[],
  discover?: (symbol: LinkSymbol) => void,
  references = referencesOf,
): Map<LinkSymbol, number> {
  const referenceCounts = new Map<LinkSymbol, number>();
  const finished: LinkSymbol[] = [];
  const path: { readonly symbol?: LinkSymbol; readonly pending: LinkSymbol[] }[] = [{ pending: roots.toReversed() }];
  for (let top = path.at(-1); top; top = path.at(-1)) {
    const next = top.pending.pop();
    if (!next) {
      if (top.symbol) finished.push(top.symbol);
      path.pop();
      continue;
    }
    const count = referenceCounts.get(next) ?? 0;
    referenceCounts.set(next, count + 1);
    if (count > 0) continue;
    discover?.(next);
    path.push({ symbol: next, pending: references(next).reverse() });
  }
  return new Map(finished.map((symbol) => [symbol, referenceCounts.get(symbol) ?? 0]));
}
