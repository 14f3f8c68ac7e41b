import type { Memory } from "../../vm/memory.ts";
import { DOUBLE, type FloatFormat, nearestFloat, withSign } from "./floats.ts";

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
  constructor(
    private readonly memory: Memory,
    public address: number,
  ) {}

  peek(): number {
    return this.memory.read("u8", this.address) || EOF;
  }

  skip(): void {
    this.address++;
  }
}

export function isSpace(byte: number): boolean {
  return byte === 0x20 || (byte >= 0x09 && byte <= 0x0d);
}

export function skipSpace(source: ByteSource): void {
  while (isSpace(source.peek())) source.skip();
}

/** Takes up to `most` bytes, for as long as `accepts` holds of the next byte and the text taken so far. */
export function takeWhile(
  source: ByteSource,
  most: number,
  accepts: (next: string, before: string) => boolean,
): string {
  let text = "";
  while (text.length < most && source.peek() !== EOF) {
    const next = String.fromCharCode(source.peek());
    if (!accepts(next, text)) break;
    text += next;
    source.skip();
  }
  return text;
}

/**
 * A number at the start of some text. More than `length` bytes may have been consumed, as for `1e+`, and a stream
 * cannot put them back.
 */
export interface Parsed<Value> {
  readonly value: Value;
  readonly length: number;
}

/** Any integer that is too large for every type comes out as this. */
const TOO_LARGE = 1n << 64n;

/** Reads as `strtol` does, after any white space. Base 0 follows the prefix. */
export function readInteger(
  source: ByteSource,
  base: number,
  most = Number.POSITIVE_INFINITY,
): Parsed<bigint> | undefined {
  let taken = 0;
  const take = (choices: string): string => {
    const text = takeWhile(source, Math.min(1, most - taken), (next) => choices.includes(next));
    taken += text.length;
    return text;
  };
  const negative = take("+-") === "-";
  const zero = take("0") !== "";
  const zeroEnd = taken;
  const hexadecimal = zero && (base === 0 || base === 16) && take("xX") !== "";
  const radix = hexadecimal ? 16 : base || (zero ? 8 : 10);
  let value = 0n;
  const digits = takeWhile(source, most - taken, (next) => {
    const digit = Number.parseInt(next, radix);
    if (digit >= 0 && value < TOO_LARGE) value = value * BigInt(radix) + BigInt(digit);
    return digit >= 0;
  });
  if (digits === "") return zero ? { value, length: zeroEnd } : undefined;
  return { value: negative ? -value : value, length: taken + digits.length };
}

/** The nearest value of the type. An unsigned type wraps a negative value round, as `strtoul` does. */
export function fitInteger(value: bigint, bits: number, signed: boolean): { value: bigint; outOfRange: boolean } {
  const highest = (1n << BigInt(signed ? bits - 1 : bits)) - 1n;
  const lowest = signed ? -highest - 1n : -highest;
  if (value >= lowest && value <= highest) return { value, outOfRange: false };
  return { value: signed && value < 0n ? lowest : highest, outOfRange: true };
}

/** Matches whatever could still become a floating-point number. */
const FLOAT_START =
  /^[-+]?(?:0x[\da-f]*\.?[\da-f]*(?:(?<!x\.?)p[-+]?\d*)?|\d*\.?\d*(?:(?<=\d\.?)e[-+]?\d*)?|i(?:n(?:f(?:i(?:n(?:i(?:ty?)?)?)?)?)?)?|n(?:a(?:n(?:\(\w*\)?)?)?)?)$/i;
const FLOAT =
  /^[-+]?(?:0x(?=\.?[\da-f])([\da-f]*)\.?([\da-f]*)(?:p([-+]?\d+))?|(?=\.?\d)(\d*)\.?(\d*)(?:e([-+]?\d+))?|(inf(?:inity)?)|nan(?:\(\w*\))?)/i;

/** Reads as `strtod` does, after any white space. */
export function readFloat(
  source: ByteSource,
  format: FloatFormat,
  most = Number.POSITIVE_INFINITY,
): (Parsed<number> & { readonly outOfRange: boolean }) | undefined {
  let inDigits = false;
  const text = takeWhile(source, most, (next, before) => {
    const isDigit = next >= "0" && next <= "9";
    const accepted = (isDigit && inDigits) || FLOAT_START.test(before + next);
    inDigits = isDigit;
    return accepted;
  });
  const match = FLOAT.exec(text);
  if (!match) return undefined;
  const [number, hexWhole, hexFraction, binaryExponent, whole, fraction, decimalExponent, infinity] = match;
  let magnitude = infinity ? Number.POSITIVE_INFINITY : Number.NaN;
  let digits = "";
  if (hexWhole !== undefined) {
    digits = hexWhole + hexFraction;
    magnitude = nearestFloat(format, BigInt(`0x${digits}`), 1n, Number(binaryExponent ?? 0) - hexFraction.length * 4);
  } else if (whole !== undefined) {
    digits = whole + fraction;
    magnitude = Math.abs(Number(number));
    // Going through a double would round twice.
    if (format !== DOUBLE && magnitude > 0 && Number.isFinite(magnitude)) {
      const exponent = Number(decimalExponent ?? 0) - fraction.length;
      const scale = 10n ** BigInt(Math.abs(exponent));
      magnitude = nearestFloat(format, BigInt(digits) * (exponent > 0 ? scale : 1n), exponent < 0 ? scale : 1n, 0);
    }
  }
  const outOfRange = /[^0]/.test(digits) && (magnitude < format.smallestNormal || !Number.isFinite(magnitude));
  return { value: withSign(magnitude, number.startsWith("-")), length: number.length, outOfRange };
}
