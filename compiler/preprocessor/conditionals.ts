import type { Reporter } from "../source/position.ts";
import type { PreprocessingToken } from "./lexer.ts";

interface Conditional {
  readonly opening: PreprocessingToken;
  /** `waiting` until a group is taken, and `done` after that group. Inside a skipped group it starts as `done`. */
  state: "waiting" | "taking" | "done";
  sawElse: boolean;
}

/** The `#if` directives that are open in one file. */
export class Conditionals {
  /** Whether the current group is skipped. */
  skipping = false;
  private readonly stack: Conditional[] = [];

  constructor(private readonly reporter: Reporter) {}

  get depth(): number {
    return this.stack.length;
  }

  open(directive: PreprocessingToken, holds: () => boolean): void {
    const state = this.skipping ? "done" : holds() ? "taking" : "waiting";
    this.stack.push({ opening: directive, state, sawElse: false });
    this.skipping = state !== "taking";
  }

  /** For `#else` and the forms of `#elif`. */
  alternative(directive: PreprocessingToken, holds: () => boolean): void {
    const conditional = this.innermost(directive);
    if (!conditional) return;
    if (conditional.sawElse) this.reporter.error(directive.position, `#${directive.text} after #else`);
    conditional.sawElse ||= directive.text === "else";
    if (conditional.state !== "waiting") conditional.state = "done";
    else if (holds()) conditional.state = "taking";
    this.skipping = conditional.state !== "taking";
  }

  close(directive: PreprocessingToken): void {
    if (this.innermost(directive)) this.stack.pop();
    this.skipping = (this.stack.at(-1)?.state ?? "taking") !== "taking";
  }

  endOfFile(): void {
    for (const { opening } of this.stack)
      this.reporter.error(opening.position, `unterminated #${opening.text}: there is no #endif`);
  }

  private innermost(directive: PreprocessingToken): Conditional | undefined {
    if (this.stack.length === 0) this.reporter.error(directive.position, `#${directive.text} without #if`);
    return this.stack.at(-1);
  }
}
