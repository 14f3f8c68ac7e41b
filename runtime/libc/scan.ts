import type { Board } from "../board.ts";
import { floatType, integerSize, integerType, pointerSize, VariadicArguments, writeInteger } from "./arguments.ts";
import { bytesOf } from "./bytes.ts";
import { DOUBLE, SINGLE } from "./floats.ts";
import {
  type ByteSource,
  EOF,
  fitInteger,
  isSpace,
  readFloat,
  readInteger,
  skipSpace,
  takeWhile,
} from "./number-parsing.ts";

const CYCLES_PER_CALL = 150;
const CYCLES_PER_CHARACTER = 40;
const CYCLES_PER_FLOAT = 4000;

const DIRECTIVE = /%(\*?)(\d*)(hh|ll|[hljztLq]?)(\[\^?\]?[^\]]*\]|[\s\S]?)|[\s\S]/g;
const BASES: Readonly<Record<string, number>> = { d: 10, u: 10, i: 0, o: 8, x: 16, X: 16, p: 16, b: 2 };

/** Stores what was read at the address that the guest gave. */
type Assignment = (address: number) => void;

/** Does what `vfscanf` does, and charges the cycles. */
export function scanText(board: Board, input: ByteSource, formatAddress: number, argumentsAddress: number): number {
  const { memory, clock } = board;
  const targets = new VariadicArguments(memory, argumentsAddress);
  let taken = 0;
  const source: ByteSource = {
    peek: () => input.peek(),
    skip(): void {
      input.skip();
      taken++;
      clock.charge(CYCLES_PER_CHARACTER);
    },
  };
  clock.charge(CYCLES_PER_CALL);

  let assigned = 0;
  for (const [directive, suppress, width, length, conversion] of memory.readString(formatAddress).matchAll(DIRECTIVE)) {
    if (isSpace(directive.charCodeAt(0))) {
      skipSpace(source);
      continue;
    }
    if (conversion === "n") {
      if (!suppress) writeInteger(memory, targets.pointer(), integerSize(memory.model, length), BigInt(taken));
      continue;
    }
    if (conversion !== undefined && conversion !== "c" && conversion[0] !== "[") skipSpace(source);
    if (source.peek() === EOF) return assigned || EOF;
    if (conversion === undefined || conversion === "%") {
      if (source.peek() !== directive.charCodeAt(0)) break;
      source.skip();
      continue;
    }
    const most = Number(width) || (conversion === "c" ? 1 : Number.POSITIVE_INFINITY);
    const assignment = readField(board, source, conversion, length, most);
    if (!assignment) break;
    if (suppress) continue;
    assignment(targets.pointer());
    assigned++;
  }
  return assigned;
}

/** Undefined if the input does not match. */
function readField(
  board: Board,
  source: ByteSource,
  conversion: string,
  length: string,
  most: number,
): Assignment | undefined {
  const { memory } = board;
  const { model } = memory;
  if (conversion in BASES) {
    const parsed = readInteger(source, BASES[conversion], most);
    if (!parsed) return undefined;
    const size = conversion === "p" ? pointerSize(model) : integerSize(model, length);
    const { value } = fitInteger(parsed.value, size === 8 ? 64 : 32, conversion === "d" || conversion === "i");
    return (address) => writeInteger(memory, address, size, value);
  }
  if (/^[aefg]$/i.test(conversion)) {
    board.clock.charge(CYCLES_PER_FLOAT);
    const size = length === "" ? 4 : length === "l" ? model.doubleSize : model.longDoubleSize;
    const parsed = readFloat(source, size === 4 ? SINGLE : DOUBLE, most);
    return parsed && ((address) => memory.write(floatType(size), address, parsed.value));
  }
  const accepts = textMatcher(conversion);
  if (!accepts) board.warn(`'%${length}${conversion}' is not a scanf conversion`);
  const text = accepts && takeWhile(source, most, accepts);
  if (!text) return undefined;
  const bytes = bytesOf(conversion === "c" ? text : `${text}\0`);
  if (length !== "l") return (address) => memory.writeBytes(address, bytes);
  return (address) => {
    for (const [index, character] of [...new TextDecoder().decode(bytes)].entries()) {
      memory.write(
        integerType(model.wcharSize, false),
        address + index * model.wcharSize,
        character.codePointAt(0) ?? 0,
      );
    }
  };
}

function textMatcher(conversion: string): ((next: string) => boolean) | undefined {
  if (conversion === "c") return () => true;
  if (conversion === "s") return (next) => !isSpace(next.charCodeAt(0));
  if (conversion.length < 3) return undefined;
  const negated = conversion[1] === "^";
  const set = conversion.slice(negated ? 2 : 1, -1);
  const isRange = (index: number): boolean => set[index] === "-" && set[index - 1] <= set[index + 1];
  return (next) =>
    negated !==
    [...set].some((member, index) =>
      isRange(index) ? next >= set[index - 1] && next <= set[index + 1] : member === next,
    );
}
