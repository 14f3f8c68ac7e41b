import { bytesOf } from "../../vm/bytes.ts";
import type { OpenMode } from "../storage/volume.ts";
import type { Descriptors } from "./descriptors.ts";
import type { Errno } from "./errno.ts";
import { type ByteSource, EOF } from "./number-parsing.ts";

const SEEK_CUR = 1;
const NOTHING: Uint8Array = new Uint8Array(0);

/** A mode of `fopen`, such as `rb+`, or undefined if it is none. */
export function parseMode(text: string): OpenMode | undefined {
  const update = text.includes("+");
  const writing = { read: update, write: true, create: true, exclusive: text.includes("x") };
  if (text[0] === "r") return { read: true, write: update };
  if (text[0] === "w") return { ...writing, truncate: true };
  return text[0] === "a" ? { ...writing, append: true } : undefined;
}

/** A `FILE`. It has no buffer, so what was written is in the store however the run ends. */
export class Stream implements ByteSource {
  atEnd = false;
  failed = false;
  /** Bytes that were looked at or pushed back, with the next one last. */
  private readonly unread: number[] = [];

  constructor(
    private readonly descriptors: Descriptors,
    private readonly errno: Errno,
    readonly descriptor: number,
    /** Runs once the stream is closed. */
    readonly afterClose?: () => void,
  ) {}

  peek(): number {
    if (this.unread.length === 0) {
      const byte = this.fetchByte();
      if (byte === EOF) return EOF;
      this.unread.push(byte);
    }
    return this.unread[this.unread.length - 1];
  }

  skip(): void {
    this.unread.pop();
  }

  get(): number {
    return this.unread.pop() ?? this.fetchByte();
  }

  unget(byte: number): void {
    this.unread.push(byte);
    this.atEnd = false;
  }

  /** Gives nothing only at the end or after an error, but may give less than was asked for. */
  read(size: number): Uint8Array {
    return this.unread.length > 0 ? Uint8Array.of(this.get()) : this.fetch(size);
  }

  /** Gives the number of bytes written. */
  write(bytes: Uint8Array): number {
    if (this.unread.length > 0) this.seek(0, SEEK_CUR);
    const written = this.errno.attempt(0, () => this.descriptors.write(this.descriptor, bytes));
    if (written < bytes.length) this.failed = true;
    return written;
  }

  /** Whether all of it was written. */
  print(text: string): boolean {
    const { descriptor } = this;
    const isConsole = this.descriptors.isConsole(descriptor);
    return (isConsole ? this.descriptors.print(descriptor, text) : this.write(bytesOf(text))) === text.length;
  }

  /** The position, or -1. */
  tell(): number {
    return this.errno.attempt(-1, () => this.descriptors.seek(this.descriptor, 0, SEEK_CUR) - this.unread.length);
  }

  seek(offset: number, whence: number): boolean {
    const fromDescriptor = whence === SEEK_CUR ? offset - this.unread.length : offset;
    if (this.errno.attempt(-1, () => this.descriptors.seek(this.descriptor, fromDescriptor, whence)) < 0) return false;
    this.unread.length = 0;
    this.atEnd = false;
    return true;
  }

  /** Gives a function that brings back the bytes that are unread now. */
  save(): () => void {
    const unread = [...this.unread];
    return () => void this.unread.splice(0, this.unread.length, ...unread);
  }

  private fetchByte(): number {
    if (this.atEnd) return EOF;
    const byte = this.errno.attempt(null, () => this.descriptors.readByte(this.descriptor));
    if (byte === null) this.failed = true;
    else if (byte === undefined) this.atEnd = true;
    return byte ?? EOF;
  }

  private fetch(size: number): Uint8Array {
    if (this.atEnd) return NOTHING;
    const bytes = this.errno.attempt(undefined, () => this.descriptors.read(this.descriptor, size));
    if (!bytes) this.failed = true;
    else if (bytes.length === 0) this.atEnd = true;
    return bytes ?? NOTHING;
  }
}
