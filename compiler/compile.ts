import type { CompileRequest, CompileResult } from "./api.ts";
import { checkerFor } from "./dialects/dialects.ts";
import { buildImage, type LinkedProgram } from "./link/image.ts";
import { linkProgram } from "./link/link.ts";
import { languageOf, preprocess } from "./preprocessor/preprocess.ts";
import { Diagnostics } from "./source/diagnostics.ts";
import { CompilationStopped } from "./source/position.ts";
import { Sources } from "./source/sources.ts";

/** Compiles an add-in's sources and links them with a device's library. Faults in them are diagnostics, never thrown. */
export function compile(request: CompileRequest): CompileResult {
  const { target, includeFolders, macros, devicesWith } = request;
  const sources = new Sources(request.files, request.library.headers);
  const reporter = new Diagnostics(sources);
  // The typed trees are held only in here, so that their memory is free again while code is generated.
  const link = (): LinkedProgram | undefined => {
    const units = request.sources.map((path) => {
      const common = { language: languageOf(path, target), target, library: false, reporter };
      const { tokens } = preprocess({ ...common, path, includeFolders, macros, sources, devicesWith });
      return checkerFor({ ...common, tokens, locator: sources }).checkUnit();
    });
    return reporter.errorCount > 0 ? undefined : linkProgram(units, request, { locator: sources, reporter });
  };
  try {
    const program = link();
    return { image: program && buildImage(program, target, reporter), diagnostics: reporter.list };
  } catch (error) {
    if (error instanceof CompilationStopped) return { diagnostics: reporter.list };
    throw error;
  }
}
