import {
  type DataModel,
  dataPointerType,
  type FloatType,
  type IntegerType,
  type PointerType,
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

export function writeInteger(memory: Memory, address: number, size: number, value: bigint): void {
  const wrapped = BigInt.asIntN(size * 8, value);
  if (size === 8) memory.writeI64(address, wrapped);
  else memory.write(integerType(size, true), address, Number(wrapped));
}

/** Takes a variadic call's arguments in order, as `va_arg` does. */
export class VariadicArguments {
  constructor(
    private readonly memory: Memory,
    private address: number,
  ) {}

  int(): number {
    return this.memory.read(intType(this.memory.model), this.advance(this.memory.model.intSize));
  }

  /** A bigint only if it has 8 bytes. One that is narrower than `int` was promoted, and is narrowed again. */
  integer(size: number, signed: boolean): number | bigint {
    if (size === 8) {
      const value = this.memory.readI64(this.advance(8));
      return signed ? value : BigInt.asUintN(64, value);
    }
    const value = size === 4 ? this.memory.read("i32", this.advance(4)) : this.int();
    const unused = 32 - size * 8;
    return signed ? (value << unused) >> unused : (value << unused) >>> unused;
  }

  double(): number {
    const { doubleSize } = this.memory.model;
    return this.memory.read(floatType(doubleSize), this.advance(doubleSize));
  }

  /** As a flat address. */
  pointer(type: PointerType = dataPointerType(this.memory.model)): number {
    return this.memory.read(type, this.advance(type === "near" ? 2 : 4));
  }

  private advance(size: number): number {
    this.address += size;
    return this.address - size;
  }
}
