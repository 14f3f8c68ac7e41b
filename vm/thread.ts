import type { Range } from "./image/image.ts";

/** A call stack, with a guest stack of its own. */
export interface Thread {
  readonly stack: Range;
}
