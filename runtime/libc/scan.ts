import type { DataModel } from "../../vm/data-model.ts";
import { TextBuffer } from "../../vm/text-buffer.ts";
import type { Board } from "../board.ts";
import { floatType, integerSize, integerType, pointerSize, VariadicArguments, writeInteger } from "./arguments.ts";
import { DOUBLE, SINGLE } from "./floats.ts";
import { FormatCache } from "./format-cache.ts";
import {
  type ByteSource,
  EOF,
  Field,
  fitInteger,
  isSpace,
  readFloat,
  readInteger,
  skipSpace,
  UNLIMITED,
} from "./number-parsing.ts";

const CYCLES_PER_CALL = 150;
const CYCLES_PER_CHARACTER = 40;
const CYCLES_PER_FLOAT = 4000;

const DIRECTIVE = /%(\*?)(\d*)(hh|ll|[hljztLq]?)(\[\^?\]?[^\]]*\]|[\s\S]?)|[\s\S]/g;
const BASES: Readonly<Record<string, number>> = { d: 10, u: 10, i: 0, o: 8, x: 16, X: 16, p: 16, b: 2 };

interface Directive {
  readonly kind: "space" | "byte" | "count" | "integer" | "float" | "text" | "unknown";
  /** Its first byte, which for `%%` is also the one to match. */
  readonly byte: number;
  readonly skipsSpace: boolean;
  readonly assigns: boolean;
  readonly width: number;
  readonly length: string;
  readonly conversion: string;
  readonly base: number;
  /** Of the number that is assigned. */
  readonly size: number;
  readonly accepts: ((byte: number) => boolean) | undefined;
}

function parseDirective(model: DataModel, match: RegExpExecArray): Directive {
  const [text, suppress, width, length = "", conversion = ""] = match;
  const byte = text.charCodeAt(0);
  const isPlain = text[0] !== "%";
  const accepts = textMatcher(conversion);
  let kind: Directive["kind"] = accepts ? "text" : "unknown";
  let size = conversion === "p" ? pointerSize(model) : integerSize(model, length);
  if (isPlain || conversion === "%") kind = isSpace(byte) ? "space" : "byte";
  else if (conversion === "n") kind = "count";
  else if (conversion in BASES) kind = "integer";
  else if (/^[aefg]$/i.test(conversion)) {
    kind = "float";
    size = length === "" ? 4 : length === "l" ? model.doubleSize : model.longDoubleSize;
  }
  return {
    kind,
    byte,
    skipsSpace: isPlain ? kind === "space" : kind !== "count" && conversion !== "c" && conversion[0] !== "[",
    assigns: !suppress,
    width: Math.min(Number(width) || (conversion === "c" ? 1 : UNLIMITED), UNLIMITED),
    length,
    conversion,
    base: BASES[conversion] ?? 0,
    size,
    accepts,
  };
}

function textMatcher(conversion: string): ((byte: number) => boolean) | undefined {
  if (conversion === "c") return () => true;
  if (conversion === "s") return (byte) => !isSpace(byte);
  if (conversion.length < 3) return undefined;
  const negated = conversion[1] === "^";
  const set = conversion.slice(negated ? 2 : 1, -1);
  const isMember = new Uint8Array(256);
  for (let index = 0; index < set.length; index++) {
    const [before, after] = [set.charCodeAt(index - 1), set.charCodeAt(index + 1)];
    if (set[index] === "-" && before <= after) isMember.fill(1, before, after + 1);
    else isMember[set.charCodeAt(index)] = 1;
  }
  return (byte) => negated !== (isMember[byte] === 1);
}

/** Counts the bytes that are taken from another source, and charges for them. */
class ChargedSource implements ByteSource {
  taken = 0;

  constructor(
    private readonly board: Board,
    private readonly input: ByteSource,
  ) {}

  peek(): number {
    return this.input.peek();
  }

  skip(): void {
    this.input.skip();
    this.taken++;
    this.board.clock.charge(CYCLES_PER_CHARACTER);
  }
}

/** Does what `vfscanf` does for one run, and charges the cycles. */
export class Scanner {
  private readonly text = new TextBuffer();
  private readonly formats: FormatCache<Directive[]>;

  constructor(private readonly board: Board) {
    const { memory } = board;
    this.formats = new FormatCache(memory, (format) =>
      Array.from(format.matchAll(DIRECTIVE), (match) => parseDirective(memory.model, match)),
    );
  }

  scan(input: ByteSource, formatAddress: number, argumentsAddress: number): number {
    const { memory, clock } = this.board;
    const targets = new VariadicArguments(memory, argumentsAddress);
    const source = new ChargedSource(this.board, input);
    clock.charge(CYCLES_PER_CALL);
    let assigned = 0;
    for (const directive of this.formats.at(formatAddress)) {
      const { kind, assigns } = directive;
      if (directive.skipsSpace) skipSpace(source);
      if (kind === "count" && assigns) writeInteger(memory, targets.pointer(), directive.size, source.taken);
      if (kind === "space" || kind === "count") continue;
      const next = source.peek();
      if (next === EOF) return assigned || EOF;
      if (kind === "byte") {
        if (next !== directive.byte) break;
        source.skip();
      } else if (!this.convert(directive, new Field(source, directive.width), assigns ? targets : undefined)) break;
      else if (assigns) assigned++;
    }
    return assigned;
  }

  /** Reads a field, and assigns it if there are targets. Tells whether the input matched. */
  private convert(directive: Directive, field: Field, targets: VariadicArguments | undefined): boolean {
    const { memory, clock } = this.board;
    const { kind, conversion, size, accepts } = directive;
    if (kind === "integer") {
      const parsed = readInteger(field, directive.base);
      if (!parsed) return false;
      const value = fitInteger(parsed.value, size === 8 ? 64 : 32, conversion === "d" || conversion === "i");
      if (targets) writeInteger(memory, targets.pointer(), size, value);
    } else if (kind === "float") {
      clock.charge(CYCLES_PER_FLOAT);
      const parsed = readFloat(field, size === 4 ? SINGLE : DOUBLE);
      if (!parsed) return false;
      if (targets) memory.write(floatType(size as 4 | 8 | 10), targets.pointer(), parsed.value);
    } else if (accepts) {
      const { text } = this;
      for (text.length = 0; field.next !== EOF && accepts(field.next); field.take()) text.addByte(field.next);
      if (text.length === 0) return false;
      if (conversion !== "c") text.addByte(0);
      if (targets) this.assignText(targets.pointer(), directive.length === "l");
    } else {
      this.board.warn(`'%${directive.length}${conversion}' is not a scanf conversion`);
      return false;
    }
    return true;
  }

  private assignText(address: number, isWide: boolean): void {
    const { memory } = this.board;
    if (!isWide) {
      memory.writeText(address, this.text);
      return;
    }
    const { bytes, length } = this.text;
    const { wcharSize } = memory.model;
    for (const [index, character] of [...new TextDecoder().decode(bytes.subarray(0, length))].entries())
      memory.write(integerType(wcharSize, false), address + index * wcharSize, character.codePointAt(0) ?? 0);
  }
}
