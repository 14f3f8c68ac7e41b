import type { ParserRule } from "nearley";
import { rules as commonRules } from "./common.generated.ts";
import { rules as oldStyleRules } from "./old-style.generated.ts";
import { cKeywords, cPrecedences, type KeywordMeaning, terminalSymbol } from "./vocabulary.ts";

/** The syntax of C or of a dialect. */
export interface Language {
  readonly rules: readonly ParserRule[];
  readonly keywords: ReadonlyMap<string, KeywordMeaning>;
  readonly precedences: ReadonlyMap<string, number>;
  /** Picks one of a phrase's parses. C has none to pick from, so it leaves this out. */
  readonly disambiguate?: (parses: readonly unknown[]) => unknown;
}

export function cLanguage(): Language {
  return {
    rules: [...commonRules(terminalSymbol), ...oldStyleRules(terminalSymbol)],
    keywords: new Map(cKeywords()),
    precedences: new Map(cPrecedences()),
  };
}
