// Namespace definitions, `using`, and `extern "C"`.

import type { Declarations } from "../../../check/declarations/declarations.ts";
import { type Basics, CheckerPart } from "../../../check/part.ts";
import type * as syntax from "../../../syntax/syntax-tree.ts";
import type { CppContext } from "../context.ts";
import { hasSameSignature } from "../model/callable.ts";
import {
  asCppEntity,
  type Callable,
  Class,
  type CppEntity,
  functionsOf,
  Namespace,
  namespaceAround,
  overloadSet,
} from "../model/scopes.ts";
import type { ImplicitMembers } from "../objects/implicit-members.ts";
import { type Extension, keyword, type QualifiedName } from "../syntax/extensions.ts";
import type { CppNames } from "./names.ts";

const UNNAMED = "(unnamed namespace)";

interface Needs extends Basics {
  readonly context: CppContext;
  readonly names: CppNames;
  readonly declarations: Declarations;
  readonly implicitMembers: ImplicitMembers;
}

export class Namespaces extends CheckerPart<Needs> {
  define({ name, body, inline, position }: Extension<"namespace">): void {
    let scope = namespaceAround(this.context.scope);
    for (const part of name ? [...(name.path ?? []), name] : [{ text: UNNAMED, position }]) {
      const outer = scope;
      scope = this.context.within(outer, () => this.open(outer, part));
      if (inline || !name) this.parts.names.addDirective(outer, scope);
    }
    this.nesting.descend(position);
    this.context.within(scope, () => this.parts.declarations.externalDeclarations(body));
    this.nesting.ascend();
  }

  private open(outer: Namespace, name: syntax.Name): Namespace {
    const known = asCppEntity(outer.names.get(name.text));
    if (known?.form === "namespace") return known.scope;
    const isUnnamed = name.text === UNNAMED;
    const scope = new Namespace(
      outer,
      `${outer.prefix}${isUnnamed ? "" : `${name.text}::`}`,
      outer.isInternal || isUnnamed,
    );
    this.declare(name, scope);
    this.parts.names.namespaces.push(scope);
    return scope;
  }

  private declare(name: syntax.Name, scope: Namespace): void {
    const entity: CppEntity = { kind: "extension", form: "namespace", scope, position: name.position };
    this.parts.names.declare(name, entity);
  }

  private named(name: QualifiedName): Namespace {
    const scope = this.parts.names.scopeAt([...(name.path ?? []), name]);
    return scope instanceof Namespace ? scope : this.report.fail(name.position, `'${name.text}' is not a namespace`);
  }

  alias({ name, target }: Extension<"namespaceAlias">): void {
    const scope = this.named(target);
    const previous = asCppEntity(this.context.scope.names.get(name.text));
    if (previous?.form !== "namespace" || previous.scope !== scope) this.declare(name, scope);
  }

  usingDirective({ name }: Extension<"usingDirective">): void {
    // Programs write this whatever they include.
    if (name.text === "std" && !this.parts.names.find(name))
      this.context.within(this.context.fileScope, () => this.open(this.context.fileScope, name));
    this.parts.names.addDirective(this.context.scope, this.named(name));
  }

  usingDeclaration({ name }: Extension<"usingDeclaration">): void {
    const { scope } = this.context;
    const { names } = this.parts;
    if (scope instanceof Class && name.text === name.path?.at(-1)?.text) {
      this.parts.implicitMembers.inheritConstructors(scope, name.position);
      return;
    }
    // The add-in's own declaration may have displaced the library's.
    if (this.report.isLibrary(name.position) && !names.find(name)) return;
    const entity = names.find(name) ?? names.undeclared(name);
    const previous = scope.names.get(name.text);
    const [own, brought] = [functionsOf(previous), functionsOf(entity)];
    const isHidden = (other: Callable): boolean =>
      own.some((each) => each === other || (scope instanceof Class && hasSameSignature(each, other)));
    if (own.length > 0 && brought.length > 0)
      scope.names.set(name.text, overloadSet([...own, ...brought.filter((other) => !isHidden(other))]));
    else if (previous?.kind !== "typedef" || entity.kind !== "typedef") names.declare(name, entity);
    if (scope instanceof Class) scope.usingDeclared.add(name.text);
  }

  linkageSpecification({ language, content, position }: Extension<"linkage">): void {
    const { declarations } = this.parts;
    if (language !== "C" && language !== "C++") this.report.fail(position, `there is no linkage "${language}"`);
    this.nesting.descend(position);
    this.context.with("inExternC", language === "C", () =>
      content.kind === "braces"
        ? declarations.externalDeclarations(content)
        : declarations.definition(withExtern(content)),
    );
    this.nesting.ascend();
  }
}

/** `extern "C" int x;` does not define `x`, as it would in braces. */
function withExtern(node: syntax.Definition): syntax.Definition {
  if (node.kind !== "declaration" || node.declarators.length === 0) return node;
  const hasStorage = node.specifiers.some(
    (each) => each.kind === "keyword" && /^(?:typedef|extern|static)$/.test(each.text),
  );
  return hasStorage ? node : { ...node, specifiers: [keyword("extern", node.position), ...node.specifiers] };
}
