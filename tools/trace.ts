// A tool is an `Instrument` (runtime/run/instrument.ts): it watches a run through hooks, on any device, and leaves its
// device time alone. The profiler and the memory check have folders of their own. This one, the trace, wraps each
// syscall and formats its arguments by their signature, before and after the call, to show which buffers were filled.

import type { Board } from "../runtime/board.ts";
import { floatType, integerSize, integerType, intType } from "../runtime/libc/arguments.ts";
import { DIRECTIVE } from "../runtime/libc/format.ts";
import type { Instrument } from "../runtime/run/instrument.ts";
import type { Call } from "../runtime/syscalls.ts";
import { dataPointerType, SCALARS, type ScalarType } from "../vm/data-model.ts";
import { formatAddress, GuestFault } from "../vm/fault.ts";
import type { Import } from "../vm/image/image.ts";
import type { Value } from "../vm/machine-api.ts";
import type { Memory } from "../vm/memory.ts";

const DIRECTIVES = new RegExp(DIRECTIVE, "g");
const MAX_STRING = 60;
const POINTERS: readonly ScalarType[] = ["ptr", "near", "far"];

/** The text at an address, if that is what seems to be there. Signatures do not say what a pointer points to. */
function stringAt(memory: Memory, address: number, unit: 1 | 2, limit: number): string | undefined {
  try {
    const text = memory.readString(address, limit, unit);
    return /^[\t\n\r -~]+$/.test(text) && text.length >= unit ? text : undefined;
  } catch (error) {
    if (error instanceof GuestFault) return undefined;
    throw error;
  }
}

function formatValue(memory: Memory, type: ScalarType, value: Value | boolean): string {
  if (!POINTERS.includes(type)) return String(typeof value === "boolean" ? Number(value) : value);
  const address = Number(value);
  if (address === 0) return "NULL";
  const [narrow, wide] = ([1, 2] as const).map((unit) => stringAt(memory, address, unit, MAX_STRING + 1));
  const text = narrow ?? wide;
  if (text === undefined) return formatAddress(address);
  return `${narrow ? "" : "u"}${JSON.stringify(text.slice(0, MAX_STRING))}${text.length > MAX_STRING ? "..." : ""}`;
}

/** The types of the arguments that a `printf` format asks for. */
function formatTypes(memory: Memory, format: string): ScalarType[] {
  const { model } = memory;
  return [...format.matchAll(DIRECTIVES)].flatMap(([, , width, precision, length, letter]): ScalarType[] => {
    const stars = [width, precision].filter((part) => part === "*").map(() => intType(model));
    if (!/[a-z]/i.test(letter)) return [];
    if ("spn".includes(letter)) return [...stars, dataPointerType(model)];
    if ("eEfFgGaA".includes(letter)) return [...stars, floatType(model.doubleSize)];
    return [...stars, integerType(Math.max(integerSize(model, length), model.intSize), true)];
  });
}

/** Lists each syscall with its arguments, result and source line. */
export class Tracer implements Instrument {
  private board!: Board;
  private last = "";
  private repeats = 0;
  /** Pointers that calls gave, such as heap blocks. They are shown by address, so that they can be followed. */
  private readonly results = new Set<Value | boolean>();

  constructor(private readonly write: (line: string) => void) {}

  attach(board: Board): void {
    this.board = board;
    board.onEnd(() => this.flushRepeats());
  }

  readonly wrapSyscall = (entry: Import, call: Call): Call => {
    return (...values) => {
      const { result } = entry.signature;
      const origin = this.origin();
      const before = this.formatArguments(entry, values);
      let outcome = " faulted";
      try {
        const value = call(...values);
        outcome = result === "void" || value === undefined ? "" : ` = ${this.formatResult(result, value)}`;
        return value;
      } finally {
        // What a buffer held before it was filled is of no interest.
        const parts = this.formatArguments(entry, values).map((after, index) =>
          after === before[index] || !after.includes('"') || index >= entry.signature.parameters.length
            ? (before[index] ?? after)
            : `${formatAddress(Number(values[index]))} <- ${after.replace(/^0x\w+ /, "")}`,
        );
        this.emit(`${origin}${entry.name}(${parts.join(", ")})${outcome}`);
      }
    };
  };

  private formatResult(type: ScalarType, value: Value | boolean): string {
    if (!POINTERS.includes(type) || !value) return formatValue(this.board.memory, type, value);
    this.results.add(value);
    return formatAddress(Number(value));
  }

  /** The add-in's line, and the library function that it called there if that is not the syscall itself. */
  private origin(): string {
    const frames = this.board.machine.backtrace();
    const index = frames.findIndex((frame) => !frame.library);
    if (index < 0) return "(library): ";
    return `${frames[index].file}:${frames[index].line}: ${index > 0 ? `${frames[index - 1].function} > ` : ""}`;
  }

  private formatArguments({ name, signature }: Import, values: readonly Value[]): string[] {
    const { memory } = this.board;
    const parts = signature.parameters.map((type, index) => {
      const text = formatValue(memory, type, values[index]);
      return text.includes('"') && this.results.has(values[index])
        ? `${formatAddress(Number(values[index]))} ${text}`
        : text;
    });
    if (!signature.variadic) return parts;
    const isFormatted = POINTERS.includes(signature.parameters[parts.length - 1]) && !/scanf/i.test(name);
    const format = isFormatted ? stringAt(memory, Number(values[parts.length - 1]), 1, 4096) : undefined;
    if (format === undefined) return [...parts, "..."];
    let address = Number(values[parts.length]);
    for (const type of formatTypes(memory, format)) {
      if (!memory.isMapped(address, SCALARS[type].size)) break;
      parts.push(formatValue(memory, type, type === "i64" ? memory.readI64(address) : memory.read(type, address)));
      address += SCALARS[type].size;
    }
    return parts;
  }

  /** A polling loop makes the same call thousands of times in a row. */
  private emit(line: string): void {
    if (line === this.last) {
      this.repeats++;
      return;
    }
    this.flushRepeats();
    this.last = line;
    this.write(line);
  }

  private flushRepeats(): void {
    if (this.repeats > 0) this.write(this.repeats === 1 ? this.last : `    the same ${this.repeats} more times`);
    this.repeats = 0;
  }
}
