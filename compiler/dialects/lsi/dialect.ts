// LSI C-86, the Pocket Viewer's compiler. It adds `far` and `near` to C's syntax, does arithmetic without the integer
// promotions, and writes inline assembly as calls. What it merely lets pass is in `check/rules.ts`.

import { CChecker } from "../../check/checker.ts";
import { cSyntax, type Syntax } from "../../syntax/syntax.ts";
import { keywordsOf } from "../../syntax/vocabulary.ts";
import type { Dialect } from "../dialect.ts";
import { LsiConversions, LsiOperators } from "./arithmetic.ts";
import { LsiCalls } from "./inline-assembly.ts";

/** Later keywords of C, which are ordinary names here. */
const LATER_KEYWORDS = ["asm", "inline", "restrict", "typeof"];

function lsiSyntax(): Syntax {
  const c = cSyntax();
  const keywords = new Map([...c.keywords, ...keywordsOf("distance", "__far far", "__near near")]);
  for (const word of LATER_KEYWORDS) keywords.delete(word);
  return { ...c, keywords };
}

export const LSI: Dialect = {
  syntax: lsiSyntax,
  createChecker: (request) =>
    new CChecker(request, { Conversions: LsiConversions, Operators: LsiOperators, Calls: LsiCalls }),
};
