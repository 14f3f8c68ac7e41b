import type { Position } from "../../source/position.ts";
import type * as syntax from "../../syntax/syntax-tree.ts";
import { BUILTIN_PREFIX } from "../../syntax/vocabulary.ts";
import type { Expression, Statement } from "../../tree/tree.ts";
import { describe } from "../../types/describe.ts";
import { type FunctionType, functionReturning, isComplete, isScalar, resultType, type Type } from "../../types/type.ts";
import type { Checker } from "../checker.ts";
import * as nodes from "../model/nodes.ts";
import { type Operand, rvalue } from "../model/operand.ts";
import type { StaticEntity } from "../model/scope.ts";
import { designateStatic } from "./expressions.ts";
import { knownResult } from "./known-functions.ts";

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function nameOf(callee: Operand): string {
  const base = callee.kind === "designation" ? callee.place.base : undefined;
  const name = base?.kind === "global" ? base.global.name : base?.kind === "local" ? base.local.name : undefined;
  return name ? `'${name}'` : "the function";
}

export class Calls {
  /** How many calls have been checked, from which others tell whether an expression holds one. */
  count = 0;

  constructor(protected readonly checker: Checker) {}

  call(node: syntax.ExpressionOf<"call">): Operand {
    const { checker } = this;
    const { callee, position } = node;
    if (callee.kind === "name" && !checker.names.find(callee.name)) return this.callUndeclared(callee.name, node);
    return this.invoke(checker.expressions.check(callee), this.operands(node), position);
  }

  protected operands(node: syntax.ExpressionOf<"call">): Operand[] {
    return node.arguments.map((argument) => this.checker.expressions.check(argument));
  }

  /** A function that an earlier call declared. */
  implicitFunction({ text }: syntax.Name): StaticEntity | undefined {
    const entity = this.checker.linkage.known(text);
    return entity?.state === "implicit" ? entity : undefined;
  }

  protected callUndeclared(name: syntax.Name, node: syntax.ExpressionOf<"call">): Operand {
    const { checker } = this;
    const { position } = name;
    const isBuiltin = name.text.startsWith(BUILTIN_PREFIX);
    const text = isBuiltin ? name.text.slice(BUILTIN_PREFIX.length) : name.text;
    const builtin = isBuiltin || text === "alloca" ? checker.builtins.call(text, node) : undefined;
    if (builtin) return builtin;
    let entity = checker.linkage.known(text);
    if (entity?.type.kind !== "function") {
      if (!isBuiltin) this.allowUndeclared(name);
      entity = checker.linkage.declareImplicitly(
        { text, position },
        functionReturning(knownResult(text, checker.types)),
      );
    }
    return this.invoke(designateStatic(entity, position), this.operands(node), position);
  }

  private allowUndeclared(name: syntax.Name): void {
    const { names } = this.checker;
    if (names.isExcused(name.text)) names.undeclared(name);
    this.checker.warning(name.position, `'${name.text}' is called without being declared${names.suggestionFor(name)}`);
  }

  invoke(callee: Operand, operands: readonly Operand[], position: Position): Operand {
    const { checker } = this;
    const { type: pointer, expression } = checker.conversions.value(callee);
    if (pointer.kind !== "pointer" || pointer.target.kind !== "function") {
      const subject = nameOf(callee) === "the function" ? "this" : nameOf(callee);
      return checker.fail(position, `${subject} is ${describe(callee.type)}, not a function`);
    }
    const type = pointer.target;
    const name = nameOf(callee);
    if (type.result.kind !== "void" && !isComplete(type.result)) {
      checker.fail(position, `${name} returns the incomplete type ${describe(type.result)}`);
    }
    const { parameters } = type;
    const takesMore = type.variadic || !type.prototyped;
    if (operands.length < parameters.length || (operands.length > parameters.length && !takesMore)) {
      const wanted = `${type.variadic ? "at least " : ""}${plural(parameters.length, "argument")}`;
      this.wrongCount(position, `${name} takes ${wanted}, not ${operands.length}`);
    }
    const values = parameters.map((parameter, index) => {
      const subject = `argument ${index + 1} of ${name}`;
      if (!isComplete(parameter)) checker.fail(position, `${subject} has the incomplete type ${describe(parameter)}`);
      if (index < operands.length) return this.argument(operands[index], parameter, subject);
      return isScalar(parameter)
        ? nodes.number(parameter.scalar, 0, position)
        : checker.fail(position, `${subject} is missing`);
    });
    const surplus: Statement[] = [];
    for (const operand of operands.slice(parameters.length)) {
      if (takesMore) values.push(this.promotedArgument(operand));
      else surplus.push(nodes.evaluate(checker.conversions.discard(operand)));
    }
    this.count++;
    return this.result(type, nodes.sequence(surplus, expression), values, position);
  }

  protected result(type: FunctionType, callee: Expression, values: readonly Expression[], position: Position): Operand {
    const fixedCount = type.variadic ? type.parameters.length : undefined;
    // The callee stays a plain address, so that the call stays direct.
    const [before, direct] =
      callee.kind === "sequence" && callee.value ? [callee.statements, callee.value] : [[], callee];
    const call: Expression = {
      kind: "call",
      type: resultType(type.result),
      callee: direct,
      arguments: values,
      fixedCount,
      position,
    };
    return rvalue(type.result, nodes.sequence(before, call));
  }

  protected wrongCount(position: Position, message: string): void {
    this.checker.warning(position, message);
  }

  protected argument(operand: Operand, parameter: Type, subject: string): Expression {
    const { conversions } = this.checker;
    const isTransparent = parameter.kind === "record" && parameter.record.transparent;
    const wrapped = isTransparent ? conversions.intoUnion(conversions.value(operand), parameter, true) : undefined;
    return conversions.assignable(wrapped ?? operand, parameter, subject);
  }

  protected promotedArgument(operand: Operand): Expression {
    const { conversions } = this.checker;
    const value = conversions.value(operand);
    if (value.type.kind === "void") this.checker.fail(value.position, "an argument cannot be 'void'");
    const type = conversions.argumentType(value.type);
    return isScalar(type) ? conversions.scalar(value, type).expression : value.expression;
  }
}
