// Joins the declarations of one overload, and gives functions and objects their link names. A link name is the
// qualified name with the parameters spelt out, so it reads well in a disassembly.

import type { Declared } from "../../../check/declarations/declarators.ts";
import { Linkage, type LinkageNeeds, type LinkedDeclaration } from "../../../check/declarations/linkage.ts";
import type { StaticEntity } from "../../../check/model/scope.ts";
import type { Name } from "../../../syntax/syntax-tree.ts";
import type { Global } from "../../../tree/tree.ts";
import { describe, spellType } from "../../../types/describe.ts";
import type { FunctionType } from "../../../types/type.ts";
import type { CppContext } from "../context.ts";
import { describeCallable, hasSameSignature, spellParameters } from "../model/callable.ts";
import { type Callable, Class, functionsOf, NamedScope, namespaceAround, overloadSet } from "../model/scopes.ts";
import { sameType } from "../model/types.ts";
import { CONSTRUCTOR, CONVERSION, DESTRUCTOR, type QualifiedName } from "../syntax/extensions.ts";

export interface FunctionDeclaration {
  readonly name: QualifiedName;
  readonly type: FunctionType;
  readonly isStatic: boolean;
  readonly thisQualifiers: number;
}

function spellKey(key: string, home: NamedScope, type: FunctionType): string {
  const className = home instanceof Class ? (home.name ?? "(unnamed)") : "";
  if (key === CONVERSION) return `operator ${spellType(type.result)}`;
  return key === CONSTRUCTOR ? className : key === DESTRUCTOR ? `~${className}` : key;
}

interface Needs extends LinkageNeeds {
  readonly context: CppContext;
}

export class CppLinkage extends Linkage<Needs> {
  private home(): NamedScope {
    const { scope } = this.context;
    return scope instanceof NamedScope ? scope : namespaceAround(scope);
  }

  protected override linkNameOf({ text }: Name): string {
    const home = this.home();
    const known = home.names.get(text);
    if (known?.kind === "static" && this.byName.get(known.global.linkName) === known) return known.global.linkName;
    return this.context.inExternC && !(home instanceof Class) ? text : home.prefix + text;
  }

  override create(declaration: LinkedDeclaration, linkName?: string): StaticEntity {
    const entity = super.create(declaration, linkName);
    if (declaration.type.kind !== "function") entity.global.name = this.home().prefix + declaration.name.text;
    return entity;
  }

  /** The object that the current scope already has under a name. */
  earlierObject({ name }: Declared): StaticEntity | undefined {
    return this.byName.get(this.linkNameOf(name));
  }

  /** Gives undefined for a library's declaration that yields to the add-in's. */
  declareFunction(declaration: FunctionDeclaration): Callable | undefined {
    const { name, type, thisQualifiers } = declaration;
    const home = this.home();
    const siblings = functionsOf(home.names.get(name.text));
    const isSame = (other: Callable): boolean => hasSameSignature(other, { key: name.text, type, thisQualifiers });
    const isC = this.hasCLinkage(declaration, home);
    const previous = siblings.find((other) => other.home === home && (isSame(other) || (isC && other.hasCLinkage)));
    const clash = previous && this.clash(previous, declaration, isSame(previous));
    if (previous && !clash) return previous;
    if (previous && clash && !this.parts.names.supersedes(name, previous.position, clash)) return undefined;
    if (name.path && (home instanceof Class || siblings.length === 0))
      this.rejectUndeclared(declaration, home, siblings);
    const callable = this.createFunction(declaration, home, isC || (previous?.hasCLinkage ?? false));
    const overloads = overloadSet([...siblings.filter((other) => other !== previous && !isSame(other)), callable]);
    if (siblings.length > 0) home.names.set(name.text, overloads);
    else this.context.within(home, () => this.parts.names.declare(name, overloads));
    return home.names.get(name.text) === overloads ? callable : undefined;
  }

  private hasCLinkage({ name }: FunctionDeclaration, home: NamedScope): boolean {
    if (home instanceof Class || /^operator\W/.test(name.text)) return false;
    return this.context.inExternC || (name.text === "main" && home === this.context.fileScope);
  }

  private clash(
    previous: Callable,
    { name, type, isStatic }: FunctionDeclaration,
    isSame: boolean,
  ): string | undefined {
    const subject = `'${previous.global.name}'`;
    if (!isSame || !(sameType(previous.type.result, type.result) || previous.deduce))
      return `${subject} is declared as ${describe(type)} here, but as ${describe(previous.type)} before`;
    if (previous.home instanceof Class)
      return name.path ? undefined : `${describeCallable(previous)} is already declared`;
    const isInternal = previous.global.linkage === "internal";
    // The add-in's own function must not inherit the `static` of the library's.
    const differs = isStatic
      ? !isInternal
      : isInternal && this.report.isLibrary(previous.position) && !this.report.isLibrary(name.position);
    return differs ? `${subject} is static here, but was not before` : undefined;
  }

  private rejectUndeclared(declaration: FunctionDeclaration, home: NamedScope, siblings: readonly Callable[]): never {
    const { name, type, thisQualifiers } = declaration;
    const spelling = spellKey(name.text, home, type) + spellParameters(type, thisQualifiers);
    const notes = siblings
      .filter(({ defaulted }) => !defaulted)
      .map((other) => ({ position: other.position, message: `there is ${describeCallable(other)}` }));
    return this.report.fail(name.position, `'${home.prefix.slice(0, -2)}' declares no '${spelling}'`, notes);
  }

  createFunction(declaration: FunctionDeclaration, home: NamedScope, hasCLinkage: boolean): Callable {
    const { name, type, isStatic, thisQualifiers } = declaration;
    const { text: key, position } = name;
    const owner = home instanceof Class ? home : undefined;
    const spelling = home.prefix + spellKey(key, home, type);
    const linkName = hasCLinkage ? key : spelling + spellParameters(type, thisQualifiers);
    const global: Global =
      (home.isInternal && !hasCLinkage) || (isStatic && !owner)
        ? this.parts.output.internal(spelling, "function", position)
        : { name: spelling, linkName, kind: "function", linkage: "external", weak: false, position };
    const receiver = isStatic || /^operator (?:new|delete)/.test(key) ? undefined : owner;
    const access = owner?.access ?? "public";
    const callable: Callable = {
      ...{ kind: "static", type, global, state: "declared", position },
      ...{ key, home, receiver, thisQualifiers, access, hasCLinkage, defaults: [] },
    };
    if (hasCLinkage) {
      this.entities.push(callable);
      if (!this.byName.has(key)) this.byName.set(key, callable);
    }
    return callable;
  }
}
