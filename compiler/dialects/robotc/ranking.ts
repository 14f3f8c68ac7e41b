import type { Operand } from "../../check/model/operand.ts";
import { type ArithmeticType, CONST, type ReferenceType, sizeOf, type Type } from "../../types/type.ts";
import { type Candidate, type Manner, type Match, RANK, Ranking } from "../cpp/expressions/ranking.ts";
import { type CppOperand, isBitField, isLvalue } from "../cpp/model/operands.ts";
import { kinship } from "../cpp/model/types.ts";

/** Integers and enums of one size, or floating types of one size, may stand for each other in memory. */
export function sharesBytes(first: Type, second: Type): boolean {
  if (first.kind === "array" && second.kind === "array") return sharesBytes(first.element, second.element);
  return (
    (first.kind === "integer" || first.kind === "float") &&
    first.kind === second.kind &&
    sizeOf(first) === sizeOf(second)
  );
}

/** Among conversions, one that keeps the kind of number is better, and then one that loses no bits. */
const DISTANCE = { narrowing: 1, toFloat: 2, temporary: 4, untyped: 8, toInteger: 100 };

export class RobotcRanking extends Ranking {
  /** No call is ambiguous: it goes to the first of the overloads that change the arguments least. */
  override breakTie(tied: readonly Candidate[]): readonly Candidate[] {
    const change = ({ matches }: Candidate): number => matches.reduce((sum, match) => sum + (match?.distance ?? 0), 0);
    return super
      .breakTie(tied)
      .toSorted((first, second) => change(first) - change(second))
      .slice(0, 1);
  }

  override bindsDirectly(operand: CppOperand, type: ReferenceType): boolean {
    const { target } = type;
    // An element may stand for the array that starts with it.
    const wanted = target.kind === "array" && operand.type.kind !== "array" ? target.element : target;
    const isAlike = !isBitField(operand) && isLvalue(operand) && sharesBytes(operand.type, wanted);
    return isAlike || super.bindsDirectly(operand, type);
  }

  /** A constant goes to any reference through a temporary. A variable does not, since it may be meant to get a result. */
  protected override reference(operand: CppOperand, type: ReferenceType, manner: Manner): Match | undefined {
    const { target } = type;
    if (target.kind === "void")
      return operand.type.kind === "void" ? undefined : { rank: RANK.conversion, distance: DISTANCE.untyped };
    const isVariable = isLvalue(operand) && !(operand.type.qualifiers & CONST);
    if (this.bindsDirectly(operand, type)) {
      const rank = kinship(operand.type, target) === undefined ? RANK.promotion : RANK.exact;
      return isVariable || target.kind === "record"
        ? { rank, qualifiers: target.qualifiers }
        : { rank, distance: DISTANCE.temporary };
    }
    if (isVariable && !(target.qualifiers & CONST) && target.kind !== "record") return undefined;
    const match = this.match(operand, target, manner);
    return match && { ...match, distance: (match.distance ?? 0) + DISTANCE.temporary };
  }

  protected override arithmetic(given: ArithmeticType, type: ArithmeticType): Match {
    const match = super.arithmetic(given, type);
    if (match && match.rank < RANK.conversion) return match;
    const change = given.kind === type.kind ? 0 : type.kind === "float" ? DISTANCE.toFloat : DISTANCE.toInteger;
    const distance = change + (type.size < given.size ? DISTANCE.narrowing : 0);
    return { rank: RANK.conversion, distance };
  }

  protected override standard(operand: Operand, type: Type): Match | undefined {
    const match = super.standard(operand, type);
    const given = this.checker.conversions.valueTypeOf(operand);
    if (match?.rank !== RANK.lenient || given.kind !== "pointer" || type.kind !== "pointer") return match;
    const isAlike = sharesBytes(given.target, type.target) || kinship(given.target, type.target) === 0;
    return isAlike ? { rank: RANK.conversion } : match;
  }
}
