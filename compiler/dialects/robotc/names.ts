// A name may be used in the wrong case, and a function or a task before it is declared.

import type { Scope } from "../../check/model/scope.ts";
import type { Definition, FunctionDefinition, Name } from "../../syntax/syntax-tree.ts";
import type { Type } from "../../types/type.ts";
import { CppNames, type Found } from "../cpp/declarations/names.ts";
import { foldCase } from "./language.ts";

export class RobotcNames extends CppNames {
  /** The prelude's type names, by their spelling in lower case. */
  private libraryTypes: Map<string, Type> | undefined;
  /** Where each definition of a function begins, by its name. It is made when first needed. */
  private definitions: Map<string, number[]> | undefined;

  private miscasedType(name: Name): Type | undefined {
    const { checker } = this;
    if (checker.isLibrary(name.position)) return undefined;
    this.libraryTypes ??= new Map(
      [...checker.fileScope.names].flatMap(([text, entity]) =>
        entity.kind === "typedef" ? [[foldCase(text), entity.type]] : [],
      ),
    );
    const type = this.libraryTypes.get(foldCase(name.text));
    return type && !this.find(name) ? type : undefined;
  }

  override isType(name: Name): boolean {
    return super.isType(name) || this.miscasedType(name) !== undefined;
  }

  override typedefNamed(name: Name): Type {
    return this.miscasedType(name) ?? super.typedefNamed(name);
  }

  override resolve(name: Name): Found | undefined {
    return this.lookUp(name) ?? this.declareAhead(name) ?? this.inAnyCase(name);
  }

  private declareAhead(name: Name): Found | undefined {
    const { checker } = this;
    this.definitions ??= this.findDefinitions();
    const starts = this.definitions.get(name.text) ?? [];
    this.definitions.delete(name.text);
    checker.within(checker.fileScope, () => {
      for (const start of starts) {
        const node = checker.parser.single<Definition>("externalDeclaration", {
          start,
          end: checker.tokens.length,
          position: name.position,
        });
        if (node?.kind === "functionDefinition") this.declarePrototype(node);
      }
    });
    return this.lookUp(name);
  }

  private declarePrototype({ specifiers, declarator, position }: FunctionDefinition): void {
    this.checker.declarations.definition({ kind: "declaration", specifiers, declarators: [declarator], position });
  }

  private findDefinitions(): Map<string, number[]> {
    const { tokens } = this.checker;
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

  /** Version 4 changed the case of many library names, so only a slip in one of the program's own gets a warning. */
  private inAnyCase(name: Name): Found | undefined {
    const { checker } = this;
    const key = foldCase(name.text);
    for (let scope: Scope | undefined = checker.scope; scope; scope = scope.parent) {
      const matches = [...scope.names].filter(([text]) => text.length === key.length && foldCase(text) === key);
      const [text, entity] = matches.at(-1) ?? [];
      if (!entity) continue;
      if (!checker.isLibrary(entity.position))
        checker.warning(name.position, `'${name.text}' is not declared, so '${text}' is used`);
      return { entity, scope };
    }
    return undefined;
  }
}
