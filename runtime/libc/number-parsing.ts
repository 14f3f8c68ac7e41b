import type { Memory } from "../../vm/memory.ts";
import { DOUBLE, EXACT_POWERS_OF_TEN, type FloatFormat, nearestFloat, withSign } from "./floats.ts";

export const EOF = -1;

/** Bytes to be scanned, from a stream or a string. */
export interface ByteSource {
  /** The next byte, or `EOF`, without taking it. */
  peek(): number;
  /** Takes the byte that `peek` gave. */
  skip(): void;
}

/** Reads a guest string no further than it must, so that scanning a long one piece by piece stays linear. */
export class StringSource implements ByteSource {
  /** As an int32. */
  private readonly start: number;
  taken = 0;

  constructor(
    private readonly memory: Memory,
    address: number,
  ) {
    this.start = address | 0;
  }

  peek(): number {
    return this.memory.readUnit((this.start + this.taken) | 0, 1) || EOF;
  }

  skip(): void {
    this.taken++;
  }
}

export function isSpace(byte: number): boolean {
  return byte === 0x20 || (byte >= 0x09 && byte <= 0x0d);
}

export function skipSpace(source: ByteSource): void {
  while (isSpace(source.peek())) source.skip();
}

/** More bytes than any guest has. Unlike infinity, it is an int32. */
export const UNLIMITED = 1 << 30;
const LOWER_CASE = 0x20;
const [PLUS, MINUS, POINT, ZERO, LETTER_A] = Array.from("+-.0a", (character) => character.charCodeAt(0));

/** The next `most` bytes of a source. It looks one byte ahead, but never past those. */
export class Field {
  /** The next byte, or `EOF`. */
  next: number;
  taken = 0;

  constructor(
    private readonly source: ByteSource,
    private readonly most: number,
  ) {
    this.next = source.peek();
  }

  take(): void {
    this.source.skip();
    this.next = ++this.taken < this.most ? this.source.peek() : EOF;
  }

  /** Takes the next byte if it is this one. Tells whether it was. */
  accept(byte: number): boolean {
    if (this.next !== byte) return false;
    this.take();
    return true;
  }

  /** Takes as much of a lower-case word as comes next, in either case. Tells whether that was all of it. */
  acceptWord(word: string): boolean {
    for (let at = 0; at < word.length; at++) {
      if ((this.next | LOWER_CASE) !== word.charCodeAt(at)) return false;
      this.take();
    }
    return true;
  }

  /** Takes a sign if there is one. Tells whether it was a minus. */
  acceptSign(): boolean {
    const { next } = this;
    if (next === PLUS || next === MINUS) this.take();
    return next === MINUS;
  }
}

/** What a byte is worth as a digit. It is 36 if it is none in any base. */
function digitOf(byte: number): number {
  if (byte >= ZERO && byte < ZERO + 10) return byte - ZERO;
  const letter = (byte | LOWER_CASE) - LETTER_A;
  return letter >= 0 && letter < 26 ? letter + 10 : 36;
}

/**
 * A number at the start of some text. More than `length` bytes may have been consumed, as for `1e+`, and a stream
 * cannot put them back.
 */
export interface Parsed<Value> {
  readonly value: Value;
  readonly length: number;
}

/** Below this, a double holds the value exactly after one more digit of any base. */
const ROOM_FOR_A_DIGIT = 2 ** 47;
/** Any integer that is too large for every type comes out as this, or a little more. */
const TOO_LARGE = 1n << 64n;

/** Reads as `strtol` does, after any white space. Base 0 follows the prefix. Only a huge value is a bigint. */
export function readInteger(field: Field, base: number): Parsed<number | bigint> | undefined {
  const negative = field.acceptSign();
  const zero = field.accept(ZERO);
  const zeroEnd = field.taken;
  const hexadecimal = zero && (base === 0 || base === 16) && field.acceptWord("x");
  const radix = hexadecimal ? 16 : base || (zero ? 8 : 10);
  let digit = digitOf(field.next);
  if (digit >= radix) return zero ? { value: 0, length: zeroEnd } : undefined;
  let value = 0;
  for (; digit < radix; digit = digitOf(field.next)) {
    if (value >= ROOM_FOR_A_DIGIT) return readHugeInteger(field, radix, BigInt(value), negative);
    value = value * radix + digit;
    field.take();
  }
  return { value: negative ? 0 - value : value, length: field.taken };
}

function readHugeInteger(field: Field, radix: number, start: bigint, negative: boolean): Parsed<bigint> {
  let value = start;
  for (; digitOf(field.next) < radix; field.take())
    if (value < TOO_LARGE) value = value * BigInt(radix) + BigInt(digitOf(field.next));
  return { value: negative ? -value : value, length: field.taken };
}

/** The nearest value of the type. An unsigned type takes a negative value, to wrap it round as `strtoul` does. */
export function fitInteger(value: number | bigint, bits: 32 | 64, signed: boolean): number | bigint {
  if (typeof value === "number" && (bits === 64 || Math.abs(value) < (signed ? 2 ** 31 : 2 ** 32))) return value;
  const highest = (1n << BigInt(signed ? bits - 1 : bits)) - 1n;
  const lowest = signed ? -highest - 1n : -highest;
  if (value >= lowest && value <= highest) return value;
  return signed && value < 0 ? lowest : highest;
}

export interface ParsedFloat extends Parsed<number> {
  readonly outOfRange: boolean;
}

/** Reads as `strtod` does, after any white space. */
export function readFloat(field: Field, format: FloatFormat): ParsedFloat | undefined {
  const negative = field.acceptSign();
  if (field.next !== POINT && digitOf(field.next) >= 10) return readInfinityOrNan(field, negative);
  const zero = field.accept(ZERO);
  const zeroEnd = field.taken;
  const radix = zero && field.acceptWord("x") ? 16 : 10;

  // The digits are those of `head` and then those in `tail`.
  let head = 0;
  let tail = "";
  let count = zero && radix === 10 ? 1 : 0;
  let point = -1;
  for (; ; field.take()) {
    const digit = digitOf(field.next);
    if (digit < radix) {
      if (head < ROOM_FOR_A_DIGIT) head = head * radix + digit;
      else tail += String.fromCharCode(field.next);
      count++;
    } else if (field.next === POINT && point < 0) point = count;
    else break;
  }
  if (count === 0) return zero ? { value: withSign(0, negative), length: zeroEnd, outOfRange: false } : undefined;

  let length = field.taken;
  let exponent = point < 0 ? 0 : (point - count) * (radix === 16 ? 4 : 1);
  if (field.acceptWord(radix === 16 ? "p" : "e")) {
    const sign = field.acceptSign() ? -1 : 1;
    let size = 0;
    for (; digitOf(field.next) < 10; length = field.taken) {
      size = Math.min(size * 10 + digitOf(field.next), ROOM_FOR_A_DIGIT);
      field.take();
    }
    exponent += sign * size;
  }
  const magnitude =
    radix === 16
      ? nearestFloat(format, BigInt(`0x${head.toString(16)}${tail}`), 1n, exponent)
      : decimalValue(format, head, tail, exponent);
  const outOfRange = head !== 0 && (magnitude < format.smallestNormal || !Number.isFinite(magnitude));
  return { value: withSign(magnitude, negative), length, outOfRange };
}

/** The digits of `head` and then `tail`, times `10 ** exponent`, rounded once to the format. */
function decimalValue(format: FloatFormat, head: number, tail: string, exponent: number): number {
  const power = tail === "" ? EXACT_POWERS_OF_TEN[Math.abs(exponent)] : undefined;
  const double = power ? (exponent < 0 ? head / power : head * power) : Number(`${head}${tail}e${exponent}`);
  if (format === DOUBLE) return double;
  // Rounding a second time goes wrong only from halfway between two floats.
  const single = Math.fround(double);
  const opposite = 2 * double - single;
  if (single === double || Math.fround(opposite) !== opposite) return single;
  const scale = 10n ** BigInt(Math.abs(exponent));
  return nearestFloat(format, BigInt(head + tail) * (exponent > 0 ? scale : 1n), exponent < 0 ? scale : 1n, 0);
}

const [OPEN, CLOSE, UNDERSCORE] = Array.from("()_", (character) => character.charCodeAt(0));

function readInfinityOrNan(field: Field, negative: boolean): ParsedFloat | undefined {
  const isInfinity = field.acceptWord("i");
  if (!field.acceptWord(isInfinity ? "nf" : "nan")) return undefined;
  const shortEnd = field.taken;
  let isLong = isInfinity && field.acceptWord("inity");
  if (!isInfinity && field.accept(OPEN)) {
    while (digitOf(field.next) < 36 || field.next === UNDERSCORE) field.take();
    isLong = field.accept(CLOSE);
  }
  const value = withSign(isInfinity ? Number.POSITIVE_INFINITY : Number.NaN, negative);
  return { value, length: isLong ? field.taken : shortEnd, outOfRange: false };
}
