// Lets accesses through one pointer share a bounds check. The first checks the bytes that those after it will touch
// too, and `Bounds` remembers that it passed. Looking past a branch is speculation, which seldom fails.

import { SCALARS } from "../data-model.ts";
import type { Window } from "../engine/layout.ts";
import { requiredAlignment } from "../engine/semantics.ts";
import { outputAt } from "../image/instructions.ts";
import { NO_REGISTER, OPCODES } from "../image/opcodes.ts";
import type { Block } from "./flow-graph.ts";

/** The sum `base + (index << shift) + anchor`, which may lack either register. An access lies a short way from it. */
export interface Pointer {
  readonly base: number;
  readonly index: number;
  readonly shift: number;
  readonly anchor: number;
}

/** An access, by its pointer and its distance from that. */
export interface Placed extends Pointer {
  readonly distance: number;
}

/** The bytes from one offset up to another. */
export interface Stretch {
  low: number;
  high: number;
}

/** A stretch from a pointer, and the alignment that the pointer needs. */
interface Reach extends Stretch {
  alignment: number;
}

/** Anchors are multiples of this, so no access is further than half of it from its pointer. */
const ANCHOR_SPACING = 2048;

/** How many instructions of later blocks are searched. */
const LOOK_AHEAD = 64;

export const isSamePointer = (a: Pointer, b: Pointer): boolean =>
  a.base === b.base && a.index === b.index && a.shift === b.shift && a.anchor === b.anchor;

/** Undefined unless the instruction is an access through a register. */
export function pointerAt(code: Int32Array, offset: number): Placed | undefined {
  const { access, operands } = OPCODES[code[offset]];
  if (!access || access.mode === "absolute" || access.mode === "frame") return undefined;
  const last = offset + operands.length;
  const isBased = access.mode === "based";
  const distance = ((code[last] + ANCHOR_SPACING / 2) & (ANCHOR_SPACING - 1)) - ANCHOR_SPACING / 2;
  return {
    base: access.mode === "scaled" ? NO_REGISTER : code[offset + 2],
    index: isBased ? NO_REGISTER : code[last - 2],
    shift: isBased ? 0 : code[last - 1] & 31,
    anchor: (code[last] - distance) | 0,
    distance,
  };
}

/** What the access at `first` and those after it touch, but for any that `isExcluded`. It must be aligned itself. */
export function reachFrom(
  code: Int32Array,
  window: Window,
  block: Block,
  first: number,
  isExcluded: (offset: number) => boolean,
): Reach {
  const pointer = pointerAt(code, first) as Placed;
  const reach: Reach = { low: Infinity, high: -Infinity, alignment: 1 };
  const blocks = new Set([block]);
  let allowance = LOOK_AHEAD;
  const search = (from: Block): boolean => {
    for (const offset of from.offsets) {
      if (from === block ? offset < first : allowance-- <= 0) continue;
      const other = pointerAt(code, offset);
      if (other && isSamePointer(pointer, other) && !isExcluded(offset)) {
        const { size } = SCALARS[OPCODES[code[offset]].access?.type ?? "i8"];
        const alignment = requiredAlignment(window, size);
        reach.low = Math.min(reach.low, other.distance);
        reach.high = Math.max(reach.high, other.distance + size);
        // Past a branch, a wider access of the same bytes may be one that the branch has tested the alignment for.
        if ((from === block || other.distance !== pointer.distance) && other.distance % alignment === 0)
          reach.alignment = Math.max(reach.alignment, alignment);
      }
      const output = outputAt(code, offset);
      if (output !== NO_REGISTER && (output === pointer.base || output === pointer.index)) return false;
    }
    return allowance > 0;
  };
  for (const from of blocks) if (search(from)) for (const successor of from.successors) blocks.add(successor);
  const { low, high, alignment } = reach;
  return { low: low & -alignment, high: (high + alignment - 1) & -alignment, alignment };
}
