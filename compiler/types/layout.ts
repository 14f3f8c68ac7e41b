// Where the members of a struct or union lie.

import { alignUp, type DataModel } from "../../vm/data-model.ts";
import type { Position } from "../source/position.ts";
import { alignmentOf, type Member, sizeOf, type Type } from "./type.ts";

export interface Field {
  readonly name: string | undefined;
  readonly type: Type;
  /** Of a bit-field. */
  readonly width?: number;
  readonly packed?: boolean;
  /** Asked for by `_Alignas` or `aligned`. */
  readonly alignment?: number;
  readonly position: Position;
}

export interface LayoutRules {
  readonly union: boolean;
  readonly packed: boolean;
  /** From `#pragma pack`. */
  readonly maxAlignment: number | undefined;
  readonly minAlignment: number;
  readonly bitFieldPacking: DataModel["bitFieldPacking"];
}

export interface Layout {
  readonly members: Member[];
  readonly size: number;
  readonly alignment: number;
}

export function layOut(fields: readonly Field[], rules: LayoutRules): Layout {
  const members: Member[] = [];
  let recordAlignment = rules.minAlignment;
  /** In bits, as are `end` and `unit`. */
  let next = 0;
  let end = 0;
  /** Microsoft's rules keep a whole unit for each run of bit-fields whose types have one size. */
  let unit: { readonly start: number; readonly size: number } | undefined;

  for (const field of fields) {
    const { name, type, width, position } = field;
    const packed = rules.packed || field.packed === true;
    const wanted = Math.max(packed ? 1 : alignmentOf(type), field.alignment ?? 1);
    const alignment = Math.min(wanted, rules.maxAlignment ?? wanted);
    const size = sizeOf(type) * 8;
    if (rules.union) [next, unit] = [0, undefined];
    let start: number;
    if (width === undefined) {
      start = alignUp(unit ? unit.start + unit.size : next, alignment * 8);
      next = start;
      unit = undefined;
    } else if (rules.bitFieldPacking === "microsoft") {
      if (width === 0 && !unit) continue;
      if (!unit || width === 0 || unit.size !== size || next + width > unit.start + size) {
        next = alignUp(unit ? unit.start + unit.size : next, alignment * 8);
        unit = width === 0 ? undefined : { start: next, size };
      }
      start = unit?.start ?? next;
    } else {
      const step = (width === 0 ? alignmentOf(type) : alignment) * 8;
      const mayStraddle = packed || rules.maxAlignment !== undefined;
      if (width === 0 || field.alignment || (!mayStraddle && (next % step) + width > size)) next = alignUp(next, step);
      start = next - (next % step);
    }
    if (width === undefined) members.push({ name, type, offset: start / 8, alignment, position });
    else if (name !== undefined) {
      members.push({ name, type, offset: start / 8, alignment, bits: { start: next - start, width }, position });
    }
    if (width === undefined || name !== undefined || rules.bitFieldPacking === "microsoft") {
      recordAlignment = Math.max(recordAlignment, alignment);
    }
    next += width ?? size;
    end = Math.max(end, unit ? unit.start + unit.size : next);
  }
  return { members, size: alignUp(Math.ceil(end / 8), recordAlignment), alignment: recordAlignment };
}
