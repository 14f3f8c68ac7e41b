// ROBOTC, the language of the NXT, is C with references, overloads and default arguments. So its syntax is that of C++
// without the keywords that it lacks, and the checker for C++ reads it under the rules in `check/rules.ts`. Its `string` is
// a class in the device's prelude.

import { rules as oldStyleRules } from "../../syntax/old-style.generated.ts";
import type { Syntax } from "../../syntax/syntax.ts";
import { cKeywords, keywordsOf, terminalSymbol } from "../../syntax/vocabulary.ts";
import { foldCase } from "../cpp/declarations/loose-lookup.ts";
import { cppSyntax } from "../cpp/syntax/syntax.ts";
import { translate } from "./translate.ts";

export function robotcSyntax(): Syntax {
  const cpp = cppSyntax();
  const implicitInt = oldStyleRules(terminalSymbol).filter(({ name }) => name === "specifiers");
  return {
    ...cpp,
    rules: [...cpp.rules, ...implicitInt],
    keywords: new Map([
      ...cKeywords().filter(([spelling]) => spelling !== "constexpr"),
      ...keywordsOf("classKey", "struct", "union"),
      // Only the prelude needs these, so the plain words stay free.
      ...keywordsOf(undefined, "operator __operator", "this __this").filter(([spelling]) => spelling.startsWith("__")),
    ]),
    translate,
    nameKey: foldCase,
  };
}
