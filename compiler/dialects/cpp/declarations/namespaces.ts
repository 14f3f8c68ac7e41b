// Namespace definitions, `using`, and `extern "C"`.

import type * as syntax from "../../../syntax/syntax-tree.ts";
import type { CppChecker } from "../checker.ts";
import { type Callable, hasSameSignature } from "../model/callable.ts";
import { asCppEntity, Class, type CppEntity, functionsOf, Namespace, overloadSet } from "../model/scopes.ts";
import { type Extension, keyword, type QualifiedName } from "../syntax/extensions.ts";

const UNNAMED = "(unnamed namespace)";

export class Namespaces {
  readonly all: Namespace[] = [];
  /** Whether declarations are now inside `extern "C"`. */
  inC = false;

  constructor(private readonly checker: CppChecker) {}

  define({ name, body, inline, position }: Extension<"namespace">): void {
    const { checker } = this;
    let scope = checker.scope as Namespace;
    for (const part of name ? [...(name.path ?? []), name] : [{ text: UNNAMED, position }]) {
      const outer = scope;
      scope = checker.within(outer, () => this.open(outer, part));
      if (inline || !name) checker.names.addDirective(outer, scope);
    }
    checker.descend(position);
    checker.within(scope, () => checker.declarations.externalDeclarations(body));
    checker.ascend();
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
    this.all.push(scope);
    return scope;
  }

  private declare(name: syntax.Name, scope: Namespace): void {
    const entity: CppEntity = { kind: "extension", form: "namespace", scope, position: name.position };
    this.checker.names.declare(name, entity);
  }

  private named(name: QualifiedName): Namespace {
    const scope = this.checker.names.scopeAt([...(name.path ?? []), name]);
    return scope instanceof Namespace ? scope : this.checker.fail(name.position, `'${name.text}' is not a namespace`);
  }

  alias({ name, target }: Extension<"namespaceAlias">): void {
    const scope = this.named(target);
    const previous = asCppEntity(this.checker.scope.names.get(name.text));
    if (previous?.form !== "namespace" || previous.scope !== scope) this.declare(name, scope);
  }

  usingDirective({ name }: Extension<"usingDirective">): void {
    const { checker } = this;
    // Programs write this whatever they include.
    if (name.text === "std" && !checker.names.find(name))
      checker.within(checker.fileScope, () => this.open(checker.fileScope as Namespace, name));
    checker.names.addDirective(checker.scope, this.named(name));
  }

  usingDeclaration({ name }: Extension<"usingDeclaration">): void {
    const { checker } = this;
    const { scope, names } = checker;
    if (scope instanceof Class && name.text === name.path?.at(-1)?.text) {
      checker.implicitMembers.inheritConstructors(scope, name.position);
      return;
    }
    // The add-in's own declaration may have displaced the library's.
    if (checker.isLibrary(name.position) && !names.find(name)) return;
    const entity = names.find(name) ?? names.undeclared(name);
    const previous = scope.names.get(name.text);
    const [own, brought] = [functionsOf(previous), functionsOf(entity)];
    const isHidden = (other: Callable): boolean =>
      own.some((each) => each === other || (scope instanceof Class && hasSameSignature(each, other)));
    if (own.length > 0 && brought.length > 0)
      scope.names.set(name.text, overloadSet([...own, ...brought.filter((other) => !isHidden(other))]));
    else if (previous?.kind !== "typedef" || entity.kind !== "typedef") names.declare(name, entity);
    if (scope instanceof Class) scope.republished.add(name.text);
  }

  linkage({ language, content, position }: Extension<"linkage">): void {
    const { checker, inC } = this;
    if (language !== "C" && language !== "C++") checker.fail(position, `there is no linkage "${language}"`);
    this.inC = language === "C";
    checker.descend(position);
    try {
      if (content.kind === "braces") checker.declarations.externalDeclarations(content);
      else checker.declarations.definition(withExtern(content));
    } finally {
      this.inC = inC;
    }
    checker.ascend();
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
