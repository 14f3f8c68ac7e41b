// Storage has two layers. A `Store` holds a tree of files and some key-value tables, and changes them in atomic
// transactions; `MemoryStore` implements it, and the host's subclass saves it to a folder. `Volume` and `MainMemory`
// add a device's handles and quotas. A failure at either layer is a `StoreRefusal`, which each device turns into its
// own error code.

export interface Entry {
  /** With the letter case that it was created in. */
  readonly name: string;
  readonly kind: "file" | "folder";
  /** 0 for a folder. */
  readonly size: number;
  /** Grows with each entry that is created, so it gives the order of creation. */
  readonly serial: number;
  /** Device calendar times, in milliseconds since 1970. */
  readonly created: number;
  readonly modified: number;
}

/** Names from the root down, compared without case. No name is empty, `.` or `..`. */
export type Path = readonly string[];

/** Why a store, a `Volume` or `MainMemory` would not do something. */
export type Refusal =
  | "missing"
  | "no-parent"
  | "exists"
  | "is-folder"
  | "not-folder"
  | "not-empty"
  | "bad-name"
  | "no-volume"
  | "full"
  | "too-many-entries"
  | "too-many-handles"
  | "bad-handle"
  | "wrong-mode"
  | "bad-position"
  | "in-use";

export const ATTRIBUTES_PREFIX = "attributes/";

/**
 * The name of the table that holds the metadata of another table's values, such as their types, under the same keys.
 */
export function attributesOf(table: string): string {
  return ATTRIBUTES_PREFIX + table;
}

/** The operation was refused, and nothing changed. Each device turns the reason into its own error code. */
export class StoreRefusal extends Error {
  constructor(readonly reason: Refusal) {
    super(reason);
  }
}

/** Runs a device call, and gives the device's error code if it is refused. */
export function orErrorCode<Result, Code>(codes: Readonly<Record<Refusal, Code>>, call: () => Result): Result | Code {
  try {
    return call();
  } catch (error) {
    if (error instanceof StoreRefusal) return codes[error.reason];
    throw error;
  }
}

/**
 * What lies under every device's storage calls, in memory or in a folder. It knows no quota or handle limit. Each call
 * that changes it is all or nothing, even if the process is killed.
 */
export interface Store {
  /** Gives the time for `created` and `modified`. */
  now: () => number;
  /** Told of each path, or pattern, that the add-in asked for in vain. */
  onMissing?: (path: Path) => void;

  stat(path: Path): Entry | undefined;
  /** In order of creation. */
  list(folder: Path): Entry[];
  /** Creates a file of `size` zeros. */
  createFile(path: Path, size?: number): void;
  createFolder(path: Path): void;
  /** A copy, which stops at the end of the file. */
  read(path: Path, offset?: number, size?: number): Uint8Array;
  /** Undefined at the end of the file. */
  readByte(path: Path, offset: number): number | undefined;
  /** Grows the file if it must, with zeros in any gap. */
  write(path: Path, offset: number, bytes: Uint8Array): void;
  resize(path: Path, size: number): void;
  rename(from: Path, to: Path): void;
  remove(path: Path, options?: { recursive: boolean }): void;
  /** The number of files, and their bytes with each rounded up to whole blocks. It is cheap enough for every write. */
  usage(blockSize: number): { files: number; bytes: number };

  /** Key-value tables, for what is not a file, such as records and main-memory variables. Keys must match exactly. */
  getValue(table: string, key: string): Uint8Array | undefined;
  /** In order of creation; replacing a value keeps its place. */
  keys(table: string): string[];
  /** The tables that hold a value, sorted. */
  tables(): string[];
  setValue(table: string, key: string, bytes: Uint8Array): void;
  deleteValue(table: string, key: string): void;

  /** Makes several changes one operation. If `changes` throws, they are all undone. */
  transaction<Result>(changes: () => Result): Result;
  /** Brings a folder's plain files up to date and lets another run have it. */
  close(): void;
}
