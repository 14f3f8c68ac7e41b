// What the checker's parts work on. An `Operand` is a checked expression with its C type, and `nodes.ts` makes the typed
// tree inside it. Names are in a `Scope`, the state of one function is a `FunctionBody`, and finished definitions go to
// `Output`. Nothing in this folder reports errors or calls a part.

import type { Position } from "../../source/position.ts";
import type { Expression, Local, Place } from "../../tree/tree.ts";
import type { BasicTypes } from "../../types/basic-types.ts";
import {
  alignmentOf,
  type IntegerType,
  type Member,
  qualified,
  sizeOf,
  type Type,
  VOLATILE,
  valueType,
} from "../../types/type.ts";
import * as nodes from "./nodes.ts";
import type { StaticEntity } from "./scope.ts";

/** A checked expression that is not an lvalue. */
export interface Value {
  readonly kind: "value";
  readonly type: Type;
  readonly expression: Expression;
  readonly position: Position;
}

/** A checked expression that designates an object or a function. */
export interface Designation {
  readonly kind: "designation";
  readonly type: Type;
  readonly place: Place;
  readonly position: Position;
  /** A part of a struct that a call gave is `temporary`, and so no lvalue. A `register` has no address. */
  readonly restriction?: "temporary" | "register";
  /** What a constant object is known to hold. */
  readonly constant?: Expression;
  /** A string literal's code units, without the final zero. */
  readonly text?: readonly number[];
}

export type Operand = Value | Designation;

export function rvalue(type: Type, expression: Expression): Value {
  return { kind: "value", type, expression, position: expression.position };
}

export function constantOf(type: IntegerType, value: number | bigint, position: Position): Value {
  return rvalue(type, nodes.integer(type.scalar, BigInt(value), position));
}

export function placeOf(base: Place["base"], type: Type, alignment = alignmentOf(type)): Place {
  return { base, offset: 0, type: valueType(type), alignment, volatile: (type.qualifiers & VOLATILE) !== 0 };
}

export function designate(type: Type, place: Place, position: Position): Designation {
  return { kind: "designation", type, place, position };
}

export function designateLocal(type: Type, local: Local, position: Position): Designation {
  return designate(type, placeOf({ kind: "local", local }, type), position);
}

/** The object of `type` that a pointer refers to. */
export function designateAt(type: Type, pointer: Expression, alignment = alignmentOf(type)): Designation {
  const place = nodes.placeAt(pointer, valueType(type), alignment, (type.qualifiers & VOLATILE) !== 0);
  return designate(type, place, pointer.position);
}

export type Part = Pick<Member, "type" | "offset" | "alignment" | "bits">;

export function placeOfPart(whole: Place, { type, offset, alignment, bits }: Part): Place {
  return {
    base: whole.base,
    offset: whole.offset + offset,
    type: valueType(type),
    alignment: Math.min(whole.alignment, alignment),
    volatile: whole.volatile || (type.qualifiers & VOLATILE) !== 0,
    bits: bits ?? whole.bits,
  };
}

export function designatePart(whole: Designation, part: Part, position: Position): Designation {
  const type = qualified(part.type, whole.type.qualifiers);
  return { kind: "designation", type, place: placeOfPart(whole.place, part), position, restriction: whole.restriction };
}

export function newLocal(type: Type, position: Position, name = ""): Local {
  return { name, type: valueType(type), alignment: alignmentOf(type), position };
}

export function designateStatic({ type, global, constant }: StaticEntity, position: Position): Designation {
  return { kind: "designation", type, place: placeOf({ kind: "global", global }, type), position, constant };
}

/** A `size_t`, which for a variable-length array is known only at run time. */
export function sizeExpression(types: BasicTypes, type: Type, position: Position): Expression {
  if (type.kind === "array" && type.variableSize) return nodes.load(nodes.localPlace(type.variableSize), position);
  return nodes.number(types.size.scalar, sizeOf(type), position);
}
