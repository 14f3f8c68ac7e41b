// Signed 32-bit words as printable ASCII, in which a small one takes one character. The sign goes in the lowest bit.
// Then come four bits a character, lowest first, until six are left for a last character from another range.

import { bytesToText } from "../source/encoding.ts";

const MORE = 40;
const LAST = 63;
const LONGEST = 8;

export class WordWriter {
  private bytes = new Uint8Array(1024);
  private length = 0;

  put(word: number): void {
    if (this.length + LONGEST > this.bytes.length) {
      const grown = new Uint8Array(2 * this.bytes.length);
      grown.set(this.bytes);
      this.bytes = grown;
    }
    let rest = ((word << 1) ^ (word >> 31)) >>> 0;
    for (; rest >= 64; rest >>>= 4) this.bytes[this.length++] = MORE + (rest & 15);
    this.bytes[this.length++] = LAST + rest;
  }

  text(): string {
    return bytesToText(this.bytes.subarray(0, this.length));
  }
}

export class WordReader {
  constructor(
    private readonly text: string,
    private at: number,
  ) {}

  next(): number {
    let bits = 0;
    let shift = 0;
    let code = this.text.charCodeAt(this.at++);
    for (; code < LAST; code = this.text.charCodeAt(this.at++), shift += 4) bits |= (code - MORE) << shift;
    bits |= (code - LAST) << shift;
    return (bits >>> 1) ^ -(bits & 1);
  }
}
