// Name lookup through classes, namespaces and using-directives.

import { Names, type NamesNeeds, predeclaredScope } from "../../../check/declarations/names.ts";
import type { Designation } from "../../../check/model/operand.ts";
import type { Entity, Scope } from "../../../check/model/scope.ts";
import { abandon } from "../../../check/reporter.ts";
import { NO_POSITION } from "../../../source/position.ts";
import { didYouMean } from "../../../source/suggest.ts";
import type { Name } from "../../../syntax/syntax-tree.ts";
import type { BasicTypes } from "../../../types/basic-types.ts";
import { describe } from "../../../types/describe.ts";
import type { RecordType, Type } from "../../../types/type.ts";
import type { CppContext } from "../context.ts";
import {
  asCppEntity,
  type Callable,
  Class,
  classOf,
  enumOf,
  type Found,
  functionsOf,
  NamedScope,
  Namespace,
  overloadSet,
  prefixOf,
} from "../model/scopes.ts";
import { NULL_TARGET } from "../model/types.ts";
import { type QualifiedName, spellName } from "../syntax/extensions.ts";
import type { CppSymbolTable } from "../syntax/feeder.ts";
import type { LooseLookup } from "./loose-lookup.ts";

type Selector = (scope: Scope, text: string) => Entity | undefined;

const anything: Selector = (scope, text) => scope.names.get(text);

/** Before `::`, and after `struct`, a variable or a function hides nothing. */
const typesAndNamespaces: Selector = (scope, text) => {
  const entity = scope.names.get(text);
  if (entity?.kind === "typedef" || asCppEntity(entity)?.form === "namespace") return entity;
  const tag = scope.tags.get(text);
  return tag && { kind: "typedef", type: tag.type, position: tag.position };
};

function encloses(outer: Scope, inner: Scope | undefined): boolean {
  return inner !== undefined && (inner === outer || encloses(outer, inner.parent));
}

function scopeOfEntity(entity: Entity | undefined): NamedScope | undefined {
  if (entity?.kind === "typedef") return classOf(entity.type) ?? enumOf(entity.type)?.scope;
  const own = asCppEntity(entity);
  return own?.form === "namespace" ? own.scope : undefined;
}

export function globalNamespace(types: BasicTypes): Namespace {
  const predeclared = predeclaredScope(types);
  const position = NO_POSITION;
  predeclared.names
    .set("nullptr", { kind: "constant", type: types.pointerTo(NULL_TARGET), value: 0n, position })
    .set("__null", { kind: "constant", type: types.int, value: 0n, position })
    .set("wchar_t", { kind: "typedef", type: types.wchar, position })
    .set("char16_t", { kind: "typedef", type: types.unsigned[1], position })
    .set("char32_t", { kind: "typedef", type: types.ofSize(4, false), position });
  return new Namespace(predeclared, "", false);
}

interface Needs extends NamesNeeds {
  readonly context: CppContext;
  readonly looseLookup: LooseLookup;
}

export class CppNames extends Names<Needs> implements CppSymbolTable {
  /** All but the global one. */
  readonly namespaces: Namespace[] = [];
  private readonly directives = new Map<Scope, Namespace[]>();
  private usesStd = false;

  override namedScopes(): (readonly [string, Scope])[] {
    return [this.context.fileScope, ...this.namespaces].map((scope) => [scope.prefix, scope]);
  }

  addDirective(scope: Scope, used: Namespace): void {
    if (used.prefix === "std::") this.usesStd = true;
    this.directives.set(scope, [...(this.directives.get(scope) ?? []), used]);
  }

  /** Adds the namespaces that a scope uses, directly or not. */
  private addUsed(scope: Scope, used: Set<Namespace>): Set<Namespace> {
    for (const namespace of this.directives.get(scope) ?? []) {
      if (!used.has(namespace)) this.addUsed(namespace, used.add(namespace));
    }
    return used;
  }

  /** Looks in scopes that count as one, so their functions overload each other. */
  private among(scopes: readonly Scope[], name: Name, select: Selector): Found | undefined {
    const found = scopes.flatMap((scope) => {
      const entity = select(scope, name.text);
      return entity ? [{ entity, scope }] : [];
    });
    if (found.length <= 1) return found[0];
    if (found.some(({ entity }) => functionsOf(entity).length === 0)) {
      const own = found.filter(({ entity }) => !this.report.isLibrary(entity.position));
      const [first = found[0], ...others] = own;
      return { ...first, rival: others.find(({ entity }) => entity !== first.entity)?.scope };
    }
    return { ...found[0], entity: overloadSet([...new Set(found.flatMap(({ entity }) => functionsOf(entity)))]) };
  }

  /** Looks in a scope and in what it inherits or uses, but not around it. */
  inside(scope: Scope, name: Name, select = anything): Found | undefined {
    const entity = select(scope, name.text);
    if (entity) return { entity, scope };
    if (scope instanceof Class) return scope.base && this.inside(scope.base, name, select);
    return this.among([...this.addUsed(scope, new Set())], name, select);
  }

  /** Those that a scope declares or uses. */
  functionsIn(scope: Scope, { text }: Name): Callable[] {
    const scopes = this.directives.has(scope) ? [scope, ...this.addUsed(scope, new Set())] : [scope];
    return scopes.flatMap(({ names }) => functionsOf(names.get(text)));
  }

  private around(start: Scope, name: Name, select: Selector): Found | undefined {
    let used: Set<Namespace> | undefined;
    for (let scope: Scope | undefined = start; scope; scope = scope.parent) {
      if (this.directives.has(scope)) used = this.addUsed(scope, used ?? new Set());
      const here = scope;
      let found: Found | undefined;
      if (here instanceof Class) found = this.inside(here, name, select);
      // What a directive brings counts as declared in the nearest namespace around both.
      else if (used && here instanceof Namespace)
        found = this.among([here, ...[...used].filter((namespace) => encloses(here, namespace))], name, select);
      else {
        const entity = select(here, name.text);
        found = entity && { entity, scope: here };
      }
      if (found) return found;
    }
    return undefined;
  }

  private followPath(path: readonly Name[], start: Scope): NamedScope | undefined {
    const [first, ...rest] = path;
    let scope = first.text
      ? scopeOfEntity(this.around(start, first, typesAndNamespaces)?.entity)
      : this.context.fileScope;
    for (const part of rest) scope = scope && scopeOfEntity(this.inside(scope, part, typesAndNamespaces)?.entity);
    return scope;
  }

  /** The namespace, class or enum that a path leads to. */
  scopeAt(path: readonly Name[]): NamedScope {
    const scope = this.followPath(path, this.context.scope);
    if (scope) return scope;
    const length = path.findIndex((_, index) => !this.followPath(path.slice(0, index + 1), this.context.scope));
    const name = { ...path[length], path: path.slice(0, length) };
    if (this.isErroneous(name.text)) abandon();
    this.markErroneous(name.text);
    return this.report.fail(name.position, `'${spellName(name)}' is not a known namespace, class or enum`);
  }

  lookUp(name: QualifiedName, select = anything, start = this.context.scope): Found | undefined {
    if (!name.path) return this.around(start, name, select);
    const scope = this.followPath(name.path, start);
    return scope && this.inside(scope, name, select);
  }

  /** For a name that an expression uses. */
  resolve(name: QualifiedName): Found | undefined {
    const found = this.lookUp(name) ?? this.lookUpLoosely(name);
    if (!found?.rival) return found;
    const [first, second] = [found.scope, found.rival].map((scope) => `'${prefixOf(scope) || "::"}${name.text}'`);
    return this.report.fail(name.position, `'${name.text}' is ambiguous: it could be ${first} or ${second}`);
  }

  private lookUpLoosely(name: QualifiedName): Found | undefined {
    const { looseLookup } = this.parts;
    const later = this.rules.useBeforeDefinition && looseLookup.declareAhead(name) ? this.lookUp(name) : undefined;
    return later ?? (this.rules.caseInsensitiveNames ? looseLookup.inAnyCase(name) : undefined);
  }

  private miscasedType(name: QualifiedName): Type | undefined {
    const type = this.rules.caseInsensitiveNames ? this.parts.looseLookup.libraryTypeInAnyCase(name) : undefined;
    return type && !this.find(name) ? type : undefined;
  }

  override isType(name: QualifiedName): boolean {
    return super.isType(name) || this.miscasedType(name) !== undefined;
  }

  override typedefNamed(name: QualifiedName): Type {
    return this.miscasedType(name) ?? super.typedefNamed(name);
  }

  override find(name: QualifiedName): Entity | undefined {
    return this.lookUp(name)?.entity;
  }

  findType(name: QualifiedName, start = this.context.scope): Type | undefined {
    const entity = this.lookUp(name, typesAndNamespaces, start)?.entity;
    return entity?.kind === "typedef" ? entity.type : undefined;
  }

  findMember(object: Designation, name: QualifiedName): Found {
    const type = object.type as RecordType;
    const own = classOf(type);
    const scope = name.path ? this.context.within(own, () => this.scopeAt(name.path ?? [])) : own;
    if (!(scope instanceof Class) || own.distanceTo(scope) === undefined)
      this.report.fail(name.position, `'${spellName(name)}' is not a member of ${describe(type)}`);
    return (
      this.inside(scope, name) ??
      this.missingMember(
        type,
        name,
        own.lineage().flatMap(({ names }) => [...names.keys()]),
      )
    );
  }

  isTypeAfter(name: QualifiedName, { path = [] }: QualifiedName): boolean {
    const { scope } = this.context;
    return this.lookUp(name, anything, this.followPath(path, scope) ?? scope)?.entity.kind === "typedef";
  }

  namesOpenClass(text: string): boolean {
    const { scope } = this.context;
    return scope instanceof Class && scope.name === text;
  }

  isMissingFromStd(name: QualifiedName): boolean {
    if (this.find(name)) return false;
    return name.path ? name.path.find(({ text }) => text !== "")?.text === "std" : this.usesStd;
  }

  override undeclared(name: QualifiedName, message?: string): never {
    if (!name.path) return super.undeclared(name, message);
    const scope = this.scopeAt(name.path);
    if (this.isErroneous(name.text) || (scope instanceof Class && scope.type.record.damaged)) abandon();
    const where = scope.prefix ? `'${scope.prefix.slice(0, -2)}'` : "the global namespace";
    return this.report.fail(
      name.position,
      `${where} has no member '${name.text}'${didYouMean(name.text, scope.names.keys())}`,
    );
  }

  /** A variable or a function may share its scope with a class of its name, and hides it. */
  override declare(name: Name, entity: Entity): void {
    const { scope } = this.context;
    const previous = scope.names.get(name.text);
    const isTag = previous?.kind === "typedef" && previous.position === scope.tags.get(name.text)?.position;
    if (isTag && entity.kind !== "typedef") scope.names.delete(name.text);
    super.declare(name, entity);
    if (scope instanceof Class && scope.type.record.state === "open") scope.accessByName.set(name.text, scope.access);
  }

  override poison(name: QualifiedName | undefined): void {
    if (!name?.path) super.poison(name);
  }

  /** Runs an action in the scope that a declarator's name leads to. */
  inScopeOf<Result>({ path }: QualifiedName, action: () => Result): Result {
    return path ? this.context.within(this.scopeAt(path), action) : action();
  }

  /** The prefix and linkage for a class or an enum that is declared in `scope`. */
  qualify(scope: Scope, name: string | undefined): { readonly prefix: string; readonly isInternal: boolean } {
    const outer = scope instanceof NamedScope ? scope : { prefix: "", isInternal: true };
    return { prefix: `${outer.prefix}${name ?? "(unnamed)"}::`, isInternal: outer.isInternal || name === undefined };
  }
}
