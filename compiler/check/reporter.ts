// Messages, and recovery from errors. An error that leaves nothing to go on with unwinds to the nearest `attempt`,
// which stands around each statement and declarator.

import { LIMITS } from "../limits.ts";
import type { Locator, Note, Position, Reporter } from "../source/position.ts";
import { reportDeepNesting } from "../syntax/parser.ts";
import type { Context } from "./context.ts";

class CheckFailure extends Error {}

let failure: CheckFailure | undefined;

/** Gives up an expression or a declarator whose error has been reported. */
export function abandon(): never {
  // Making an error is slow, and a poisoned name may be used many times.
  failure ??= new CheckFailure();
  throw failure;
}

/** Every recursion over the source goes between `descend` and `ascend`, so that none can exhaust the host's stack. */
export class Nesting {
  depth = 0;

  constructor(private readonly reporter: Reporter) {}

  descend(position: Position): void {
    if (++this.depth > LIMITS.nestingDepth) reportDeepNesting(this.reporter, position);
  }

  ascend(): void {
    this.depth--;
  }
}

export class CheckReporter {
  constructor(
    private readonly context: Context,
    private readonly nesting: Nesting,
    private readonly locator: Locator,
    private readonly reporter: Reporter,
  ) {}

  isLibrary(position: Position): boolean {
    return this.locator.isLibraryText(position);
  }

  /** An author can do nothing about the library's text, so that gets no warnings. */
  warning(position: Position, message: string, notes?: readonly Note[]): void {
    if (!this.isLibrary(position)) this.warningAnywhere(position, message, notes);
  }

  /** For a mistake that is the author's even where it follows a macro of the library, as a missing `;` is. */
  warningAnywhere(position: Position, message: string, notes?: readonly Note[]): void {
    if (!this.context.silent) this.reporter.warning(position, message, notes);
  }

  /** Reports an error and goes on. A silent check ends here, so whatever records the error must come after this. */
  error(position: Position, message: string, notes?: readonly Note[]): void {
    if (this.context.silent) abandon();
    this.reporter.error(position, message, notes);
  }

  /** Reports an error and abandons what the nearest `attempt` began. */
  fail(position: Position, message: string, notes?: readonly Note[]): never {
    this.error(position, message, notes);
    return abandon();
  }

  /** For a limit or a missing feature. Even a silent check reports it, since the program may well be valid. */
  fatal(position: Position, message: string): never {
    return this.reporter.fatal(position, message);
  }

  /** Gives undefined if the action failed, so that checking can go on after it. A silent check never goes on. */
  attempt<Result>(action: () => Result): Result | undefined {
    return this.context.silent ? action() : this.catchFailure(action);
  }

  /**
   * Tries a check without a message, and gives undefined at its first error. A real check of the same text still
   * reports all that it would have. The result is only to be looked at, and must not become part of the program. The
   * body of a function that the check needs is no part of it, and reports its errors as usual.
   */
  silently<Result>(action: () => Result): Result | undefined {
    const { context } = this;
    return this.catchFailure(() => context.swap(context.forSilentCheck(), action));
  }

  private catchFailure<Result>(action: () => Result): Result | undefined {
    const { depth } = this.nesting;
    try {
      return action();
    } catch (error) {
      if (!(error instanceof CheckFailure)) throw error;
      this.nesting.depth = depth;
      return undefined;
    }
  }
}
