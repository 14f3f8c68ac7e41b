// What C++ knows about an operand beyond what C does.

import * as nodes from "../../../check/model/nodes.ts";
import {
  type Designation,
  designate,
  designateAt,
  designatePart,
  type Operand,
  placeOf,
} from "../../../check/model/operand.ts";
import type { Position } from "../../../source/position.ts";
import type * as syntax from "../../../syntax/syntax-tree.ts";
import type { Expression, Global, Statement } from "../../../tree/tree.ts";
import { alignmentOf, type FunctionType, type ReferenceType } from "../../../types/type.ts";
import { type Callable, type Class, classOf } from "./scopes.ts";

/** Gives the statements that initialise an object. The object's place may be evaluated any number of times. */
export type Builder = (object: Designation) => Statement[];

export type CppOperand = Operand & {
  /** It names several functions, and what it is converted to picks one. */
  readonly overloads?: readonly Callable[];
  /** It is a list in braces, which has no type. */
  readonly list?: syntax.Braces;
  /** Gives the lvalue that an assignment, say, is in C++. Most uses want only the value, which costs less. */
  readonly lvalue?: () => Designation;
  /** It is a new object. This gives up its temporary, so that it can be built where it is wanted. */
  readonly elide?: () => Builder;
};

export function asLvalue(operand: CppOperand): CppOperand {
  return operand.lvalue?.() ?? operand;
}

export function isLvalue(operand: CppOperand): boolean {
  return operand.kind === "value" ? operand.lvalue !== undefined : operand.restriction !== "temporary";
}

/** The same object, as something that may be moved from. */
export function expiring(object: Designation): Designation {
  return { ...object, restriction: "temporary" };
}

/** The object that a reference's value refers to. */
export function referent({ target, rvalue }: ReferenceType, address: Expression): Designation {
  const object = designateAt(target, address);
  return rvalue && target.kind !== "function" ? expiring(object) : object;
}

/** A variable or a member that is a reference stands for what it refers to, which is always an lvalue. */
export function throughReference(operand: Operand): Operand {
  const { type, position } = operand;
  if (type.kind !== "reference" || operand.kind !== "designation") return operand;
  return { ...designateAt(type.target, nodes.load(operand.place, position)), position };
}

export function toBase(object: Designation, base: Class): Designation {
  const derived = classOf(object.type);
  if (!derived || derived === base) return object;
  const part = { type: base.type, offset: derived.offsetOf(base), alignment: alignmentOf(base.type) };
  return designatePart(object, part, object.position);
}

export function isBitField(operand: CppOperand): boolean {
  return operand.kind === "designation" && operand.place.bits !== undefined;
}

/** A function of the C library that the compiler's own code calls, whether or not a header has declared it. */
export function libraryFunction(text: string, type: FunctionType, position: Position): Designation {
  const global: Global = { name: text, linkName: text, kind: "function", linkage: "external", weak: false, position };
  return designate(type, placeOf({ kind: "global", global }, type), position);
}
