// Add-ins keep most of their state in globals. With the whole program in view, it shows which of them no pointer can
// reach, and which are never written.

import type { LinkSymbol } from "../ir/ir.ts";
import { symbolOf } from "../ir/memory.ts";

/** A larger object is never folded away, since it must still fit the device. */
const LARGEST_PRIVATE = 256;

/** Sets `access` for the objects among all the symbols of a program. */
export function findPrivateObjects(program: readonly LinkSymbol[]): void {
  for (const symbol of program) if (symbol.object && symbol.object.size <= LARGEST_PRIVATE) symbol.access = "read";
  for (const { body, object, equate } of program) {
    if (equate?.base) equate.base.access = undefined;
    for (const { target } of object?.pointers ?? []) if (target) target.access = undefined;
    body?.forEachUse((value, user) => {
      const symbol = symbolOf(value);
      if (!symbol?.access || user.operation === "load") return;
      symbol.access = user.operation === "store" && user.operands[1] !== value ? "direct" : undefined;
    });
  }
}
