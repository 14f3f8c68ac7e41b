import { InputError } from "../../vm/input-error.ts";
import type { Diagnostic } from "../api.ts";

/** The sources did not compile. The message is what the command prints. */
export class CompileError extends InputError {
  override readonly name = "CompileError";

  constructor(readonly diagnostics: readonly Diagnostic[]) {
    // Errors come before warnings, since tools and people look at the first line.
    const errorsFirst = diagnostics.toSorted((a, b) => a.severity.localeCompare(b.severity));
    super(errorsFirst.map((diagnostic) => diagnostic.text.trimEnd()).join("\n"));
  }
}
