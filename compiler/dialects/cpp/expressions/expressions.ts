// Names, members, and the expressions that only C++ has.

import { designateStatic, Expressions } from "../../../check/expressions/expressions.ts";
import * as nodes from "../../../check/model/nodes.ts";
import {
  type Designation,
  designateAt,
  designatePart,
  type Operand,
  rvalue,
  type Value,
} from "../../../check/model/operand.ts";
import type { Entity, Scope } from "../../../check/model/scope.ts";
import type { Position } from "../../../source/position.ts";
import type * as syntax from "../../../syntax/syntax-tree.ts";
import { describe } from "../../../types/describe.ts";
import { alignmentOf, CONST, type RecordType, type Type, withQualifiers } from "../../../types/type.ts";
import type { CppChecker } from "../checker.ts";
import type { Found } from "../declarations/names.ts";
import { type CppOperand, throughReference, toBase } from "../model/operands.ts";
import { asCppEntity, Class, type CppEntity, classOf } from "../model/scopes.ts";
import { asExtension, type Extension, type QualifiedName, spellName } from "../syntax/extensions.ts";

type Field = Extract<CppEntity, { form: "field" }>;

/** Whether a class lies between a scope and one around it. */
function crossesClass(inner: Scope | undefined, outer: Scope): boolean {
  return inner !== undefined && inner !== outer && (inner instanceof Class || crossesClass(inner.parent, outer));
}

export class CppExpressions extends Expressions {
  declare protected readonly checker: CppChecker;
  /** `*this`, where there is one. */
  private self: Designation | undefined;
  private isUnevaluated = false;

  withSelf<Result>(self: Designation | undefined, action: () => Result): Result {
    const outer = this.self;
    this.self = self;
    try {
      return action();
    } finally {
      this.self = outer;
    }
  }

  /** `*this`, if it has `owner`'s members. */
  selfAs(owner: Class): Designation | undefined {
    return this.self && classOf(this.self.type)?.distanceTo(owner) !== undefined ? this.self : undefined;
  }

  override unevaluated(node: syntax.Expression): Operand {
    const { isUnevaluated } = this;
    this.isUnevaluated = true;
    try {
      return this.checker.temporaries.discarding(() => this.check(node));
    } finally {
      this.isUnevaluated = isUnevaluated;
    }
  }

  initialiser(node: syntax.Initialiser): CppOperand {
    if (node.kind !== "braces") return this.check(node);
    return { ...rvalue(this.checker.types.void, nodes.effects([], node.position)), list: node };
  }

  protected override dispatch(node: syntax.Expression): Operand {
    const { checker } = this;
    const own = asExtension(node);
    const { position } = node;
    switch (own?.form) {
      case undefined:
        if (node.kind === "prefix" && node.operator === "&") this.rejectPointerToMember(node.operand);
        return super.dispatch(node);
      case "this":
        if (!this.self) return checker.fail(position, "there is no 'this' here");
        return checker.conversions.addressOf({ ...this.self, position });
      case "list":
        return this.initialiser(own.braces);
      case "construction":
        return this.construction(own);
      case "namedCast":
        return checker.casts.named(own.cast, this.check(own.operand), checker.typeNames.resolve(own.type), position);
      case "new":
        return checker.allocation.new(own);
      case "delete":
        return checker.allocation.delete(own);
      default:
        return checker.fail(position, "expected an expression");
    }
  }

  private rejectPointerToMember(operand: syntax.Expression): void {
    const name: QualifiedName | undefined = operand.kind === "name" ? operand.name : undefined;
    if (name?.path && asCppEntity(this.checker.names.find(name))?.form === "field")
      this.checker.fatal(name.position, `pointers to members are not supported ('${spellName(name)}')`);
  }

  private construction({ type: name, source, position }: Extension<"construction">): Operand {
    const { checker } = this;
    const type = checker.typeNames.resolve(name);
    const given = asExtension(source);
    if (given?.form === "arguments" && given.list.length === 1 && asExtension(given.list[0])?.form !== "list")
      return checker.conversions.cast(this.check(given.list[0]), type, position);
    return type.kind === "void" ? rvalue(type, nodes.effects([], position)) : checker.objects.create(type, source);
  }

  override compoundLiteral(type: Type, braces: syntax.Braces): Operand {
    // In GNU C++ it is a temporary. Programs written as C take its address, so that stays allowed.
    const scope = classOf(type);
    const isPlain = !scope || (scope.isAggregate && !scope.destructor);
    const isLocal = this.checker.body && !this.checker.initialisers.inStatic;
    return type.kind === "array" || (isPlain && isLocal)
      ? super.compoundLiteral(type, braces)
      : this.checker.objects.create(type, braces);
  }

  override integerOperand(node: syntax.Expression, subject: string): Value {
    const { checker } = this;
    const value = checker.conversions.value(checker.conversions.toScalar(this.check(node)));
    if (value.type.kind === "integer") return value;
    return checker.fail(node.position, `${subject} must be an integer, not ${describe(value.type)}`);
  }

  override integer(node: syntax.Expression, subject: string): Value {
    const value = super.integer(node, subject);
    return rvalue(value.type, this.checker.constants.fold(value.expression));
  }

  protected override name(name: QualifiedName): Operand {
    const { checker } = this;
    const found = checker.names.resolve(name);
    if (!found) return super.name(name);
    const { entity, scope } = found;
    const own = asCppEntity(entity);
    const self = scope instanceof Class ? this.selfAs(scope) : undefined;
    checker.access.checkName(name.text, scope, self && classOf(self.type), name.position);
    if (own?.form === "field") return this.field(self ?? this.absentObject(own, name), own, name);
    if (
      entity.kind === "variable" &&
      !entity.constant &&
      !this.isUnevaluated &&
      !scope.outermost &&
      crossesClass(checker.scope, scope)
    )
      checker.fail(
        name.position,
        `'${name.text}' belongs to the function around this class, so the class cannot use it`,
      );
    return this.entity(entity, name);
  }

  /** `sizeof` and `decltype` may name a member without an object. */
  private absentObject({ owner }: Field, name: QualifiedName): Designation {
    if (this.isUnevaluated) return designateAt(owner.type, nodes.number("ptr", 0, name.position));
    return this.checker.fail(name.position, `'${spellName(name)}' is not static, so it needs an object`);
  }

  override entity(entity: Entity, name: syntax.Name): CppOperand {
    const own = asCppEntity(entity);
    if (own?.form !== "functions")
      return throughReference(
        super.entity(entity.kind === "variable" && entity.register ? { ...entity, register: false } : entity, name),
      );
    const [first, second] = own.candidates;
    if (second) return { ...designateStatic(first, name.position), overloads: own.candidates };
    return this.checker.calls.designate(first, name.position);
  }

  /** The type that a name or a member was declared with. */
  declaredType(node: syntax.Expression): Type | undefined {
    const { checker } = this;
    let entity: Entity | undefined;
    if (node.kind === "name") entity = checker.names.find(node.name);
    else if (node.kind === "member")
      entity = this.findMember(
        checker.temporaries.discarding(() => this.objectOf(node)),
        node.member,
      ).entity;
    const own = asCppEntity(entity);
    if (own?.form === "functions") return own.candidates[0].type;
    return entity && "type" in entity ? entity.type : undefined;
  }

  protected override arrowOperand(operand: Operand, position: Position): Operand {
    const { checker } = this;
    const next = operand.type.kind === "record" ? checker.operators.overloaded("->", [operand], position) : undefined;
    if (!next) return operand.type.kind === "record" ? operand : super.arrowOperand(operand, position);
    checker.descend(position);
    const pointer = this.arrowOperand(next, position);
    checker.ascend();
    return pointer;
  }

  findMember(object: Designation, name: QualifiedName): Found {
    const { checker } = this;
    const type = object.type as RecordType;
    const own = classOf(type);
    const scope = name.path ? checker.within(own, () => checker.names.scopeAt(name.path ?? [])) : own;
    if (!(scope instanceof Class) || own.distanceTo(scope) === undefined)
      checker.fail(name.position, `'${spellName(name)}' is not a member of ${describe(type)}`);
    return (
      checker.names.inside(scope, name) ??
      this.missingMember(
        type,
        name,
        own.lineage().flatMap(({ names }) => [...names.keys()]),
      )
    );
  }

  override member(object: Designation, name: syntax.Name): Operand {
    const { checker } = this;
    const { entity, scope } = this.findMember(object, name);
    const own = asCppEntity(entity);
    checker.access.checkName(name.text, scope, classOf(object.type), name.position);
    if (own?.form === "field") return this.field(object, own, name);
    if (own?.form === "functions" && own.candidates.every(({ receiver }) => receiver))
      checker.fail(name.position, `'${name.text}' is a member function, so it must be called`);
    const member = this.entity(entity, name);
    const isPlain = object.place.base.kind !== "pointer" || entity.kind !== "static";
    return isPlain
      ? member
      : checker.conversions.after([nodes.evaluate(checker.conversions.discard(object))], member as Designation);
  }

  private field(object: Designation, { owner, type, mutable }: Field, { text, position }: syntax.Name): Operand {
    // While its class is open a member has no place yet, but then only its type can matter.
    const member = owner.type.record.byName.get(text)?.member ?? { type, offset: 0, alignment: alignmentOf(type) };
    const part = designatePart(toBase(object, owner), member, position);
    return throughReference(
      mutable ? { ...part, type: withQualifiers(part.type, part.type.qualifiers & ~CONST) } : part,
    );
  }
}
