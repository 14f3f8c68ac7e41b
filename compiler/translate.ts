// One source file to a typed tree, under its own options.
//
// A standard that a build file names never makes a source fail that compiles without it, and a licence that it gives
// never changes a source that needs none. So a source is read first without licences; then, if that fails, with
// `-fpermissive` and the words that its standard leaves free as names; and last as if no standard had been named.

import type { CompileRequest, Source } from "./api.ts";
import { checkerFor } from "./dialects/dialects.ts";
import { type Flags, readFlags } from "./gcc-flags.ts";
import { languageOf, preprocess } from "./preprocessor/preprocess.ts";
import type { Token } from "./preprocessor/token.ts";
import { HeldMessages } from "./source/held-messages.ts";
import { CompilationStopped, NO_POSITION, type Reporter } from "./source/position.ts";
import type { Sources } from "./source/sources.ts";
import { chosenStandard, wordsLeftFree } from "./standard.ts";
import type { Language, Target } from "./target.ts";
import type { Unit } from "./tree/tree.ts";

interface Translation {
  /** Absent if an error stopped the translation. After any error it is not fit to be linked. */
  readonly unit?: Unit;
  readonly messages: HeldMessages;
}

export function translate(source: Source, request: CompileRequest, sources: Sources): Translation {
  const { path, forcedIncludes } = source;
  const given = readFlags(source.languageFlags ?? []);
  const target = targetUnder(given, request.target);
  const language = languageUnder(given, path, target);
  const includeFolders = [...new Set([...request.includeFolders, ...(source.includeFolders ?? [])])];
  const macros = { ...source.macros, ...request.macros };
  const { devicesWith, locateHeader, advice } = request;
  const search = { path, includeFolders, macros, forcedIncludes, sources, devicesWith, locateHeader, advice };

  const attempt = (flags: Flags, freeWords: readonly string[] = [], hidden: readonly string[] = []): Translation => {
    const messages = new HeldMessages();
    const common = { language, target, flags, library: false, reporter: messages };
    try {
      const tokens = withoutLibraryNames(preprocess({ ...common, ...search }).tokens, hidden, sources);
      if (target !== request.target) warnOfWideFormats(tokens, messages);
      const unit = checkerFor({ ...common, tokens, freeWords, locator: sources }).checkUnit();
      const misread = hidden.length > 0 ? [] : usedBeforeReplaced(unit, tokens, sources);
      return misread.length > 0 ? attempt(flags, freeWords, misread) : { unit, messages };
    } catch (error) {
      if (error instanceof CompilationStopped) return { messages };
      throw error;
    }
  };

  let best = attempt({ ...given, permissive: false });
  const retry = (freeWords: readonly string[]): void => {
    const other = best.messages.errorCount > 0 ? attempt(given, freeWords) : undefined;
    if (other?.unit && other.messages.errorCount < best.messages.errorCount) best = other;
  };
  if (given.permissive && language === "c++") retry([]);
  const freeWords = wordsLeftFree(language, given);
  if (freeWords.length > 0) retry(freeWords);
  const standard = chosenStandard(language, given);
  if (best.messages.errorCount === 0 || !standard) return best;
  const plain = attempt({ ...given, cStandard: undefined, cppStandard: undefined });
  if (plain.messages.errorCount > 0) return best;
  plain.messages.warning(NO_POSITION, `'${path}' does not compile here with '${standard.flag}', so that is ignored`);
  return plain;
}

/**
 * Our headers declare more than an add-in's own SDK may have. A call that comes before the add-in's own function of such a
 * name would follow the library's prototype, so the source is read again without that.
 */
function usedBeforeReplaced(
  { replacements = [], functions }: Unit,
  tokens: readonly Token[],
  sources: Sources,
): string[] {
  const firstUse = (name: string): Token | undefined =>
    tokens.find(({ text, position }) => text === name && !sources.isLibraryText(position));
  return replacements
    .filter(
      ({ text, position }) =>
        functions.some(({ global }) => global.name === text) && firstUse(text)?.position !== position,
    )
    .map(({ text }) => text);
}

/** Renames each where the library first has it, which is its declaration. */
function withoutLibraryNames(tokens: readonly Token[], names: readonly string[], sources: Sources): readonly Token[] {
  const left = new Set(names);
  const isHidden = ({ text, position }: Token): boolean => sources.isLibraryText(position) && left.delete(text);
  return left.size === 0
    ? tokens
    : tokens.map((token) => (isHidden(token) ? { ...token, text: `__library_${token.text}` } : token));
}

/** The macro makes the headers choose the library's second set of wide-character functions. */
function targetUnder({ shortWchar }: Flags, target: Target): Target {
  if (!shortWchar || target.model.wcharSize === 2) return target;
  return { ...target, model: { ...target.model, wcharSize: 2 }, macros: { ...target.macros, __SHORT_WCHAR__: "1" } };
}

function warnOfWideFormats(tokens: readonly Token[], reporter: Reporter): void {
  for (const { kind, text, position } of tokens) {
    if (kind === "string" && /%[-\d.*]*l[s[]/.test(text))
      reporter.warning(position, "'%ls' takes the device's own 'wchar_t', and not that of '-fshort-wchar'");
  }
}

function languageUnder({ language }: Flags, path: string, target: Target): Language {
  return language === "c" ? target.language : (language ?? languageOf(path, target));
}
