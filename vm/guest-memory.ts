// The address space with its strings, which the C library moves so often that they go a word at a time.

import { AddressSpace } from "./address-space.ts";
import { GuestFault } from "./fault.ts";
import type { Memory } from "./memory.ts";
import { TextBuffer } from "./text-buffer.ts";

/** Up to this many bytes, a loop copies faster than the methods of a typed array. */
const SHORT_COPY = 128;

export class GuestMemory extends AddressSpace implements Memory {
  private readonly text = new TextBuffer();
  /** From a guest's byte to the next one in `bytes`. */
  private readonly step = this.window.mirrored ? -1 : 1;

  readString(address: number, limit = Infinity, unit: 1 | 2 = 1): string {
    if (unit === 1) {
      this.text.length = 0;
      this.readText(address, limit, this.text);
      return this.text.toString();
    }
    let text = "";
    for (let at = address; text.length < limit; at += unit) {
      const character = this.readUnit(at, unit);
      if (character === 0) break;
      text += String.fromCharCode(character);
    }
    return text;
  }

  writeString(address: number, text: string, unit: 1 | 2 = 1): void {
    if (unit === 1) {
      this.text.length = 0;
      this.text.addText(text);
      this.text.addByte(0);
      this.writeText(address, this.text);
      return;
    }
    const bytes = new Uint8Array((text.length + 1) * unit);
    for (let at = 0; at < text.length; at++) this.pack(bytes, at * unit, unit, text.charCodeAt(at));
    this.writeBytes(address, bytes);
  }

  readText(address: number, limit: number, text: TextBuffer): void {
    const { data, step } = this;
    const { mirrored, size } = this.window;
    const first = this.indexOf(address, 1);
    const inside = first < 0 ? 0 : Math.min(limit, size - ((address - this.start) | 0)) | 0;
    let count = 0;
    let ended = false;
    for (let index = mirrored ? first - 3 : first; !ended && count + 4 <= inside; index += 4 * step) {
      // The guest's first byte is the highest, and `zeros` has the top bit of each byte that is 0.
      const word = data.getInt32(index, mirrored);
      const zeros = ~(((word & 0x7f7f7f7f) + 0x7f7f7f7f) | 0 | word | 0x7f7f7f7f);
      const taken = Math.clz32(zeros) >> 3;
      text.reserve(4);
      text.data.setInt32(text.length, word);
      text.length += taken;
      count += taken;
      ended = zeros !== 0;
    }
    if (this.watcher) this.watchBytes(address, ended ? count + 1 : count);
    for (; !ended && count < limit; count++) {
      const byte = this.readUnit(address + count, 1);
      if (byte === 0) break;
      text.addByte(byte);
    }
  }

  writeText(address: number, text: TextBuffer): void {
    const size = text.length;
    const index = size > 0 && size <= SHORT_COPY ? this.indexOf(address, size) : -1;
    if (index < 0) {
      this.writeBytes(address, text.bytes.subarray(0, size));
      return;
    }
    this.watcher?.(address >>> 0, size, true);
    const { data, step } = this;
    const { mirrored } = this.window;
    if (size < 4)
      for (let at = 0; at < size; at++) this.bytes[index + (mirrored ? size - 1 - at : at)] = text.bytes[at];
    else {
      const origin = mirrored ? index + size - 4 : index;
      const last = size - 4;
      const source = text.data;
      for (let at = 0; at < last; at += 4) data.setInt32(origin + step * at, source.getInt32(at), mirrored);
      data.setInt32(origin + step * last, source.getInt32(last), mirrored);
    }
  }

  holdsText(address: number, text: TextBuffer): boolean {
    const size = text.length;
    // The last word may reach past the text, where a difference does not count.
    const index = this.indexOf(address, size + 3);
    if (index < 0) return false;
    const { data, step } = this;
    const { mirrored } = this.window;
    const origin = mirrored ? index + size - 1 : index;
    const expected = text.data;
    for (let at = 0; at < size; at += 4) {
      const difference = data.getInt32(origin + step * at, mirrored) ^ expected.getInt32(at);
      if (difference !== 0 && at + (Math.clz32(difference) >> 3) < size) return false;
    }
    if (this.watcher) this.watchBytes(address, size);
    return true;
  }

  /** Tells the watcher of bytes in the window that were read in turn. A fault is that of the first bad one. */
  private watchBytes(address: number, count: number): void {
    try {
      if (count > 0) this.watcher?.(address >>> 0, count, false);
    } catch (error) {
      if (!(error instanceof GuestFault)) throw error;
      for (let at = 0; at < count; at++) this.touch(address + at, 1, false);
    }
  }
}
