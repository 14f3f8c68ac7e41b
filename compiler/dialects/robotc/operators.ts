import type { Operand, Value } from "../../check/model/operand.ts";
import type { Position } from "../../source/position.ts";
import { functionReturning, isArithmetic } from "../../types/type.ts";
import { CppOperators } from "../cpp/expressions/operators.ts";

export class RobotcOperators extends CppOperators {
  /** Square brackets also call a function, as in `random[100]`. */
  override subscript(first: Operand, second: Operand, position: Position): Operand {
    return first.type.kind === "function"
      ? this.checker.calls.invoke(first, [second], position)
      : super.subscript(first, second, position);
  }

  override binary(operator: string, left: Value, right: Value, position: Position): Value {
    const types = [left.type, right.type];
    if (operator !== "%" || !types.every(isArithmetic) || types.every(({ kind }) => kind === "integer"))
      return super.binary(operator, left, right, position);
    const {
      calls,
      conversions,
      linkage,
      types: { double },
    } = this.checker;
    const fmod = linkage.libraryFunction("fmod", functionReturning(double, [double, double]), position);
    return conversions.value(calls.invoke(fmod, [left, right], position));
  }

  /** A literal is a `string`, so `+` appends to it and does not move a pointer. */
  override infix(operator: string, left: Operand, right: Operand, position: Position, rightCalls = true): Operand {
    const { conversions, names } = this.checker;
    const appends = operator === "+" && left.kind === "designation" && left.text;
    const string = appends ? names.findType({ text: "string", position }) : undefined;
    return super.infix(operator, string ? conversions.cast(left, string, position) : left, right, position, rightCalls);
  }
}
