import { textOf } from "../../vm/bytes.ts";
import type { Memory } from "../../vm/memory.ts";

const DIGITS = "0123456789abcdef0123456789ABCDEF";

/** Guest text that is put together as bytes. One buffer serves call after call. */
export class TextBuffer {
  length = 0;
  bytes = new Uint8Array(256);

  toString(): string {
    return textOf(this.bytes, this.length);
  }

  addByte(byte: number): void {
    this.reserve(1)[this.length++] = byte;
  }

  addBytes(source: Uint8Array): void {
    const { length } = this;
    const count = source.length;
    const bytes = this.reserve(count);
    for (let at = 0; at < count; at++) bytes[length + at] = source[at];
    this.length = length + count;
  }

  addText(text: string): void {
    const { length } = this;
    const bytes = this.reserve(text.length);
    for (let at = 0; at < text.length; at++) bytes[length + at] = text.charCodeAt(at);
    this.length = length + text.length;
  }

  /** Adds a guest's string, or its first `most` bytes. */
  addString(memory: Memory, address: number, most: number): void {
    for (let done = 0; done < most; ) {
      const bytes = this.reserve(1);
      const room = Math.min(most - done, bytes.length - this.length);
      const count = memory.copyString(address + done, room, bytes, this.length);
      this.length += count;
      if (count < room) return;
      done += count;
    }
  }

  /** Adds 32 bits as an unsigned number. The radix is 10 or a power of two up to 16. */
  addDigits(bits: number, radix: number, upperCase: boolean): void {
    const bytes = this.reserve(32);
    const first = this.length;
    const shift = 31 - Math.clz32(radix);
    const letters = upperCase ? 16 : 0;
    let end = first;
    let rest = bits;
    do {
      const quotient = radix === 10 ? ((rest >>> 0) / 10) | 0 : rest >>> shift;
      bytes[end++] = DIGITS.charCodeAt(letters + ((rest - Math.imul(quotient, radix)) & 15));
      rest = quotient;
    } while (rest !== 0);
    this.length = end;
    for (let low = first, high = end - 1; low < high; low++, high--) {
      const digit = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = digit;
    }
  }

  /** Puts `count` of one byte before the one at `at`. */
  insert(at: number, byte: number, count: number): void {
    const bytes = this.reserve(count);
    for (let from = this.length - 1; from >= at; from--) bytes[from + count] = bytes[from];
    for (let to = at; to < at + count; to++) bytes[to] = byte;
    this.length += count;
  }

  /** Writes the first `length` bytes and a terminator, which also takes the place of the next byte here. */
  writeTerminated(memory: Memory, address: number, length: number): void {
    const bytes = this.reserve(1);
    bytes[length] = 0;
    memory.writeBytes(address, bytes, length + 1);
  }

  /** The bytes, with room for `count` more. */
  private reserve(count: number): Uint8Array {
    if (this.length + count > this.bytes.length) this.grow(count);
    return this.bytes;
  }

  private grow(count: number): void {
    const larger = new Uint8Array(Math.max(2 * this.bytes.length, this.length + count));
    larger.set(this.bytes);
    this.bytes = larger;
  }
}
