import type { Operand, Value } from "../../check/model/operand.ts";
import type { Position } from "../../source/position.ts";
import type { Expression } from "../../tree/tree.ts";
import { CONST, isArithmetic, type ReferenceType, type Type } from "../../types/type.ts";
import { CppConversions } from "../cpp/expressions/conversions.ts";
import { type CppOperand, isLvalue } from "../cpp/model/operands.ts";
import { sharesBytes } from "./ranking.ts";

export class RobotcConversions extends CppConversions {
  /** Tasks interrupt each other and nobody writes `volatile`, so whatever another task could reach is read each time. */
  override value(operand: CppOperand): Value {
    const isShared =
      operand.kind === "designation" && operand.place.base.kind !== "local" && !(operand.type.qualifiers & CONST);
    return super.value(
      isShared && isArithmetic(operand.type) ? { ...operand, place: { ...operand.place, volatile: true } } : operand,
    );
  }

  /** Given a pointer, `void &` refers to what that points at. */
  protected override bind(operand: CppOperand, type: ReferenceType, subject: string): Expression {
    if (type.target.kind !== "void") return super.bind(operand, type, subject);
    return (operand.type.kind === "pointer" ? this.value(operand) : this.addressOf(this.materialise(operand)))
      .expression;
  }

  /** A cast that changes no bits leaves a variable one, and that of an array to a number means its first element. */
  override cast(operand: Operand, target: Type, position: Position): CppOperand {
    if (target.kind === "array" && operand.type.kind === "array")
      return this.reinterpret(this.materialise(operand), target);
    const isArray = operand.type.kind === "array" && isArithmetic(target);
    const source = isArray ? this.checker.operators.indirection(this.value(operand), position) : operand;
    const result = super.cast(source, target, position);
    const keepsBits = isLvalue(source) && sharesBytes(source.type, target);
    return keepsBits ? { ...result, lvalue: () => this.reinterpret(this.materialise(source), target) } : result;
  }

  override mismatch(operand: CppOperand, type: Type, subject: string): never {
    const { types } = this.checker;
    const wantsShort = type.kind === "reference" && sharesBytes(type.target, types.signed[1]);
    if (!wantsShort || operand.type.kind !== "integer" || operand.type.name !== "int")
      return super.mismatch(operand, type, subject);
    return this.checker.fail(
      operand.position,
      `${subject} needs a 16-bit variable, not an 'int'; if this was written for ROBOTC 3 or earlier, use '--set int=16'`,
    );
  }
}
