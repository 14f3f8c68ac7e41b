import { type DataModel, type PointerType, SCALARS, type ScalarType } from "../../../vm/data-model.ts";
import { floatBits } from "../../ir/fold.ts";
import { isFloat } from "../../ir/scalars.ts";
import type { Expression, Global, Label, ObjectDefinition, Place, Relocation } from "../../tree/tree.ts";
import { sizeOfValue } from "./nodes.ts";

/** An address that is known once the program is linked, or with no target a plain number. */
interface AddressConstant {
  readonly target?: Global | Label;
  readonly addend: number;
}

function sum(
  left: AddressConstant | undefined,
  right: AddressConstant | undefined,
  sign = 1,
): AddressConstant | undefined {
  if (!left || !right) return undefined;
  const addend = left.addend + sign * right.addend;
  if (!right.target) return { target: left.target, addend };
  if (sign < 0) return left.target === right.target ? { addend } : undefined;
  return left.target ? undefined : { target: right.target, addend };
}

function addressOfPlace({ base, offset }: Place): AddressConstant | undefined {
  if (base.kind === "global") return { target: base.global, addend: offset };
  return base.kind === "pointer" ? sum(addressConstant(base.pointer), { addend: offset }) : undefined;
}

export function addressConstant(expression: Expression): AddressConstant | undefined {
  switch (expression.kind) {
    case "integer":
      return { addend: Number(BigInt.asIntN(32, expression.value)) };
    case "address":
      return addressOfPlace(expression.place);
    case "labelAddress":
      return { target: expression.label, addend: 0 };
    case "offset":
      return sum(addressConstant(expression.pointer), addressConstant(expression.bytes));
    case "distance":
      return sum(addressConstant(expression.left), addressConstant(expression.right), -1);
    case "binary":
      if (expression.operator !== "+" && expression.operator !== "-") return undefined;
      return sum(
        addressConstant(expression.left),
        addressConstant(expression.right),
        expression.operator === "+" ? 1 : -1,
      );
    case "convert": {
      const { type, operand } = expression;
      if (type === "void" || isFloat(type)) return undefined;
      const keepsAddress = SCALARS[type].size >= sizeOfValue(operand.type as ScalarType) || type === "near";
      const address = keepsAddress ? addressConstant(operand) : undefined;
      return address?.target ? address : undefined;
    }
    default:
      return undefined;
  }
}

/** The bits of a number in a floating type. */
function storedBits(type: ScalarType, value: number): bigint {
  if (type === "f32") return BigInt.asUintN(32, floatBits(type, value));
  const bits = BigInt.asUintN(64, floatBits("f64", value));
  if (type === "f64") return bits;
  // The x87 format has a wider exponent and spells out the leading bit, so a subnormal double is normal in it.
  const sign = (bits >> 63n) << 79n;
  if (value === 0) return sign;
  let exponent = (bits >> 52n) & 0x7ffn;
  let significand = BigInt.asUintN(52, bits) << 11n;
  if (exponent > 0n) significand |= 1n << 63n;
  else for (exponent = 1n; significand < 1n << 63n; exponent--) significand <<= 1n;
  return sign | ((exponent === 0x7ffn ? 0x7fffn : exponent - 1023n + 16383n) << 64n) | significand;
}

/** The initial contents of a static object. */
export class StaticData {
  /** The end of what has been written. */
  extent = 0;
  private buffer = new Uint8Array(0);
  private readonly addresses = new Map<number, Relocation>();

  constructor(
    private readonly model: DataModel,
    private readonly objects: ReadonlyMap<Global, ObjectDefinition>,
  ) {}

  bytes(): Uint8Array {
    return this.buffer.subarray(0, this.extent);
  }

  relocations(): Relocation[] {
    return [...this.addresses.values()];
  }

  /** Says whether the value was a constant, and so could be written. */
  write(offset: number, value: Expression, bits?: Place["bits"]): boolean {
    if (value.kind === "integer") {
      if (bits) this.writeBits(offset, bits.start, bits.width, value.value);
      else this.writeInteger(offset, SCALARS[value.type].size, value.value);
      return true;
    }
    if (value.kind === "float") {
      this.writeInteger(offset, SCALARS[value.type].size, storedBits(value.type, value.value));
      return true;
    }
    if (bits || value.type === "void") return false;
    if (value.kind === "load") return this.copy(offset, value.place);
    return typeof value.type === "string" && this.writeAddress(offset, value.type, addressConstant(value));
  }

  writeUnits(offset: number, units: readonly number[], unitSize: number): void {
    if (unitSize > 1) {
      for (const [index, unit] of units.entries()) this.writeInteger(offset + index * unitSize, unitSize, BigInt(unit));
      return;
    }
    this.claim(offset, units.length);
    this.buffer.set(units, offset);
  }

  /** Undoes what was written to a range. */
  clear(offset: number, size: number): void {
    const end = Math.min(offset + size, this.extent);
    this.buffer.fill(0, offset, end);
    for (let at = offset; at < end && this.addresses.size > 0; at++) this.addresses.delete(at);
  }

  /** Makes a range ready to be written to. */
  private claim(offset: number, size: number): void {
    const end = offset + size;
    if (offset < this.extent) this.clear(offset, size);
    this.extend(end);
  }

  private extend(end: number): void {
    if (end > this.buffer.length) {
      const larger = new Uint8Array(Math.max(end, 2 * this.buffer.length));
      larger.set(this.buffer);
      this.buffer = larger;
    }
    this.extent = Math.max(this.extent, end);
  }

  private writeInteger(offset: number, size: number, value: bigint): void {
    this.claim(offset, size);
    const big = this.model.byteOrder === "big";
    for (let index = 0, word = 0; index < size; index++, word >>= 8) {
      if (index % 4 === 0)
        word = Number(index === 0 && size <= 4 ? value : BigInt.asIntN(32, value >> BigInt(8 * index)));
      this.buffer[offset + (big ? size - 1 - index : index)] = word;
    }
  }

  private writeBits(offset: number, start: number, width: number, value: bigint): void {
    this.extend(offset + Math.ceil((start + width) / 8));
    const big = this.model.byteOrder === "big";
    for (let index = 0; index < width; index++) {
      const bit = start + index;
      const mask = big ? 0x80 >> (bit & 7) : 1 << (bit & 7);
      const isSet = (value >> BigInt(big ? width - 1 - index : index)) & 1n;
      const at = offset + (bit >> 3);
      this.buffer[at] = isSet ? this.buffer[at] | mask : this.buffer[at] & ~mask;
    }
  }

  private writeAddress(offset: number, type: ScalarType, address: AddressConstant | undefined): boolean {
    if (!address || isFloat(type)) return false;
    const { size } = SCALARS[type];
    const { target, addend } = address;
    if (!target) {
      this.writeInteger(offset, size, BigInt(addend));
      return true;
    }
    const pointerType = this.pointerTypeFor(type, target);
    if (SCALARS[pointerType].size !== size) return false;
    this.claim(offset, size);
    this.addresses.set(offset, { offset, type: pointerType, target, addend });
    return true;
  }

  /** How an address is written when it has been cast to an integer. */
  private pointerTypeFor(type: ScalarType, target: Global | Label): PointerType {
    if (type === "ptr" || type === "near" || type === "far") return type;
    if (this.model.nearSegment === null || !("kind" in target) || target.kind === "function") return "ptr";
    return SCALARS[type].size === 2 ? "near" : "far";
  }

  /** GCC takes the contents of a constant object or of a compound literal as constants. */
  private copy(offset: number, place: Place): boolean {
    const source = place.base.kind === "global" ? this.objects.get(place.base.global) : undefined;
    if (!source || place.bits || !(source.constant || source.global.name === COMPOUND_LITERAL)) return false;
    const start = place.offset;
    const end = start + sizeOfValue(place.type);
    if (start < 0 || end > source.size) return false;
    this.claim(offset, end - start);
    this.buffer.set(source.bytes.subarray(start, end), offset);
    for (const relocation of source.relocations) {
      const moved = relocation.offset - start + offset;
      if (relocation.offset >= start && relocation.offset < end)
        this.addresses.set(moved, { ...relocation, offset: moved });
    }
    return true;
  }
}

/** The name of a compound literal's object. */
export const COMPOUND_LITERAL = "compound literal";
