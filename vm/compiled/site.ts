// Presents instructions to the shared semantics with their registers in locals, and chooses how each one is checked.
//
// A call to the host inside a loop makes V8 keep the loop's values on its stack, even if the call never happens. So a
// failed check normally leaves compiled code instead. Once an instruction is known to need the host, it calls it.

import { SCALARS } from "../data-model.ts";
import { CELL, EXIT, type Window } from "../engine/layout.ts";
import {
  type Address,
  checkedPlace,
  frameAddress,
  type Meaning,
  missesWindow,
  type Place,
  requiredAlignment,
  type Site,
  windowIndex,
} from "../engine/semantics.ts";
import { outputAt } from "../image/instructions.ts";
import { type AccessType, OPCODES } from "../image/opcodes.ts";
import {
  add,
  apply,
  block,
  branch,
  branchIf,
  type Code,
  get,
  i32,
  type Label,
  load,
  NOTHING,
  select,
  set,
  subtract,
  tee,
  when,
} from "../wasm/code.ts";
import type { Block } from "./flow-graph.ts";
import { BUDGET, type CompiledFrame } from "./frame.ts";

/** The code to leave grows with the registers that are live, and is worth more in a loop. */
const MOST_SPILLS = { inLoop: 48, elsewhere: 16 } as const;

/** Accesses through one base register, within this many bytes of each other, share a check. */
const SHARED_RANGE = 256;

/** A range of offsets from a base register that has been found to lie in the window. */
interface CheckedRange {
  readonly low: number;
  readonly high: number;
  readonly alignment: number;
  /** The local that holds the range's index in the window. */
  readonly local: number;
}

export class CompiledSite implements Site {
  private readonly code: Int32Array;
  private readonly scratches: readonly number[];
  private readonly ranges = new Map<number, CheckedRange>();
  private readonly rangeLocals = new Map<number, number>();
  private frameLocal: number | undefined;
  private block: Block | undefined;
  private offset = 0;
  /** Where a failed check goes, if it calls the host in place. */
  private slowPath: Label | undefined;

  constructor(
    readonly window: Window,
    private readonly frame: CompiledFrame,
    private readonly hasNeededHost: (offset: number) => boolean,
  ) {
    this.code = frame.routine.definition.code;
    this.scratches = [frame.newLocal("i32"), frame.newLocal("i32")];
  }

  /** What the function must do first, for the code that has been generated. */
  get setUp(): Code {
    return this.frameLocal === undefined ? NOTHING : set(this.frameLocal, frameAddress(get(this.frame.pointer)));
  }

  get frameAddress(): Code {
    this.frameLocal ??= this.frame.newLocal("i32");
    return get(this.frameLocal);
  }

  /** Every instruction of a block must pass through here, in order. */
  moveTo(block: Block, offset: number): this {
    if (block === this.block) this.ranges.delete(outputAt(this.code, this.offset));
    else this.ranges.clear();
    this.block = block;
    this.offset = offset;
    this.slowPath = undefined;
    return this;
  }

  generate(meaning: Meaning): Code {
    const fast = meaning(this);
    if (!this.slowPath) return fast;
    const done = Symbol("done");
    return block(done, [block(this.slowPath, [fast, branch(done)]), this.frame.perform(this.offset)]);
  }

  operand(index: number): Code {
    const known = this.constant(index);
    return known === undefined ? get(this.frame.local(this.word(index))) : i32(known);
  }

  constant(index: number): number | undefined {
    return OPCODES[this.code[this.offset]].operands[index].kind === "in" ? undefined : this.word(index);
  }

  result(value: Code): Code {
    return set(this.frame.local(this.word(0)), value);
  }

  scratch(index: 0 | 1): number {
    return this.scratches[index];
  }

  unless(condition: Code): Code {
    if (this.mayLeave()) return when(condition, this.frame.exit(this.offset, EXIT.host));
    this.slowPath ??= Symbol("slow");
    return branchIf(this.slowPath, condition);
  }

  locate(address: Address, size: number): Place {
    const { window } = this;
    const offset = this.word(address.offsetOperand);
    const alignment = requiredAlignment(window, size);
    const index = windowIndex(window, address.varying, i32(offset), i32(size));
    const isAligned = offset % alignment === 0;
    const fits = (start: number, length: number): boolean => isAligned && start >= 0 && start + size <= length;
    if (
      (address.mode === "absolute" && fits((offset >>> 0) - window.start, window.size)) ||
      (address.mode === "frame" && fits(offset, this.frame.routine.definition.frameSize))
    )
      return { check: NOTHING, index, displacement: window.base };
    if (this.hasNeededHost(this.offset)) return this.throughAlias(address, size);
    if (address.mode === "based" && isAligned) return this.inRange(offset, size) ?? checkedPlace(this, address, size);
    if (address.mode === "scaled" && isAligned && 2 ** (this.word(2) & 31) >= alignment) {
      const check = this.unless(missesWindow(window, tee(this.scratch(0), index), size, 1));
      return { check, index: get(this.scratch(0)), displacement: window.base };
    }
    return checkedPlace(this, address, size);
  }

  charge(cycles: Code): Code {
    return set(BUDGET, apply("i64.sub", get(BUDGET), apply("i64.extend_i32_u", cycles)));
  }

  outOfLine(code: Code): Code {
    return code;
  }

  private word(index: number): number {
    return this.code[this.offset + 1 + index];
  }

  private mayLeave(): boolean {
    const most = this.block?.parent ? MOST_SPILLS.inLoop : MOST_SPILLS.elsewhere;
    return !this.hasNeededHost(this.offset) && this.frame.liveness.at(this.offset).length <= most;
  }

  /** An aligned access of at most a word lies wholly inside the alias or wholly outside it. */
  private throughAlias(address: Address, size: number): Place {
    if (requiredAlignment(this.window, size) !== size) return checkedPlace(this, address, size);
    const cell = (at: number): Code => load("i32", i32(at));
    const whole = add(address.varying, this.operand(address.offsetOperand));
    const inAlias = apply("i32.lt_u", subtract(whole, cell(CELL.aliasStart)), cell(CELL.aliasSize));
    const varying = add(address.varying, select(inAlias, cell(CELL.aliasShift), i32(0)));
    return checkedPlace(this, { ...address, varying }, size);
  }

  /** Checks at once the accesses through this base that follow. If that fails, the interpreter takes them one by one. */
  private inRange(offset: number, size: number): Place | undefined {
    const { window } = this;
    const base = this.word(1);
    let range = this.ranges.get(base);
    let check = NOTHING;
    if (
      !range ||
      offset < range.low ||
      offset + size > range.high ||
      requiredAlignment(window, size) > range.alignment
    ) {
      if (!this.mayLeave()) return undefined;
      range = this.planRange(base, offset, size);
      const length = range.high - range.low;
      if (length > window.size) return undefined;
      this.ranges.set(base, range);
      const index = tee(range.local, windowIndex(window, this.operand(1), i32(range.low), i32(length)));
      check = this.unless(missesWindow(window, index, length, range.alignment));
    }
    const within = window.mirrored ? range.high - offset - size : offset - range.low;
    return { check, index: get(range.local), displacement: window.base + within };
  }

  private planRange(base: number, first: number, firstSize: number): CheckedRange {
    const { code, window } = this;
    const offsets = this.block?.offsets ?? [];
    let [low, high, alignment] = [first, first + firstSize, requiredAlignment(window, firstSize)];
    for (let index = offsets.indexOf(this.offset); index < offsets.length; index++) {
      const at = offsets[index];
      const [family, type, mode] = OPCODES[code[at]].name.split(".");
      if ((family === "load" || family === "store") && !mode && code[at + 2] === base && !this.hasNeededHost(at)) {
        const [offset, { size }] = [code[at + 3], SCALARS[type as AccessType]];
        if (offset % requiredAlignment(window, size) === 0 && Math.abs(offset - first) < SHARED_RANGE) {
          low = Math.min(low, offset);
          high = Math.max(high, offset + size);
          alignment = Math.max(alignment, requiredAlignment(window, size));
        }
      }
      if (outputAt(code, at) === base) break;
    }
    const local = this.rangeLocals.get(base) ?? this.frame.newLocal("i32");
    this.rangeLocals.set(base, local);
    return { low: low & -alignment, high: Math.ceil(high / alignment) * alignment, alignment, local };
  }
}
