// Escape analysis of globals, in which add-ins keep most of their state. With the whole program in view, it finds those
// that no pointer can reach, and which of those are never written.

import type { LinkSymbol } from "../ir/ir.ts";
import { symbolOf } from "../ir/memory.ts";

/** A larger object is never folded away, since it must still fit the device. */
const LARGEST_TRACKED = 256;

/** Sets `nonEscaping` on the objects among all the symbols of a program. */
export function findNonEscapingGlobals(program: readonly LinkSymbol[]): void {
  for (const symbol of program)
    if (symbol.object && symbol.object.size <= LARGEST_TRACKED) symbol.nonEscaping = "unwritten";
  for (const { body, object, equate } of program) {
    if (equate?.base) equate.base.nonEscaping = undefined;
    for (const { target } of object?.pointers ?? []) if (target) target.nonEscaping = undefined;
    body?.forEachUse((value, user) => {
      const symbol = symbolOf(value);
      if (!symbol?.nonEscaping || user.operation === "load") return;
      symbol.nonEscaping = user.operation === "store" && user.operands[1] !== value ? "written" : undefined;
    });
  }
}
