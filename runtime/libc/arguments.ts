import {
  type DataModel,
  dataPointerType,
  type FloatType,
  type IntegerType,
  type PointerType,
  pointerToAddress,
} from "../../vm/data-model.ts";
import type { Memory } from "../../vm/memory.ts";

export function integerType(size: number, signed: boolean): IntegerType {
  return `${signed ? "i" : "u"}${size * 8}` as IntegerType;
}

export function intType(model: DataModel): IntegerType {
  return model.intSize === 2 ? "i16" : "i32";
}

export function floatType(size: 4 | 8 | 10): FloatType {
  return size === 4 ? "f32" : size === 8 ? "f64" : "f80";
}

export function pointerSize(model: DataModel): number {
  return model.nearSegment === null ? 4 : 2;
}

/** The size of the integer that a length modifier of `printf` or `scanf` names. */
export function integerSize(model: DataModel, length: string): number {
  switch (length) {
    case "":
      return model.intSize;
    case "hh":
      return 1;
    case "h":
      return 2;
    case "l":
      return 4;
    case "z":
    case "t":
      return pointerSize(model);
    default:
      return 8;
  }
}

/** The value is wrapped to the size. Below 8 bytes, it must fit a number. */
export function writeInteger(memory: Memory, address: number, size: number, value: number | bigint): void {
  if (size === 8) memory.writeI64(address, BigInt(value));
  else memory.writeUnit(address, size, Number(value) | 0);
}

/** Takes a variadic call's arguments in order, as `va_arg` does. */
export class VariadicArguments {
  /** As an int32. */
  private address: number;

  constructor(
    private readonly memory: Memory,
    address: number,
  ) {
    this.address = address | 0;
  }

  int(): number {
    const { intSize } = this.memory.model;
    const value = this.unit(intSize);
    return intSize === 2 ? (value << 16) >> 16 : value;
  }

  /** A bigint only if it has 8 bytes. One that is narrower than `int` was promoted, and is narrowed again. */
  integer(size: number, signed: boolean): number | bigint {
    if (size === 8) {
      const value = this.memory.readI64(this.advance(8));
      return signed ? value : BigInt.asUintN(64, value);
    }
    const value = size === 4 ? this.unit(4) : this.int();
    const unused = 32 - size * 8;
    return signed ? (value << unused) >> unused : (value << unused) >>> unused;
  }

  double(): number {
    const { doubleSize } = this.memory.model;
    return this.memory.read(floatType(doubleSize), this.advance(doubleSize));
  }

  /** As a flat address. */
  pointer(type: PointerType = dataPointerType(this.memory.model)): number {
    return pointerToAddress(this.memory.model, type, this.unit(type === "near" ? 2 : 4));
  }

  private unit(size: number): number {
    return this.memory.readUnit(this.advance(size), size);
  }

  private advance(size: number): number {
    const { address } = this;
    this.address = (address + size) | 0;
    return address;
  }
}
