// Names, members, and the expressions that only C++ has. Where an operand is a class or names overloads, `Ranking` says
// how well each candidate fits, `Overloads` picks one, and `CppConversions` and `CppCalls` make the code.

import { Expressions, type ExpressionsNeeds } from "../../../check/expressions/expressions.ts";
import * as nodes from "../../../check/model/nodes.ts";
import {
  type Designation,
  designateAt,
  designatePart,
  designateStatic,
  type Operand,
  rvalue,
  type Value,
} from "../../../check/model/operand.ts";
import type { Entity, Scope } from "../../../check/model/scope.ts";
import type { Position } from "../../../source/position.ts";
import type * as syntax from "../../../syntax/syntax-tree.ts";
import { describe } from "../../../types/describe.ts";
import { alignmentOf, CONST, type Type, withQualifiers } from "../../../types/type.ts";
import type { CppContext } from "../context.ts";
import type { AccessControl } from "../declarations/access.ts";
import type { CppNames } from "../declarations/names.ts";
import { type CppOperand, throughReference, toBase } from "../model/operands.ts";
import { asCppEntity, Class, type CppEntity, classOf } from "../model/scopes.ts";
import type { Allocation } from "../objects/allocation.ts";
import type { Objects } from "../objects/objects.ts";
import { asExtension, type Extension, type QualifiedName, spellName } from "../syntax/extensions.ts";
import type { CppCalls } from "./calls.ts";
import type { Casts } from "./casts.ts";
import type { ConstantEvaluation } from "./constants.ts";
import type { CppConversions } from "./conversions.ts";
import type { Lists } from "./lists.ts";
import type { CppOperators } from "./operators.ts";

type Field = Extract<CppEntity, { form: "field" }>;

/** Whether a class lies between a scope and one around it. */
function crossesClass(inner: Scope | undefined, outer: Scope): boolean {
  return inner !== undefined && inner !== outer && (inner instanceof Class || crossesClass(inner.parent, outer));
}

interface Needs extends ExpressionsNeeds {
  readonly context: CppContext;
  readonly names: CppNames;
  readonly conversions: CppConversions;
  readonly operators: CppOperators;
  readonly calls: CppCalls;
  readonly access: AccessControl;
  readonly lists: Lists;
  readonly constants: ConstantEvaluation;
  readonly objects: Objects;
  readonly allocation: Allocation;
  readonly casts: Casts;
}

export class CppExpressions extends Expressions<Needs> {
  override unevaluated(node: syntax.Expression): Operand {
    const { context } = this;
    return context.with("isUnevaluated", true, () => context.discardingTemporaries(() => this.check(node)));
  }

  protected override dispatch(node: syntax.Expression): Operand {
    const own = asExtension(node);
    const { position } = node;
    switch (own?.form) {
      case undefined:
        if (node.kind === "prefix" && node.operator === "&") this.rejectPointerToMember(node.operand);
        return super.dispatch(node);
      case "this":
        if (!this.context.self) return this.report.fail(position, "there is no 'this' here");
        return this.parts.conversions.addressOf({ ...this.context.self, position });
      case "list":
        return this.parts.lists.operand(own.braces);
      case "construction":
        return this.construction(own);
      case "namedCast":
        return this.parts.casts.named(
          own.cast,
          this.check(own.operand),
          this.parts.typeNames.resolve(own.type),
          position,
        );
      case "new":
        return this.parts.allocation.new(own);
      case "delete":
        return this.parts.allocation.delete(own);
      default:
        return this.report.fail(position, "expected an expression");
    }
  }

  private rejectPointerToMember(operand: syntax.Expression): void {
    const name: QualifiedName | undefined = operand.kind === "name" ? operand.name : undefined;
    if (name?.path && asCppEntity(this.parts.names.find(name))?.form === "field")
      this.report.fatal(name.position, `pointers to members are not supported ('${spellName(name)}')`);
  }

  private construction({ type: name, source, position }: Extension<"construction">): Operand {
    const type = this.parts.typeNames.resolve(name);
    const given = asExtension(source);
    if (given?.form === "arguments" && given.list.length === 1 && asExtension(given.list[0])?.form !== "list")
      return this.parts.conversions.cast(this.check(given.list[0]), type, position);
    return type.kind === "void" ? rvalue(type, nodes.effects([], position)) : this.parts.objects.create(type, source);
  }

  override compoundLiteral(type: Type, braces: syntax.Braces): Operand {
    // In GNU C++ it is a temporary. Programs written as C take its address, so that stays allowed.
    const scope = classOf(type);
    const isPlain = !scope || (scope.isAggregate && !scope.destructor);
    const isLocal = this.context.body && !this.context.initialiser.isStatic;
    return type.kind === "array" || (isPlain && isLocal)
      ? super.compoundLiteral(type, braces)
      : this.parts.objects.create(type, braces);
  }

  override integerOperand(node: syntax.Expression, subject: string): Value {
    const value = this.parts.conversions.value(this.parts.conversions.toScalar(this.check(node)));
    if (value.type.kind === "integer") return value;
    return this.report.fail(node.position, `${subject} must be an integer, not ${describe(value.type)}`);
  }

  override integer(node: syntax.Expression, subject: string): Value {
    const value = super.integer(node, subject);
    return rvalue(value.type, this.parts.constants.fold(value.expression));
  }

  protected override name(name: QualifiedName): Operand {
    const found = this.parts.names.resolve(name);
    if (!found) return super.name(name);
    const { entity, scope } = found;
    const own = asCppEntity(entity);
    const self = scope instanceof Class ? this.context.selfAs(scope) : undefined;
    this.parts.access.checkName(name.text, scope, self && classOf(self.type), name.position);
    if (own?.form === "field") return this.field(self ?? this.absentObject(own, name), own, name);
    if (
      entity.kind === "variable" &&
      !entity.constant &&
      !this.context.isUnevaluated &&
      !scope.outermost &&
      crossesClass(this.context.scope, scope)
    )
      this.report.fail(
        name.position,
        `'${name.text}' belongs to the function around this class, so the class cannot use it`,
      );
    return this.entity(entity, name);
  }

  /** `sizeof` and `decltype` may name a member without an object. */
  private absentObject({ owner }: Field, name: QualifiedName): Designation {
    if (this.context.isUnevaluated) return designateAt(owner.type, nodes.number("ptr", 0, name.position));
    return this.report.fail(name.position, `'${spellName(name)}' is not static, so it needs an object`);
  }

  override entity(entity: Entity, name: syntax.Name): CppOperand {
    const own = asCppEntity(entity);
    if (own?.form !== "functions")
      return throughReference(
        super.entity(entity.kind === "variable" && entity.register ? { ...entity, register: false } : entity, name),
      );
    const [first, second] = own.candidates;
    if (second) return { ...designateStatic(first, name.position), overloads: own.candidates };
    return this.parts.calls.designate(first, name.position);
  }

  /** The type that a name or a member was declared with. */
  declaredType(node: syntax.Expression): Type | undefined {
    let entity: Entity | undefined;
    if (node.kind === "name") entity = this.parts.names.find(node.name);
    else if (node.kind === "member")
      entity = this.parts.names.findMember(
        this.context.discardingTemporaries(() => this.objectOf(node)),
        node.member,
      ).entity;
    const own = asCppEntity(entity);
    if (own?.form === "functions") return own.candidates[0].type;
    return entity && "type" in entity ? entity.type : undefined;
  }

  protected override arrowOperand(operand: Operand, position: Position): Operand {
    const next =
      operand.type.kind === "record" ? this.parts.operators.overloaded("->", [operand], position) : undefined;
    if (!next) return operand.type.kind === "record" ? operand : super.arrowOperand(operand, position);
    this.nesting.descend(position);
    const pointer = this.arrowOperand(next, position);
    this.nesting.ascend();
    return pointer;
  }

  override member(object: Designation, name: syntax.Name): Operand {
    const { entity, scope } = this.parts.names.findMember(object, name);
    const own = asCppEntity(entity);
    this.parts.access.checkName(name.text, scope, classOf(object.type), name.position);
    if (own?.form === "field") return this.field(object, own, name);
    if (own?.form === "functions" && own.candidates.every(({ receiver }) => receiver))
      this.report.fail(name.position, `'${name.text}' is a member function, so it must be called`);
    const member = this.entity(entity, name);
    const isPlain = object.place.base.kind !== "pointer" || entity.kind !== "static";
    return isPlain
      ? member
      : this.parts.conversions.after([nodes.evaluate(this.parts.conversions.discard(object))], member as Designation);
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
