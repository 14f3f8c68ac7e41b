// Presents instructions to the shared semantics with their registers in locals, and chooses each access's bounds check.
//
// A call to the host inside a loop makes V8 keep the loop's values on its stack, even if the call never happens. So a
// failed check is normally a side exit from compiled code. Once an instruction is known to need the host, it calls it.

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
import { OPCODES } from "../image/opcodes.ts";
import type { Filters } from "../observer.ts";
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
  rarely,
  select,
  set,
  subtract,
  when,
} from "../wasm/code.ts";
import { type Bound, exactly, shifted, sum, UNKNOWN } from "./bounds.ts";
import type { Block } from "./flow-graph.ts";
import { BUDGET, type CompiledFrame } from "./frame.ts";
import type { LoopGuard } from "./loop-guard.ts";
import type { FunctionProbes } from "./probes.ts";

/** The most registers that a side exit may spill. Its code grows with them, and is worth more in a loop. */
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
  /** Which copy of an unrolled loop's body is being generated. A batch is one pass through all the copies. */
  batch: { readonly iteration: number; readonly iterations: number } | undefined;
  private readonly code: Int32Array;
  private readonly scratches: readonly number[];
  private readonly spares: number[] = [];
  private readonly ranges = new Map<number, CheckedRange>();
  private readonly rangeLocals = new Map<number, number>();
  /** For an access in an unrolled loop, the local with the lowest index that it has in a batch. */
  private readonly cursors = new Map<number, number>();
  /** Holds the index in the window of the function's frame. */
  private frameLocal: number | undefined;
  private block: Block | undefined;
  private offset = 0;
  /** Where a failed check goes, if it calls the host in place. */
  private slowPath: Label | undefined;

  constructor(
    readonly window: Window,
    readonly filters: Filters,
    private readonly frame: CompiledFrame,
    private readonly probes: FunctionProbes,
    private readonly hasNeededHost: (offset: number) => boolean,
    private readonly guarded: () => LoopGuard["covered"] | undefined,
  ) {
    this.code = frame.routine.definition.code;
    this.scratches = [frame.newLocal("i32"), frame.newLocal("i32")];
  }

  /** What the prologue must compute for the code that has been generated. */
  get setUp(): Code {
    if (this.frameLocal === undefined) return NOTHING;
    const { frameSize } = this.frame.routine.definition;
    return set(
      this.frameLocal,
      windowIndex(this.window, frameAddress(get(this.frame.pointer)), i32(0), i32(frameSize)),
    );
  }

  get frameAddress(): Code {
    const { start, size, mirrored } = this.window;
    const { frameSize } = this.frame.routine.definition;
    return mirrored ? subtract(i32(start + size - frameSize), this.frameIndex) : add(this.frameIndex, i32(start));
  }

  /** Every instruction of a block must pass through here, in order. */
  moveTo(block: Block, offset: number): this {
    if (block === this.block && offset > this.offset) this.ranges.delete(outputAt(this.code, this.offset));
    else this.ranges.clear();
    this.block = block;
    this.offset = offset;
    this.slowPath = undefined;
    return this;
  }

  /** Whether a failed check there leaves compiled code. Otherwise it calls the host in place. */
  mayExit(offset = this.offset, scope = this.frame.scope): boolean {
    const most = scope ? MOST_SPILLS.inLoop : MOST_SPILLS.elsewhere;
    return !this.hasNeededHost(offset) && this.frame.dirty(offset, scope).length <= most;
  }

  generate(meaning: Meaning): Code {
    const fast = meaning(this);
    if (!this.slowPath) return fast;
    const done = Symbol("done");
    return block(done, [block(this.slowPath, [fast, branch(done)]), this.frame.perform(this.offset)]);
  }

  operand(index: number): Code {
    const isRegister = OPCODES[this.code[this.offset]].operands[index].kind === "in";
    return isRegister ? this.frame.read(this.word(index)) : i32(this.word(index));
  }

  constant(index: number): number | undefined {
    const { min, max } = this.frame.bounds.operand(this.offset, index);
    return min === max ? min | 0 : undefined;
  }

  result(value: Code): Code {
    return set(this.frame.local(this.word(0)), value);
  }

  scratch(index: 0 | 1): number {
    return this.scratches[index];
  }

  spare(index: number): number {
    this.spares[index] ??= this.frame.newLocal("i32");
    return this.spares[index];
  }

  bailOutIf(condition: Code): Code {
    if (this.mayExit()) return when(rarely(condition), this.frame.exit(this.offset, EXIT.host));
    this.slowPath ??= Symbol("slow");
    return branchIf(this.slowPath, rarely(condition));
  }

  locate(address: Address, size: number): Place {
    const { window } = this;
    const offset = this.word(address.offsetOperand);
    const alignment = requiredAlignment(window, size);
    const isAligned = offset % alignment === 0;
    const { frameSize } = this.frame.routine.definition;
    if (address.mode === "frame" && isAligned && offset >= 0 && offset + size <= frameSize)
      return { check: NOTHING, index: this.frameIndex, displacement: this.displacement(0, frameSize, offset, size) };

    const index = windowIndex(window, address.varying, i32(offset), i32(size));
    const bound = sum(this.boundOf(address), exactly(offset));
    const staysAligned = bound.alignment >= alignment;
    const staysInside = bound.min >= window.start && bound.max + size <= window.start + window.size;
    if ((staysAligned && staysInside) || this.guarded()?.has(this.offset))
      return this.inBatch(index) ?? { check: NOTHING, index, displacement: window.base };
    if (this.hasNeededHost(this.offset)) return this.throughAlias(address, size);
    const shared = address.mode === "based" && isAligned ? this.inRange(offset, size) : undefined;
    return shared ?? checkedPlace(this, address, size, staysAligned ? 1 : alignment);
  }

  charge(cycles: Code): Code {
    const charged = set(BUDGET, apply("i64.sub", get(BUDGET), apply("i64.extend_i32_u", cycles)));
    return [charged, this.probes.charge(this.offset, cycles)];
  }

  outOfLine(code: Code): Code {
    return code;
  }

  private get frameIndex(): Code {
    this.frameLocal ??= this.frame.newLocal("i32");
    return get(this.frameLocal);
  }

  /** From the index of the bytes between `low` and `high`, to some of them. */
  private displacement(low: number, high: number, offset: number, size: number): number {
    return this.window.base + (this.window.mirrored ? high - offset - size : offset - low);
  }

  /** The part of an address that varies. */
  private boundOf({ mode }: Address): Bound {
    const operand = (index: number): Bound => this.frame.bounds.operand(this.offset, index);
    switch (mode) {
      case "based":
        return operand(1);
      case "indexed":
        return sum(operand(1), shifted(operand(2), this.word(3)));
      case "scaled":
        return shifted(operand(1), this.word(2));
      case "absolute":
        return exactly(0);
      case "frame":
        return UNKNOWN;
    }
  }

  private word(index: number): number {
    return this.code[this.offset + 1 + index];
  }

  /** A guarded access that moves by a fixed amount needs one index for all the iterations of a batch. */
  private inBatch(first: Code): Place | undefined {
    const { batch, window } = this;
    const stride = this.guarded()?.get(this.offset);
    if (!batch || stride === undefined || Math.abs(stride) * batch.iterations > window.size) return undefined;
    const step = window.mirrored ? -stride : stride;
    const lowest = Math.min(0, step * (batch.iterations - 1));
    const cursor = this.cursors.get(this.offset) ?? this.frame.newLocal("i32");
    this.cursors.set(this.offset, cursor);
    return {
      check: batch.iteration === 0 ? set(cursor, add(first, i32(lowest))) : NOTHING,
      index: get(cursor),
      displacement: window.base + step * batch.iteration - lowest,
    };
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
      if (!this.mayExit()) return undefined;
      range = this.planRange(base, offset, size);
      const length = range.high - range.low;
      if (length > window.size) return undefined;
      this.ranges.set(base, range);
      const index = set(range.local, windowIndex(window, this.operand(1), i32(range.low), i32(length)));
      const isAligned = this.frame.bounds.of(base).alignment >= range.alignment;
      check = [index, this.bailOutIf(missesWindow(window, range.local, length, isAligned ? 1 : range.alignment))];
    }
    return { check, index: get(range.local), displacement: this.displacement(range.low, range.high, offset, size) };
  }

  private planRange(base: number, first: number, firstSize: number): CheckedRange {
    const { code, window } = this;
    const offsets = this.block?.offsets ?? [];
    let [low, high, alignment] = [first, first + firstSize, requiredAlignment(window, firstSize)];
    for (let index = offsets.indexOf(this.offset); index < offsets.length; index++) {
      const at = offsets[index];
      const { access } = OPCODES[code[at]];
      if (access?.mode === "based" && code[at + 2] === base && !this.hasNeededHost(at)) {
        const [offset, { size }] = [code[at + 3], SCALARS[access.type]];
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
