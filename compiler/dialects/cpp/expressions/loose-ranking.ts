// How conversions rank under the rules `looseReferences`, `loosePointers`, `looseNumbers` and `firstBestOverload`.

import { type ArithmeticType, type PointerType, sizeOf, type Type } from "../../../types/type.ts";
import { type Candidate, type Match, RANK } from "../model/matches.ts";
import { type CppOperand, isBitField, isLvalue } from "../model/operands.ts";
import { derivationDistance } from "../model/types.ts";

/** Among conversions, one that keeps the kind of number is better, and then one that loses no bits. */
export const DISTANCE = { narrowing: 1, toFloat: 2, temporary: 4, untyped: 8, toInteger: 100 };

/** The match for `void &`. */
export const UNTYPED: Match = { rank: RANK.conversion, distance: DISTANCE.untyped };

/** Integers and enums of one size, or floating types of one size, may stand for each other in memory. */
export function sharesBytes(first: Type, second: Type): boolean {
  if (first.kind === "array" && second.kind === "array") return sharesBytes(first.element, second.element);
  return (
    (first.kind === "integer" || first.kind === "float") &&
    first.kind === second.kind &&
    sizeOf(first) === sizeOf(second)
  );
}

export function bindsBySize(operand: CppOperand, target: Type): boolean {
  // An element may stand for the array that starts with it.
  const wanted = target.kind === "array" && operand.type.kind !== "array" ? target.element : target;
  return !isBitField(operand) && isLvalue(operand) && sharesBytes(operand.type, wanted);
}

/** `match` is what C++ would give. */
export function loosenNumber(match: Match | undefined, given: ArithmeticType, type: ArithmeticType): Match {
  if (match && match.rank < RANK.conversion) return match;
  const change = given.kind === type.kind ? 0 : type.kind === "float" ? DISTANCE.toFloat : DISTANCE.toInteger;
  return { rank: RANK.conversion, distance: change + (type.size < given.size ? DISTANCE.narrowing : 0) };
}

export function loosenPointer(match: Match | undefined, given: PointerType, type: PointerType): Match | undefined {
  if (match?.rank !== RANK.lenient) return match;
  const isAlike = sharesBytes(given.target, type.target) || derivationDistance(given.target, type.target) === 0;
  return isAlike ? { rank: RANK.conversion } : match;
}

/** The first of the candidates that change their arguments least. */
export function leastChanging(tied: readonly Candidate[]): Candidate {
  const change = ({ matches }: Candidate): number => matches.reduce((sum, match) => sum + (match?.distance ?? 0), 0);
  return tied.reduce((best, each) => (change(each) < change(best) ? each : best));
}
