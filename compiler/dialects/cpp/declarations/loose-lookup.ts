// Finds a name that ordinary lookup missed, under the rules `caseInsensitiveNames` and `useBeforeDefinition`.

import type { Scope } from "../../../check/model/scope.ts";
import { type Basics, CheckerPart } from "../../../check/part.ts";
import type { DefinitionChecker } from "../../../check/recursion.ts";
import type { Parser } from "../../../syntax/parser.ts";
import type * as syntax from "../../../syntax/syntax-tree.ts";
import type { TokenList } from "../../../syntax/token-list.ts";
import type { Type } from "../../../types/type.ts";
import type { Found } from "../model/scopes.ts";

export function foldCase(text: string): string {
  return text.toLowerCase();
}

interface Needs extends Basics {
  readonly tokens: TokenList;
  readonly parser: Parser;
  readonly declarations: DefinitionChecker;
}

export class LooseLookup extends CheckerPart<Needs> {
  /** The prelude's type names, by their spelling in lower case. */
  private libraryTypes: Map<string, Type> | undefined;
  /** Where each definition of a function begins, by its name. It is made when first needed. */
  private definitions: Map<string, number[]> | undefined;

  libraryTypeInAnyCase(name: syntax.Name): Type | undefined {
    if (this.report.isLibrary(name.position)) return undefined;
    this.libraryTypes ??= new Map(
      [...this.context.fileScope.names].flatMap(([text, entity]) =>
        entity.kind === "typedef" ? [[foldCase(text), entity.type]] : [],
      ),
    );
    return this.libraryTypes.get(foldCase(name.text));
  }

  /** Declares the functions of this name that the unit defines further on. Says whether there are any. */
  declareAhead(name: syntax.Name): boolean {
    this.definitions ??= this.findDefinitions();
    const starts = this.definitions.get(name.text) ?? [];
    this.definitions.delete(name.text);
    const outside = this.context.save();
    outside.scope = outside.fileScope;
    // This happens once, so even a silent check must let it report.
    outside.silent = false;
    this.context.swap(outside, () => {
      for (const start of starts) {
        const node = this.parts.parser.single<syntax.Definition>("externalDeclaration", {
          start,
          end: this.parts.tokens.length,
          position: name.position,
        });
        if (node?.kind === "functionDefinition") this.declarePrototype(node);
      }
    });
    return starts.length > 0;
  }

  private declarePrototype({ specifiers, declarator, position }: syntax.FunctionDefinition): void {
    this.parts.declarations.definition({ kind: "declaration", specifiers, declarators: [declarator], position });
  }

  private findDefinitions(): Map<string, number[]> {
    const { tokens } = this.parts;
    const definitions = new Map<string, number[]>();
    for (let [start, index] = [0, 0]; index < tokens.length; index++) {
      const { kind, text } = tokens.at(index);
      const close = tokens.closer(index);
      if (text === "(" && close !== undefined && tokens.at(close + 1).text === "{") {
        const name = tokens.at(index - 1).text;
        definitions.set(name, [...(definitions.get(name) ?? []), start]);
      }
      index = close ?? index;
      if (text === ";" || text === "{" || kind === "pragma") start = index + 1;
    }
    return definitions;
  }

  /** ROBOTC 4 changed the case of many library names, so only a slip in one of the program's own gets a warning. */
  inAnyCase(name: syntax.Name): Found | undefined {
    const key = foldCase(name.text);
    for (let scope: Scope | undefined = this.context.scope; scope; scope = scope.parent) {
      const matches = [...scope.names].filter(([text]) => text.length === key.length && foldCase(text) === key);
      const [text, entity] = matches.at(-1) ?? [];
      if (!entity) continue;
      if (!this.report.isLibrary(entity.position))
        this.report.warning(name.position, `'${name.text}' is not declared, so '${text}' is used`);
      return { entity, scope };
    }
    return undefined;
  }
}
