// Reads a function's code. Operand `i` of the instruction at `offset` is the word `code[offset + 1 + i]`.

import type { Frame } from "../fault.ts";
import type { Image, ImageFunction } from "./image.ts";
import { NO_REGISTER, OPCODES, type Opcode } from "./opcodes.ts";

/** Whether the last operand is a count followed by that many words. */
export function hasList({ operands }: Opcode): boolean {
  const kind = operands.length > 0 ? operands[operands.length - 1].kind : undefined;
  return kind === "arguments" || kind === "targets";
}

/** By opcode, its words without any list, negated if it has one. */
const LENGTHS = OPCODES.map((opcode) => (hasList(opcode) ? -1 : 1) * (1 + opcode.operands.length));

/** The offset of the instruction after the one at `offset`. */
export function nextOffset(code: Int32Array, offset: number): number {
  const length = LENGTHS[code[offset]];
  return length > 0 ? offset + length : offset - length + code[offset - length - 1];
}

export function instructionOffsets(code: Int32Array): number[] {
  const offsets: number[] = [];
  for (let offset = 0; offset < code.length; offset = nextOffset(code, offset)) offsets.push(offset);
  return offsets;
}

/** The arguments or targets of an instruction that has a list. */
export function listAt(code: Int32Array, offset: number): Int32Array {
  return code.subarray(offset + 1 + OPCODES[code[offset]].operands.length, nextOffset(code, offset));
}

/** The offsets that an instruction may jump to; for a `switch`, the default comes first. */
export function targetsAt(code: Int32Array, offset: number): number[] {
  const { flow, operands } = OPCODES[code[offset]];
  if (flow !== "branch" && flow !== "jump") return [];
  const last = offset + operands.length;
  return operands[operands.length - 1].kind === "target" ? [code[last]] : [code[last - 1], ...listAt(code, offset)];
}

/** The registers that an instruction reads. */
export function inputsAt(code: Int32Array, offset: number): number[] {
  const { operands } = OPCODES[code[offset]];
  const inputs: number[] = [];
  for (let index = 0; index < operands.length; index++) {
    if (operands[index].kind === "in") inputs.push(code[offset + 1 + index]);
    else if (operands[index].kind === "arguments") for (const register of listAt(code, offset)) inputs.push(register);
  }
  return inputs;
}

const WRITES = OPCODES.map(({ operands: [first] }) => first?.kind === "out" || first?.kind === "result");

/** The register that an instruction writes, or `NO_REGISTER`. */
export function outputAt(code: Int32Array, offset: number): number {
  return WRITES[code[offset]] ? code[offset + 1] : NO_REGISTER;
}

/**
 * A block runs from wherever control arrives up to and including the next instruction that branches, calls or ends, so
 * blocks may share a tail. This gives the offset after it, and what it costs.
 */
export function blockAt(code: Int32Array, start: number): { end: number; cycles: number } {
  for (let offset = start, cycles = 0; ; ) {
    const opcode = OPCODES[code[offset]];
    cycles += opcode.cycles;
    offset = nextOffset(code, offset);
    if (opcode.flow !== "next") return { end: offset, cycles };
  }
}

/** The index in `Image.locations` of the instruction at `offset`. */
export function locationAt({ lines, location }: ImageFunction, offset: number): number {
  let low = 0;
  let high = lines.length / 2;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (lines[2 * middle] <= offset) low = middle + 1;
    else high = middle;
  }
  return low === 0 ? location : lines[2 * low - 1];
}

/** A location, then the calls that it was inlined at. */
export function framesAt({ locations }: Image, location: number): Frame[] {
  const frames: Frame[] = [];
  for (let index = location; index >= 0; index = locations[index].inlinedAt) {
    const { function: name, file, line, library } = locations[index];
    frames.push({ function: name, file, line, library });
  }
  return frames;
}
