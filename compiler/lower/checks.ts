// Instruments accesses for the memory check. A wrong index can jump the gap after an object and land in the next one,
// so an access gets a `check` instruction that names the pointer or object that its address was derived from.

import type { Value } from "../ir/ir.ts";
import { isPointer, pointerToFlat } from "../ir/scalars.ts";
import type { Expression, Place } from "../tree/tree.ts";
import { type FunctionContext, sizeOf } from "./context.ts";

/** The object, or the pointer before any arithmetic, that a place is reached from. */
function startOf({ base }: Place): Place["base"] {
  while (base.kind === "pointer") {
    const { pointer } = base;
    if (pointer.kind === "address") base = pointer.place.base;
    else if (pointer.kind === "offset") base = { kind: "pointer", pointer: pointer.pointer };
    else if (pointer.kind === "convert" && isPointer(pointer.operand.type))
      base = { kind: "pointer", pointer: pointer.operand };
    else break;
  }
  return base;
}

export class AccessChecks {
  /** The latest value of each pointer expression, since evaluating one again could repeat its effects. */
  private readonly pointers = new Map<Expression, Value>();

  constructor(private readonly context: FunctionContext) {}

  remember(expression: Expression, value: Value): void {
    if (isPointer(expression.type)) this.pointers.set(expression, value);
  }

  /** Call it just before the access, once the place's address has been lowered. */
  emitCheck(place: Place, address: Value, write: boolean): void {
    const { context } = this;
    const start = startOf(place);
    const { bits, offset } = place;
    const size = bits ? Math.ceil((bits.start + bits.width) / 8) : sizeOf(place.type);
    if (size === 0 || (start === place.base && offset === 0)) return;
    // A member of a local is plainly within it, and a check would keep that local out of registers.
    if (start === place.base && start.kind === "local" && offset > 0 && offset + size <= sizeOf(start.local.type))
      return;
    const base = this.addressOf(start);
    if (base) context.emit("check", "void", [base, address], { size, write });
  }

  private addressOf(start: Place["base"]): Value | undefined {
    const { context } = this;
    if (start.kind === "local") return context.addressOf(start.local);
    if (start.kind === "global")
      return context.procedure.address(context.unit.symbolFor(start.global, context.position));
    const { type } = start.pointer;
    const pointer = this.pointers.get(start.pointer);
    return pointer && typeof type === "string" && type !== "void"
      ? pointerToFlat(context, context.model, pointer, type)
      : undefined;
  }
}
