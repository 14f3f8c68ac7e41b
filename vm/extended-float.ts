// The x87's ten-byte format: a 64-bit significand with its leading bit, then a sign and a 15-bit exponent.

const BIAS = 16383;
const SPECIAL = 0x7fff;
const LEADING_BIT = 1n << 63n;

/** In two steps, since the power alone may lie outside the range of a double. */
function scale(value: number, exponent: number): number {
  const half = Math.max(-1000, Math.min(1000, exponent >> 1));
  return value * 2 ** half * 2 ** (exponent - half);
}

export function decodeExtended(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const significand = view.getBigUint64(0, true);
  const exponent = view.getUint16(8, true) & SPECIAL;
  const sign = bytes[9] & 0x80 ? -1 : 1;
  if (exponent === SPECIAL) return significand % LEADING_BIT === 0n ? sign * Infinity : NaN;
  return significand === 0n ? sign * 0 : sign * scale(Number(significand), exponent - BIAS - 63);
}

export function encodeExtended(value: number): Uint8Array {
  const view = new DataView(new ArrayBuffer(10));
  view.setFloat64(0, Math.abs(value));
  const bits = view.getBigUint64(0);
  let exponent = Number(bits >> 52n);
  let significand = BigInt.asUintN(63, bits << 11n);
  if (exponent > 0) significand |= LEADING_BIT;
  if (!Number.isFinite(value)) exponent = SPECIAL;
  else if (value !== 0) {
    exponent = Math.max(exponent, 1) + BIAS - 1023;
    for (; significand < LEADING_BIT; exponent--) significand <<= 1n;
  }
  view.setBigUint64(0, significand, true);
  view.setUint16(8, exponent | (value < 0 || Object.is(value, -0) ? 0x8000 : 0), true);
  return new Uint8Array(view.buffer);
}
