// Flattens trees of code to bytes, turning named labels into branch depths.

import { type Code, type Flat, type Label, LENGTH_SHIFT, unsigned } from "./code.ts";

const NO_RESULT = 0x40;
const END = 0x0b;
const SIZE_BYTES = 5;

const isSequence: (code: Code) => code is readonly Code[] = Array.isArray;

export class Writer {
  private bytes = new Uint8Array(1 << 10);
  private length = 0;
  private nesting = 0;
  private readonly levels = new Map<Label, number>();
  private readonly hints: number[] = [];

  write(code: Code): void {
    this.writeAll([code]);
  }

  /** Writes the contents after their size, which is padded so that it can be filled in afterwards. */
  writeSized(contents: Code): void {
    const start = this.length;
    for (let index = 0; index < SIZE_BYTES; index++) this.write(0);
    this.write(contents);
    const size = this.length - start - SIZE_BYTES;
    for (let index = 0; index < SIZE_BYTES; index++)
      this.bytes[start + index] = ((size >>> (7 * index)) & 0x7f) | (index < SIZE_BYTES - 1 ? 0x80 : 0);
  }

  finish(): Flat {
    return { kind: "flat", bytes: this.bytes.subarray(0, this.length), hints: this.hints };
  }

  /** Nearly all of the time goes here, so the commonest case makes no call. */
  private writeAll(parts: readonly Code[]): void {
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index];
      if (typeof part === "number") {
        const { length } = this;
        if (length + 3 > this.bytes.length) this.reserve(3);
        const { bytes } = this;
        bytes[length] = part;
        if (part > 0xff) {
          bytes[length + 1] = part >> 8;
          bytes[length + 2] = part >> 16;
        }
        this.length = length + 1 + (part >> LENGTH_SHIFT);
      } else if (typeof part === "symbol") this.writeDepth(part);
      else if (isSequence(part)) this.writeAll(part);
      else if (part.kind === "open") {
        this.writeAll([part.opcode, NO_RESULT]);
        this.nesting++;
        if (part.label) this.levels.set(part.label, this.nesting);
      } else if (part.kind === "close") {
        this.write(END);
        this.nesting--;
      } else if (part.kind === "unlikely") this.hints.push(this.length);
      else this.append(part);
    }
  }

  private writeDepth(label: Label): void {
    const level = this.levels.get(label);
    if (level === undefined) throw new Error("a branch lies outside its block");
    this.write(unsigned(this.nesting - level));
  }

  private append({ bytes, hints }: Flat): void {
    for (let index = 0; index < hints.length; index++) this.hints.push(this.length + hints[index]);
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  private reserve(size: number): void {
    if (this.length + size <= this.bytes.length) return;
    const larger = new Uint8Array(4 * (this.length + size));
    larger.set(this.bytes);
    this.bytes = larger;
  }
}

export function flatten(code: Code): Flat {
  const writer = new Writer();
  writer.write(code);
  return writer.finish();
}
