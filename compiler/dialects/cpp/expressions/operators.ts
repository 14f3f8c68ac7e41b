// Overloaded operators, and where the built-in ones differ from those of C.

import { isAssignment, Operators, type OperatorsNeeds } from "../../../check/expressions/operators.ts";
import * as nodes from "../../../check/model/nodes.ts";
import {
  constantOf,
  type Designation,
  designateAt,
  type Operand,
  rvalue,
  type Value,
} from "../../../check/model/operand.ts";
import type { Scope } from "../../../check/model/scope.ts";
import type { Position } from "../../../source/position.ts";
import type { Expression, Statement } from "../../../tree/tree.ts";
import { describe } from "../../../types/describe.ts";
import {
  functionReturning,
  isArithmetic,
  isScalar,
  type PointerType,
  qualified,
  type Type,
  unqualified,
} from "../../../types/type.ts";
import type { CppNames } from "../declarations/names.ts";
import { type Candidate, isLenient, RANK } from "../model/matches.ts";
import { asLvalue, type CppOperand, isBitField, isLvalue, libraryFunction, toBase } from "../model/operands.ts";
import { type Callable, Class, classOf, enumOf, functionsOf } from "../model/scopes.ts";
import { derivationDistance, sameUnqualified } from "../model/types.ts";
import type { Objects } from "../objects/objects.ts";
import type { CppCalls } from "./calls.ts";
import type { CppConversions } from "./conversions.ts";
import type { Overloads } from "./overloads.ts";
import type { Ranking } from "./ranking.ts";

function mayOverload({ type }: Operand): boolean {
  return type.kind === "record" || enumOf(type) !== undefined;
}

function isFloatingArithmetic(left: Type, right: Type): boolean {
  return isArithmetic(left) && isArithmetic(right) && (left.kind === "float" || right.kind === "float");
}

interface Needs extends OperatorsNeeds {
  readonly names: CppNames;
  readonly conversions: CppConversions;
  readonly calls: CppCalls;
  readonly ranking: Ranking;
  readonly overloads: Overloads;
  readonly objects: Objects;
}

export class CppOperators extends Operators<Needs> {
  /** Calls the function that stands for an operator, if one fits. */
  overloaded(operator: string, operands: readonly Operand[], position: Position): Operand | undefined {
    if (!operands.some(mayOverload)) return undefined;
    const { overloads, ranking } = this.parts;
    const name = { text: `operator${operator}`, position };
    const [first, ...rest] = operands;
    const scope = classOf(first.type);
    const members = functionsOf(scope && this.parts.names.inside(scope, name)?.entity);
    const visible: Callable[] = [];
    for (let outer: Scope | undefined = this.context.scope; outer; outer = outer.parent) {
      if (!(outer instanceof Class)) visible.push(...this.parts.names.functionsIn(outer, name));
    }
    const free = ranking
      .viable(overloads.withArgumentDependent([...new Set(visible)], name, operands), undefined, operands)
      .map(({ callable, matches }): Candidate => ({ callable, matches: matches.slice(1) }))
      // An enum gets its built-in operators unless a function asks for that very enum.
      .filter(({ matches }) =>
        operands.some(
          ({ type }, index) => type.kind === "record" || (enumOf(type) && matches[index]?.rank === RANK.exact),
        ),
      );
    const viable = [...ranking.viable(members, first, rest), ...free];
    const callable = overloads.choose(
      viable.filter((candidate) => !isLenient(candidate)),
      position,
    );
    if (!callable) return undefined;
    if (!callable.receiver) return this.parts.calls.apply(callable, undefined, operands, position);
    const object = this.parts.conversions.materialise(first);
    if (!callable.trivial) return this.parts.calls.apply(callable, object, rest, position);
    this.parts.calls.use(callable, position, scope);
    const [source] = this.parts.calls.values(callable, rest, position);
    return this.assignBytes(toBase(object, callable.receiver), designateAt(callable.receiver.type, source));
  }

  private assignBytes(target: Designation, source: Designation): Designation {
    const { conversions, objects } = this.parts;
    const from = conversions.stabilise(source);
    const to = conversions.stabilise(target);
    return conversions.after(
      [...from.statements, ...to.statements, ...objects.copyBytes(to.object, from.object)],
      to.object,
    );
  }

  /** In C++ an assignment is an lvalue. That costs more than its value, so it is built only if something asks for it. */
  private changing(target: Operand, change: (target: Operand) => Operand): CppOperand {
    const { conversions } = this.parts;
    const lvalue = (): Designation => {
      const { statements, object } = conversions.stabilise(target);
      return conversions.after([...statements, nodes.evaluate(conversions.discard(change(object)))], object);
    };
    return { ...change(asLvalue(target)), lvalue };
  }

  private builtIn(operand: Operand, operator: string): Operand {
    if (enumOf(operand.type)?.scoped)
      this.report.fail(operand.position, `'${operator}' cannot be applied to ${describe(operand.type)}`);
    return this.parts.conversions.toScalar(operand);
  }

  override prefix(operator: string, operand: CppOperand, position: Position): Operand {
    if (operator === "&" && operand.overloads) return operand;
    const call = this.overloaded(operator, [operand], position);
    if (call) return call;
    if (operator === "&" || operator === "!")
      return super.prefix(operator, operator === "&" ? asLvalue(operand) : operand, position);
    const plain = this.builtIn(operand, operator);
    if (operator !== "++" && operator !== "--") return super.prefix(operator, plain, position);
    return this.changing(plain, (target) => super.prefix(operator, target, position));
  }

  override postfix(operator: string, operand: Operand, position: Position): Operand {
    const call = this.overloaded(operator, [operand, constantOf(this.types.int, 0, position)], position);
    return call ?? super.postfix(operator, asLvalue(this.builtIn(operand, operator)), position);
  }

  override subscript(first: Operand, second: Operand, position: Position): Operand {
    if (this.rules.interchangeableBrackets && first.type.kind === "function")
      return this.parts.calls.invoke(first, [second], position);
    const call = first.type.kind === "record" ? this.overloaded("[]", [first, second], position) : undefined;
    return call ?? super.subscript(this.builtIn(first, "[]"), this.builtIn(second, "[]"), position);
  }

  override infix(operator: string, given: Operand, right: Operand, position: Position, rightCalls = true): Operand {
    const { conversions } = this.parts;
    const left = operator === "+" && this.rules.literalsConcatenate ? this.literalAsString(given, position) : given;
    if (operator === "=") return this.assignment(left, right, position);
    const call = this.overloaded(operator, [left, right], position);
    if (call) return call;
    const equal =
      operator === "!=" && left.type.kind === "record" ? this.overloaded("==", [left, right], position) : undefined;
    if (equal) return this.prefix("!", equal, position);
    if (operator === ",") return this.comma([nodes.evaluate(conversions.discard(left))], right);
    if (operator === "&&" || operator === "||") return super.infix(operator, left, right, position);
    const compares = /^(?:[=!<>]=|<|>)$/.test(operator) && sameUnqualified(left.type, right.type) && enumOf(left.type);
    const [first, second] = compares ? [left, right] : [this.builtIn(left, operator), this.builtIn(right, operator)];
    if (!isAssignment(operator)) return super.infix(operator, first, second, position);
    return this.changing(first, (target) => super.infix(operator, target, second, position, rightCalls));
  }

  private literalAsString(operand: Operand, position: Position): Operand {
    const { conversions, names } = this.parts;
    const string = operand.kind === "designation" && operand.text && names.findType({ text: "string", position });
    return string ? conversions.cast(operand, string, position) : operand;
  }

  override binary(operator: string, left: Value, right: Value, position: Position): Value {
    const callsFmod = operator === "%" && this.rules.floatingRemainder && isFloatingArithmetic(left.type, right.type);
    if (!callsFmod) return super.binary(operator, left, right, position);
    const { calls, conversions } = this.parts;
    const { double } = this.types;
    const fmod = libraryFunction("fmod", functionReturning(double, [double, double]), position);
    return conversions.value(calls.invoke(fmod, [left, right], position));
  }

  private comma(before: readonly Statement[], right: CppOperand): CppOperand {
    const { conversions } = this.parts;
    const lvalue = (): Designation => {
      const object = conversions.materialise(right);
      return { ...conversions.after(before, object), restriction: object.restriction };
    };
    if (right.kind === "designation" && !isScalar(right.type)) return lvalue();
    const { type, expression } = conversions.value(right);
    return { ...rvalue(type, nodes.sequence(before, expression)), lvalue: isLvalue(right) ? lvalue : undefined };
  }

  private assignment(left: Operand, right: Operand, position: Position): Operand {
    const { conversions } = this.parts;
    const scope = classOf(left.type);
    if (scope && !(scope.assignsFreely && derivationDistance(right.type, left.type) === 0)) {
      const candidates = scope.functions("operator=");
      const call = this.overloaded("=", [left, right], position);
      if (call) return call;
      this.modifiable(asLvalue(left), "=", position);
      if (candidates.every(({ defaulted }) => defaulted))
        this.parts.ranking.mismatch(right, left.type, "the left side of '='");
      return this.parts.calls.apply(
        this.parts.overloads.resolve(candidates, left, [right], position),
        conversions.materialise(left),
        [right],
        position,
      );
    }
    if (!scope) return this.changing(left, (target) => this.assign(target, right, position));
    return this.changing(left, (target) => {
      const { place } = this.modifiable(target, "=", position);
      return rvalue(scope.type, nodes.assign(place, conversions.value(right).expression, position));
    });
  }

  protected override commonPointer(
    left: Value,
    right: Value,
    action: string,
    position: Position,
  ): PointerType | undefined {
    const [first, second] = [left.type, right.type];
    if (first.kind === "pointer" && second.kind === "pointer") {
      const [one, other] = [first.target, second.target];
      const base = derivationDistance(one, other) ? other : derivationDistance(other, one) ? one : undefined;
      if (base) return this.types.pointerTo(qualified(base, one.qualifiers | other.qualifiers));
    }
    return super.commonPointer(left, right, action, position);
  }

  override conditional(
    condition: Expression,
    consequent: Operand,
    alternative: Operand,
    position: Position,
  ): CppOperand {
    const { conversions, objects, ranking } = this.parts;
    const arms = [consequent, alternative];
    const [first, second] = [consequent.type, alternative.type];
    const common =
      derivationDistance(first, second) !== undefined
        ? second
        : derivationDistance(second, first) !== undefined
          ? first
          : undefined;
    const isAddressable = (arm: Operand): boolean => isLvalue(arm) && !isBitField(arm);
    const lvalue = (type: Type): Designation => {
      const scope = classOf(type);
      const [one, other] = arms
        .map((arm) => conversions.materialise(arm))
        .map((object) => conversions.addressOf(scope ? toBase(object, scope) : object).expression);
      return designateAt(
        qualified(type, first.qualifiers | second.qualifiers),
        nodes.conditional(condition, one, other),
      );
    };
    const isObject =
      common &&
      arms.every(isAddressable) &&
      common.kind !== "function" &&
      !arms.some((arm) => arm.kind === "designation" && arm.text);
    if (isObject && !isScalar(common)) return lvalue(common);
    const chosen =
      common ?? (first.kind === "record" && ranking.match(alternative, unqualified(first)) ? first : second);
    if (chosen.kind === "record" && arms.every((arm) => ranking.match(arm, unqualified(chosen)))) {
      const type = unqualified(chosen);
      const [one, other] = arms.map((arm) => objects.copy(arm, type, "this side of '?'"));
      const build = (object: Designation): Statement[] => [
        {
          kind: "if",
          condition,
          consequent: nodes.block(one(object), position),
          alternative: nodes.block(other(object), position),
          position,
        },
      ];
      return objects.temporary(type, build, position);
    }
    const value = super.conditional(
      condition,
      conversions.toScalar(consequent),
      conversions.toScalar(alternative),
      position,
    );
    return isObject ? { ...value, lvalue: () => lvalue(common) } : value;
  }

  protected override conditionalType(first: Value, second: Value, position: Position): Type {
    return sameUnqualified(first.type, second.type) ? first.type : super.conditionalType(first, second, position);
  }
}
