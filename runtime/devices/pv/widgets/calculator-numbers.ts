// The calculator's two forms of a number, to and from plain decimal text.

export const DIGITS = 12;
/** `CAL_BUFSIZE` and `CAL_EZSIZE`. */
export const [DISPLAY_SIZE, EXPONENTIAL_SIZE] = [14, 11];

const SIGN = { plus: 0x04, minus: 0x0c };
/** What a negative number adds to the first digit of the exponential form. */
const NEGATIVE = 5;
/** A double holds no more for certain. */
const EXACT_DIGITS = 15;

/** At most twelve digits, without an exponent. Undefined if the value has no such form. */
export function toDecimal(value: number): string | undefined {
  if (!(Math.abs(value) < 10 ** DIGITS - 0.5)) return undefined;
  const wholeDigits = Math.trunc(Math.abs(value)).toString().length;
  const text = value.toFixed(DIGITS - wholeDigits).replace(/(\.\d*?)0+$/, "$1");
  return Number(text) === 0 ? "0" : text.replace(/\.$/, "");
}

/** The display form has the place of the point, the sign, and ASCII digits from the last to the first. */
export function fromDisplayForm([point, sign, ...bytes]: Uint8Array): string {
  const decimals = Math.max(0, DIGITS - 1 - point);
  const digits = String.fromCharCode(...bytes.filter((byte) => byte !== 0).reverse()).padStart(decimals + 1, "0");
  const number = decimals === 0 ? digits : `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`;
  return sign === SIGN.minus ? `-${number}` : number;
}

export function toDisplayForm(number: string): Uint8Array {
  const [whole, fraction = ""] = number.replace("-", "").split(".");
  const digits = [...(number === "0" ? "" : whole + fraction)].reverse().map((digit) => digit.charCodeAt(0));
  const bytes = new Uint8Array(DISPLAY_SIZE);
  bytes.set([DIGITS - 1 - fraction.length, number.startsWith("-") ? SIGN.minus : SIGN.plus, ...digits]);
  return bytes;
}

/** The exponential form is BCD: three digits for the sign and the exponent plus 100, then the mantissa. */
export function fromExponentialForm(bytes: Uint8Array): number {
  const digits = Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
  const head = Number(digits.slice(0, 3));
  const sign = head >= NEGATIVE * 100 ? "-" : "";
  return Number(`${sign}${digits[3]}.${digits.slice(4)}e${(head % (NEGATIVE * 100)) - 100}`);
}

/** What has no such form becomes 0, as the device reports no error either. */
export function toExponentialForm(value: number): Uint8Array {
  const [mantissa, exponent] = Math.abs(value)
    .toExponential(EXACT_DIGITS - 1)
    .split("e");
  if (value === 0 || !(Math.abs(Number(exponent)) < 100)) return new Uint8Array(EXPONENTIAL_SIZE);
  const head = String(Number(exponent) + 100 + (value < 0 ? NEGATIVE * 100 : 0)).padStart(3, "0");
  const digits = (head + mantissa.replace(".", "")).padEnd(2 * EXPONENTIAL_SIZE, "0");
  return Uint8Array.from(digits.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
}
