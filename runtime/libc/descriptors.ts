import { textOf } from "../../vm/bytes.ts";
import type { Board } from "../board.ts";
import { decodeName } from "../storage/names.ts";
import { type Path, StoreRefusal } from "../storage/store.ts";
import type { OpenMode, Volume } from "../storage/volume.ts";

export const STANDARD_INPUT = 0;
export const STANDARD_OUTPUT = 1;
export const STANDARD_ERROR = 2;
const FIRST_FILE = 3;

const CYCLES_PER_OPEN = 5000;
const CYCLES_PER_TRANSFER = 30;
const CYCLES_PER_BYTE = 2;

/** Reads a guest's path, of which a relative one starts at `current`. It may throw a `StoreRefusal`. */
export type PathParser = (text: string, current: Path) => Path;

/** A file whose work the add-in does itself. */
export interface CustomFile {
  read(size: number): Uint8Array;
  write(bytes: Uint8Array): number;
  seek(offset: number, whence: number): number;
  sync(): void;
  close(): void;
}

/** File descriptors, which stdio and the POSIX calls share. */
export class Descriptors {
  currentFolder: Path = [];
  /** A number is a handle of the volume. */
  private table: (number | CustomFile | "standard" | undefined)[] = ["standard", "standard", "standard"];
  private input: Uint8Array = new Uint8Array(0);
  private inputPosition = 0;

  constructor(
    private readonly board: Board,
    readonly volume: Volume,
    private readonly parsePath: PathParser,
  ) {}

  /** The path in the guest's string at this address. Looking a name up is what takes a device its time. */
  path(address: number): Path {
    this.board.clock.charge(CYCLES_PER_OPEN);
    const text = this.board.memory.readString(address);
    if (text === "") throw new StoreRefusal("missing");
    return this.parsePath(decodeName(text), this.currentFolder);
  }

  /** Whether it is a standard stream that still leads to the host's. */
  isStandard(descriptor: number): boolean {
    return descriptor >= 0 && descriptor < FIRST_FILE && !this.custom(descriptor);
  }

  isOpen(descriptor: number): boolean {
    return this.isStandard(descriptor) || this.table[descriptor] !== undefined;
  }

  /** The volume's handle for a descriptor. */
  handle(descriptor: number): number {
    const entry = this.table[descriptor];
    if (typeof entry !== "number") throw new StoreRefusal("bad-handle");
    return entry;
  }

  custom(descriptor: number): CustomFile | undefined {
    const entry = this.table[descriptor];
    return typeof entry === "object" ? entry : undefined;
  }

  open(path: Path, mode: OpenMode): number {
    const descriptor = this.firstFree();
    this.table[descriptor] = this.volume.open(path, mode);
    return descriptor;
  }

  /** Takes the first free descriptor if `wanted` is negative. Gives nothing if it is in use. */
  openCustom(file: CustomFile, wanted: number): number | undefined {
    const descriptor = wanted < 0 ? this.firstFree() : wanted;
    if (this.table[descriptor] !== undefined) return undefined;
    this.table[descriptor] = file;
    return descriptor;
  }

  /** A closed standard stream goes on working until a custom file takes its place. */
  close(descriptor: number): void {
    const custom = this.custom(descriptor);
    try {
      if (custom) custom.close();
      else if (!this.isStandard(descriptor)) this.volume.close(this.handle(descriptor));
    } finally {
      if (descriptor >= 0 && descriptor < this.table.length) this.table[descriptor] = undefined;
    }
  }

  /** Gives nothing only at the end, but standard input and a custom file may give less than was asked for. */
  read(descriptor: number, size: number): Uint8Array {
    const custom = this.custom(descriptor);
    if (custom) return custom.read(size);
    const bytes =
      descriptor === STANDARD_INPUT ? this.readInput(size) : this.volume.read(this.handle(descriptor), size);
    this.charge(bytes.length);
    return bytes;
  }

  /** Undefined at the end. */
  readByte(descriptor: number): number | undefined {
    const custom = this.custom(descriptor);
    if (custom) return custom.read(1).at(0);
    let byte: number | undefined;
    if (descriptor !== STANDARD_INPUT) byte = this.volume.readByte(this.handle(descriptor));
    else if (this.hasInput()) byte = this.input[this.inputPosition++];
    this.charge(byte === undefined ? 0 : 1);
    return byte;
  }

  write(descriptor: number, bytes: Uint8Array): number {
    const custom = this.custom(descriptor);
    if (custom) return custom.write(bytes);
    if (this.isConsole(descriptor)) return this.print(descriptor, textOf(bytes));
    this.charge(bytes.length);
    return this.volume.write(this.handle(descriptor), bytes);
  }

  isConsole(descriptor: number): boolean {
    return descriptor !== STANDARD_INPUT && this.isStandard(descriptor);
  }

  /** Writes to a descriptor that `isConsole`. */
  print(descriptor: number, text: string): number {
    this.charge(text.length);
    if (descriptor === STANDARD_OUTPUT) this.board.print(text);
    else this.board.printError(text);
    return text.length;
  }

  seek(descriptor: number, offset: number, whence: number): number {
    if (this.isStandard(descriptor)) throw new StoreRefusal("bad-position");
    return this.custom(descriptor)?.seek(offset, whence) ?? this.volume.seek(this.handle(descriptor), offset, whence);
  }

  /** Gives a function that brings back the descriptors that are open now. */
  save(): () => void {
    const table = [...this.table];
    return () => {
      this.table = table;
    };
  }

  private firstFree(): number {
    let descriptor = FIRST_FILE;
    while (this.table[descriptor] !== undefined) descriptor++;
    return descriptor;
  }

  /** Blocks for more standard input once it is used up. */
  private hasInput(): boolean {
    if (this.inputPosition === this.input.length) {
      this.input = this.board.readInput();
      this.inputPosition = 0;
    }
    return this.input.length > 0;
  }

  private readInput(size: number): Uint8Array {
    if (size <= 0 || !this.hasInput()) return new Uint8Array(0);
    const bytes = this.input.subarray(this.inputPosition, this.inputPosition + size);
    this.inputPosition += bytes.length;
    return bytes;
  }

  private charge(size: number): void {
    this.board.clock.charge(CYCLES_PER_TRANSFER + size * CYCLES_PER_BYTE);
  }
}
