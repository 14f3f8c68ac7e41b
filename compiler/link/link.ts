// The linker works on IR, before optimising, so that inlining crosses files and the library. From the entry point it
// follows references; `symbols.ts` resolves each name, and lowers or decodes a definition when it is first reached.
// Each call is adapted to its callee's real signature. Then the program is optimised, what is no longer reachable is
// dropped, and the data is placed. `image.ts` then runs the code generator. A library is built by the same steps, but
// is saved after the optimiser, as encoded IR.

import type { Signature } from "../../vm/abi.ts";
import type { DataModel } from "../../vm/data-model.ts";
import type { CompileRequest } from "../api.ts";
import type { DefinitionCache } from "../cache/definitions.ts";
import type { LinkSymbol } from "../ir/ir.ts";
import { findReachable, referencesOf } from "../ir/reach.ts";
import { moveAllocationsToFrame } from "../optimise/heap-to-stack.ts";
import { optimiseAcrossFunctions } from "../optimise/interprocedural.ts";
import { canonicalise, optimiseProgram, rerunScalarPasses, runScalarPasses } from "../optimise/optimise.ts";
import { type Locator, NO_POSITION, type Reporter } from "../source/position.ts";
import { suggest, withAdvice } from "../source/suggest.ts";
import { adaptCalls } from "./calls.ts";
import { placeObjects } from "./data.ts";
import { defineRunners, prioritiesKey, prioritisedIn, RUNNERS, type Runner } from "./generated.ts";
import type { LinkedProgram } from "./image.ts";
import type { Module } from "./module.ts";
import { prepareStackScan } from "./stack-scan.ts";
import { isExternal, Symbols } from "./symbols.ts";

const ENTRY = "__start";

/** What the optimiser runs: whole-program passes too, those of them that hide no object, only the others, or none. */
type Scope = "program" | "checked program" | "functions" | "none";

/** The memory check must see every object and every block of the heap. */
function scopeOf({ optimise = true, guardObjects }: CompileRequest): Scope {
  if (!optimise) return "none";
  return guardObjects ? "checked program" : "program";
}

/** Where messages go, and how their positions become lines. */
export interface Reporting {
  readonly locator: Locator;
  readonly reporter: Reporter;
  /** Called after the error for each undefined name. */
  readonly explainUndefined?: (key: string) => void;
}

/** What the device's start-up code leaves to the add-in to define, such as `main`. */
export function namesThatStartUpNeeds({ target, library }: CompileRequest, reporting: Reporting): string[] {
  const { definitions, abi } = library;
  const symbols = new Symbols([], { ...reporting, model: target.model, syscalls: abi.syscalls, library: definitions });
  defineRunners(symbols, definitions);
  findReachable([symbols.librarySymbol(ENTRY)], (symbol) => symbols.load(symbol));
  return [...symbols.required].map(({ key }) => key);
}

/** Gives nothing if an error was reported. */
export function linkProgram(
  modules: readonly Module[],
  request: CompileRequest,
  reporting: Reporting,
  cache?: DefinitionCache,
): LinkedProgram | undefined {
  const { locator, reporter } = reporting;
  const { target, library } = request;
  const { model } = target;
  const symbols = new Symbols(modules, {
    model,
    locator,
    reporter,
    syscalls: library.abi.syscalls,
    library: library.definitions,
    equates: request.equates,
    checkAccesses: request.guardObjects,
    cache,
  });
  defineRunners(symbols, library.definitions);
  const entry = symbols.librarySymbol(ENTRY);
  let scansStack = false;
  const used = loadAndOptimise(symbols, [entry], model, scopeOf(request), cache, (own) => {
    scansStack = prepareStackScan(own);
  });

  reportUndefined(used, symbols, request, reporting);
  // Room for an overrun by a few elements to land in.
  const guard = request.guardObjects ? 4 * model.intSize : 0;
  const layout = placeObjects(used, target, guard, reporter);
  return reporter.errorCount > 0 ? undefined : { entry, layout, guard, scansStack };
}

/** Optimises and encodes the external definitions, and all that they use. */
export function linkLibrary(
  modules: readonly Module[],
  model: DataModel,
  syscalls: Readonly<Record<string, Signature>>,
  reporting: Reporting,
): Record<string, string> {
  const symbols = new Symbols(modules, { model, syscalls, ...reporting });
  const definitions: Record<string, string> = {};
  const keys = [...symbols.sources.keys()].filter(isExternal);
  for (const runner of Object.keys(RUNNERS) as Runner[]) {
    const prioritised = prioritisedIn(symbols, runner);
    if (prioritised.length > 0) definitions[prioritiesKey(runner)] = JSON.stringify(prioritised);
    keys.push(...prioritised.map(([key]) => key));
  }
  const roots = keys.flatMap((key) => symbols.definedSymbol(key) ?? []);
  for (const symbol of loadAndOptimise(symbols, roots, model, "functions"))
    if (symbol.body || symbol.object) definitions[symbol.key] = symbols.encode(symbol);
  return definitions;
}

/** Loads and optimises all that is reachable from the roots, and returns what is still reachable afterwards. */
function loadAndOptimise(
  symbols: Symbols,
  roots: readonly LinkSymbol[],
  model: DataModel,
  scope: Scope,
  cache?: DefinitionCache,
  beforeInlining?: (own: readonly LinkSymbol[]) => void,
): LinkSymbol[] {
  const fresh = new Set<LinkSymbol>();
  const own: LinkSymbol[] = [];
  const isMalloc = ({ key }: LinkSymbol): boolean => key === "malloc" && !symbols.sources.has(key);
  const referenceCounts = findReachable(roots, (symbol) => {
    const origin = symbols.load(symbol, (body, origin) => {
      adaptCalls(body, model);
      if (origin === "source" && scope !== "none") {
        runScalarPasses(body, model);
        if (scope === "program" && moveAllocationsToFrame(body, isMalloc)) rerunScalarPasses(body, model);
      }
      canonicalise(body);
    });
    if (origin !== "source") return;
    own.push(symbol);
    if (symbol.body && scope !== "none") fresh.add(symbol);
  });
  beforeInlining?.(own);
  const program =
    scope === "program" || scope === "checked program"
      ? optimiseAcrossFunctions(roots, referenceCounts, fresh, model, scope === "program")
      : referenceCounts;
  optimiseProgram(program, fresh, model, cache?.optimise.bind(cache));
  return [...findReachable(roots, undefined, (symbol) => cache?.referencesOf(symbol) ?? referencesOf(symbol)).keys()];
}

function reportUndefined(
  used: readonly LinkSymbol[],
  symbols: Symbols,
  request: CompileRequest,
  { reporter, explainUndefined }: Reporting,
): void {
  const missing = used.filter((symbol) => symbols.required.has(symbol));
  const positionOf = (symbol: LinkSymbol): number => symbols.usedAt.get(symbol) ?? NO_POSITION;
  const names = missing.length > 0 ? symbols.definedNames() : [];
  for (const symbol of missing.sort((a, b) => positionOf(a) - positionOf(b))) {
    const { name, key } = symbol;
    const devices = request.devicesWith?.("symbol", key) ?? [];
    const meant = suggest(
      name,
      names.filter((other) => other !== name),
    );
    let message = symbols.usedAt.has(symbol)
      ? `undefined symbol '${name}': it is used here, but no source file defines it`
      : `undefined symbol '${name}': an add-in for ${request.target.device} must define it`;
    if (devices.length > 0)
      message += `; the library of ${devices.join(", ")} has it, but not that of ${request.target.device}`;
    else if (meant) message += `; did you mean '${meant}'?`;
    reporter.error(positionOf(symbol), withAdvice(message, request.advice?.("symbol", key)));
    explainUndefined?.(key);
  }
}
