import type { Operand } from "../../check/model/operand.ts";
import type { Position } from "../../source/position.ts";
import type { Expression } from "../../tree/tree.ts";
import { isArithmetic, type Type } from "../../types/type.ts";
import { CppCalls } from "../cpp/expressions/calls.ts";
import type { Callable } from "../cpp/model/callable.ts";

const CONVERSION = /%[-+ #0-9.*hl]*[a-z%]/gi;

export class RobotcCalls extends CppCalls {
  /** Round brackets also index an array, as in `SensorValue(S1)`. */
  override invoke(callee: Operand, operands: readonly Operand[], position: Position): Operand {
    const indexes = callee.type.kind === "array" && operands.length === 1;
    return indexes
      ? this.checker.operators.subscript(callee, operands[0], position)
      : super.invoke(callee, operands, position);
  }

  /** The firmware knows the type of each value that it formats, so `%d` takes a float. */
  override values(callable: Callable, operands: readonly Operand[], position: Position): Expression[] {
    const { parameters, variadic } = callable.type;
    const format = variadic ? operands[parameters.length - 1] : undefined;
    if (format?.kind !== "designation" || !format.text) return super.values(callable, operands, position);
    const wanted = this.typesIn(format.text.map((unit) => String.fromCharCode(unit)).join(""));
    const fitted = operands.map((operand, index) => {
      const type = wanted[index - parameters.length];
      return type && isArithmetic(operand.type)
        ? this.checker.conversions.cast(operand, type, operand.position)
        : operand;
    });
    return super.values(callable, fitted, position);
  }

  /** The type that each value after a format should have, where that is a number. */
  private typesIn(format: string): (Type | undefined)[] {
    const { int, long, double } = this.checker.types;
    return (format.match(CONVERSION) ?? []).flatMap((conversion) => {
      if (conversion.endsWith("%")) return [];
      const widths = conversion
        .split("*")
        .slice(1)
        .map(() => int);
      if (/[efg]$/i.test(conversion)) return [...widths, double];
      return [...widths, /[diouxc]$/i.test(conversion) ? (conversion.includes("l") ? long : int) : undefined];
    });
  }

  protected override promotedArgument(operand: Operand): Expression {
    return super.promotedArgument(this.checker.conversions.toScalar(operand));
  }
}
