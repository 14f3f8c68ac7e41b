import { textOf } from "../../vm/bytes.ts";
import { addressToPointer, type DataModel, dataPointerType } from "../../vm/data-model.ts";
import { GuestFault } from "../../vm/fault.ts";
import { TextBuffer } from "../../vm/text-buffer.ts";
import type { Board } from "../board.ts";
import { integerSize, integerType, VariadicArguments, writeInteger } from "./arguments.ts";
import { floatText } from "./float-text.ts";
import { isNegative } from "./floats.ts";
import { FormatCache } from "./format-cache.ts";
import { UNLIMITED } from "./number-parsing.ts";

/** One `%` directive, with any `*` already replaced. */
export interface Specification {
  readonly letter: string;
  readonly length: string;
  /** Of the integer that `length` names. */
  readonly size: number;
  readonly width: number;
  readonly precision: number | undefined;
  readonly leftAligned: boolean;
  readonly zeroPadded: boolean;
  readonly alternate: boolean;
  /** What goes before a signed number that is not negative. */
  readonly plus: string;
  /** Whether it has neither flags nor a precision. */
  readonly isPlain: boolean;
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
const [SPACE, ZERO] = [0x20, 0x30];

export const DIRECTIVE = /%([-+ #0']*)(\*|\d*)(?:\.(\*|\d*))?(hh|ll|j(?=[diouxXbBn])|[hlztLq]?)([\s\S]?)/g;

/** Plain text, and the directive after it. The last piece of a format has none. */
interface Piece {
  readonly text: TextBuffer;
  readonly directive: RegExpExecArray | undefined;
  /** Kept from its first use, unless it depends on the arguments. */
  specification: Specification | undefined;
}

function parseFormat(format: string): Piece[] {
  const pieces: Piece[] = [];
  let start = 0;
  for (const directive of [...format.matchAll(DIRECTIVE), undefined]) {
    pieces.push({ text: new TextBuffer(format.slice(start, directive?.index)), directive, specification: undefined });
    if (directive) start = directive.index + directive[0].length;
  }
  return pieces;
}

function readSpecification(model: DataModel, directive: RegExpExecArray, values: VariadicArguments): Specification {
  const [text, flags, widthText, precisionText, length, letter] = directive;
  const signedWidth = widthText === "*" ? values.int() : Number(widthText);
  const precision = precisionText === "*" ? values.int() : Number(precisionText ?? -1);
  const width = Math.abs(signedWidth);
  if (width > WIDEST_FIELD || (precision > WIDEST_FIELD && letter !== "s"))
    throw new GuestFault("bad format", `'${text}' asks for more than ${WIDEST_FIELD} characters`);
  const leftAligned = signedWidth < 0 || flags.includes("-");
  return {
    letter,
    length,
    size: integerSize(model, length),
    width,
    precision: precision < 0 ? undefined : precision,
    leftAligned,
    zeroPadded: !leftAligned && flags.includes("0"),
    alternate: flags.includes("#"),
    plus: flags.includes("+") ? "+" : flags.includes(" ") ? " " : "",
    isPlain: flags === "" && precision < 0,
  };
}

/** Does what `vsprintf` does for one run, and charges the cycles. */
export class Formatter {
  private readonly output = new TextBuffer();
  private readonly formats: FormatCache<Piece[]>;

  constructor(
    private readonly board: Board,
    private readonly conversions?: Conversions,
  ) {
    this.formats = new FormatCache(board.memory, parseFormat);
  }

  /** The result is good until the next call. */
  format(formatAddress: number, argumentsAddress: number): TextBuffer {
    const { board, output } = this;
    const pieces = this.formats.at(formatAddress);
    const values = new VariadicArguments(board.memory, argumentsAddress);
    output.length = 0;
    for (let index = 0; index < pieces.length; index++) {
      const piece = pieces[index];
      const { text, directive } = piece;
      if (text.length > 0) output.add(text);
      if (!directive) break;
      const specification = piece.specification ?? this.specify(piece, directive, values);
      const start = output.length;
      if (this.convert(specification, values)) {
        const spaces = specification.width - (output.length - start);
        if (spaces > 0) output.insert(specification.leftAligned ? output.length : start, SPACE, spaces);
      } else {
        board.warn(`'${directive[0]}' is not a printf conversion`);
        output.addText(directive[0]);
      }
      board.clock.charge(CYCLES_PER_CONVERSION);
    }
    board.clock.charge(CYCLES_PER_CALL + output.length * CYCLES_PER_CHARACTER);
    return output;
  }

  /** With a character for each byte. */
  text(formatAddress: number, argumentsAddress: number): string {
    return this.format(formatAddress, argumentsAddress).toString();
  }

  private specify(piece: Piece, directive: RegExpExecArray, values: VariadicArguments): Specification {
    const specification = readSpecification(this.board.memory.model, directive, values);
    if (!directive[0].includes("*")) piece.specification = specification;
    return specification;
  }

  /** Adds the field without its spaces. Tells whether there is such a conversion. */
  private convert(specification: Specification, values: VariadicArguments): boolean {
    const { letter } = specification;
    const own = this.conversions?.get(letter);
    if (own) this.output.addText(own(specification, values));
    else if (letter === "s") this.addString(specification, values.pointer());
    else {
      const radix = radixOf(letter);
      if (radix === 0) return this.convertOther(specification, values);
      const signed = letter === "d" || letter === "i";
      const value = values.integer(specification.size, signed);
      if (specification.isPlain && typeof value === "number" && value >= 0)
        this.output.addDigits(value | 0, radix, letter === "X");
      else this.addInteger(specification, value, radix, signed);
    }
    return true;
  }

  private convertOther(specification: Specification, values: VariadicArguments): boolean {
    const { board, output } = this;
    switch (specification.letter) {
      case "c":
        if (specification.length === "l") output.addText(toUtf8(values.int()));
        else output.addByte(values.int());
        return true;
      case "a":
      case "A":
      case "e":
      case "E":
      case "f":
      case "F":
      case "g":
      case "G":
        board.clock.charge(CYCLES_PER_FLOAT);
        output.addText(formatFloat(specification, values.double()));
        return true;
      case "p": {
        const pointer = addressToPointer(dataPointerType(board.memory.model), values.pointer());
        if (pointer === 0) output.addText("(nil)");
        else this.addInteger({ ...specification, alternate: true, letter: "x" }, pointer, 16, false);
        return true;
      }
      case "n":
        writeInteger(board.memory, values.pointer(), specification.size, output.length);
        return true;
      case "%":
        output.addText("%");
        return true;
      default:
        return false;
    }
  }

  private addString({ length, precision }: Specification, address: number): void {
    const { board, output } = this;
    if (address === 0) output.addText((precision ?? 6) < 6 ? "" : "(null)");
    else if (length === "l") output.addText(readWideText(board, address, precision));
    else board.memory.readText(address | 0, precision ?? UNLIMITED, output);
  }

  private addInteger(specification: Specification, value: number | bigint, radix: number, signed: boolean): void {
    const { output } = this;
    const { letter, precision, alternate } = specification;
    const start = output.length;
    const sign = value > 0 ? 1 : value < 0 ? -1 : 0;
    if (signed && (sign < 0 || specification.plus !== "")) output.addText(signText(specification, sign < 0));
    if (alternate && sign !== 0 && (radix === 16 || radix === 2)) output.addText(`0${letter}`);
    const first = output.length;
    if (sign !== 0 || precision !== 0) {
      if (typeof value === "number") output.addDigits(Math.abs(value) | 0, radix, letter === "X");
      else output.addText(wideDigits(value, radix, letter === "X"));
    }
    let zeros = (precision ?? 0) - (output.length - first);
    if (precision === undefined && specification.zeroPadded) zeros = specification.width - (output.length - start);
    if (alternate && radix === 8 && (sign !== 0 || precision === 0)) zeros = Math.max(zeros, 1);
    if (zeros > 0) output.insert(first, ZERO, zeros);
  }
}

/** 0 if the letter is no integer conversion. */
function radixOf(letter: string): number {
  if (letter === "d" || letter === "u" || letter === "i") return 10;
  if (letter === "x" || letter === "X") return 16;
  return letter === "o" ? 8 : letter === "b" || letter === "B" ? 2 : 0;
}

function wideDigits(value: bigint, radix: number, upperCase: boolean): string {
  const digits = (value < 0n ? -value : value).toString(radix);
  return upperCase ? digits.toUpperCase() : digits;
}

/** What goes before a signed number. */
export function signText({ plus }: Specification, negative: boolean): string {
  return negative ? "-" : plus;
}

/** Joins a number's sign or prefix to its digits, with zeros between if the flags ask for them. */
export function padNumber({ zeroPadded, width }: Specification, prefix: string, digits: string): string {
  return prefix + (zeroPadded ? digits.padStart(width - prefix.length, "0") : digits);
}

function formatFloat(specification: Specification, value: number): string {
  const { alternate, precision, letter } = specification;
  const conversion = letter.toLowerCase();
  const sign = signText(specification, isNegative(value));
  let text: string;
  if (Number.isFinite(value)) {
    const digits = floatText(Math.abs(value), conversion, precision, alternate);
    text = padNumber(specification, conversion === "a" ? `${sign}0x` : sign, digits);
  } else text = sign + (Number.isNaN(value) ? "nan" : "inf");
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
