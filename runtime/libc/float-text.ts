import { decompose, EXACT_POWERS_OF_TEN, roundRatio } from "./floats.ts";

/** No double has more decimal places than this, so the rest are zeros. */
const MOST_PLACES = 1100;

/** In two parts, since a JavaScript engine prints an int32 several times faster than a double. */
function integerText(value: number): string {
  const high = Math.floor(value / 1e9) | 0;
  const low = String((value - high * 1e9) | 0);
  return high === 0 ? low : high + low.padStart(9, "0");
}

/** The digits of `magnitude * 10 ** places`, rounded to an integer. */
function scaledDigits(magnitude: number, places: number): string {
  const power = EXACT_POWERS_OF_TEN[Math.abs(places)] ?? Number.NaN;
  const scaled = places < 0 ? magnitude / power : magnitude * power;
  // Below 2^52 every half is a double, so one rounding can bring a value onto a half but not past it.
  if (scaled < 2 ** 52 && scaled - Math.floor(scaled) !== 0.5) return integerText(Math.round(scaled));
  if (places > MOST_PLACES) return scaledDigits(magnitude, MOST_PLACES) + "0".repeat(places - MOST_PLACES);
  const { significand, exponent } = decompose(magnitude);
  const scale = 10n ** BigInt(Math.abs(places));
  return String(places < 0 ? roundRatio(significand, scale, exponent) : roundRatio(significand * scale, 1n, exponent));
}

/** The first `count` significant digits, and the decimal exponent of the first. */
function significantDigits(magnitude: number, count: number): { digits: string; exponent: number } {
  if (magnitude === 0) return { digits: "0".repeat(count), exponent: 0 };
  // The logarithm may be a hair too large, so the search starts below it.
  for (let exponent = Math.floor(Math.log10(magnitude) - 1e-9); ; exponent++) {
    const digits = scaledDigits(magnitude, count - 1 - exponent);
    if (digits.length === count) return { digits, exponent };
  }
}

function withPoint(digits: string, places: number, keepPoint: boolean): string {
  const padded = digits.padStart(places + 1, "0");
  const point = padded.length - places;
  return places > 0 || keepPoint ? `${padded.slice(0, point)}.${padded.slice(point)}` : padded;
}

function exponentText(letter: string, exponent: number, width: number): string {
  return letter + (exponent < 0 ? "-" : "+") + String(Math.abs(exponent)).padStart(width, "0");
}

function trimFraction(text: string): string {
  if (!text.includes(".")) return text;
  let end = text.length;
  while (text[end - 1] === "0") end--;
  return text.slice(0, text[end - 1] === "." ? end - 1 : end);
}

function general(magnitude: number, precision: number, alternate: boolean): string {
  const { digits, exponent } = significantDigits(magnitude, precision);
  const scientific = exponent < -4 || exponent >= precision;
  const text = withPoint(digits, precision - 1 - (scientific ? 0 : exponent), alternate);
  return (alternate ? text : trimFraction(text)) + (scientific ? exponentText("e", exponent, 2) : "");
}

function hexadecimal(magnitude: number, precision: number | undefined, alternate: boolean): string {
  const { significand, exponent } = decompose(magnitude);
  const places = precision ?? 13;
  let text = withPoint(roundRatio(significand, 1n, places * 4 - 52).toString(16), places, alternate);
  if (precision === undefined) text = trimFraction(text);
  if (alternate && !text.includes(".")) text += ".";
  return text + exponentText("p", magnitude === 0 ? 0 : exponent + 52, 1);
}

/** A finite magnitude as `%a`, `%e`, `%f` or `%g` prints it, without the `0x` of the first. */
export function floatText(
  magnitude: number,
  conversion: string,
  precision: number | undefined,
  alternate: boolean,
): string {
  const places = precision ?? 6;
  if (conversion === "a") return hexadecimal(magnitude, precision, alternate);
  if (conversion === "f") return withPoint(scaledDigits(magnitude, places), places, alternate);
  if (conversion === "g") return general(magnitude, Math.max(places, 1), alternate);
  const { digits, exponent } = significantDigits(magnitude, places + 1);
  return withPoint(digits, places, alternate) + exponentText("e", exponent, 2);
}
