import type { Token } from "../../preprocessor/token.ts";
import { NO_POSITION, type Note, type Position } from "../../source/position.ts";
import { didYouMean } from "../../source/suggest.ts";
import type { Surroundings } from "../../syntax/feeder.ts";
import type { Name } from "../../syntax/syntax-tree.ts";
import type { Type } from "../../types/type.ts";
import type { Checker } from "../checker.ts";
import { abandon } from "../failure.ts";
import { type Entity, Scope } from "../model/scope.ts";

/** Each looks at every name in scope, and no more messages than this are shown. */
const MOST_SUGGESTIONS = 60;

export function earlier(position: Position): Note[] {
  return [{ position, message: "the earlier declaration is here" }];
}

/** Looks names up, and declares them. */
export class Names implements Surroundings {
  /** Names that have had their error, or whose declaration may have been lost to one. */
  private readonly excused = new Set<string>();
  private suggestions = 0;

  constructor(protected readonly checker: Checker) {}

  openFileScope(): Scope {
    const { types, builtinScope } = this.checker;
    const position = NO_POSITION;
    builtinScope.names
      .set("__builtin_va_list", { kind: "typedef", type: types.pointerTo(types.char), position })
      .set("bool", { kind: "typedef", type: types.bool, position })
      .set("false", { kind: "constant", type: types.bool, value: 0n, position })
      .set("true", { kind: "constant", type: types.bool, value: 1n, position })
      .set("nullptr", { kind: "constant", type: types.pointerTo(types.void), value: 0n, position });
    return new Scope(builtinScope, true);
  }

  /** The scopes whose names can be reached from outside, each with the prefix that reaches them. */
  namedScopes(): (readonly [string, Scope])[] {
    return [["", this.checker.fileScope]];
  }

  find(name: Name): Entity | undefined {
    return this.checker.scope.find(name.text);
  }

  isType(name: Name): boolean {
    return this.find(name)?.kind === "typedef";
  }

  isDeclared(name: Name): boolean {
    const entity = this.find(name);
    return entity !== undefined && entity.kind !== "poisoned";
  }

  excuse(text: string): void {
    this.excused.add(text);
  }

  isExcused(text: string): boolean {
    return this.excused.has(text);
  }

  pragma(token: Token): void {
    this.checker.attempt(() => this.checker.pragmas.obey(token));
  }

  suggestionFor({ text }: Name): string {
    if (++this.suggestions > MOST_SUGGESTIONS) return "";
    return didYouMean(text, [...this.checker.scope.visibleNames(), ...this.checker.unused.names()]);
  }

  /** Fails, with a message the first time. */
  undeclared(name: Name, message = `'${name.text}' is not declared`): never {
    if (this.excused.has(name.text) || this.find(name)?.kind === "poisoned") abandon();
    this.excuse(name.text);
    return this.checker.fail(name.position, message + this.suggestionFor(name));
  }

  typedefNamed(name: Name): Type {
    const entity = this.find(name);
    if (entity?.kind === "typedef") return entity.type;
    const tag = this.checker.scope.findTag(name.text);
    return this.undeclared(
      name,
      `'${name.text}' is not a known type${tag ? `; write '${tag.keyword} ${name.text}'` : ""}`,
    );
  }

  poison(name: Name | undefined): void {
    const { names } = this.checker.scope;
    if (name && !names.has(name.text)) names.set(name.text, { kind: "poisoned", position: name.position });
  }

  /** Declares a name that the current scope must not have yet. */
  declare(name: Name, entity: Entity): void {
    const { names } = this.checker.scope;
    const previous = names.get(name.text);
    if (previous && previous !== entity && previous.kind !== "poisoned") {
      if (!this.prevails(name, previous.position, `'${name.text}' is already declared`)) return;
    }
    names.set(name.text, entity);
  }

  /**
   * Settles a clash between a declaration and an earlier one, and says whether the later one stands. Our headers are
   * not the ones that an add-in was written for, so where one side is the library's, the add-in's side wins.
   */
  prevails(name: Name, previous: Position, message: string): boolean {
    const { checker } = this;
    const laterIsLibrary = checker.isLibrary(name.position);
    if (laterIsLibrary === checker.isLibrary(previous)) checker.fail(name.position, message, earlier(previous));
    return !laterIsLibrary;
  }
}
