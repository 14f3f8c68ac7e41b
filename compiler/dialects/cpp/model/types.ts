// How the types of C++ relate, where that is stricter than in C.

import { CONST, type FunctionType, type ReferenceType, type Type } from "../../../types/type.ts";
import { classOf } from "./scopes.ts";

/** What the type of `nullptr` points to. Only its identity tells that type from `void *`. */
export const NULL_TARGET: Type = { kind: "void", qualifiers: 0 };

export function isNullptr(type: Type): boolean {
  return type.kind === "pointer" && type.target === NULL_TARGET;
}

export function sameType(first: Type, second: Type): boolean {
  return first.qualifiers === second.qualifiers && sameUnqualified(first, second);
}

export function sameUnqualified(first: Type, second: Type): boolean {
  switch (first.kind) {
    case "void":
      return second.kind === "void";
    case "integer":
      return second.kind === "integer" && first.name === second.name && first.enumeration === second.enumeration;
    case "float":
      return second.kind === "float" && first.rank === second.rank;
    case "pointer":
      return (
        second.kind === "pointer" && sameType(first.target, second.target) && isNullptr(first) === isNullptr(second)
      );
    case "reference":
      return second.kind === "reference" && first.rvalue === second.rvalue && sameType(first.target, second.target);
    case "array":
      return (
        second.kind === "array" && first.length === second.length && sameUnqualified(first.element, second.element)
      );
    case "record":
      return second.kind === "record" && first.record === second.record;
    case "function":
      return second.kind === "function" && sameType(first.result, second.result) && sameParameters(first, second);
  }
}

export function sameParameters(first: FunctionType, second: FunctionType): boolean {
  return (
    first.variadic === second.variadic &&
    first.parameters.length === second.parameters.length &&
    first.parameters.every((parameter, index) => sameType(parameter, second.parameters[index]))
  );
}

/** 0 for one type, the number of derivations if `to` is a base of `from`, and otherwise undefined. */
export function derivationDistance(from: Type, to: Type): number | undefined {
  if (from.kind === "record" && to.kind === "record") return classOf(from).distanceTo(classOf(to));
  return sameUnqualified(from, to) ? 0 : undefined;
}

export function withoutReference(type: Type): Type {
  return type.kind === "reference" ? type.target : type;
}

/** An object with a non-trivial copy or destructor must not be moved as bytes, so calls pass its address. */
export function isPassedByAddress(type: Type): boolean {
  const scope = classOf(type);
  return scope !== undefined && (!scope.triviallyCopyable || scope.destructor !== undefined);
}

export function takesRvalue({ rvalue, target }: ReferenceType): boolean {
  return rvalue || (target.qualifiers & CONST) !== 0;
}
