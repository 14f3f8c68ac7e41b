import { addressToPointer, dataPointerType } from "../../vm/data-model.ts";
import { GuestFault } from "../../vm/fault.ts";
import type { Board } from "../board.ts";
import { integerSize, integerType, VariadicArguments, writeInteger } from "./arguments.ts";
import { textOf } from "./bytes.ts";
import { floatText } from "./float-text.ts";
import { isNegative } from "./floats.ts";

/** One `%` directive, with any `*` already replaced. */
export interface Specification {
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  readonly length: string;
  readonly letter: string;
}

/** Gives a directive's text. Spaces are added afterwards if it is narrower than the width. */
export type Conversion = (specification: Specification, values: VariadicArguments) => string;

/** By their letters. They are tried before the standard ones. */
export type Conversions = ReadonlyMap<string, Conversion>;

const CYCLES_PER_CALL = 150;
const CYCLES_PER_CHARACTER = 15;
const CYCLES_PER_CONVERSION = 250;
const CYCLES_PER_FLOAT = 4000;
/** A width taken from a wrong argument must not exhaust the host. */
const WIDEST_FIELD = 1 << 24;

/** Not global, since `lastIndex` would be shared with any run that a warning's listener advances. */
export const DIRECTIVE = /%([-+ #0']*)(\*|\d*)(?:\.(\*|\d*))?(hh|ll|j(?=[diouxXbBn])|[hlztLq]?)([\s\S]?)/;

/** What `vsprintf` would write, with a character for each byte. It charges the cycles too. */
export function formatText(
  board: Board,
  formatAddress: number,
  argumentsAddress: number,
  conversions?: Conversions,
): string {
  let rest = board.memory.readString(formatAddress);
  const values = new VariadicArguments(board.memory, argumentsAddress);
  let text = "";
  for (let match = DIRECTIVE.exec(rest); match; match = DIRECTIVE.exec(rest)) {
    text += rest.slice(0, match.index);
    rest = rest.slice(match.index + match[0].length);
    const specification = readSpecification(match, values);
    const { flags, width, letter } = specification;
    const field =
      conversions?.get(letter)?.(specification, values) ?? convert(board, specification, values, text.length);
    if (field === undefined) {
      board.warn(`'${match[0]}' is not a printf conversion`);
      text += match[0];
    } else {
      text += flags.includes("-") ? field.padEnd(width) : field.padStart(width);
    }
    board.clock.charge(CYCLES_PER_CONVERSION);
  }
  text += rest;
  board.clock.charge(CYCLES_PER_CALL + text.length * CYCLES_PER_CHARACTER);
  return text;
}

function readSpecification(match: RegExpExecArray, values: VariadicArguments): Specification {
  const width = match[2] === "*" ? values.int() : Number(match[2]);
  const precision = match[3] === "*" ? values.int() : Number(match[3] ?? -1);
  if (Math.max(Math.abs(width), precision) > WIDEST_FIELD && !(match[5] === "s" && Math.abs(width) <= WIDEST_FIELD)) {
    throw new GuestFault("bad format", `'${match[0]}' asks for more than ${WIDEST_FIELD} characters`);
  }
  return {
    flags: width < 0 ? `${match[1]}-` : match[1],
    width: Math.abs(width),
    precision: precision < 0 ? undefined : precision,
    length: match[4],
    letter: match[5],
  };
}

function convert(
  board: Board,
  specification: Specification,
  values: VariadicArguments,
  written: number,
): string | undefined {
  const { memory } = board;
  const { letter, length, precision } = specification;
  switch (letter) {
    case "d":
    case "i":
      return formatInteger(specification, values.integer(integerSize(memory.model, length), true), 10);
    case "u":
    case "o":
    case "x":
    case "X":
    case "b":
    case "B":
      return formatInteger(specification, values.integer(integerSize(memory.model, length), false), RADIXES[letter]);
    case "a":
    case "A":
    case "e":
    case "E":
    case "f":
    case "F":
    case "g":
    case "G":
      board.clock.charge(CYCLES_PER_FLOAT);
      return formatFloat(specification, values.double());
    case "c":
      return length === "l" ? toUtf8(values.int()) : String.fromCharCode(values.int() & 0xff);
    case "s": {
      const address = values.pointer();
      if (address === 0) return (precision ?? 6) < 6 ? "" : "(null)";
      return length === "l" ? readWideText(board, address, precision) : memory.readString(address, precision);
    }
    case "p": {
      const pointer = addressToPointer(dataPointerType(memory.model), values.pointer());
      const asHexadecimal = { ...specification, flags: `${specification.flags}#`, letter: "x" };
      return pointer === 0 ? "(nil)" : formatInteger(asHexadecimal, pointer, 16);
    }
    case "n":
      writeInteger(memory, values.pointer(), integerSize(memory.model, length), BigInt(written));
      return "";
    case "%":
      return "%";
    default:
      return undefined;
  }
}

const RADIXES = { u: 10, o: 8, x: 16, X: 16, b: 2, B: 2 };

/** What goes before a signed number. */
export function signText({ flags }: Specification, negative: boolean): string {
  return negative ? "-" : flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
}

/** Joins a number's sign or prefix to its digits, with zeros between if the flags ask for them. */
export function padNumber({ flags, width }: Specification, prefix: string, digits: string): string {
  return prefix + (flags.includes("0") && !flags.includes("-") ? digits.padStart(width - prefix.length, "0") : digits);
}

function formatInteger(specification: Specification, value: number | bigint, radix: number): string {
  const { flags, precision, letter } = specification;
  let digits = (value < 0 ? -value : value).toString(radix);
  const isZero = digits === "0";
  if (precision !== undefined) digits = (isZero ? "" : digits).padStart(precision, "0");
  if (letter === "X") digits = digits.toUpperCase();
  let prefix = letter === "d" || letter === "i" ? signText(specification, value < 0) : "";
  if (radix !== 10 && flags.includes("#")) {
    if (radix !== 8) prefix = isZero ? "" : `0${letter}`;
    else if (!digits.startsWith("0")) digits = `0${digits}`;
  }
  return precision === undefined ? padNumber(specification, prefix, digits) : prefix + digits;
}

function formatFloat(specification: Specification, value: number): string {
  const { flags, precision, letter } = specification;
  const conversion = letter.toLowerCase();
  const sign = signText(specification, isNegative(value));
  let text = sign + (Number.isNaN(value) ? "nan" : "inf");
  if (Number.isFinite(value)) {
    const digits = floatText(Math.abs(value), conversion, precision, flags.includes("#"));
    text = padNumber(specification, conversion === "a" ? `${sign}0x` : sign, digits);
  }
  return letter === conversion ? text : text.toUpperCase();
}

function toUtf8(code: number): string {
  return textOf(new TextEncoder().encode(String.fromCodePoint(code >= 0 && code <= 0x10ffff ? code : 0xfffd)));
}

/** Whole characters only, up to `most` bytes. */
function readWideText({ memory }: Board, address: number, most = Number.POSITIVE_INFINITY): string {
  const { wcharSize } = memory.model;
  let text = "";
  for (let at = address; text.length < most; at += wcharSize) {
    const code = memory.read(integerType(wcharSize, false), at);
    const bytes = toUtf8(code);
    if (code === 0 || text.length + bytes.length > most) break;
    text += bytes;
  }
  return text;
}
