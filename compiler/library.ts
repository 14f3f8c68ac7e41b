import type { Abi, Signature, StructLayout } from "../vm/abi.ts";
import type { Diagnostic, FileSystem, Library, LibraryRequest } from "./api.ts";
import { checkerFor } from "./dialects/dialects.ts";
import { signatureOf } from "./ir/scalars.ts";
import { RUNNERS } from "./link/generated.ts";
import { linkLibrary } from "./link/link.ts";
import { moduleOf } from "./link/module.ts";
import { languageOf, type Preprocessed, preprocess } from "./preprocessor/preprocess.ts";
import { Diagnostics } from "./source/diagnostics.ts";
import { CompilationStopped } from "./source/position.ts";
import { Sources } from "./source/sources.ts";
import type { Language } from "./target.ts";
import type { Unit } from "./tree/tree.ts";

const NO_FILES: FileSystem = { read: () => undefined, list: () => [] };

interface Translated extends Pick<Preprocessed, "integerMacros"> {
  readonly unit: Unit;
}

/** Compiles a device's guest code, and derives from its headers what the runtime needs to know. */
export function buildLibrary(request: LibraryRequest): { library?: Library; diagnostics: readonly Diagnostic[] } {
  const { target, headers } = request;
  const sources = new Sources(NO_FILES, headers);
  const reporter = new Diagnostics(sources);
  const diagnostics = reporter.list;
  const translate = (path: string, bytes: Uint8Array, language: Language): Translated => {
    const common = { language, target, library: true, reporter };
    const { tokens, integerMacros } = preprocess({ ...common, path, bytes, includeFolders: [], macros: {}, sources });
    return { unit: checkerFor({ ...common, tokens, locator: sources }).checkUnit(), integerMacros };
  };

  // ROBOTC is a language for programs alone, so the library under it is plain C.
  const plain = target.language === "robotc" ? "c" : target.language;

  try {
    const units = request.sources.map(
      ({ path, bytes }) => translate(path, bytes, languageOf(path, { ...target, language: plain })).unit,
    );
    // Each header is read alone, since two of them may give one name different meanings.
    const declared = Object.keys(headers).flatMap((name) => {
      const language = headerLanguage(name, plain);
      return language ? [translate(`<${name}>`, new TextEncoder().encode(`#include <${name}>\n`), language)] : [];
    });
    if (reporter.errorCount > 0) return { diagnostics };
    const abi = deriveAbi(declared, units, request);
    const modules = units.map((unit, number) => moduleOf(String(number), unit, target.model));
    const definitions = linkLibrary(modules, target.model, abi.syscalls, { locator: sources, reporter });
    return reporter.errorCount > 0 ? { diagnostics } : { library: { headers, definitions, abi }, diagnostics };
  } catch (error) {
    if (error instanceof CompilationStopped) return { diagnostics };
    throw error;
  }
}

/** Undefined for a fragment, such as `keys.inc`, which makes sense only where it is included. */
function headerLanguage(name: string, plain: Language): Language | undefined {
  if (/\.h$/i.test(name)) return plain;
  return /\.(?:hpp|hh)$|^[^.]*$/i.test(name) ? "c++" : undefined;
}

function deriveAbi(headers: readonly Translated[], units: readonly Unit[], { target }: LibraryRequest): Abi {
  const defined = new Set(Object.keys(RUNNERS));
  for (const { functions } of [...units, ...headers.map(({ unit }) => unit)])
    for (const { global } of functions) if (global.linkage === "external") defined.add(global.linkName);

  const syscalls: Record<string, Signature> = {};
  const structs: Record<string, StructLayout> = {};
  const constants: Record<string, number> = {};
  for (const { unit, integerMacros } of headers) {
    if (!unit.declarations) continue;
    for (const [name, type] of unit.declarations.functions)
      if (!defined.has(name)) syscalls[name] ??= signatureOf(type, target.model);
    for (const [name, layout] of unit.declarations.structs) structs[name] ??= layout;
    const { enumerators } = unit.declarations;
    for (const [name, value] of [...enumerators, ...integerMacros(enumerators)]) constants[name] ??= value;
  }
  return { syscalls, structs, constants };
}
