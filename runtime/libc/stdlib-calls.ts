import { dataPointerType } from "../../vm/data-model.ts";
import { GuestFault } from "../../vm/fault.ts";
import type { Board } from "../board.ts";
import type { Syscalls } from "../handlers.ts";
import type { CommonHeaders } from "../headers.generated.ts";
import { decodeName } from "../storage/names.ts";
import type { Errno } from "./errno.ts";
import { DOUBLE, type FloatFormat, SINGLE } from "./floats.ts";
import type { Allocator } from "./heap.ts";
import {
  Field,
  fitInteger,
  type Parsed,
  readFloat,
  readInteger,
  StringSource,
  skipSpace,
  UNLIMITED,
} from "./number-parsing.ts";

const CYCLES_PER_INTEGER_DIGIT = 25;
const CYCLES_PER_FLOAT_DIGIT = 400;
/** An int32 holds any number of this many digits. */
const SAFE_DIGITS = 9;
const ZERO = 0x30;

export function allocationCalls({ memory, clock }: Board<CommonHeaders>, heap: Allocator, errno: Errno) {
  const checked = (address: number): number => address || errno.fail("ENOMEM", 0);
  const realloc = (address: number, size: number): number =>
    size === 0 ? heap.reallocate(address, 0) : checked(heap.reallocate(address, size));
  return {
    malloc: (size: number): number => checked(heap.allocate(size)),
    calloc(count: number, size: number): number {
      const address = checked(heap.allocate(count * size));
      if (address === 0) return 0;
      memory.fill(address, 0, count * size);
      clock.charge((count * size) / 4);
      return address;
    },
    aligned_alloc(alignment: number, size: number): number {
      const isPowerOfTwo = alignment > 0 && (alignment & (alignment - 1)) === 0;
      return isPowerOfTwo ? checked(heap.allocate(size, alignment)) : errno.fail("EINVAL", 0);
    },
    realloc,
    reallocarray: (address: number, count: number, size: number): number => realloc(address, count * size),
    free: (address: number): void => heap.free(address),
  } satisfies Syscalls<CommonHeaders>;
}

export function conversionCalls({ memory, clock }: Board<CommonHeaders>, errno: Errno) {
  /** Charges for the bytes that were read, and sets the end pointer. */
  function finish(
    text: number,
    end: number,
    source: StringSource,
    field: Field,
    cycles: number,
    parsed?: Parsed<unknown>,
  ): void {
    clock.charge((field.taken + 1) * cycles);
    if (end !== 0)
      memory.write(
        dataPointerType(memory.model),
        end,
        parsed ? text + source.taken - field.taken + parsed.length : text,
      );
  }

  /** Most numbers are a few decimal digits, which need none of the machinery. */
  function toInteger(text: number, end: number, base: number, bits: 32 | 64, signed: boolean): number | bigint {
    const start = text | 0;
    let value = 0;
    for (let count = 0; base === 10 && count <= SAFE_DIGITS; count++) {
      const digit = memory.readUnit((start + count) | 0, 1) - ZERO;
      if (digit >= 0 && digit <= 9) value = (Math.imul(value, 10) + digit) | 0;
      else if (count === 0) break;
      else {
        clock.charge((count + 1) * CYCLES_PER_INTEGER_DIGIT);
        if (end !== 0) memory.write(dataPointerType(memory.model), end, text + count);
        return value;
      }
    }
    return toAnyInteger(text, end, base, bits, signed);
  }

  function toAnyInteger(text: number, end: number, base: number, bits: 32 | 64, signed: boolean): number | bigint {
    if (base < 0 || base === 1 || base > 36) return errno.fail("EINVAL", 0);
    const source = new StringSource(memory, text);
    skipSpace(source);
    const field = new Field(source, UNLIMITED);
    const parsed = readInteger(field, base);
    finish(text, end, source, field, CYCLES_PER_INTEGER_DIGIT, parsed);
    if (!parsed) return 0;
    const value = fitInteger(parsed.value, bits, signed);
    return value === parsed.value ? value : errno.fail("ERANGE", value);
  }

  const toFloat =
    (format: FloatFormat) =>
    (text: number, end: number): number => {
      const source = new StringSource(memory, text);
      skipSpace(source);
      const field = new Field(source, UNLIMITED);
      const parsed = readFloat(field, format);
      finish(text, end, source, field, CYCLES_PER_FLOAT_DIGIT, parsed);
      return parsed?.outOfRange ? errno.fail("ERANGE", parsed.value) : (parsed?.value ?? 0);
    };
  return {
    /** The low bits of what `strtoll` gives. */
    atoi(text: number): number {
      const value = toInteger(text, 0, 10, 64, true);
      return typeof value === "number" ? value | 0 : Number(BigInt.asIntN(32, value));
    },
    strtol: (text: number, end: number, base: number): number => Number(toInteger(text, end, base, 32, true)),
    strtoul: (text: number, end: number, base: number): number => Number(toInteger(text, end, base, 32, false)),
    strtoll: (text: number, end: number, base: number): bigint => BigInt(toInteger(text, end, base, 64, true)),
    strtoull: (text: number, end: number, base: number): bigint => BigInt(toInteger(text, end, base, 64, false)),
    strtof: toFloat(SINGLE),
    strtod: toFloat(memory.model.doubleSize === 4 ? SINGLE : DOUBLE),
  } satisfies Syscalls<CommonHeaders>;
}

export function processCalls(board: Board<CommonHeaders>, errno: Errno) {
  return {
    _Exit: (status: number): void => board.exit(status),
    __share_errno: (variable: number): number => errno.share(variable),
    __assertion_failed(condition: number): never {
      throw new GuestFault("assertion failed", decodeName(board.memory.readString(condition)));
    },
    __unhandled_signal(number: number): never {
      if (number === board.declarations.constant("SIGABRT")) throw new GuestFault("abort");
      throw new GuestFault("unhandled signal", `signal ${number} was raised`);
    },
    setjmp(): never {
      throw new GuestFault("bad setjmp", "setjmp can be called only by its name, and not through a pointer");
    },
    system(command: number): number {
      if (command === 0) return 0;
      board.warn("system does nothing, since the device has no command processor");
      return errno.fail("ENOSYS", -1);
    },
  } satisfies Syscalls<CommonHeaders>;
}
