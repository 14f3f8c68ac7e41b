// A store that is kept in a folder of plain files. The run works on a tree in memory, whose files are read on first
// use, and each operation is appended to a write-ahead log, the journal (journal.ts). A checkpoint (checkpoint.ts)
// brings the plain files and the index (index-file.ts) up to date and deletes the journal. It is made on closing, when
// the journal grows long, and on opening after a killed run, whose journal is first replayed. lock.ts keeps other runs
// out.

import {
  accessSync,
  constants,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmdirSync,
  statSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { crc32 } from "node:zlib";
import { type Change, MemoryStore, UNDATED } from "../../runtime/storage/memory-store.ts";
import { CONTROL_FOLDER, foldCase, fromPortableName, toPortableName } from "../../runtime/storage/names.ts";
import { Contents, createFolderNode, type FolderNode, type Node, walk } from "../../runtime/storage/nodes.ts";
import { type Path, type Store, StoreRefusal } from "../../runtime/storage/store.ts";
import { InputError } from "../../vm/input-error.ts";
import { applyCheckpoint, type Checkpoint, commitCheckpoint, Layout } from "./checkpoint.ts";
import { ignoringErrors, isReadOnlyError, READ_ONLY, translatingErrors } from "./errors.ts";
import { conflict, findProtected, isMarkedReadOnly, validateCheckpoint } from "./guards.ts";
import { formatIndex, type Index, readIndex } from "./index-file.ts";
import { JournalWriter, type Operation, readJournal } from "./journal.ts";
import { FolderInUse, lockFolder } from "./lock.ts";

/** Past this size a checkpoint is made between operations, so a long run neither fills the disk nor replays slowly. */
const MAX_JOURNAL_SIZE = 32 * 2 ** 20;

/** A node's host path among the plain files, and the guest's name for it when it was there. */
interface Origin {
  readonly hostPath: string;
  readonly name: string;
}

/**
 * Opens a storage folder, creating it if need be, and holds its lock until `close`. With `onlyToRead`, a folder that
 * another run holds is read as it stands.
 */
export function openFolderStore(path: string, options: { onlyToRead?: boolean } = {}): Store {
  const store = new FolderStore(new Layout(path));
  translatingErrors(`cannot open the storage folder ${path}`, () => store.open(options.onlyToRead ?? false));
  return store;
}

class FolderStore extends MemoryStore {
  private origins = new Map<Node, Origin>();
  /** Plain files that were read since the last operation was journalled. */
  private newlyRead: [hostPath: string, checksum: number][] = [];
  /** The checksums of the plain files that were read since the last checkpoint, by case-folded host path. */
  private readonly checksums = new Map<string, number>();
  private readonly readOnly: Path[] = [];
  private journal: JournalWriter | undefined;
  private unlock: (() => void) | undefined;
  /** Once it is set, no change can be saved, and this is the reason. */
  private failure: Error | undefined;

  constructor(private readonly layout: Layout) {
    super();
  }

  open(onlyToRead: boolean): void {
    const { layout } = this;
    for (const part of [layout.index, layout.journal, layout.checkpoint])
      layout.resolve(`${CONTROL_FOLDER}/${basename(part)}`);
    // A reader needs the lock only to recover from a killed run, and must not keep a run from starting.
    if (onlyToRead && !existsSync(layout.journal) && !existsSync(layout.checkpoint))
      this.failure = new Error("the store was opened only to read");
    else this.lock(onlyToRead);
    try {
      // A newer release may checkpoint in some other way, so the version is checked before anything is touched.
      let index = readIndex(layout.index);
      if (existsSync(layout.checkpoint)) {
        if (this.failure) throw this.failure;
        const stagedIndex = join(layout.checkpoint, "index.json");
        if (existsSync(stagedIndex)) index = readIndex(stagedIndex);
        applyCheckpoint(layout);
      }
      this.scan(this.root, "", []);
      this.restore(index);
      const operations = readJournal(layout.journal);
      if (!operations) return;
      this.replay(operations);
      if (!this.failure) this.checkpointAfterReplay(onlyToRead);
    } catch (error) {
      this.release();
      throw error;
    }
  }

  override close(): void {
    try {
      if (this.journal && !this.failure) this.checkpoint();
    } finally {
      this.failure = new InputError(`the storage folder ${this.layout.root} has been closed`);
      this.release();
    }
  }

  protected override commit(changes: readonly Change[]): void {
    const path = findProtected(this.readOnly, changes);
    if (path)
      throw new InputError(`cannot write to the storage folder ${this.layout.root}: ${path.join("/")} is read-only`);
    this.persist("cannot write to the storage folder", () => {
      this.journal ??= new JournalWriter(this.layout.journal);
      this.journal.append({ read: this.newlyRead, changes });
      this.newlyRead = [];
    });
  }

  protected override afterTransaction(): void {
    if (!this.failure && this.journal && this.journal.size > MAX_JOURNAL_SIZE) this.checkpoint();
  }

  /**
   * Makes calls that write to the folder. After one failure the journal is left as it is, for the next run to replay.
   */
  private persist(failure: string, calls: () => void): void {
    try {
      translatingErrors(`${failure} ${this.layout.root}`, () => {
        if (this.failure) throw this.failure;
        calls();
      });
    } catch (error) {
      this.failure = error as Error;
      throw error;
    }
  }

  /** A folder that cannot be written can still be read; the first change then fails. */
  private lock(onlyToRead: boolean): void {
    const { root, control } = this.layout;
    if (existsSync(root) && statSync(root).isDirectory() && isMarkedReadOnly(statSync(root))) {
      this.failure = new InputError(`cannot write to the storage folder ${root}: ${READ_ONLY}`);
      return;
    }
    try {
      // On a read-only disk, a recursive mkdir says that the folder is missing.
      if (!existsSync(dirname(root))) mkdirSync(dirname(root), { recursive: true });
      for (const folder of [root, control]) ignoringErrors(["EEXIST"], () => mkdirSync(folder));
      accessSync(root, constants.W_OK);
      this.unlock = lockFolder(root, control);
    } catch (error) {
      const canRead = error instanceof FolderInUse ? onlyToRead : isReadOnlyError(error) && existsSync(root);
      if (!canRead) throw error;
      this.failure = error as Error;
    }
  }

  private release(): void {
    this.journal?.close();
    this.journal = undefined;
    if (!this.unlock) return;
    this.unlock();
    this.unlock = undefined;
    ignoringErrors(["ENOTEMPTY", "EEXIST", "ENOENT"], () => rmdirSync(this.layout.control));
  }

  /** Reads names and sizes only. Contents wait until the guest asks for them. */
  private scan(folder: FolderNode, prefix: string, path: Path): void {
    for (const hostName of readdirSync(join(this.layout.root, prefix)).sort()) {
      if (hostName === CONTROL_FOLDER) continue;
      const [hostPath, name] = [prefix + hostName, fromPortableName(hostName)];
      const status = lstatSync(join(this.layout.root, hostPath), { throwIfNoEntry: false });
      if (hostName.includes("\\") || !(status?.isFile() || status?.isDirectory())) {
        folder.hidden.add(foldCase(name));
        continue;
      }
      const clash = folder.children.get(foldCase(name));
      if (clash) {
        throw new InputError(
          `${this.origins.get(clash)?.hostPath} and ${hostPath} in the storage folder ${this.layout.root} have the ` +
            "same name to a device, which ignores letter case; rename one of them",
        );
      }
      const attributes = { name, serial: 0, created: UNDATED, modified: UNDATED };
      const node: Node = status.isFile()
        ? { ...attributes, kind: "file", contents: new Contents(status.size, () => this.load(hostPath, status.size)) }
        : createFolderNode(attributes);
      folder.children.set(foldCase(name), node);
      this.origins.set(node, { hostPath, name });
      if (isMarkedReadOnly(status)) this.readOnly.push([...path, name]);
      if (node.kind === "folder") this.scan(node, `${hostPath}/`, [...path, name]);
    }
  }

  private load(hostPath: string, size: number): Uint8Array {
    const file = this.layout.resolve(hostPath);
    const bytes = translatingErrors(`cannot read ${file}`, () => readFileSync(file));
    if (bytes.length !== size) throw new InputError(`${file} was changed while a run was using the storage folder`);
    const checksum = crc32(bytes);
    this.newlyRead.push([hostPath, checksum]);
    this.checksums.set(foldCase(hostPath), checksum);
    return new Uint8Array(bytes);
  }

  /** Applies the index. A file that it does not list was added by the user, and counts as the newest. */
  private restore({ entries, values }: Index): void {
    const nodes = new Map([...walk(this.root)].slice(1).map(([node, path]) => [foldCase(path.join("/")), node]));
    for (const [path, created, modified] of entries) {
      const node = nodes.get(foldCase(path));
      if (node) Object.assign(node, { serial: ++this.lastSerial, created, modified });
    }
    for (const node of nodes.values()) node.serial ||= ++this.lastSerial;
    for (const [table, key, base64] of values) {
      this.apply({ kind: "set-value", table, key, bytes: new Uint8Array(Buffer.from(base64, "base64")) });
    }
  }

  /** Replays a killed run's journal. Throws if that would overwrite something that the user has changed since. */
  private replay(operations: readonly Operation[]): void {
    for (const change of operations.flatMap(({ changes }) => changes)) {
      try {
        this.apply(change);
      } catch (error) {
        if (!(error instanceof StoreRefusal && "path" in change)) throw error;
        const path = change.kind === "rename" && error.reason === "exists" ? change.to : change.path;
        throw conflict(this.layout, path.join("/"));
      }
    }
    // Replaying has read exactly the plain files that it changed or removed.
    const seen = new Map(operations.flatMap(({ read }) => read));
    for (const [hostPath, checksum] of this.newlyRead)
      if (seen.get(hostPath) !== checksum) throw conflict(this.layout, hostPath);
  }

  /**
   * After the replay a reader has all that it needs in memory, so a full disk must not keep the user from their data.
   */
  private checkpointAfterReplay(onlyToRead: boolean): void {
    try {
      this.checkpoint();
    } catch (error) {
      if (!onlyToRead || !(error instanceof InputError) || existsSync(this.layout.checkpoint)) throw error;
    }
  }

  private checkpoint(): void {
    this.persist("the changes are safe in the journal, but cannot update the files in", () => {
      this.journal?.close();
      this.journal = undefined;
      const origins = new Map<Node, Origin>();
      this.assignHostPaths(this.root, "", origins);
      const checkpoint = this.plan(origins);
      validateCheckpoint(this.layout, checkpoint, this.checksums);
      commitCheckpoint(this.layout, checkpoint);
      applyCheckpoint(this.layout);
      this.resetBaseline(origins);
    });
  }

  /** Gives each node its host path. A node that was not renamed keeps its spelling on the host. */
  private assignHostPaths(folder: FolderNode, prefix: string, origins: Map<Node, Origin>): void {
    for (const node of folder.children.values()) {
      const old = this.origins.get(node);
      const hostName = old?.name === node.name ? old.hostPath.replace(/^.*\//s, "") : toPortableName(node.name);
      origins.set(node, { hostPath: prefix + hostName, name: node.name });
      if (node.kind === "folder") this.assignHostPaths(node, `${prefix}${hostName}/`, origins);
    }
  }

  private plan(origins: Map<Node, Origin>): Checkpoint {
    const hasMoved = (node: Node): boolean => this.origins.get(node)?.hostPath !== origins.get(node)?.hostPath;
    const placed = [...origins];
    return {
      removals: [...this.origins].filter(([node]) => hasMoved(node)).map(([, { hostPath }]) => hostPath),
      folders: placed.filter(([node]) => node.kind === "folder" && hasMoved(node)).map(([, { hostPath }]) => hostPath),
      files: placed.flatMap(([node, { hostPath }]) =>
        node.kind === "file" && (node.contents.changed || hasMoved(node))
          ? [{ path: hostPath, bytes: node.contents.bytes() }]
          : [],
      ),
      index: formatIndex(this.index()),
    };
  }

  private index(): Index {
    const nodes = [...walk(this.root)].slice(1).sort(([a], [b]) => a.serial - b.serial);
    return {
      entries: nodes.map(([{ created, modified }, path]) => [path.join("/"), created, modified]),
      values: this.tables().flatMap((table) =>
        this.keys(table).map((key): [string, string, string] => [
          table,
          key,
          Buffer.from(this.getValue(table, key) ?? []).toString("base64"),
        ]),
      ),
    };
  }

  /** The next journal starts from the plain files as they now are. */
  private resetBaseline(origins: Map<Node, Origin>): void {
    this.origins = origins;
    this.newlyRead = [];
    this.checksums.clear();
    for (const [node, { hostPath }] of origins) {
      if (node.kind !== "file") continue;
      const { size } = node.contents;
      node.contents = new Contents(size, () => this.load(hostPath, size));
    }
  }
}
