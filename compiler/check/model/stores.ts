// An initialiser, flattened into a list of stores.

import type { Position } from "../../source/position.ts";
import type { Expression, Place, Statement } from "../../tree/tree.ts";
import type { Type } from "../../types/type.ts";
import type { Part } from "./operand.ts";

export type Store = { readonly part: Part; readonly position: Position } & (
  | { readonly kind: "value"; readonly value: Expression }
  | { readonly kind: "text"; readonly units: readonly number[] }
  /** Undoes earlier stores, when a designator goes back to a part. */
  | { readonly kind: "clear" }
  /** Code that a dialect runs on the part, such as a constructor. */
  | { readonly kind: "action"; readonly run: (place: Place) => Statement[] }
);

export interface Initialisation {
  /** An array of unknown length has by now been given one. */
  readonly type: Type;
  readonly stores: readonly Store[];
}

/** The stores of an initialiser that is being checked. */
export class StoreList {
  readonly stores: Store[] = [];
  /** The end of what the stores so far may have touched. */
  extent = 0;
  /** The member last designated in the union at each offset. */
  readonly chosen = new Map<number, { readonly type: Type; readonly index: number }>();

  constructor(
    /** Whether the object has static storage. */
    readonly isStatic: boolean,
  ) {}
}
