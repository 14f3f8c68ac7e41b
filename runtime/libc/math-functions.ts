/** The functions of `<math.h>` that JavaScript lacks, or defines differently. */
import {
  binaryExponent,
  DOUBLE,
  decompose,
  type FloatFormat,
  isNegative,
  nearestFloat,
  powerOfTwo,
  roundRatio,
  withSign,
} from "./floats.ts";

function isFiniteNonzero(x: number): boolean {
  return x !== 0 && Number.isFinite(x);
}

export function roundHalfAway(x: number): number {
  return withSign(Math.round(Math.abs(x)), isNegative(x));
}

export function roundHalfEven(x: number): number {
  return Math.abs(x % 1) === 0.5 ? 2 * roundHalfAway(x / 2) : roundHalfAway(x);
}

/** The rounding error of `a * b`, by Dekker's method: each is split into halves whose products are exact. */
function productError(a: number, b: number): number {
  const split = 2 ** 27 + 1;
  const aHigh = a * split - (a * split - a);
  const bHigh = b * split - (b * split - b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/** Squares and multiplies in twice a double's precision, so that `pow(10, -5)` is `1e-5` as it is in C libraries. */
function integerPower(x: number, exponent: number): number {
  const count = Math.abs(exponent);
  let [high, low] = [1, 0];
  for (let bit = 31 - Math.clz32(count); bit >= 0; bit--) {
    low = productError(high, high) + 2 * high * low;
    high *= high;
    if ((count >> bit) & 1) {
      low = productError(high, x) + low * x;
      high *= x;
    }
  }
  if (exponent >= 0) return high + low;
  const inverse = 1 / high;
  return inverse + (1 - inverse * high - productError(inverse, high) - inverse * low) * inverse;
}

export function power(x: number, y: number): number {
  if (x === 1 || (x === -1 && Math.abs(y) === Number.POSITIVE_INFINITY)) return 1;
  if (y === 2) return x * x;
  const rough = x ** y;
  // Nearer the ends of the range, the error terms would overflow or vanish.
  const isModerate = Math.abs(rough) > 1e-280 && Math.abs(rough) < 1e280;
  return isModerate && Number.isInteger(y) && Math.abs(y) < 1024 ? integerPower(x, y) : rough;
}

export function scale(format: FloatFormat, x: number, count: number): number {
  if (!isFiniteNonzero(x)) return x;
  if (Math.abs(count) <= 1023) return format.round(x * powerOfTwo(count));
  const { significand, exponent } = decompose(x);
  return withSign(nearestFloat(format, significand, 1n, exponent + count), x < 0);
}

export function splitExponent(x: number): { fraction: number; exponent: number } {
  const exponent = isFiniteNonzero(x) ? binaryExponent(x) + 1 : 0;
  return { fraction: scale(DOUBLE, x, -exponent), exponent };
}

export function exponentOf(x: number): number {
  return isFiniteNonzero(x) ? binaryExponent(x) : Math.log2(Math.abs(x));
}

export function nextAfter(format: FloatFormat, x: number, towards: number): number {
  if (Number.isNaN(x) || Number.isNaN(towards)) return Number.NaN;
  if (x === towards) return towards;
  if (x === 0) return withSign(powerOfTwo(format.lowestExponent), towards < 0);
  // The bit patterns of one sign count up with the magnitude.
  const step = x < towards === x > 0 ? 1 : -1;
  const value = format === DOUBLE ? Float64Array.of(x) : Float32Array.of(x);
  if (format === DOUBLE) new BigInt64Array(value.buffer)[0] += BigInt(step);
  else new Int32Array(value.buffer)[0] += step;
  return value[0];
}

/** `x * y + z`, rounded once. */
export function multiplyAdd(format: FloatFormat, x: number, y: number, z: number): number {
  if (!isFiniteNonzero(x) || !isFiniteNonzero(y)) return x * y + z;
  if (!Number.isFinite(z)) return z;
  const [a, b, c] = [decompose(x), decompose(y), decompose(z)];
  const exponent = Math.min(a.exponent + b.exponent, c.exponent);
  const product = (a.significand * b.significand) << BigInt(a.exponent + b.exponent - exponent);
  const addend = c.significand << BigInt(c.exponent - exponent);
  const sum = (x < 0 === y < 0 ? product : -product) + (z < 0 ? -addend : addend);
  return withSign(nearestFloat(format, sum < 0n ? -sum : sum, 1n, exponent), sum < 0n);
}

/** The remainder after the nearest quotient, and that quotient's sign and low three bits. */
export function nearestRemainder(x: number, y: number): { remainder: number; quotient: number } {
  if (!isFiniteNonzero(x) || !isFiniteNonzero(y)) return { remainder: x % y, quotient: 0 };
  const [a, b] = [decompose(x), decompose(y)];
  const quotient = roundRatio(a.significand, b.significand, a.exponent - b.exponent);
  const [truncated, divisor] = [Math.abs(x % y), Math.abs(y)];
  const roundedUp = truncated * 2 > divisor || (truncated * 2 === divisor && Math.abs(x % (y * 2)) > divisor);
  const remainder = roundedUp ? truncated - divisor : truncated;
  return { remainder: x < 0 ? -remainder : remainder, quotient: Number(quotient & 7n) * Math.sign(x) * Math.sign(y) };
}

/** The power series serves below this, and the continued fraction above. */
const ERF_SPLIT = 1;

export function errorFunction(x: number): number {
  if (!(Math.abs(x) < ERF_SPLIT)) return withSign(1 - complementaryErrorFunction(Math.abs(x)), x < 0);
  let sum = 0;
  for (let n = 24; n > 0; n--) sum = ((1 / (2 * n + 1) + sum) * -x * x) / n;
  return (x + x * sum) * (2 / Math.sqrt(Math.PI));
}

export function complementaryErrorFunction(x: number): number {
  if (x <= -ERF_SPLIT) return 2 - complementaryErrorFunction(-x);
  if (x < ERF_SPLIT) return 1 - errorFunction(x);
  if (x > 28) return 0;
  let denominator = x;
  for (let n = 250; n > 0; n--) denominator = x + n / 2 / denominator;
  // The square of a float is exact, so splitting there keeps the exponential's error small.
  const high = Math.fround(x);
  return (Math.exp(-high * high) * Math.exp((high - x) * (high + x))) / denominator / Math.sqrt(Math.PI);
}

/** Stirling's series converges well enough from here up. */
const STIRLING_START = 12;
const STIRLING_TERMS = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156];

function stirlingCorrection(x: number): number {
  return STIRLING_TERMS.reduceRight((sum, term) => term + sum / (x * x), 0) / x;
}

function sinePi(x: number): number {
  const nearest = Math.round(x);
  return Math.sin(Math.PI * (x - nearest)) * (nearest % 2 === 0 ? 1 : -1);
}

export function gamma(x: number): number {
  if (x === 0 || Number.isNaN(x)) return 1 / x;
  if (x > 172) return Number.POSITIVE_INFINITY;
  if (x < 0) return x === Math.floor(x) ? Number.NaN : Math.PI / sinePi(x) / gamma(1 - x);
  if (Number.isInteger(x)) {
    let factorial = 1n;
    for (let factor = 2n; factor < x; factor++) factorial *= factor;
    return Number(factorial);
  }
  if (x < STIRLING_START) return gamma(x + 1) / x;
  const halfPower = x ** (x / 2 - 0.25);
  return Math.sqrt(2 * Math.PI) * Math.exp(stirlingCorrection(x)) * (halfPower * Math.exp(-x)) * halfPower;
}

export function logGamma(x: number): number {
  if (x === Number.POSITIVE_INFINITY || (x <= 0 && x === Math.floor(x))) return Number.POSITIVE_INFINITY;
  if (x < 0) return Math.log(Math.PI) - Math.log(Math.abs(sinePi(x))) - logGamma(1 - x);
  if (x < 1) return Math.log(gamma(x + 1)) - Math.log(x);
  if (x < STIRLING_START) return Math.log(gamma(x));
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + stirlingCorrection(x);
}
