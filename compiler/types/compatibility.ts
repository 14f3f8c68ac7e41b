// Compatible and composite types (C17 6.2.7).

import { type FunctionType, type Type, unqualified } from "./type.ts";

const INT_RANK = 3;

export function compatible(first: Type, second: Type): boolean {
  return first.qualifiers === second.qualifiers && compatibleUnqualified(first, second);
}

/** Sets aside the qualifiers of the types themselves, but not those of what they point to. */
export function compatibleUnqualified(first: Type, second: Type): boolean {
  if (first === second) return true;
  switch (first.kind) {
    case "void":
      return second.kind === "void";
    case "integer":
      if (second.kind !== "integer" || first.name !== second.name) return false;
      return !first.enumeration || !second.enumeration || first.enumeration === second.enumeration;
    case "float":
      return second.kind === "float" && first.rank === second.rank;
    case "pointer":
    case "reference":
      return second.kind === first.kind && compatible(first.target, second.target);
    case "array":
      if (second.kind !== "array" || !compatibleUnqualified(first.element, second.element)) return false;
      return first.length === undefined || second.length === undefined || first.length === second.length;
    case "record":
      return second.kind === "record" && first.record === second.record;
    case "function":
      return second.kind === "function" && compatibleFunctions(first, second);
  }
}

function survivesPromotion(type: Type): boolean {
  return !((type.kind === "integer" && type.rank < INT_RANK) || (type.kind === "float" && type.rank === 0));
}

function compatibleFunctions(first: FunctionType, second: FunctionType): boolean {
  if (!compatibleUnqualified(first.result, second.result)) return false;
  if (!first.prototyped || !second.prototyped) {
    const { variadic, parameters } = first.prototyped ? first : second;
    return !variadic && parameters.every(survivesPromotion);
  }
  return (
    first.variadic === second.variadic &&
    first.parameters.length === second.parameters.length &&
    first.parameters.every((parameter, index) => compatibleUnqualified(parameter, second.parameters[index]))
  );
}

/** All that two compatible types tell between them. */
export function composite(first: Type, second: Type): Type {
  if (first.kind === "pointer" && second.kind === "pointer") {
    return { ...first, target: composite(first.target, second.target) };
  }
  if (first.kind === "array" && second.kind === "array") {
    const sized = first.length === undefined && (second.length !== undefined || second.variableSize) ? second : first;
    return { ...sized, qualifiers: first.qualifiers, element: composite(first.element, second.element) };
  }
  if (first.kind === "function" && second.kind === "function") {
    if (!first.prototyped || !second.prototyped) return first.prototyped ? first : second;
    const parameters = first.parameters.map((type, index) =>
      unqualified(composite(type, second.parameters[index] ?? type)),
    );
    return { ...first, result: composite(first.result, second.result), parameters };
  }
  return first;
}
