// The layout of the one WebAssembly memory that the engines and the host share. From the bottom: the cells (global
// variables at fixed addresses), the function table, the loaded code and its two side tables, the guest's RAM, the
// frames, compiled code's log of stops, and the observers' workspaces.

import { alignUp } from "../data-model.ts";
import type { Image } from "../image/image.ts";

/** The state that passes between the host and an engine. */
export const CELL = {
  /** An f64: the cycles left before the engine must stop at a safe point. */
  budget: 8,
  /** The innermost frame. */
  frame: 16,
  /** A frame below this overflows the current thread's stack. */
  stackFloor: 20,
  /** A frame's address on the guest's stack is `(frame >> FRAME_SHIFT) + stackBias`. */
  stackBias: 24,
  /** Compiled code unwinds rather than make a frame below this, which spares the host's own stack. */
  nativeFloor: 28,
  /** Where the next compiled function to be entered should begin, or 0 for its start. */
  resume: 32,
  /** The bytes in the log of stops. */
  stopLogEnd: 36,
  /** The latest alias of RAM to be used: its start and size, and what to add to reach RAM. */
  aliasStart: 40,
  aliasSize: 44,
  aliasShift: 48,
  /** With `EXIT.forward` and `EXIT.backward`, the instruction that the edge left. */
  edgeSource: 52,
  /** An f64: the entries of `HELD_READS` are right before this cycle. */
  heldUntil: 56,
  /** An f64: the cycle at which the budget reaches 0. */
  budgetEnd: 64,
  /** The clock's own two, which are f64s. */
  cycles: 72,
  deadline: 80,
} as const;

/** The held reads of slow-accesses.ts, and the fields of one. Hardware registers lie two or four bytes apart. */
export const HELD_READS = { start: 128, count: 16, shift: 5, spacingShift: 1 } as const;
export const HELD_READ = { address: 0, opcode: 4, value: 8, cycles: 12, rate: 16, phase: 24 } as const;

const CELLS_SIZE = HELD_READS.start + (HELD_READS.count << HELD_READS.shift);

/**
 * Each byte of the guest's stack stands for 32 bytes of frames. One number then gives both a call's registers and its
 * place on the guest's stack, and one comparison checks both for overflow.
 */
export const FRAME_SHIFT = 5;

/** The fields of a frame. Frames grow downwards, and a caller's lies `span` bytes above its callee's. */
export const FRAME = {
  /** The instruction to run next or, in a caller, the call. */
  pc: 0,
  /** How far `stack.allocate` has moved the stack pointer below the frame. */
  allocated: 4,
  /** The destination of a call's unused result. */
  discard: 8,
  registers: 16,
} as const;

export const REGISTER_SIZE = 8;

export const registerSlot = (register: number): number => FRAME.registers + REGISTER_SIZE * register;

/** The fields of an entry in the function table. */
export const FUNCTION = {
  entry: 0,
  span: 4,
  signature: 8,
  /** The signature once the function is compiled, and 0 until then. */
  compiledSignature: 12,
} as const;

export const FUNCTION_SHIFT = 4;

/** Words before the first function's code, for the instructions that a bridge returns to. */
export const BRIDGE_WORDS = 5;

/** Why an engine gave control back. The innermost frame's `pc` says where. */
export const EXIT = {
  /** This is a safe point, and the budget or compiled code's share of the host's stack ran out. */
  budget: 0,
  /** The host must run this instruction. */
  host: 1,
  /** This function has not been loaded yet. */
  load: 2,
  /** There is compiled code for this point. */
  compiled: 3,
  /** A call has returned to a bridge. */
  bridge: 4,
  /** A run with a block observer has followed an edge, forwards or backwards, and not yet charged the block. */
  forward: 5,
  backward: 6,
  /** Compiled code found no room on the guest's stack for a call. */
  overflow: 7,
  /** The compiled function that was entered has returned, leaving its result in `FRAME.discard`. */
  returned: 8,
  /** The guard of the loop that starts here failed, so compiled code cannot run it without bounds checks. */
  guard: 9,
  /** Compiled code has come to a block that was left out of it, or cannot take this call over. */
  cold: 10,
} as const;

/** Where the guest's RAM lies, and how its addresses map there. */
export interface Window {
  readonly start: number;
  readonly size: number;
  /** Its place in the WebAssembly memory. */
  readonly base: number;
  /** Big-endian RAM is stored back to front, so that little-endian loads read the right values. */
  readonly mirrored: boolean;
  readonly faultsOnMisalignment: boolean;
}

export interface Layout {
  readonly functionTable: number;
  readonly code: number;
  /**
   * The distance from an instruction to its entry in the first side table: the cycles of the block that starts there.
   */
  readonly toCycles: number;
  /**
   * The same for the second, which holds a call's callee's span or the signature that it expects, and a return's own
   * span.
   */
  readonly toDetail: number;
  readonly window: Window;
  /** The bytes of guest stack that any one thread can use. */
  readonly stackCapacity: number;
  /** The frame below which a thread's first call goes. */
  readonly root: number;
  readonly stopLog: number;
  readonly workspaces: number;
  readonly pages: number;
}

/** How far compiled code may take the frames down, in bytes. Its frames on the host's stack are of a similar size. */
export const NATIVE_SPAN = 160 << 10;

/** A frame logs less than it counts towards `NATIVE_SPAN`. The rest is room for the one that passes it. */
const STOP_LOG_SIZE = 2 * NATIVE_SPAN;

const PAGE_SIZE = 1 << 16;
export const CACHE_LINE = 64;

export function planLayout({ functions, memory, model }: Image, reserved: number): Layout {
  const code = CELLS_SIZE + (functions.length << FUNCTION_SHIFT);
  const codeSize = 4 * functions.reduce((words, definition) => words + definition.code.length, BRIDGE_WORDS);
  const base = alignUp(code + 3 * codeSize, CACHE_LINE);
  const stackCapacity = Math.max(memory.stack.size, PAGE_SIZE);
  const root = alignUp(base + memory.ram.size, PAGE_SIZE) + (stackCapacity << FRAME_SHIFT);
  const { faultsOnMisalignment } = model;
  return {
    functionTable: CELLS_SIZE,
    code,
    toCycles: codeSize,
    toDetail: 2 * codeSize,
    window: { ...memory.ram, base, mirrored: model.byteOrder === "big", faultsOnMisalignment },
    stackCapacity,
    root,
    stopLog: root + CACHE_LINE,
    workspaces: root + CACHE_LINE + STOP_LOG_SIZE,
    pages: Math.ceil((root + CACHE_LINE + STOP_LOG_SIZE + reserved) / PAGE_SIZE),
  };
}

/** Where the parts of every kind of call lie, in words. */
export const CALL = { result: 1, callee: 2, count: 3, arguments: 4 } as const;
