import { Calls } from "../../../check/expressions/calls.ts";
import { designateStatic } from "../../../check/expressions/expressions.ts";
import * as nodes from "../../../check/model/nodes.ts";
import type { Designation, Operand, Value } from "../../../check/model/operand.ts";
import type { Position } from "../../../source/position.ts";
import type * as syntax from "../../../syntax/syntax-tree.ts";
import { BUILTIN_PREFIX } from "../../../syntax/vocabulary.ts";
import type { Expression } from "../../../tree/tree.ts";
import { describe } from "../../../types/describe.ts";
import { type FunctionType, isComplete, type Type } from "../../../types/type.ts";
import type { CppChecker } from "../checker.ts";
import { type Callable, describeCallable } from "../model/callable.ts";
import { type CppOperand, referent, toBase } from "../model/operands.ts";
import { Class, classOf, functionsOf } from "../model/scopes.ts";
import { travelsByAddress } from "../model/types.ts";
import { DESTRUCTOR, type QualifiedName } from "../syntax/extensions.ts";

export class CppCalls extends Calls {
  declare protected readonly checker: CppChecker;

  override call(node: syntax.ExpressionOf<"call">): Operand {
    const { callee } = node;
    if (callee.kind === "name") return this.callName(callee.name, node);
    if (callee.kind === "member") return this.callMember(callee, node);
    return this.invoke(this.checker.expressions.check(callee), this.operands(node), node.position);
  }

  private callName(name: QualifiedName, node: syntax.ExpressionOf<"call">): Operand {
    const { checker } = this;
    const { position } = node;
    const found = checker.names.resolve(name);
    if (!found && (name.text.startsWith(BUILTIN_PREFIX) || name.text === "alloca"))
      return this.callUndeclared(name, node);
    const known = functionsOf(found?.entity);
    if (found && known.length === 0)
      return this.invoke(checker.expressions.check(node.callee), this.operands(node), position);
    const operands = this.operands(node);
    const owner = found?.scope instanceof Class ? found.scope : undefined;
    const candidates = owner || name.path ? known : checker.overloads.withAssociated(known, name, operands);
    if (candidates.length === 0) checker.names.undeclared(name);
    const self = owner && checker.expressions.selfAs(owner);
    const callable = checker.overloads.resolve(candidates, self, operands, position);
    if (callable.receiver && !self)
      checker.fail(position, `'${callable.global.name}' is not static, so it needs an object`);
    return this.apply(callable, self, operands, position, !name.path);
  }

  private callMember(callee: syntax.ExpressionOf<"member">, node: syntax.ExpressionOf<"call">): Operand {
    const { checker } = this;
    const name: QualifiedName = callee.member;
    const { position } = name;
    const object = checker.expressions.objectOf(callee);
    if (name.text === DESTRUCTOR) {
      const { statements, object: pinned } = checker.conversions.pin(object);
      const effects = nodes.effects([...statements, ...checker.objects.destroy(pinned, !name.path)], position);
      return { kind: "value", type: checker.types.void, expression: effects, position };
    }
    const candidates = functionsOf(checker.expressions.findMember(object, name).entity);
    if (candidates.length === 0)
      return this.invoke(checker.expressions.member(object, name), this.operands(node), position);
    const operands = this.operands(node);
    return this.callBest(candidates, object, operands, position, !name.path);
  }

  override invoke(callee: CppOperand, operands: readonly Operand[], position: Position): Operand {
    const { checker } = this;
    const { overloads } = callee;
    if (overloads) return this.callBest(overloads, undefined, operands, position);
    const scope = classOf(callee.type);
    const candidates = functionsOf(scope && checker.names.inside(scope, { text: "operator()", position })?.entity);
    if (candidates.length === 0) return super.invoke(checker.conversions.toScalar(callee), operands, position);
    const object = checker.conversions.materialise(callee);
    return this.callBest(candidates, object, operands, position);
  }

  /** Calls the overload that fits best. */
  callBest(
    candidates: readonly Callable[],
    object: Designation | undefined,
    operands: readonly Operand[],
    position: Position,
    mayBeVirtual = true,
  ): Operand {
    const callable = this.checker.overloads.resolve(candidates, object, operands, position);
    return this.apply(callable, object, operands, position, mayBeVirtual);
  }

  /** Checks that a function may be used here, and sees that it gets a body if the compiler is to write one. */
  use(callable: Callable, position: Position, naming?: Class): void {
    const { checker } = this;
    const { key, global, access, home } = callable;
    if (callable.deleted) checker.fail(position, `${describeCallable(callable)} is deleted`);
    if (home instanceof Class)
      checker.access.check({ key, spelling: global.name, access, owner: home }, naming ?? home, position);
    if (callable.deduce) callable.pendingBody?.();
    if (callable.deduce) checker.fail(position, `'${global.name}' is used before its 'auto' result is known`);
    checker.implicitMembers.define(callable, position);
    if (callable.constexpr || callable.defaulted) checker.constants.admit(callable);
  }

  designate(callable: Callable, position: Position): Designation {
    if (callable.receiver)
      this.checker.fatal(position, `pointers to members are not supported ('${callable.global.name}')`);
    this.use(callable, position);
    return designateStatic(callable, position);
  }

  /** Calls the function that overload resolution chose. */
  apply(
    callable: Callable,
    object: Designation | undefined,
    operands: readonly Operand[],
    position: Position,
    mayBeVirtual = true,
  ): Operand {
    this.use(callable, position, object && classOf(object.type));
    return this.emit(callable, object, this.values(callable, operands, position), position, mayBeVirtual);
  }

  /** The converted arguments, with the defaults filled in. */
  values(callable: Callable, operands: readonly Operand[], position: Position): Expression[] {
    const { checker } = this;
    const { parameters, result } = callable.type;
    const name = `'${callable.global.name}'`;
    if (result.kind !== "void" && !isComplete(result))
      checker.fail(position, `${name} returns the incomplete type ${describe(result)}`);
    const values = parameters.map((parameter, index) => {
      const subject = `argument ${index + 1} of ${name}`;
      if (!isComplete(parameter)) checker.fail(position, `${subject} has the incomplete type ${describe(parameter)}`);
      const fallback = callable.defaults[index];
      if (index < operands.length || !fallback) return this.argument(operands[index], parameter, subject);
      checker.descend(position);
      const value = checker.within(fallback.scope, () =>
        checker.expressions.withSelf(undefined, () =>
          this.argument(checker.expressions.initialiser(fallback.value), parameter, subject),
        ),
      );
      checker.ascend();
      return value;
    });
    return [...values, ...operands.slice(parameters.length).map((operand) => this.promotedArgument(operand))];
  }

  emit(
    callable: Callable,
    object: Designation | undefined,
    values: readonly Expression[],
    position: Position,
    mayBeVirtual = false,
  ): Operand {
    const { conversions, virtuals } = this.checker;
    const { type, receiver, slot } = callable;
    let callee = conversions.value(designateStatic(callable, position)).expression;
    this.count++;
    if (!object || !receiver) {
      const before = object ? [nodes.evaluate(conversions.discard(object))] : [];
      return this.result(type, nodes.sequence(before, callee), values, position);
    }
    let self = conversions.addressOf(toBase(object, receiver));
    if (mayBeVirtual && slot !== undefined && !callable.final && !receiver.isFinal) {
      const { statements, kept } = conversions.keep(self);
      self = conversions.value(kept);
      callee = nodes.sequence(statements, virtuals.entry(self.expression, slot));
    }
    return this.result(
      { ...type, parameters: [self.type, ...type.parameters] },
      callee,
      [self.expression, ...values],
      position,
    );
  }

  protected override result(
    type: FunctionType,
    callee: Expression,
    values: readonly Expression[],
    position: Position,
  ): Operand {
    const { conversions, objects, types } = this.checker;
    const { result } = type;
    if (result.kind === "reference")
      return referent(result, (super.result(type, callee, values, position) as Value).expression);
    if (!travelsByAddress(result)) return super.result(type, callee, values, position);
    const lowered = { ...type, result: types.void, parameters: [types.pointerTo(result), ...type.parameters] };
    return objects.temporary(
      result,
      (object) => {
        const call = super.result(lowered, callee, [conversions.addressOf(object).expression, ...values], position);
        return [nodes.evaluate(conversions.discard(call))];
      },
      position,
    );
  }

  protected override argument(operand: Operand, parameter: Type, subject: string): Expression {
    const { conversions, objects } = this.checker;
    if (!travelsByAddress(parameter)) return conversions.assignable(operand, parameter, subject);
    const copy = objects.temporary(parameter, objects.copy(operand, parameter, subject), operand.position);
    return conversions.addressOf(copy).expression;
  }

  protected override wrongCount(position: Position, message: string): void {
    this.checker.fail(position, message);
  }

  override implicitFunction(): undefined {
    return undefined;
  }
}
