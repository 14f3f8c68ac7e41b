// Class definitions: the base, the members and the layout.

import type { Declarations } from "../../../check/declarations/declarations.ts";
import { hasSpecifier } from "../../../check/declarations/declarators.ts";
import type { Specified } from "../../../check/declarations/type-names.ts";
import type { Scope, TagEntity } from "../../../check/model/scope.ts";
import { LIMITS } from "../../../limits.ts";
import { functionDerivation } from "../../../syntax/build.ts";
import { reportDeepNesting } from "../../../syntax/parser.ts";
import type * as syntax from "../../../syntax/syntax-tree.ts";
import { describe } from "../../../types/describe.ts";
import type { Field } from "../../../types/layout.ts";
import {
  alignmentOf,
  arrayOf,
  isComplete,
  type Member,
  type RecordType,
  sizeOf,
  type Type,
} from "../../../types/type.ts";
import { Class, type CppEntity, classOf, elementClassOf, enumOf, namespaceAround } from "../model/scopes.ts";
import type { ImplicitMembers } from "../objects/implicit-members.ts";
import type { Objects } from "../objects/objects.ts";
import { asExtension, type ClassSpecifier, type QualifiedName } from "../syntax/extensions.ts";
import { Enums, type EnumsNeeds } from "./enums.ts";
import type { CppFunctions } from "./functions.ts";

function endOf({ offset, type, bits }: Member): number {
  return offset + (bits ? Math.ceil((bits.start + bits.width) / 8) : sizeOf(type));
}

function outsideClasses(scope: Scope): Scope {
  return scope instanceof Class && scope.parent ? outsideClasses(scope.parent) : scope;
}

interface Needs extends EnumsNeeds {
  readonly functions: CppFunctions;
  readonly declarations: Declarations;
  readonly objects: Objects;
  readonly implicitMembers: ImplicitMembers;
}

export class CppTags extends Enums<Needs> {
  override resolve(node: syntax.Tag, attributes: readonly syntax.Attribute[], alone: boolean): Type {
    const name: QualifiedName | undefined = node.name;
    const declares = alone || node.body !== undefined;
    const known = name && !declares && !node.underlying ? this.parts.names.findType(name) : undefined;
    if (known && (node.keyword.startsWith("enum") ? enumOf(known) : classOf(known))) return known;
    const resolve = (): Type =>
      node.keyword.startsWith("enum")
        ? this.resolveEnum(node, attributes, alone)
        : super.resolve(node, attributes, alone);
    return name ? this.parts.names.inScopeOf(name, resolve) : resolve();
  }

  protected override homeOf(declares: boolean): Scope {
    const { scope, body, silent } = this.context;
    return declares || silent ? scope : body ? outsideClasses(scope) : namespaceAround(scope);
  }

  /** A tag is a type name too. */
  protected override declareTag(name: syntax.Name, tag: TagEntity, home: Scope): void {
    super.declareTag(name, tag, home);
    const previous = home.names.get(name.text);
    if (!previous || previous.kind === "typedef" || previous.kind === "poisoned")
      home.names.set(name.text, { kind: "typedef", type: tag.type, position: tag.position });
  }

  protected override newTag(node: syntax.Tag, home: Scope): TagEntity {
    const { keyword, name, position } = node;
    if (keyword === "enum") return this.newEnum(node);
    const { prefix, isInternal } = this.parts.names.qualify(home, name?.text);
    const { type } = new Class(home, prefix, isInternal, name?.text, keyword);
    return { keyword, type, position: name?.position ?? position };
  }

  protected override defineRecord(
    type: RecordType,
    node: ClassSpecifier,
    body: syntax.Braces,
    attributes: readonly syntax.Attribute[],
  ): void {
    const scope = classOf(type);
    scope.access = node.keyword === "class" ? "private" : "public";
    scope.position = node.name?.position ?? node.position;
    scope.isFinal = node.final === true;
    if (node.name) scope.names.set(node.name.text, { kind: "typedef", type, position: node.position });
    if (node.bases && !this.report.attempt(() => this.derive(scope, node))) type.record.damaged = true;
    this.parts.functions.deferringBodies(() =>
      this.context.within(scope, () => super.defineRecord(type, node, body, attributes)),
    );
  }

  private derive(scope: Class, { bases = [] }: ClassSpecifier): Class {
    const [{ name, access, virtual }, second] = bases;
    if (second)
      this.report.fatal(second.name.position, `multiple inheritance is not supported ('${second.name.text}')`);
    if (virtual) this.report.fatal(virtual.position, `virtual inheritance is not supported ('${name.text}')`);
    const type = this.parts.names.typedefNamed(name);
    const base =
      classOf(type) ?? this.report.fail(name.position, `${describe(type)} is not a class, so it cannot be a base`);
    if (!isComplete(type)) this.report.fail(name.position, `the base ${describe(type)} is incomplete`);
    if (base.isFinal) this.report.fail(name.position, `${describe(type)} is final, so it cannot be a base`);
    if (base.lineage().length >= LIMITS.nestingDepth) reportDeepNesting(this.report, name.position);
    scope.base = base;
    scope.baseAccess = access ?? scope.access;
    scope.virtuals = [...base.virtuals];
    if (scope.baseAccess !== "public") scope.isAggregate = false;
    return base;
  }

  protected override member(node: syntax.Definition, owner: RecordType, fields: Field[]): void {
    const scope = classOf(owner);
    const own = asExtension(node);
    if (own?.form === "access") scope.access = own.access;
    else if (node.kind !== "declaration") this.parts.declarations.definition(node);
    else {
      const specified = this.parts.typeNames.specifiers(node.specifiers, node.declarators.length === 0);
      if (node.declarators.length === 0) this.withoutDeclarators(scope, node, specified, fields);
      for (const declarator of node.declarators) this.memberDeclarator(scope, specified, declarator, fields);
    }
  }

  private withoutDeclarators(scope: Class, node: syntax.Declaration, specified: Specified, fields: Field[]): void {
    const inner = classOf(specified.type);
    if (hasSpecifier(specified, "friend")) {
      if (inner) scope.friends.add(inner);
    } else if (inner && inner.name === undefined) {
      this.anonymousMember(node, specified, fields);
      for (const [text, { member }] of inner.type.record.byName)
        this.declareField(scope, { ...member, name: text }, false);
    }
  }

  private memberDeclarator(scope: Class, specified: Specified, node: syntax.InitDeclarator, fields: Field[]): void {
    const { declarator, initialiser } = node;
    const isFunction =
      functionDerivation(declarator) || (specified.type.kind === "function" && declarator.derivations.length === 0);
    if (declarator.name && (specified.storage || isFunction)) {
      this.parts.declarations.initDeclarator(specified, node);
      return;
    }
    const misplaced = specified.functionSpecifiers.find(({ text }) => text !== "mutable");
    if (misplaced)
      this.report.fail(misplaced.position, `a data member that is not static cannot be '${misplaced.text}'`);
    const field = this.field(specified, node, this.parts.typeNames.derive(specified.type, declarator).type);
    this.parts.objects.requireConcrete(field.type, field.position);
    this.declareField(scope, field, hasSpecifier(specified, "mutable"));
    fields.push(field);
    if (initialiser && field.name) scope.defaultInitialisers.set(field.name, initialiser);
  }

  private declareField(
    owner: Class,
    { name, type, position }: Pick<Field, "name" | "type" | "position">,
    mutable: boolean,
  ): void {
    if (name === undefined) return;
    const entity: CppEntity = { kind: "extension", form: "field", owner, type, mutable, position };
    if (name === owner.name) owner.names.delete(name);
    this.parts.names.declare({ text: name, position }, entity);
    if (owner.access !== "public") owner.isAggregate = false;
    if (mutable) owner.changesWhenConst = true;
  }

  /** The layout is GCC's: the pointer to the virtual functions, then the base, whose end padding may be reused. */
  protected override complete(
    owner: RecordType,
    fields: readonly Field[],
    attributes: readonly syntax.Attribute[],
  ): void {
    const { types } = this;
    const { record } = owner;
    const scope = classOf(owner);
    const { base, position } = scope;
    const hidden: Field[] = [];
    const addsTable = scope.isPolymorphic && !base?.isPolymorphic;
    if (addsTable) hidden.push({ name: undefined, type: types.pointerTo(types.void), position });
    if (base)
      hidden.push({
        name: undefined,
        type: arrayOf(types.char, base.dataSize),
        alignment: alignmentOf(base.type),
        position,
      });
    super.complete(owner, [...hidden, ...fields], attributes);
    const dataSize = Math.max(0, ...record.members.map(endOf));
    record.size ||= record.alignment;
    if (base) {
      const index = hidden.length - 1;
      scope.baseOffset = base.dataSize === 0 ? 0 : record.members[index].offset;
      record.members = record.members.with(index, {
        ...record.members[index],
        type: base.type,
        offset: scope.baseOffset,
      });
    }
    this.parts.implicitMembers.declare(scope);
    const isPlain = (each: Class): boolean =>
      each.isAggregate && each.triviallyConstructible && each.triviallyCopyable && !each.destructor && !each.base;
    const keepsPadding = isPlain(scope) && fields.every(({ type }) => isPlain(elementClassOf(type) ?? scope));
    scope.dataSize = keepsPadding && dataSize > 0 ? record.size : dataSize;
  }
}
