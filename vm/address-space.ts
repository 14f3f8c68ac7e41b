// The host's way into guest memory, and the engines' slow path: the window of RAM, and the regions mapped outside it.
// An address may be given with either sign. The quick paths work on it as an int32, since a JavaScript engine keeps
// numbers from 2^31 up on its heap.

import { reverse } from "./bytes.ts";
import { addressToPointer, type DataModel, pointerToAddress, SCALARS, type ScalarType } from "./data-model.ts";
import { CELL, type Window } from "./engine/layout.ts";
import { requiredAlignment } from "./engine/semantics.ts";
import { decodeExtended, encodeExtended } from "./extended-float.ts";
import { describeAccess, formatAddress, GuestFault, NullPointerFault } from "./fault.ts";
import { contains, overlaps, type Range } from "./image/image.ts";
import type { Countdown, Registers, View } from "./memory.ts";
import { type Region, Regions } from "./regions.ts";

const NULL_PAGE = 0x1000;

type RegisterRegion = Region & { kind: "registers" };

export class AddressSpace {
  /** Told of each access, or of a run of bytes at once, before it has any effect. */
  watcher: ((address: number, size: number, write: boolean) => void) | undefined;

  protected readonly bytes: Uint8Array;
  private readonly halves: Uint16Array;
  private readonly words: Uint32Array;
  protected readonly data: DataView;
  private readonly converter = new DataView(new ArrayBuffer(8));
  private readonly regions = new Regions();
  protected readonly start: number;

  constructor(
    readonly model: DataModel,
    protected readonly window: Window,
    buffer: ArrayBuffer,
  ) {
    this.bytes = new Uint8Array(buffer);
    this.halves = new Uint16Array(buffer);
    this.words = new Uint32Array(buffer);
    this.data = new DataView(buffer);
    this.start = window.start | 0;
  }

  mapRegisters({ start, size }: Range, registers: Registers): void {
    this.map({ start, size, kind: "registers", registers });
  }

  mapAlias({ start, size }: Range, target: number): void {
    this.map({ start, size, kind: "alias", target });
  }

  mapBytes(start: number, bytes: Uint8Array, access: "read" | "read-write"): () => void {
    const region: Region = { start, size: bytes.length, kind: "bytes", bytes, writable: access === "read-write" };
    this.map(region);
    return () => this.regions.remove(region);
  }

  isMapped(address: number, size: number): boolean {
    const real = this.resolve(address, size);
    return this.indexOf(real, size) >= 0 || this.regions.at(real, size) !== undefined;
  }

  /** `Registers.holdsUntil` for an address that was just read, or 0 if nothing can be said. */
  holdsUntil(address: number, size: number): number {
    const region = this.indexOf(address, size) >= 0 ? undefined : this.regions.at(address, size);
    if (region?.kind !== "registers") return 0;
    return Math.max(0, region.registers.holdsUntil?.((address - region.start) >>> 0, size) ?? 0);
  }

  /** Likewise `Registers.countdown`. */
  countdown(address: number): Countdown | undefined {
    const region = this.indexOf(address, 4) >= 0 ? undefined : this.regions.at(address, 4);
    return region?.kind === "registers" ? region.registers.countdown?.((address - region.start) >>> 0) : undefined;
  }

  read(type: ScalarType, address: number): number {
    const { converter } = this;
    switch (type) {
      case "i8":
        return (this.readUnit(address, 1) << 24) >> 24;
      case "u8":
        return this.readUnit(address, 1);
      case "i16":
        return (this.readUnit(address, 2) << 16) >> 16;
      case "u16":
        return this.readUnit(address, 2);
      case "i32":
        return this.readUnit(address, 4) | 0;
      case "u32":
      case "ptr":
        return this.readUnit(address, 4) >>> 0;
      case "near":
      case "far":
        return pointerToAddress(this.model, type, this.readUnit(address, SCALARS[type].size));
      case "i64":
        return Number(this.readI64(address));
      case "u64":
        return Number(BigInt.asUintN(64, this.readI64(address)));
      case "f32":
        converter.setInt32(0, this.readUnit(address, 4));
        return converter.getFloat32(0);
      case "f64": {
        const index = this.directIndex(address, 8, false);
        if (index >= 0) return this.data.getFloat64(index, true);
        converter.setBigInt64(0, this.readI64(address));
        return converter.getFloat64(0);
      }
      case "f80":
        return decodeExtended(this.readBytes(address, SCALARS.f80.size));
    }
  }

  write(type: ScalarType, address: number, value: number): void {
    const { converter } = this;
    switch (type) {
      case "i8":
      case "u8":
        this.writeUnit(address, 1, value);
        break;
      case "i16":
      case "u16":
        this.writeUnit(address, 2, value);
        break;
      case "near":
      case "far":
        this.writeUnit(address, SCALARS[type].size, addressToPointer(type, value));
        break;
      case "i64":
      case "u64":
        this.writeI64(address, BigInt(Math.trunc(value)));
        break;
      case "f32":
        converter.setFloat32(0, value);
        this.writeUnit(address, 4, converter.getUint32(0));
        break;
      case "f64": {
        const index = this.directIndex(address, 8, true);
        if (index >= 0) this.data.setFloat64(index, value, true);
        else {
          converter.setFloat64(0, value);
          this.writeI64(address, converter.getBigInt64(0));
        }
        break;
      }
      case "f80":
        this.writeBytes(address, encodeExtended(value));
        break;
      default:
        this.writeUnit(address, 4, value | 0);
    }
  }

  readUnit(address: number, size: number): number {
    const index = this.directIndex(address, size, false);
    return index >= 0 ? this.readInside(index, size) : this.readIndirectly(address, size);
  }

  writeUnit(address: number, size: number, value: number): void {
    const index = this.directIndex(address, size, true);
    if (index >= 0) this.writeInside(index, size, value);
    else this.writeIndirectly(address, size, value);
  }

  readI64(address: number): bigint {
    const index = this.directIndex(address, 8, false);
    if (index >= 0) return this.data.getBigInt64(index, true);
    this.checkAlignment(address, 8, false);
    return new DataView(this.readBytes(address, 8).buffer).getBigInt64(0, !this.window.mirrored);
  }

  writeI64(address: number, value: bigint): void {
    const index = this.directIndex(address, 8, true);
    if (index >= 0) {
      this.data.setBigInt64(index, value, true);
      return;
    }
    this.checkAlignment(address, 8, true);
    this.converter.setBigInt64(0, value, !this.window.mirrored);
    this.writeBytes(address, new Uint8Array(this.converter.buffer));
  }

  /** Reads 64 bits into two words, the low one first, without making a bigint. */
  readPair(address: number, words: Int32Array, at: number): void {
    const real = this.touchPair(address, false);
    const first = this.window.mirrored ? 1 : 0;
    words[at + first] = this.readResolved(real, 4);
    words[at + 1 - first] = this.readResolved(real + 4, 4);
  }

  writePair(address: number, words: Int32Array, at: number): void {
    const real = this.touchPair(address, true);
    const first = this.window.mirrored ? 1 : 0;
    this.writeResolved(real, 4, words[at + first]);
    this.writeResolved(real + 4, 4, words[at + 1 - first]);
  }

  readBytes(address: number, size: number): Uint8Array {
    if (size === 0) return new Uint8Array(0);
    const real = this.touch(address, size, false);
    const index = this.indexOf(real, size);
    if (index >= 0) {
      const copy = this.bytes.slice(index, index + size);
      return this.window.mirrored ? copy.reverse() : copy;
    }
    const region = this.demandRegion(real, size, false);
    const bytes = new Uint8Array(size);
    const unit = this.widestUnit(real, size);
    if (region.kind === "bytes") bytes.set(region.bytes.subarray(real - region.start, real - region.start + size));
    else for (let at = 0; at < size; at += unit) this.pack(bytes, at, unit, this.readOutside(real + at, unit));
    return bytes;
  }

  writeBytes(address: number, bytes: Uint8Array): void {
    const size = bytes.length;
    if (size === 0) return;
    const real = this.touch(address, size, true);
    const index = this.indexOf(real, size);
    if (index >= 0) {
      this.bytes.set(bytes, index);
      if (this.window.mirrored) reverse(this.bytes, index, index + size);
      return;
    }
    const region = this.demandRegion(real, size, true);
    const unit = this.widestUnit(real, size);
    if (region.kind === "bytes") region.bytes.set(bytes, real - region.start);
    else for (let at = 0; at < size; at += unit) this.writeOutside(real + at, unit, this.unpack(bytes, at, unit));
  }

  copy(to: number, from: number, size: number): void {
    if (size === 0) return;
    const source = this.indexOf(this.resolve(from, size), size);
    const target = this.indexOf(this.resolve(to, size), size);
    if (source < 0 || target < 0) {
      this.writeBytes(to, this.readBytes(from, size));
      return;
    }
    if (this.watcher) {
      this.touch(from, size, false);
      this.touch(to, size, true);
    }
    this.bytes.copyWithin(target, source, source + size);
  }

  fill(address: number, byte: number, size: number): void {
    if (size === 0) return;
    const real = this.touch(address, size, true);
    const index = this.indexOf(real, size);
    if (index >= 0) this.bytes.fill(byte, index, index + size);
    else {
      this.demandRegion(real, size, true);
      this.writeBytes(address, new Uint8Array(size).fill(byte));
    }
  }

  view8(address: number, count: number): View<Uint8Array> {
    const real = this.resolve(address, count);
    const region = this.indexOf(real, count) < 0 ? this.regions.at(real, count) : undefined;
    if (region?.kind === "bytes") return { data: region.bytes, origin: real - region.start, step: 1 };
    return this.view(this.bytes, address, count);
  }

  view16(address: number, count: number): View<Uint16Array> {
    return this.view(this.halves, address, count);
  }

  view32(address: number, count: number): View<Uint32Array> {
    return this.view(this.words, address, count);
  }

  private view<Elements extends Uint8Array | Uint16Array | Uint32Array>(
    data: Elements,
    address: number,
    count: number,
  ): View<Elements> {
    const unit = data.BYTES_PER_ELEMENT;
    const size = count * unit;
    if (count === 0) return { data, origin: 0, step: 1 };
    if (address % unit !== 0) throw new GuestFault("misaligned access", describeAccess(address, unit, false));
    const real = this.touch(address, size, false);
    const index = this.indexOf(real, size);
    if (index < 0) {
      this.demandRegion(real, size, false);
      throw new GuestFault("bad address", `this call needs the ${size} bytes at ${formatAddress(address)} in main RAM`);
    }
    if (this.window.mirrored) return { data, origin: index / unit + count - 1, step: -1 };
    return { data, origin: index / unit, step: 1 };
  }

  private map(region: Region): void {
    this.regions.add(region);
    this.words[CELL.aliasSize >> 2] = 0;
  }

  /** Where these bytes lie in the WebAssembly memory, or -1 if they are not all in the window. */
  protected indexOf(address: number, size: number): number {
    const { window } = this;
    const offset = (address - this.start) | 0;
    if (offset < 0 || size < 0 || size > window.size - offset) return -1;
    return window.base + (window.mirrored ? window.size - offset - size : offset);
  }

  /** The same for an aligned value, which leaves nothing else to check. The watcher is told of one that is found. */
  private directIndex(address: number, size: number, write: boolean): number {
    const index = (address & (size - 1) & 3) === 0 ? this.indexOf(address, size) : -1;
    if (this.watcher && index >= 0) this.watcher(address >>> 0, size, write);
    return index;
  }

  /** The address that an alias stands for; any other stands for itself. It has no sign. */
  private resolve(address: number, size: number): number {
    const region = this.indexOf(address, size) >= 0 ? undefined : this.regions.at(address, size);
    if (region?.kind !== "alias") return address >>> 0;
    if (this.words[CELL.aliasStart >> 2] !== region.start || this.words[CELL.aliasSize >> 2] === 0)
      this.cacheAlias(region);
    return (address - region.start + region.target) >>> 0;
  }

  /**
   * Publishes an alias for compiled code to follow without the host, unless part of it is hidden or it is not made of
   * whole words.
   */
  private cacheAlias(alias: Region & { kind: "alias" }): void {
    const { start, size, target } = alias;
    if (overlaps(this.window, alias) || this.regions.isHidden(alias) || (start | size | target) % 4 !== 0) return;
    this.words[CELL.aliasStart >> 2] = start;
    this.words[CELL.aliasSize >> 2] = size;
    this.words[CELL.aliasShift >> 2] = target - start;
  }

  protected touch(address: number, size: number, write: boolean): number {
    const real = this.resolve(address, size);
    this.watcher?.(real, size, write);
    return real;
  }

  private touchPair(address: number, write: boolean): number {
    this.checkAlignment(address, 8, write);
    const real = this.touch(address, 8, write);
    if (this.indexOf(real, 8) < 0) this.demandRegion(real, 8, write);
    return real;
  }

  private checkAlignment(address: number, size: number, write: boolean): void {
    if ((address & (requiredAlignment(this.window, size) - 1)) !== 0)
      throw new GuestFault("misaligned access", describeAccess(address, size, write));
  }

  private demandRegion(address: number, size: number, write: boolean): Exclude<Region, { kind: "alias" }> {
    const region = this.regions.at(address, size);
    if (region?.kind === "registers" || (region?.kind === "bytes" && (region.writable || !write))) return region;
    let reason = "";
    if (region?.kind === "bytes") reason = ", which is read-only";
    else if (contains(this.window, { start: address, size: 1 })) reason = ", which runs past the end of RAM";
    else if (address < NULL_PAGE) throw new NullPointerFault(describeAccess(address, size, write));
    throw new GuestFault("bad address", describeAccess(address, size, write) + reason);
  }

  private readIndirectly(address: number, size: number): number {
    const region = this.plainRegisters(address, size);
    if (region) return this.readRegister(region, address, size);
    this.checkAlignment(address, size, false);
    return this.readResolved(this.touch(address, size, false), size);
  }

  private writeIndirectly(address: number, size: number, value: number): void {
    const region = this.plainRegisters(address, size);
    if (region) {
      this.writeRegister(region, address, size, value);
      return;
    }
    this.checkAlignment(address, size, true);
    this.writeResolved(this.touch(address, size, true), size, value);
  }

  /** For an access that `directIndex` did not find: its registers, if there is nothing else to check. */
  private plainRegisters(address: number, size: number): RegisterRegion | undefined {
    const region = this.watcher || (address & (size - 1)) !== 0 ? undefined : this.regions.at(address, size);
    return region?.kind === "registers" ? region : undefined;
  }

  private readRegister({ start, registers }: RegisterRegion, address: number, size: number): number {
    return registers.read((address - start) >>> 0, size) & (-1 >>> (32 - 8 * size));
  }

  private writeRegister({ start, registers }: RegisterRegion, address: number, size: number, value: number): void {
    registers.write((address - start) >>> 0, size, (value & (-1 >>> (32 - 8 * size))) >>> 0);
  }

  private readResolved(address: number, size: number): number {
    const index = this.indexOf(address, size);
    return index < 0 ? this.readOutside(address, size) : this.readInside(index, size);
  }

  private readInside(index: number, size: number): number {
    if (size === 1) return this.bytes[index];
    return size === 2 ? this.data.getUint16(index, true) : this.data.getInt32(index, true);
  }

  private writeResolved(address: number, size: number, value: number): void {
    const index = this.indexOf(address, size);
    if (index < 0) this.writeOutside(address, size, value);
    else this.writeInside(index, size, value);
  }

  private writeInside(index: number, size: number, value: number): void {
    if (size === 1) this.bytes[index] = value;
    else if (size === 2) this.data.setUint16(index, value, true);
    else this.data.setInt32(index, value, true);
  }

  private readOutside(address: number, size: number): number {
    const region = this.demandRegion(address, size, false);
    if (region.kind === "bytes") return this.unpack(region.bytes, address - region.start, size);
    return this.readRegister(region, address, size);
  }

  private writeOutside(address: number, size: number, value: number): void {
    const region = this.demandRegion(address, size, true);
    if (region.kind === "bytes") this.pack(region.bytes, address - region.start, size, value);
    else this.writeRegister(region, address, size, value);
  }

  /** Registers see a block of bytes as the widest accesses that its address and size allow. */
  private widestUnit(address: number, size: number): number {
    const bits = address | size | 4;
    return bits & -bits;
  }

  private unpack(bytes: Uint8Array, at: number, size: number): number {
    let value = 0;
    for (let index = 0; index < size; index++)
      value = (value << 8) | bytes[at + (this.window.mirrored ? index : size - 1 - index)];
    return value >>> 0;
  }

  protected pack(bytes: Uint8Array, at: number, size: number, value: number): void {
    for (let index = 0; index < size; index++)
      bytes[at + (this.window.mirrored ? size - 1 - index : index)] = value >>> (8 * index);
  }
}
