import type { Type } from "./type.ts";

/** Of a type spelled out with no typedef, which is how it is compared and described. */
export interface Complexity {
  readonly depth: number;
  readonly parts: number;
}

/** Each typedef of a function can double the parts, so these are counted once. */
const ofFunctions = new WeakMap<Type, Complexity>();

function around(inner: readonly Complexity[]): Complexity {
  let [depth, parts] = [0, 0];
  for (const each of inner) [depth, parts] = [Math.max(depth, each.depth), parts + each.parts];
  return { depth: depth + 1, parts: parts + 1 };
}

export function complexityOf(type: Type): Complexity {
  if (type.kind === "pointer" || type.kind === "reference") return around([complexityOf(type.target)]);
  if (type.kind === "array") return around([complexityOf(type.element)]);
  if (type.kind !== "function") return { depth: 0, parts: 1 };
  const complexity = ofFunctions.get(type) ?? around([type.result, ...type.parameters].map(complexityOf));
  ofFunctions.set(type, complexity);
  return complexity;
}
