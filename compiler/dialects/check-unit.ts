import { Checker } from "../check/checker.ts";
import { libraryDeclarations } from "../check/declarations/library-declarations.ts";
import type { Token } from "../preprocessor/token.ts";
import { type Locator, NO_POSITION, type Reporter } from "../source/position.ts";
import type { Language, Target } from "../target.ts";
import type { Unit } from "../tree/tree.ts";
import { dialectFor } from "./dialects.ts";

export interface UnitRequest {
  readonly tokens: readonly Token[];
  readonly language: Language;
  readonly target: Target;
  /** Whether a device's library is being built. */
  readonly library: boolean;
  readonly locator: Locator;
  readonly reporter: Reporter;
}

/** Parses and checks one source file. After an error, the unit is not fit to be compiled. */
export function checkUnit({ tokens, language, target, library, locator, reporter }: UnitRequest): Unit {
  const dialect = dialectFor(language);
  const request = { tokens, model: target.model, readsEverything: library, locator, reporter };
  const checker = dialect.createChecker?.(dialect, request) ?? new Checker(dialect, request);
  checker.declarations.externalDeclarations({ start: 0, end: checker.tokens.length, position: NO_POSITION });
  checker.declarations.finish();
  const { functions, objects } = checker.output;
  return {
    functions: [...functions.values()],
    objects: [...objects.values()],
    declarations: library ? libraryDeclarations(checker) : undefined,
  };
}
