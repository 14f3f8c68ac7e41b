import { reverse, textOf } from "./bytes.ts";

const DIGITS = "0123456789abcdef0123456789ABCDEF";
/** Bytes are moved four at a time, so there is always this much room after the last. */
const SPARE = 4;

/** Guest text as bytes, on its way into or out of memory. One buffer can serve call after call. */
export class TextBuffer {
  length = 0;
  bytes: Uint8Array;
  /** Of the same bytes. */
  data: DataView;

  constructor(text = "") {
    this.bytes = new Uint8Array(text.length + SPARE);
    this.data = new DataView(this.bytes.buffer);
    this.addText(text);
  }

  toString(): string {
    return textOf(this.bytes, this.length);
  }

  addByte(byte: number): void {
    this.reserve(1)[this.length++] = byte;
  }

  add({ data: source, length: count }: TextBuffer): void {
    this.reserve(count);
    const { data, length } = this;
    for (let at = 0; at < count; at += 4) data.setInt32(length + at, source.getInt32(at, true), true);
    this.length = length + count;
  }

  addText(text: string): void {
    const { length } = this;
    const bytes = this.reserve(text.length);
    for (let at = 0; at < text.length; at++) bytes[length + at] = text.charCodeAt(at);
    this.length = length + text.length;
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
    reverse(bytes, first, end);
  }

  /** Puts `count` of one byte before the one at `at`. */
  insert(at: number, byte: number, count: number): void {
    const bytes = this.reserve(count);
    for (let from = this.length - 1; from >= at; from--) bytes[from + count] = bytes[from];
    for (let to = at; to < at + count; to++) bytes[to] = byte;
    this.length += count;
  }

  /** The bytes, with room for `count` more. */
  reserve(count: number): Uint8Array {
    if (this.length + count + SPARE > this.bytes.length) this.grow(count);
    return this.bytes;
  }

  private grow(count: number): void {
    const larger = new Uint8Array(2 * (this.length + count) + SPARE);
    larger.set(this.bytes);
    this.bytes = larger;
    this.data = new DataView(larger.buffer);
  }
}
