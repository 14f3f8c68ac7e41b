// The compiler's driver. Each source file is preprocessed to tokens, then parsed and checked to a typed tree. The
// linker resolves names across those translation units, the members of static libraries that they need, and the
// device's precompiled library, and what is reachable is lowered to IR and optimised. Code generation then gives the
// image's bytecode. Every stage's diagnostics end in one `Reporter`, and any error means that there is no image.
// Given a cache, steps whose inputs have not changed are taken from the last build (cache/memo.ts).

import type { CompileRequest, CompileResult, Source } from "./api.ts";
import { DefinitionCache } from "./cache/definitions.ts";
import { Memo } from "./cache/memo.ts";
import { UnitCache } from "./cache/units.ts";
import { flagWarnings } from "./gcc-flags.ts";
import { Archive } from "./link/archive.ts";
import { buildImage, type LinkedProgram } from "./link/image.ts";
import { linkProgram, namesThatStartUpNeeds } from "./link/link.ts";
import { type Module, moduleOf, type Translated } from "./link/module.ts";
import { Diagnostics } from "./source/diagnostics.ts";
import { Inputs } from "./source/inputs.ts";
import { CompilationStopped, NO_POSITION, type Reporter } from "./source/position.ts";
import { Sources } from "./source/sources.ts";
import { translate } from "./translate.ts";

/** Compiles an add-in's sources and links them with a device's library. Errors come back as diagnostics. */
export function compile(request: CompileRequest): CompileResult {
  const inputs = new Inputs(request);
  try {
    return new Compilation(request, inputs).run();
  } catch (error) {
    if (error instanceof PositionsNeeded) return new Compilation({ ...request, cache: undefined }, inputs).run();
    throw error;
  }
}

/** What comes from the cache has lines but no positions, so a build starts again without it if the linker must speak. */
class PositionsNeeded extends Error {}

function needPositions(): never {
  throw new PositionsNeeded();
}

const WITHOUT_POSITIONS: Reporter = {
  errorCount: 0,
  error: needPositions,
  warning: needPositions,
  fatal: needPositions,
};

class Compilation {
  private readonly sources: Sources;
  private readonly reporter: Diagnostics;
  private readonly linkReporter: Reporter;
  private readonly units: UnitCache | undefined;
  private readonly definitions: DefinitionCache | undefined;
  private readonly moduleNames = new Set<string>();

  constructor(
    private readonly request: CompileRequest,
    private readonly inputs: Inputs,
  ) {
    const { library, cache, target, includeFolders, macros, guardObjects, optimise } = request;
    this.sources = new Sources(inputs, library.headers);
    this.reporter = new Diagnostics(this.sources);
    this.linkReporter = cache?.earlier.size ? WITHOUT_POSITIONS : this.reporter;
    if (!cache) return;
    const memo = new Memo(
      cache,
      cache.digest(JSON.stringify([target, includeFolders, macros, guardObjects, optimise])),
    );
    this.units = new UnitCache(memo, inputs);
    this.definitions = new DefinitionCache(memo);
  }

  run(): CompileResult {
    const diagnostics = this.reporter.list;
    try {
      const program = this.translateAndLink();
      const image = program && buildImage(program, this.request.target, this.linkReporter, this.definitions);
      return { image, diagnostics };
    } catch (error) {
      if (error instanceof CompilationStopped) return { diagnostics };
      throw error;
    }
  }

  /** Only this function holds the typed trees, so they can be garbage-collected during code generation. */
  private translateAndLink(): LinkedProgram | undefined {
    const { request, sources, reporter, definitions } = this;
    const all = request.sources.map((source): Source => (typeof source === "string" ? { path: source } : source));
    const warnOfFlags = (linked: readonly Source[]): void => {
      for (const warning of flagWarnings(linked.flatMap(({ languageFlags = [] }) => languageFlags)))
        reporter.warning(NO_POSITION, warning);
    };
    const own = all.filter(({ library }) => library === undefined);
    warnOfFlags(own);
    const modules: Module[] = [];
    for (const source of own) {
      const { module, warnings, failure } = this.translate(source);
      reporter.repeat(warnings);
      failure?.release(reporter);
      if (!module) return undefined;
      modules.push(module);
    }
    if (reporter.errorCount > 0) return undefined;

    const reporting = { locator: sources, reporter: this.linkReporter };
    const members = all.filter(({ library }) => library !== undefined);
    if (members.length === 0) return linkProgram(modules, request, reporting, definitions);
    const archive = new Archive(members, {
      request,
      reporter,
      textOf: ({ path }) => sources.read(path)?.text ?? "",
      translate: (source) => this.translate(source),
    });
    const needed = archive.extract(modules, namesThatStartUpNeeds(request, reporting));
    warnOfFlags(needed.map(({ source }) => source));
    const linked = [...modules, ...needed.map(({ module }) => module)];
    const explainUndefined = (key: string): void => archive.explainUndefined(key);
    return linkProgram(linked, request, { ...reporting, explainUndefined }, definitions);
  }

  private translate(source: Source): Translated {
    const { request, inputs, sources, moduleNames } = this;
    // A file may be compiled twice, under different options.
    let name = source.path;
    while (moduleNames.has(name)) name += "'";
    moduleNames.add(name);
    const translateNow = (): Translated => {
      const { unit, messages } = translate(source, { ...request, locateHeader: inputs.locateHeader }, sources);
      const module = unit && moduleOf(name, unit, request.target.model);
      if (messages.errorCount > 0) return { module, warnings: [], failure: messages };
      const laidOut = new Diagnostics(sources);
      messages.release(laidOut);
      return { module, warnings: laidOut.warnings };
    };
    return this.units?.translate(name, source, translateNow) ?? translateNow();
  }
}
