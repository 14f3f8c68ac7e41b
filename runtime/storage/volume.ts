import { alignUp } from "../../vm/data-model.ts";
import { type HandleRange, HandleTable, type Hazards } from "./handles.ts";
import { isWithin, matchesWildcard } from "./paths.ts";
import { type Entry, type Path, type Store, StoreRefusal } from "./store.ts";

export interface VolumeRules {
  /** In bytes. Each file takes whole blocks. */
  readonly capacity: number;
  readonly blockSize: number;
  readonly fileHandles: HandleRange;
  readonly searchHandles: HandleRange;
  /** Refuses to remove or rename what is open. Otherwise handles follow a rename, and find a removed file missing. */
  readonly locksOpenFiles?: boolean;
  /** Stops a write at the end of the file. */
  readonly fixedSizes?: boolean;
}

export interface OpenMode {
  readonly read?: boolean;
  readonly write?: boolean;
  /** Creates a missing file. */
  readonly create?: boolean;
  /** Refuses a file that exists. */
  readonly exclusive?: boolean;
  readonly truncate?: boolean;
  /** Starts at the end, and goes there before each write. */
  readonly append?: boolean;
}

export interface OpenFile {
  readonly mode: OpenMode;
  /** Undefined once the file has been removed. */
  path: Path | undefined;
  position: number;
}

export interface Found extends Entry {
  readonly path: Path;
}

/** A store as a device's file calls see it: with handles, positions, searches and a quota. */
export class Volume {
  readonly files: HandleTable<OpenFile>;
  private readonly searches: HandleTable<Iterator<Found, undefined>>;

  constructor(
    readonly store: Store,
    readonly rules: VolumeRules,
    hazards: Hazards,
  ) {
    this.files = new HandleTable(rules.fileHandles, hazards);
    this.searches = new HandleTable(rules.searchHandles, hazards);
  }

  freeBytes(): number {
    return Math.max(0, this.rules.capacity - this.store.usage(this.rules.blockSize).bytes);
  }

  /** Like the store's `stat`, but refuses what is not there. */
  entry(path: Path): Entry {
    const entry = this.store.stat(path);
    if (entry) return entry;
    this.store.onMissing?.(path);
    throw new StoreRefusal(this.store.stat(path.slice(0, -1))?.kind === "folder" ? "missing" : "no-parent");
  }

  createFile(path: Path, size = 0): void {
    if (!this.store.stat(path)) this.checkRoom(0, size);
    this.store.createFile(path, size);
  }

  remove(path: Path, options?: { recursive: boolean }): void {
    const open = this.affectedFiles(path);
    this.store.remove(path, options);
    for (const file of open) file.path = undefined;
  }

  rename(from: Path, to: Path): void {
    const open = this.affectedFiles(from);
    this.store.rename(from, to);
    for (const file of open) file.path &&= [...to, ...file.path.slice(from.length)];
  }

  open(path: Path, mode: OpenMode): number {
    this.files.next();
    const entry = this.store.stat(path);
    if (entry && mode.exclusive) throw new StoreRefusal("exists");
    if (!entry && mode.create) this.store.createFile(path);
    else if (mode.truncate) this.store.resize(path, 0);
    else if (this.entry(path).kind !== "file") throw new StoreRefusal("is-folder");
    const position = mode.append && !mode.truncate ? (entry?.size ?? 0) : 0;
    return this.files.open({ mode, path, position }, `the file ${path.join("/")}`);
  }

  close(handle: number): void {
    this.files.close(handle);
  }

  stat(handle: number): Found {
    const { path, entry } = this.locate(this.files.get(handle));
    return { ...entry, path };
  }

  /** Stops at the end of the file. */
  read(handle: number, size: number): Uint8Array {
    const file = this.fileFor("read", handle);
    const bytes = this.store.read(this.locate(file).path, file.position, size);
    file.position += bytes.length;
    return bytes;
  }

  /** Undefined at the end of the file. */
  readByte(handle: number): number | undefined {
    const file = this.fileFor("read", handle);
    if (!file.path) throw new StoreRefusal("missing");
    const byte = this.store.readByte(file.path, file.position);
    if (byte !== undefined) file.position++;
    return byte;
  }

  /** Gives the number of bytes written. A write that would pass the quota is refused whole. */
  write(handle: number, bytes: Uint8Array): number {
    const file = this.fileFor("write", handle);
    const { path, entry } = this.locate(file);
    const { size } = entry;
    const position = file.mode.append ? size : file.position;
    const fitting = this.rules.fixedSizes ? bytes.subarray(0, Math.max(0, size - position)) : bytes;
    if (fitting.length === 0) return 0;
    this.checkRoom(size, position + fitting.length);
    this.store.write(path, position, fitting);
    file.position = position + fitting.length;
    return fitting.length;
  }

  resize(handle: number, newSize: number): void {
    const { path, entry } = this.locate(this.fileFor("write", handle));
    this.checkRoom(entry.size, newSize);
    this.store.resize(path, newSize);
  }

  /** `whence` is 0 for the start, 1 for the position and 2 for the end. Gives the new position. */
  seek(handle: number, offset: number, whence = 0): number {
    const file = this.files.get(handle);
    const origin = [0, file.position, this.locate(file).entry.size][whence];
    if (origin === undefined || origin + offset < 0) throw new StoreRefusal("bad-position");
    file.position = origin + offset;
    return file.position;
  }

  /** Lists, as it is now, what matches a path whose last name may hold wildcards. Gives a search handle. */
  openSearch(pattern: Path): number {
    const folder = pattern.slice(0, -1);
    const isFolder = this.store.stat(folder)?.kind === "folder";
    const found = (isFolder ? this.store.list(folder) : [])
      .filter((entry) => matchesWildcard(pattern.at(-1) ?? "", entry.name))
      .map((entry) => ({ ...entry, path: [...folder, entry.name] }));
    if (found.length === 0) this.store.onMissing?.(pattern);
    if (!isFolder) throw new StoreRefusal("no-parent");
    return this.searches.open(found.values(), `the search for ${pattern.join("/")}`);
  }

  nextMatch(search: number): Found | undefined {
    return this.searches.get(search).next().value;
  }

  closeSearch(search: number): void {
    this.searches.close(search);
  }

  /** For the end of a run. */
  warnOfLeaks(): void {
    this.files.warnOfLeaks();
    this.searches.warnOfLeaks();
  }

  private fileFor(access: "read" | "write", handle: number): OpenFile {
    const file = this.files.get(handle);
    if (!(access === "read" ? file.mode.read : file.mode.write)) throw new StoreRefusal("wrong-mode");
    return file;
  }

  private locate({ path }: OpenFile): { path: Path; entry: Entry } {
    const entry = path && this.store.stat(path);
    if (!path || !entry) throw new StoreRefusal("missing");
    return { path, entry };
  }

  private checkRoom(size: number, newSize: number): void {
    const { blockSize } = this.rules;
    if (alignUp(newSize, blockSize) - alignUp(size, blockSize) > this.freeBytes()) throw new StoreRefusal("full");
  }

  private affectedFiles(path: Path): OpenFile[] {
    const open = this.files.entries().flatMap(([, file]) => (file.path && isWithin(file.path, path) ? [file] : []));
    if (open.length > 0 && this.rules.locksOpenFiles) throw new StoreRefusal("in-use");
    return open;
  }
}
