// The named casts, and the cast of C, which is the first of them that fits.

import type { Operators } from "../../../check/expressions/operators.ts";
import * as nodes from "../../../check/model/nodes.ts";
import { type Designation, designateAt, type Operand, rvalue, type Value } from "../../../check/model/operand.ts";
import { type Basics, CheckerPart } from "../../../check/part.ts";
import type { Position } from "../../../source/position.ts";
import { describe } from "../../../types/describe.ts";
import { CONST, isArithmetic, isScalar, type ReferenceType, type Type, unqualified } from "../../../types/type.ts";
import { RANK } from "../model/matches.ts";
import { type CppOperand, isLvalue, referent } from "../model/operands.ts";
import { classOf } from "../model/scopes.ts";
import { derivationDistance, sameUnqualified } from "../model/types.ts";
import type { Objects } from "../objects/objects.ts";
import type { Virtuals } from "../objects/virtuals.ts";
import type { CastChecker } from "../recursion.ts";
import type { CppConversions } from "./conversions.ts";
import { sharesBytes } from "./loose-ranking.ts";
import type { Ranking } from "./ranking.ts";

function differOnlyInQualifiers(first: Type, second: Type): boolean {
  if (first.kind === "pointer" && second.kind === "pointer") return differOnlyInQualifiers(first.target, second.target);
  return sameUnqualified(first, second);
}

function dropsConst(from: Type, to: Type): boolean {
  return (
    from.kind === "pointer" && to.kind === "pointer" && (from.target.qualifiers & ~to.target.qualifiers & CONST) !== 0
  );
}

interface Needs extends Basics {
  readonly conversions: CppConversions;
  readonly operators: Operators;
  readonly ranking: Ranking;
  readonly virtuals: Virtuals;
  readonly objects: Objects;
}

export class Casts extends CheckerPart<Needs> implements CastChecker {
  cStyle(operand: Operand, target: Type, position: Position): CppOperand {
    const { conversions, operators } = this.parts;
    const isArray = this.rules.arrayCasts && operand.type.kind === "array";
    if (isArray && target.kind === "array") return this.sameBytes(operand, target);
    const source =
      isArray && isArithmetic(target) ? operators.indirection(conversions.value(operand), position) : operand;
    const result = this.firstThatFits(source, target, position);
    const isStillLvalue = this.rules.lvalueCasts && isLvalue(source) && sharesBytes(source.type, target);
    return isStillLvalue ? { ...result, lvalue: () => this.sameBytes(source, target) } : result;
  }

  private sameBytes(operand: Operand, type: Type): Designation {
    const { conversions } = this.parts;
    return designateAt(type, conversions.addressOf(conversions.materialise(operand)).expression);
  }

  private firstThatFits(operand: Operand, target: Type, position: Position): Operand {
    const result =
      this.direct(operand, target, position) ??
      this.byValue(operand, target, (value, type) => this.static(value, type) ?? this.reinterpreted(value, type));
    return result ?? this.report.fail(position, `${describe(operand.type)} cannot be cast to ${describe(target)}`);
  }

  named(cast: string, operand: Operand, target: Type, position: Position): Operand {
    const mayBeDirect = cast === "static_cast";
    const result =
      (mayBeDirect ? this.direct(operand, target, position) : undefined) ??
      this.byValue(operand, target, (value, type) => {
        if (cast === "const_cast")
          return type.kind === "pointer" && differOnlyInQualifiers(value.type, type)
            ? rvalue(type, value.expression)
            : undefined;
        if (dropsConst(value.type, type))
          this.report.fail(position, `'${cast}' cannot take away 'const'; that needs 'const_cast'`);
        if (cast === "dynamic_cast") return this.dynamic(value, type, target.kind === "reference");
        return cast === "static_cast" ? this.static(value, type) : this.reinterpreted(value, type);
      });
    return (
      result ?? this.report.fail(position, `'${cast}' cannot make ${describe(target)} from ${describe(operand.type)}`)
    );
  }

  /** What an initialiser in parentheses could do. */
  private direct(operand: CppOperand, target: Type, position: Position): Operand | undefined {
    const { conversions, objects, ranking } = this.parts;
    const type = unqualified(target);
    if (type.kind === "void") return rvalue(type, conversions.discard(operand));
    if (type.kind === "record")
      return objects.temporary(type, objects.construct(classOf(type), [operand], position), position);
    const match = ranking.match(operand, type, "direct");
    const movesLvalue =
      type.kind === "reference" && type.rvalue && isLvalue(operand) && ranking.bindsDirectly(operand, type);
    if (!match || match.rank === RANK.lenient || movesLvalue) return undefined;
    const expression = conversions.assignable(operand, type, "this cast", "direct");
    return type.kind === "reference" ? referent(type, expression) : rvalue(type, expression);
  }

  /** A cast to a reference is one of the object's address. */
  private byValue(
    operand: CppOperand,
    target: Type,
    convert: (value: Value, type: Type) => Value | undefined,
  ): Operand | undefined {
    const { conversions } = this.parts;
    if (target.kind === "reference") return this.byAddress(operand, target, convert);
    return operand.type.kind === "record" ? undefined : convert(conversions.value(operand), unqualified(target));
  }

  private byAddress(
    operand: CppOperand,
    type: ReferenceType,
    convert: (value: Value, type: Type) => Value | undefined,
  ): Operand | undefined {
    const { types } = this;
    const { conversions } = this.parts;
    if (!isLvalue(operand) && operand.type.kind !== "record") return undefined;
    const pointer = convert(conversions.addressOf(conversions.materialise(operand)), types.pointerTo(type.target));
    return pointer && referent(type, pointer.expression);
  }

  private static(value: Value, type: Type): Value | undefined {
    const given = value.type;
    const { conversions } = this.parts;
    if (isArithmetic(given) && isArithmetic(type)) return conversions.scalar(value, type);
    if (given.kind !== "pointer" || type.kind !== "pointer") return undefined;
    const [from, to] = [given.target, type.target];
    const areRelated =
      from.kind === "void" || (derivationDistance(from, to) ?? derivationDistance(to, from)) !== undefined;
    return areRelated ? conversions.scalar(value, type) : undefined;
  }

  private reinterpreted({ type: given, expression }: Value, type: Type): Value | undefined {
    if (!isScalar(given) || !isScalar(type) || given.kind === "float" || type.kind === "float") return undefined;
    const fits = given.kind === "pointer" || type.kind === "pointer" || sameUnqualified(given, type);
    return fits ? rvalue(type, nodes.convert(type.scalar, expression)) : undefined;
  }

  private dynamic(value: Value, type: Type, mustSucceed: boolean): Value | undefined {
    const source = value.type.kind === "pointer" ? classOf(value.type.target) : undefined;
    if (!source || type.kind !== "pointer") return undefined;
    const target = classOf(type.target);
    if (target && source.distanceTo(target) !== undefined) return this.parts.conversions.scalar(value, type);
    if (!source.isPolymorphic)
      this.report.fail(
        value.position,
        `${describe(source.type)} has no virtual function, so 'dynamic_cast' cannot tell what it is`,
      );
    if (type.target.kind === "void") return rvalue(type, value.expression);
    return target && rvalue(type, this.parts.virtuals.downcast(value, target, mustSucceed));
  }
}
