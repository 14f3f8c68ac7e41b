// Presents instructions to the shared semantics with their registers in locals, and chooses each access's bounds check.
//
// A call to the host inside a loop makes V8 keep the loop's values on its stack, even if the call never happens. So a
// failed check is normally a side exit from compiled code. Once an instruction is known to need the host, it calls it.

import { SCALARS } from "../data-model.ts";
import { CELL, EXIT, type Window } from "../engine/layout.ts";
import {
  type Address,
  addressOf,
  checkedPlace,
  frameAddress,
  type Meaning,
  missesWindow,
  type Place,
  requiredAlignment,
  type Site,
  windowIndex,
} from "../engine/semantics.ts";
import { OPCODES } from "../image/opcodes.ts";
import type { Filters, Span } from "../observer.ts";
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
import { type Bound, exactly, sum, UNKNOWN } from "./bounds.ts";
import { BUDGET } from "./convention.ts";
import type { Block } from "./flow-graph.ts";
import type { CompiledFrame } from "./frame.ts";
import type { LoopGuard } from "./loop-guard.ts";
import { lookUpHeldRead, type Spin } from "./polling.ts";
import type { FunctionProbes } from "./probes.ts";
import { type Placed, pointerAt, reachFrom, type Stretch } from "./shared-checks.ts";

/** The most registers that a side exit may spill. Its code grows with them, and is worth more in a loop. */
const MOST_SPILLS = { inLoop: 64, elsewhere: 32 } as const;

export class CompiledSite implements Site {
  /** Which copy of an unrolled loop's body is being generated. A batch is one pass through all the copies. */
  batch: { readonly iteration: number; readonly iterations: number } | undefined;
  /** The loop that is being generated, if it only waits. */
  spin: Spin | undefined;
  private readonly code: Int32Array;
  private readonly scratches: readonly number[];
  private readonly spares: number[] = [];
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

  moveTo(block: Block, offset: number): this {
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
    return block(done, [block(this.slowPath, [fast, branch(done)]), this.byHost(done)]);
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

    const pointer = pointerAt(this.code, this.offset);
    const guarded = this.guarded()?.get(this.offset);
    if (guarded) {
      const first = windowIndex(window, address.varying, i32(offset), i32(size));
      return this.inBatch(first, guarded.stride) ?? this.within(address, guarded, size, NOTHING);
    }
    const bound = this.boundOf(address, pointer);
    const staysAligned = bound.alignment >= alignment;
    const staysInside = bound.min >= window.start && bound.max + size <= window.start + window.size;
    if (staysAligned && staysInside) return this.within(address, this.provenAround(offset, bound), size, NOTHING);
    if (this.hasNeededHost(this.offset)) return this.throughAlias(address, size);
    const mayShare =
      isAligned && this.mayExit() && !this.frame.context.hasOverreached(this.frame.routine.entry + 4 * this.offset);
    const shared = pointer && mayShare ? this.sharingCheck(address, pointer, size, staysInside) : undefined;
    return shared ?? checkedPlace(this, address, size, staysAligned ? 1 : alignment);
  }

  spanOf(address: Address, size: number): Span {
    if (address.mode === "frame")
      return { start: this.word(address.offsetOperand), size, frameOf: this.frame.routine.index };
    const { min, max } = this.boundOf(address, pointerAt(this.code, this.offset));
    return { start: min, size: max - min + size };
  }

  charge(cycles: Code): Code {
    const charged = set(BUDGET, apply("i64.sub", get(BUDGET), apply("i64.extend_i32_u", cycles)));
    return [charged, this.probes.charge(this.offset, cycles)];
  }

  outOfLine(code: Code): Code {
    return code;
  }

  /** The slow path, which stays in compiled code. */
  private byHost(done: Label): Code {
    const { frame, offset } = this;
    const opcode = OPCODES[this.code[offset]];
    const { access } = opcode;
    const changed = this.spin?.onChange ?? NOTHING;
    if (!access || SCALARS[access.type].register !== "i32") return [changed, frame.perform(offset)];
    const { varying, offsetOperand } = addressOf(this, access.mode);
    const address = add(varying, this.operand(offsetOperand));
    const { gateways } = frame.context;
    if (access.isStore) return frame.callHost(offset, gateways.store, [i32(opcode.code), address, this.operand(0)]);
    const asked = [changed, this.result(frame.callHost(offset, gateways.load, [i32(opcode.code), address]))];
    if (!this.hasNeededHost(offset) || !this.probes.canCharge) return asked;
    const { misses, cycles, value, isCounting, ticks } = lookUpHeldRead(opcode, address, frame.budget, this.scratch(0));
    const missed = Symbol("missed");
    const hit = [
      when(cycles, this.charge(cycles)),
      when(isCounting, [changed, this.result(subtract(value, ticks))], this.result(value)),
      branch(done),
    ];
    return [block(missed, [misses.map((miss) => branchIf(missed, rarely(miss))), hit]), asked];
  }

  private get frameIndex(): Code {
    this.frameLocal ??= this.frame.newLocal("i32");
    return get(this.frameLocal);
  }

  /** From the index of the bytes between `low` and `high`, to some of them. */
  private displacement(low: number, high: number, offset: number, size: number): number {
    return this.window.base + (this.window.mirrored ? high - offset - size : offset - low);
  }

  private boundOf({ mode, offsetOperand }: Address, pointer: Placed | undefined): Bound {
    if (pointer) return sum(this.frame.bounds.ofPointer(pointer), exactly(pointer.distance));
    return mode === "absolute" ? exactly(this.word(offsetOperand)) : UNKNOWN;
  }

  private word(index: number): number {
    return this.code[this.offset + 1 + index];
  }

  /** A guarded access that moves by a fixed amount needs one index for all the iterations of a batch. */
  private inBatch(first: Code, stride: number | undefined): Place | undefined {
    const { batch, window } = this;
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

  /** The offsets that lie in the window, given the bound of the address at this one. */
  private provenAround(offset: number, { min, max }: Bound): Stretch {
    const { start, size } = this.window;
    return { low: offset + start - min, high: offset + start + size - max };
  }

  /** The index of a stretch in the window. Accesses within one stretch have the same, so V8 computes it once. */
  private indexOf({ varying }: Address, { low, high }: Stretch): Code {
    return windowIndex(this.window, varying, i32(low), i32(high - low));
  }

  /** The place of an access in a stretch that lies in the window, once `check` has passed. */
  private within(address: Address, stretch: Stretch, size: number, check: Code): Place {
    const displacement = this.displacement(stretch.low, stretch.high, this.word(address.offsetOperand), size);
    return { check, index: this.indexOf(address, stretch), displacement };
  }

  /** Checks the accesses through this pointer that follow as well. If that fails, the interpreter takes them one by one. */
  private sharingCheck(address: Address, pointer: Placed, size: number, staysInside: boolean): Place | undefined {
    const { window, frame } = this;
    const offset = this.word(address.offsetOperand);
    const { low, high, alignment } = reachFrom(this.code, window, this.block as Block, this.offset, this.hasNeededHost);
    if (staysInside) {
      const misaligned = this.bailOutIf(apply("i32.and", address.varying, i32(alignment - 1)));
      frame.bounds.narrow(pointer, { ...UNKNOWN, alignment });
      return this.within(address, this.provenAround(offset, this.boundOf(address, pointer)), size, misaligned);
    }
    const [min, max] = [window.start - low, window.start + window.size - high];
    if (min < 0 || min > max || max > UNKNOWN.max) return undefined;
    const unproven = frame.bounds.ofPointer(pointer).alignment >= alignment ? 1 : alignment;
    frame.bounds.narrow(pointer, { min, max, alignment });
    const stretch = { low: offset - pointer.distance + low, high: offset - pointer.distance + high };
    const local = this.scratch(0);
    const missed = this.bailOutIf(missesWindow(window, local, high - low, unproven));
    return this.within(address, stretch, size, [set(local, this.indexOf(address, stretch)), missed]);
  }
}
