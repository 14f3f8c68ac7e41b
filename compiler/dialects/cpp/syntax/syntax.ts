import { rules as commonRules } from "../../../syntax/common.generated.ts";
import type { Syntax } from "../../../syntax/syntax.ts";
import {
  ASSIGNMENT_PRECEDENCE,
  cKeywords,
  cPrecedences,
  keywordsOf,
  terminalSymbol,
  unsupported,
} from "../../../syntax/vocabulary.ts";
import { rules } from "./grammar.generated.ts";

function countConstructions(node: unknown): number {
  let count = 0;
  const pending = [node];
  for (const next of pending) {
    if (typeof next !== "object" || next === null) continue;
    if ("form" in next && next.form === "construction") count++;
    for (const part of Object.values(next)) pending.push(part);
  }
  return count;
}

/** Whatever can be a declaration is one. The other reading always has a `T(...)` more. */
function preferDeclarations(parses: readonly unknown[]): unknown {
  const counts = parses.map(countConstructions);
  return parses[counts.indexOf(Math.min(...counts))];
}

export function cppSyntax(): Syntax {
  return {
    rules: [...commonRules(terminalSymbol), ...rules(terminalSymbol)],
    keywords: new Map([
      ...cKeywords(),
      ...keywordsOf(undefined, "namespace", "using", "operator", "this", "new", "delete", "noexcept", "throw"),
      ...keywordsOf(undefined, "decltype __decltype"),
      ...keywordsOf("storage", "virtual", "explicit", "friend", "mutable", "constexpr consteval", "constinit"),
      ...keywordsOf("typeKeyword", "__auto_type auto"),
      ...keywordsOf("classKey", "class", "struct", "union"),
      ...keywordsOf("access", "public", "protected", "private"),
      ...keywordsOf("namedCast", "static_cast", "const_cast", "reinterpret_cast", "dynamic_cast"),
      ...unsupported("templates are", "template", "typename"),
      ...unsupported("exceptions are", "try", "catch"),
      ...unsupported("run-time type information is", "typeid"),
      ...unsupported("threads are", "thread_local"),
      ...unsupported("coroutines are", "co_await", "co_return", "co_yield"),
    ]),
    // Unlike in C, `a ? b : c = d` assigns to `c`.
    precedences: new Map([...cPrecedences(), ["?", ASSIGNMENT_PRECEDENCE]]),
    disambiguate: preferDeclarations,
  };
}
