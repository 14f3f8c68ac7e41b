// Finds the memory check's `check` instructions that cannot fail.

import type { Block, Value, ValueOf } from "../ir/ir.ts";
import { isInBounds } from "../ir/memory.ts";
import type { Ranges } from "./ranges.ts";

const MOST_REMEMBERED = 16;
const DEEPEST_SUM = 3;

export class NeedlessChecks {
  /** Those that have passed in this block since the last call, which could have changed the objects. */
  private passed: ValueOf<"check">[] = [];
  private block: Block | undefined;

  constructor(private readonly ranges: Ranges) {}

  /** Takes a block's instructions in order, and tells whether this one can be dropped. */
  visit(instruction: Value, block: Block): boolean {
    if (this.passed.length > 0 && (block !== this.block || instruction.operation === "call")) this.passed = [];
    if (instruction.operation !== "check") return false;
    const covers = ({ operands, detail }: ValueOf<"check">): boolean =>
      detail.size >= instruction.detail.size && operands.every((operand, at) => operand === instruction.operands[at]);
    if (this.staysInside(instruction) || this.passed.some(covers)) return true;
    this.passed = [...this.passed.slice(1 - MOST_REMEMBERED), instruction];
    this.block = block;
    return false;
  }

  private staysInside({ operands: [base, address], detail: { size } }: ValueOf<"check">): boolean {
    if (base.operation !== "address" || !isInBounds(base.detail, 0)) return false;
    const { object } = base.detail;
    const liesWithin = (value: Value, low: number, high: number, depth: number): boolean => {
      if (value.operation === "address")
        return (
          value.detail.object === object && isInBounds({ object, offset: value.detail.offset + low }, high - low + size)
        );
      if (value.operation !== "add" || depth === 0) return false;
      return value.operands.some((term, at) => {
        const [least, most] = this.ranges.of(value.operands[1 - at]);
        return liesWithin(term, low + least, high + most, depth - 1);
      });
    };
    return liesWithin(address, 0, 0, DEEPEST_SUM);
  }
}
