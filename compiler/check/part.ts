import type { DataModel } from "../../vm/data-model.ts";
import type { BasicTypes } from "../types/basic-types.ts";
import type { Context } from "./context.ts";
import type { CheckReporter, Nesting } from "./reporter.ts";
import type { Rules } from "./rules.ts";

/** What every part of the checker is given. A part's own `Needs` adds the other parts that it calls. */
export interface Basics {
  readonly context: Context;
  readonly report: CheckReporter;
  readonly nesting: Nesting;
  readonly rules: Rules;
  readonly model: DataModel;
  readonly types: BasicTypes;
}

export abstract class CheckerPart<Needs extends Basics> {
  protected readonly context: Needs["context"];
  protected readonly report: CheckReporter;
  protected readonly nesting: Nesting;
  protected readonly rules: Rules;
  protected readonly model: DataModel;
  protected readonly types: BasicTypes;

  /** Other parts may not exist yet, so a constructor must leave them alone. */
  constructor(protected readonly parts: Needs) {
    this.context = parts.context;
    this.report = parts.report;
    this.nesting = parts.nesting;
    this.rules = parts.rules;
    this.model = parts.model;
    this.types = parts.types;
  }
}
