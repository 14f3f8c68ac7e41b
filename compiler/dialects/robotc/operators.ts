import type { Operand } from "../../check/operand.ts";
import type { Position } from "../../source/position.ts";
import { CppOperators } from "../cpp/expressions/operators.ts";

export class RobotcOperators extends CppOperators {
  /** A literal is a `string`, so `+` appends to it and does not move a pointer. */
  override infix(operator: string, left: Operand, right: Operand, position: Position, rightCalls = true): Operand {
    const { conversions, names } = this.checker;
    const appends = operator === "+" && left.kind === "designation" && left.text;
    const string = appends ? names.findType({ text: "string", position }) : undefined;
    return super.infix(operator, string ? conversions.cast(left, string, position) : left, right, position, rightCalls);
  }
}
