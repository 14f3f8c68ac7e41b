import type { Board } from "../board.ts";
import { decodeName } from "../storage/names.ts";
import { type Path, StoreRefusal } from "../storage/store.ts";
import type { OpenMode, Volume } from "../storage/volume.ts";
import { textOf } from "./bytes.ts";

export const STANDARD_INPUT = 0;
export const STANDARD_OUTPUT = 1;
export const STANDARD_ERROR = 2;
const FIRST_FILE = 3;

const CYCLES_PER_OPEN = 5000;
const CYCLES_PER_TRANSFER = 30;
const CYCLES_PER_BYTE = 2;

/** Reads a guest's path, of which a relative one starts at `current`. It may throw a `StoreRefusal`. */
export type PathParser = (text: string, current: Path) => Path;

/** File descriptors, which stdio and the POSIX calls share: the standard streams, then the volume's handles. */
export class Descriptors {
  currentFolder: Path = [];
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

  isStandard(descriptor: number): boolean {
    return descriptor >= 0 && descriptor < FIRST_FILE;
  }

  /** The volume's handle for a descriptor. */
  handle(descriptor: number): number {
    if (descriptor < FIRST_FILE) throw new StoreRefusal("bad-handle");
    return descriptor - FIRST_FILE + this.volume.rules.fileHandles.first;
  }

  open(path: Path, mode: OpenMode): number {
    return this.volume.open(path, mode) - this.volume.rules.fileHandles.first + FIRST_FILE;
  }

  close(descriptor: number): void {
    if (!this.isStandard(descriptor)) this.volume.close(this.handle(descriptor));
  }

  /** Gives nothing only at the end, but standard input may give less than was asked for. */
  read(descriptor: number, size: number): Uint8Array {
    const bytes =
      descriptor === STANDARD_INPUT ? this.readInput(size) : this.volume.read(this.handle(descriptor), size);
    this.charge(bytes.length);
    return bytes;
  }

  write(descriptor: number, bytes: Uint8Array): number {
    if (descriptor === STANDARD_OUTPUT || descriptor === STANDARD_ERROR) return this.print(descriptor, textOf(bytes));
    this.charge(bytes.length);
    return this.volume.write(this.handle(descriptor), bytes);
  }

  print(descriptor: typeof STANDARD_OUTPUT | typeof STANDARD_ERROR, text: string): number {
    this.charge(text.length);
    if (descriptor === STANDARD_OUTPUT) this.board.print(text);
    else this.board.printError(text);
    return text.length;
  }

  seek(descriptor: number, offset: number, whence: number): number {
    if (this.isStandard(descriptor)) throw new StoreRefusal("bad-position");
    return this.volume.seek(this.handle(descriptor), offset, whence);
  }

  private readInput(size: number): Uint8Array {
    if (size > 0 && this.inputPosition === this.input.length) {
      this.input = this.board.readInput();
      this.inputPosition = 0;
    }
    const bytes = this.input.subarray(this.inputPosition, this.inputPosition + size);
    this.inputPosition += bytes.length;
    return bytes;
  }

  private charge(size: number): void {
    this.board.clock.charge(CYCLES_PER_TRANSFER + size * CYCLES_PER_BYTE);
  }
}
