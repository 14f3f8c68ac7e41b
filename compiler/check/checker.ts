// The checker is a set of parts, one for each subject, that reach each other through `Checker`. A dialect replaces some
// of the parts with subclasses, so the parts for C never ask which language they are checking.

import type { DataModel } from "../../vm/data-model.ts";
import { LIMITS } from "../limits.ts";
import type { Token } from "../preprocessor/token.ts";
import type { Locator, Note, Position, Reporter } from "../source/position.ts";
import type { Feeder } from "../syntax/feeder.ts";
import type { Language } from "../syntax/language.ts";
import { Parser, reportDeepNesting } from "../syntax/parser.ts";
import { TokenList } from "../syntax/token-list.ts";
import { findUnusedDeclarations, type UnusedDeclarations } from "../syntax/unused.ts";
import { BasicTypes } from "../types/basic-types.ts";
import { Attributes } from "./declarations/attributes.ts";
import type { Declarations } from "./declarations/declarations.ts";
import type { Functions } from "./declarations/functions.ts";
import type { Initialisers } from "./declarations/initialisers.ts";
import type { Linkage } from "./declarations/linkage.ts";
import type { Names } from "./declarations/names.ts";
import type { Pragmas } from "./declarations/pragmas.ts";
import type { Tags } from "./declarations/tags.ts";
import type { TypeNames } from "./declarations/type-names.ts";
import { Builtins } from "./expressions/builtins.ts";
import type { Calls } from "./expressions/calls.ts";
import type { Conversions } from "./expressions/conversions.ts";
import type { Expressions } from "./expressions/expressions.ts";
import type { Literals } from "./expressions/literals.ts";
import type { Operators } from "./expressions/operators.ts";
import { abandon, CheckFailure } from "./failure.ts";
import type { FunctionBody } from "./model/body.ts";
import { Output } from "./model/output.ts";
import { Scope } from "./model/scope.ts";
import type { Statements } from "./statements/statements.ts";

export interface Dialect {
  readonly language: () => Language;
  /** A dialect with parts of its own extends the checker itself. */
  readonly createChecker?: (dialect: Dialect, request: CheckerRequest) => Checker;
  readonly Feeder: typeof Feeder;
  readonly Names: typeof Names;
  readonly Pragmas: typeof Pragmas;
  readonly TypeNames: typeof TypeNames;
  readonly Tags: typeof Tags;
  readonly Declarations: typeof Declarations;
  readonly Linkage: typeof Linkage;
  readonly Functions: typeof Functions;
  readonly Initialisers: typeof Initialisers;
  readonly Statements: typeof Statements;
  readonly Expressions: typeof Expressions;
  readonly Literals: typeof Literals;
  readonly Conversions: typeof Conversions;
  readonly Operators: typeof Operators;
  readonly Calls: typeof Calls;
}

export interface CheckerRequest {
  readonly tokens: readonly Token[];
  readonly model: DataModel;
  /** Whether to read even the library declarations that the unit does not use. */
  readonly readsEverything: boolean;
  readonly locator: Locator;
  readonly reporter: Reporter;
}

/** Each is built when a source first needs it. */
const languages = new Map<Dialect, Language>();

export class Checker {
  readonly model: DataModel;
  readonly types: BasicTypes;
  readonly tokens: TokenList;
  readonly unused: UnusedDeclarations;
  readonly parser: Parser;
  readonly output: Output;
  readonly attributes: Attributes;
  readonly builtins: Builtins;
  readonly names: Names;
  readonly pragmas: Pragmas;
  readonly typeNames: TypeNames;
  readonly tags: Tags;
  readonly declarations: Declarations;
  readonly linkage: Linkage;
  readonly functions: Functions;
  readonly initialisers: Initialisers;
  readonly statements: Statements;
  readonly expressions: Expressions;
  readonly literals: Literals;
  readonly conversions: Conversions;
  readonly operators: Operators;
  readonly calls: Calls;

  /** Around the file scope, for predeclared names that a program may hide. */
  readonly builtinScope = new Scope(undefined, true);
  readonly fileScope: Scope;
  scope: Scope;
  /** Of the function being defined. */
  body: FunctionBody | undefined;
  private depth = 0;
  private readonly locator: Locator;
  private readonly reporter: Reporter;

  constructor(dialect: Dialect, { tokens, model, readsEverything, locator, reporter }: CheckerRequest) {
    this.model = model;
    this.locator = locator;
    this.reporter = reporter;
    this.types = new BasicTypes(model);
    const language = languages.get(dialect) ?? dialect.language();
    languages.set(dialect, language);
    this.tokens = new TokenList(language.translate?.(tokens, reporter) ?? tokens);
    this.output = new Output(this);
    this.attributes = new Attributes(this);
    this.builtins = new Builtins(this);
    this.names = new dialect.Names(this);
    this.fileScope = this.names.openFileScope();
    this.scope = this.fileScope;
    this.pragmas = new dialect.Pragmas(this);
    this.typeNames = new dialect.TypeNames(this);
    this.tags = new dialect.Tags(this);
    this.declarations = new dialect.Declarations(this);
    this.linkage = new dialect.Linkage(this);
    this.functions = new dialect.Functions(this);
    this.initialisers = new dialect.Initialisers(this);
    this.statements = new dialect.Statements(this);
    this.expressions = new dialect.Expressions(this);
    this.literals = new dialect.Literals(this);
    this.conversions = new dialect.Conversions(this);
    this.operators = new dialect.Operators(this);
    this.calls = new dialect.Calls(this);

    this.unused = readsEverything
      ? { ranges: new Map(), names: () => [] }
      : findUnusedDeclarations(this.tokens, language, locator);
    const warning = this.warning.bind(this);
    const feeder = new dialect.Feeder(this.tokens, language, this.names, { warning, fatal: this.fatal.bind(this) });
    this.parser = new Parser(this.tokens, language, feeder, this.names, locator, reporter, this.unused.ranges);
  }

  isLibrary(position: Position): boolean {
    return this.locator.isLibraryText(position);
  }

  /** An author can do nothing about the library's text, so that gets no warnings. */
  warning(position: Position, message: string, notes?: readonly Note[]): void {
    if (!this.isLibrary(position)) this.reporter.warning(position, message, notes);
  }

  /** Reports an error and goes on. */
  error(position: Position, message: string, notes?: readonly Note[]): void {
    this.reporter.error(position, message, notes);
  }

  /** Reports an error and abandons what the nearest `attempt` began. */
  fail(position: Position, message: string, notes?: readonly Note[]): never {
    this.reporter.error(position, message, notes);
    return abandon();
  }

  fatal(position: Position, message: string): never {
    return this.reporter.fatal(position, message);
  }

  /** Gives undefined if the action failed. */
  attempt<Result>(action: () => Result): Result | undefined {
    const { scope, depth } = this;
    try {
      return action();
    } catch (error) {
      if (!(error instanceof CheckFailure)) throw error;
      this.scope = scope;
      this.depth = depth;
      return undefined;
    }
  }

  /** Every recursion over the source goes between `descend` and `ascend`, so that none can exhaust the host's stack. */
  descend(position: Position): void {
    if (++this.depth > LIMITS.nestingDepth) reportDeepNesting(this.reporter, position);
  }

  ascend(): void {
    this.depth--;
  }

  within<Result>(scope: Scope, action: () => Result): Result {
    const outer = this.scope;
    this.scope = scope;
    const result = action();
    this.scope = outer;
    return result;
  }
}
