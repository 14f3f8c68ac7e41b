/** Exact arithmetic on floating-point values, for what JavaScript's own conversions round differently from C. */

export interface FloatFormat {
  readonly precision: number;
  /** The exponent of the smallest subnormal number. */
  readonly lowestExponent: number;
  readonly smallestNormal: number;
  round(value: number): number;
}

export const SINGLE: FloatFormat = {
  precision: 24,
  lowestExponent: -149,
  smallestNormal: 2 ** -126,
  round: Math.fround,
};
export const DOUBLE: FloatFormat = {
  precision: 53,
  lowestExponent: -1074,
  smallestNormal: 2 ** -1022,
  round: (value) => value,
};

/** Those that a double holds exactly. */
export const EXACT_POWERS_OF_TEN: readonly number[] = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

const bits = new DataView(new ArrayBuffer(8));

/** The sign of a NaN is not the same on every host, so a NaN counts as positive. */
export function isNegative(value: number): boolean {
  return value < 0 || Object.is(value, -0);
}

export function withSign(value: number, negative: boolean): number {
  return negative ? -Math.abs(value) : Math.abs(value);
}

/** The magnitude of a finite value is `significand * 2 ** exponent`. */
export function decompose(value: number): { significand: bigint; exponent: number } {
  bits.setFloat64(0, value);
  const biased = (bits.getUint16(0) >> 4) & 0x7ff;
  const fraction = BigInt.asUintN(52, bits.getBigUint64(0));
  return { significand: biased === 0 ? fraction : fraction | (1n << 52n), exponent: Math.max(biased, 1) - 1075 };
}

function bitLength(value: bigint): number {
  return value.toString(2).length;
}

/** The whole part of the base-2 logarithm of a finite value other than zero. */
export function binaryExponent(value: number): number {
  bits.setFloat64(0, value);
  const biased = (bits.getUint16(0) >> 4) & 0x7ff;
  return biased === 0 ? binaryExponent(value * powerOfTwo(64)) - 64 : biased - 1023;
}

/** Exact from -1074 to 1023, which `**` does not promise. */
export function powerOfTwo(exponent: number): number {
  if (exponent < -1022) return powerOfTwo(exponent + 64) * powerOfTwo(-64);
  bits.setInt32(0, (exponent + 1023) << 20);
  bits.setInt32(4, 0);
  return bits.getFloat64(0);
}

/** `numerator / denominator * 2 ** exponent` to the nearest integer, with ties to even. */
export function roundRatio(numerator: bigint, denominator: bigint, exponent: number): bigint {
  const top = exponent > 0 ? numerator << BigInt(exponent) : numerator;
  const bottom = exponent < 0 ? denominator << BigInt(-exponent) : denominator;
  const quotient = top / bottom;
  const excess = (top % bottom) * 2n - bottom;
  return excess > 0n || (excess === 0n && (quotient & 1n) === 1n) ? quotient + 1n : quotient;
}

/** `numerator / denominator * 2 ** exponent`, which is not negative, rounded once to the format. */
export function nearestFloat(format: FloatFormat, numerator: bigint, denominator: bigint, exponent: number): number {
  let top = bitLength(numerator) - bitLength(denominator);
  if (top >= 0 ? numerator < denominator << BigInt(top) : numerator << BigInt(-top) < denominator) top--;
  top += exponent;
  if (numerator === 0n || top < format.lowestExponent - 1) return 0;
  if (top > 1023) return Number.POSITIVE_INFINITY;
  const unit = Math.max(top - format.precision + 1, format.lowestExponent);
  return format.round(Number(roundRatio(numerator, denominator, exponent - unit)) * powerOfTwo(unit));
}
