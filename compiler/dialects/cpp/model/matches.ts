// Implicit conversion sequences, and the order in which overload resolution prefers them.

import type { Callable } from "./scopes.ts";

/** Best first. A `lenient` conversion is one that g++ makes only with `-fpermissive`; it gets a warning. */
export const RANK = { exact: 0, promotion: 1, conversion: 2, user: 3, ellipsis: 4, lenient: 5 } as const;

export interface Match {
  readonly rank: number;
  /** Orders conversions to a base by how far it is, then to `void *`, then to `bool`. */
  readonly distance?: number;
  /** Those of what the reference or the pointer refers to. */
  readonly qualifiers?: number;
  readonly binds?: "lvalue" | "rvalue";
  /** The constructor or the conversion function. */
  readonly via?: Callable;
  /** How its result fits. */
  readonly after?: Match;
}

export interface Candidate {
  readonly callable: Callable;
  /** For the object, which is left out if either side has none, and then for each argument. */
  readonly matches: readonly (Match | undefined)[];
}

/** Negative if the first is better, and zero if neither is. */
export function compareMatches(first: Match, second: Match): number {
  if (first.rank !== second.rank) return first.rank - second.rank;
  if (first.via !== second.via) return 0;
  const order =
    first.after && second.after
      ? compareMatches(first.after, second.after)
      : (first.distance ?? 0) - (second.distance ?? 0);
  if (order !== 0) return order;
  if (first.binds && second.binds && first.binds !== second.binds) return first.binds === "rvalue" ? -1 : 1;
  if (first.qualifiers === undefined || second.qualifiers === undefined) return 0;
  return first.qualifiers - second.qualifiers;
}

/** `implicit` may use a constructor or a conversion function, `direct` an explicit one too, and `standard` none. */
export type Manner = "standard" | "implicit" | "direct";

export function isLenient({ matches }: Candidate): boolean {
  return matches.some((match) => match?.rank === RANK.lenient);
}

/** Whether it is no worse for any argument, and better for one. */
export function isBetter(first: Candidate, second: Candidate): boolean {
  const orders = first.matches.map((match, index) => {
    const other = second.matches[index];
    return match && other ? compareMatches(match, other) : 0;
  });
  return orders.every((order) => order <= 0) && orders.some((order) => order < 0);
}
