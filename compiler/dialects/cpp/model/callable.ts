import type { FunctionBody } from "../../../check/model/body.ts";
import { spellType } from "../../../types/describe.ts";
import { CONST, type FunctionType, type Type } from "../../../types/type.ts";
import { CONVERSION } from "../syntax/extensions.ts";
import type { Callable } from "./scopes.ts";
import { sameParameters, sameType } from "./types.ts";

type Signature = Pick<Callable, "key" | "type" | "thisQualifiers">;

/** Whether two functions of one name could not be told apart by a call. */
export function hasSameSignature(first: Signature, second: Signature): boolean {
  if (first.key !== second.key || first.thisQualifiers !== second.thisQualifiers) return false;
  return first.key === CONVERSION ? sameType(first.type, second.type) : sameParameters(first.type, second.type);
}

/** Such as `(int, char *) const`. */
export function spellParameters({ parameters, variadic }: FunctionType, thisQualifiers: number): string {
  const types = [...parameters.map((type) => spellType(type)), ...(variadic ? ["..."] : [])];
  return `(${types.join(", ")})${thisQualifiers & CONST ? " const" : ""}`;
}

export function describeCallable({ global, type, thisQualifiers }: Callable): string {
  return `'${global.name}${spellParameters(type, thisQualifiers)}'`;
}

export function leastArguments({ type, defaults }: Callable): number {
  return type.parameters.findLastIndex((_, index) => !defaults[index]) + 1;
}

export function takesCount(callable: Callable, count: number): boolean {
  return count >= leastArguments(callable) && (count <= callable.type.parameters.length || callable.type.variadic);
}

/** Gives a function whose result is `auto` its real type. */
export function setDeducedResult(callable: Callable, body: FunctionBody, result: Type): void {
  callable.deduce = undefined;
  // In place, since the function's earlier uses share its type.
  Object.assign(callable.type, { result });
  body.result = result;
}
