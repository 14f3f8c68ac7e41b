import { alignUp } from "../../vm/data-model.ts";
import { foldCase, isValidPath } from "./names.ts";
import { Contents, createFolderNode, type FileNode, type FolderNode, type Node, walk } from "./nodes.ts";
import { isWithin } from "./paths.ts";
import { type Entry, type Path, type Store, StoreRefusal } from "./store.ts";

/** The date of what was stored with no device's calendar running. It is fixed so that runs repeat exactly. */
export const UNDATED = Date.UTC(2000, 0, 1);

const MAX_FILE_SIZE = 2 ** 30;

/** One step of a transaction, with all that is needed to replay it. */
export type Change =
  | { kind: "create-file"; path: Path; size: number; time: number }
  | { kind: "create-folder"; path: Path; time: number }
  | { kind: "write"; path: Path; offset: number; bytes: Uint8Array; time: number }
  | { kind: "resize"; path: Path; size: number; time: number }
  | { kind: "rename"; path: Path; to: Path }
  | { kind: "remove"; path: Path }
  | { kind: "set-value"; table: string; key: string; bytes: Uint8Array }
  | { kind: "delete-value"; table: string; key: string };

/** The files and folders that a change names. */
export function pathsOf(change: Change): Path[] {
  return "to" in change ? [change.path, change.to] : "path" in change ? [change.path] : [];
}

type Undo = () => void;

interface Value {
  readonly serial: number;
  readonly bytes: Uint8Array;
}

export function createMemoryStore(): Store {
  return new MemoryStore();
}

/**
 * A store in memory, with all the rules. A subclass makes it persistent by saving the changes that `commit` is given.
 */
export class MemoryStore implements Store {
  now = (): number => UNDATED;

  protected readonly root = createFolderNode({ name: "", serial: 0, created: UNDATED, modified: UNDATED });
  protected lastSerial = 0;
  private readonly values = new Map<string, Map<string, Value>>();
  /** Running totals, for each block size that has been asked about. */
  private readonly usages: { readonly blockSize: number; files: number; bytes: number }[] = [];
  /** What a path led to, until a node moves or goes. An open file asks with the same array for each byte. */
  private found = new WeakMap<Path, Node>();
  private pending: { change: Change; undo: Undo }[] | undefined;

  stat(path: Path): Entry | undefined {
    const node = this.find(path);
    return node && toEntry(node);
  }

  list(folder: Path): Entry[] {
    const node = this.node(folder);
    if (node.kind !== "folder") throw new StoreRefusal("not-folder");
    return [...node.children.values()].map(toEntry).sort((a, b) => a.serial - b.serial);
  }

  createFile(path: Path, size = 0): void {
    this.change({ kind: "create-file", path, size, time: this.now() });
  }

  createFolder(path: Path): void {
    this.change({ kind: "create-folder", path, time: this.now() });
  }

  read(path: Path, offset = 0, size = MAX_FILE_SIZE): Uint8Array {
    if (offset < 0 || size < 0) throw new StoreRefusal("bad-position");
    return this.file(path).contents.slice(offset, offset + size);
  }

  readByte(path: Path, offset: number): number | undefined {
    return this.file(path).contents.at(offset);
  }

  write(path: Path, offset: number, bytes: Uint8Array): void {
    // A transaction keeps its changes until it ends, and by then the caller may have reused the bytes.
    this.change({ kind: "write", path, offset, bytes: this.pending ? new Uint8Array(bytes) : bytes, time: this.now() });
  }

  resize(path: Path, size: number): void {
    this.change({ kind: "resize", path, size, time: this.now() });
  }

  rename(from: Path, to: Path): void {
    this.change({ kind: "rename", path: from, to });
  }

  remove(path: Path, options?: { recursive: boolean }): void {
    const node = this.node(path);
    if (node.kind === "folder" && node.children.size > 0 && !options?.recursive) throw new StoreRefusal("not-empty");
    this.change({ kind: "remove", path });
  }

  usage(blockSize: number): { files: number; bytes: number } {
    let usage = this.usages.find((known) => known.blockSize === blockSize);
    if (!usage) {
      const sizes = filesUnder(this.root).map((file) => alignUp(file.contents.size, blockSize));
      usage = { blockSize, files: sizes.length, bytes: sizes.reduce((sum, size) => sum + size, 0) };
      this.usages.push(usage);
    }
    return { files: usage.files, bytes: usage.bytes };
  }

  getValue(table: string, key: string): Uint8Array | undefined {
    return this.values.get(table)?.get(key)?.bytes.slice();
  }

  keys(table: string): string[] {
    return [...(this.values.get(table) ?? [])].sort(([, a], [, b]) => a.serial - b.serial).map(([key]) => key);
  }

  tables(): string[] {
    return [...this.values.keys()].filter((table) => this.values.get(table)?.size).sort();
  }

  setValue(table: string, key: string, bytes: Uint8Array): void {
    this.change({ kind: "set-value", table, key, bytes: new Uint8Array(bytes) });
  }

  deleteValue(table: string, key: string): void {
    if (this.values.get(table)?.has(key)) this.change({ kind: "delete-value", table, key });
  }

  transaction<Result>(changes: () => Result): Result {
    const outer = this.pending;
    const pending = outer ?? [];
    const start = pending.length;
    let result: Result;
    this.pending = pending;
    try {
      result = changes();
      if (!outer && pending.length > 0) this.commit(pending.map(({ change }) => change));
    } catch (error) {
      for (const { undo } of pending.splice(start).reverse()) undo();
      throw error;
    } finally {
      this.pending = outer;
    }
    if (!outer) this.afterTransaction();
    return result;
  }

  close(): void {}

  /** Gets the changes of each outermost transaction. If it throws, they are undone. */
  protected commit(_changes: readonly Change[]): void {}

  /** Runs after each outermost transaction that succeeds, when no change is pending. */
  protected afterTransaction(): void {}

  /** Makes a change without committing it. */
  protected apply(change: Change): Undo {
    switch (change.kind) {
      case "create-file":
      case "create-folder":
        return this.applyCreate(change);
      case "write": {
        const file = this.file(change.path);
        const end = checkSize(change.offset) + change.bytes.length;
        return this.edit(file, Math.max(end, file.contents.size), change.offset, change.bytes, change.time);
      }
      case "resize":
        return this.edit(this.file(change.path), change.size, 0, new Uint8Array(), change.time);
      case "rename":
        return this.applyRename(change.path, change.to);
      case "remove":
        return this.applyRemove(change.path);
      case "set-value":
        return this.applyValue(change.table, change.key, change.bytes);
      case "delete-value":
        return this.applyValue(change.table, change.key, undefined);
    }
  }

  private change(change: Change): void {
    this.transaction(() => this.pending?.push({ change, undo: this.apply(change) }));
  }

  private applyCreate(change: Extract<Change, { kind: "create-file" | "create-folder" }>): Undo {
    const { path, time } = change;
    const parent = this.parentForNewEntry(path);
    const attributes = { name: path[path.length - 1], serial: ++this.lastSerial, created: time, modified: time };
    const node: Node =
      change.kind === "create-file"
        ? { ...attributes, kind: "file", contents: new Contents(checkSize(change.size)) }
        : createFolderNode(attributes);
    this.attach(parent, node);
    return () => this.detach(parent, node);
  }

  private applyRename(from: Path, to: Path): Undo {
    const node = this.movable(from);
    const changesCaseOnly = from.length === to.length && isWithin(to, from);
    if (!changesCaseOnly && isWithin(to, from)) throw new StoreRefusal("bad-name");
    const [oldParent, oldName] = [this.parent(from), node.name];
    const newParent = changesCaseOnly ? oldParent : this.parentForNewEntry(to);
    for (const [, path] of walk(node, to)) if (!isValidPath(path)) throw new StoreRefusal("bad-name");
    const move = (source: FolderNode, target: FolderNode, name: string): void => {
      this.unlink(source, node);
      node.name = name;
      target.children.set(foldCase(name), node);
    };
    move(oldParent, newParent, to[to.length - 1]);
    return () => move(newParent, oldParent, oldName);
  }

  private applyRemove(path: Path): Undo {
    const node = this.movable(path);
    const parent = this.parent(path);
    this.detach(parent, node);
    return () => this.attach(parent, node);
  }

  private applyValue(table: string, key: string, bytes: Uint8Array | undefined): Undo {
    const values = this.values.get(table) ?? new Map<string, Value>();
    this.values.set(table, values);
    const old = values.get(key);
    const put = (value: Value | undefined): void => void (value ? values.set(key, value) : values.delete(key));
    put(bytes && { serial: old?.serial ?? ++this.lastSerial, bytes });
    return () => put(old);
  }

  private edit(file: FileNode, size: number, offset: number, bytes: Uint8Array, time: number): Undo {
    const { contents, modified } = file;
    const { size: oldSize, changed } = contents;
    const start = checkSize(size) < oldSize ? size : offset;
    const lost = contents.slice(start, size < oldSize ? oldSize : offset + bytes.length);
    const put = (newSize: number, position: number, newBytes: Uint8Array): void => {
      if (newSize !== contents.size) {
        this.count(contents.size, -1);
        contents.resize(newSize);
        this.count(newSize, 1);
      }
      if (newBytes.length > 0) contents.set(newBytes, position);
    };
    put(size, offset, bytes);
    contents.changed = true;
    file.modified = time;
    return () => {
      put(oldSize, start, lost);
      contents.changed = changed;
      file.modified = modified;
    };
  }

  private attach(parent: FolderNode, node: Node): void {
    parent.children.set(foldCase(node.name), node);
    for (const file of filesUnder(node)) this.count(file.contents.size, 1);
  }

  private detach(parent: FolderNode, node: Node): void {
    const files = filesUnder(node);
    // Load the contents first. A subclass that loads files lazily records then which version of each is being removed.
    for (const file of files) file.contents.bytes();
    this.unlink(parent, node);
    for (const file of files) this.count(file.contents.size, -1);
  }

  private unlink(parent: FolderNode, node: Node): void {
    parent.children.delete(foldCase(node.name));
    this.found = new WeakMap();
  }

  private count(size: number, sign: 1 | -1): void {
    for (const usage of this.usages) {
      usage.files += sign;
      usage.bytes += sign * alignUp(size, usage.blockSize);
    }
  }

  private find(path: Path): Node | undefined {
    let node = this.found.get(path);
    if (node) return node;
    node = this.root;
    for (const name of path) node = node?.kind === "folder" ? node.children.get(foldCase(name)) : undefined;
    if (node) this.found.set(path, node);
    return node;
  }

  private node(path: Path): Node {
    const node = this.find(path);
    if (!node) throw new StoreRefusal(this.find(path.slice(0, -1))?.kind === "folder" ? "missing" : "no-parent");
    return node;
  }

  private file(path: Path): FileNode {
    const node = this.node(path);
    if (node.kind !== "file") throw new StoreRefusal("is-folder");
    return node;
  }

  private parent(path: Path): FolderNode {
    const parent = this.find(path.slice(0, -1));
    if (parent?.kind !== "folder") throw new StoreRefusal("no-parent");
    return parent;
  }

  /** The folder in which a new entry at `path` will go. */
  private parentForNewEntry(path: Path): FolderNode {
    if (this.find(path)) throw new StoreRefusal("exists");
    const parent = this.parent(path);
    if (!isValidPath(path) || parent.hidden.has(foldCase(path[path.length - 1]))) throw new StoreRefusal("bad-name");
    return parent;
  }

  private movable(path: Path): Node {
    if (path.length === 0) throw new StoreRefusal("bad-name");
    const node = this.node(path);
    for (const [inner] of walk(node)) {
      if (inner.kind === "folder" && inner.hidden.size > 0) throw new StoreRefusal("not-empty");
    }
    return node;
  }
}

function checkSize(size: number): number {
  if (!Number.isInteger(size) || size < 0) throw new StoreRefusal("bad-position");
  if (size > MAX_FILE_SIZE) throw new StoreRefusal("full");
  return size;
}

function filesUnder(node: Node): FileNode[] {
  return [...walk(node)].map(([inner]) => inner).filter((inner) => inner.kind === "file");
}

function toEntry(node: Node): Entry {
  const { name, kind, serial, created, modified } = node;
  return { name, kind, size: node.kind === "file" ? node.contents.size : 0, serial, created, modified };
}
