import { attributesOf, type Store, StoreRefusal } from "./store.ts";

/** Its keys are the folders. */
export const MAIN_MEMORY_TABLE = "main-memory";
/** In bytes, for folders and variables. */
export const MAIN_MEMORY_NAME_SIZE = 8;

/** The table of a folder's variables. */
export function variablesTable(folder: string): string {
  return `${MAIN_MEMORY_TABLE}/${folder}`;
}

export interface MainMemoryRules {
  /** In bytes, over all variables. */
  readonly capacity: number;
  readonly maxFolders: number;
  /** Folders that the system makes, and that cannot be deleted. */
  readonly systemFolders?: readonly string[];
}

/**
 * The main memory (MCS) of the Prizm and the ClassPad II: one level of folders that hold variables. Names keep their
 * case. A missing folder is refused as `no-parent`, and a missing variable as `missing`.
 */
export class MainMemory {
  /** Counted when first needed, then kept up to date. */
  private usedBytes: number | undefined;

  constructor(
    private readonly store: Store,
    readonly rules: MainMemoryRules,
  ) {}

  folders(): string[] {
    return [...new Set([...(this.rules.systemFolders ?? []), ...this.store.keys(MAIN_MEMORY_TABLE)])];
  }

  hasFolder(folder: string): boolean {
    return this.isSystemFolder(folder) || this.store.getValue(MAIN_MEMORY_TABLE, folder) !== undefined;
  }

  createFolder(folder: string): void {
    if (this.hasFolder(folder)) throw new StoreRefusal("exists");
    if (folder === "") throw new StoreRefusal("bad-name");
    if (this.folders().length >= this.rules.maxFolders) throw new StoreRefusal("too-many-entries");
    this.store.setValue(MAIN_MEMORY_TABLE, folder, new Uint8Array());
  }

  deleteFolder(folder: string): void {
    if (this.isSystemFolder(folder)) throw new StoreRefusal("in-use");
    if (this.variables(folder).length > 0) throw new StoreRefusal("not-empty");
    this.store.deleteValue(MAIN_MEMORY_TABLE, folder);
  }

  /** In order of creation. */
  variables(folder: string): string[] {
    return this.store.keys(this.table(folder));
  }

  has(folder: string, name: string): boolean {
    return this.store.getValue(this.table(folder), name) !== undefined;
  }

  get(folder: string, name: string): Uint8Array {
    const bytes = this.store.getValue(this.table(folder), name);
    if (!bytes) throw new StoreRefusal("missing");
    return bytes;
  }

  /** Creates or replaces a variable. */
  set(folder: string, name: string, bytes: Uint8Array): void {
    const table = this.table(folder);
    if (name === "") throw new StoreRefusal("bad-name");
    const growth = bytes.length - (this.store.getValue(table, name)?.length ?? 0);
    if (growth > this.freeBytes()) throw new StoreRefusal("full");
    const used = this.countUsedBytes();
    this.store.setValue(table, name, bytes);
    this.usedBytes = used + growth;
  }

  delete(folder: string, name: string): void {
    const used = this.countUsedBytes() - this.get(folder, name).length;
    this.store.transaction(() => {
      for (const table of [this.table(folder), attributesOf(this.table(folder))]) this.store.deleteValue(table, name);
    });
    this.usedBytes = used;
  }

  freeBytes(): number {
    return Math.max(0, this.rules.capacity - this.countUsedBytes());
  }

  private countUsedBytes(): number {
    this.usedBytes ??= this.folders()
      .flatMap((folder) => this.variables(folder).map((name) => this.get(folder, name).length))
      .reduce((sum, size) => sum + size, 0);
    return this.usedBytes;
  }

  private isSystemFolder(folder: string): boolean {
    return this.rules.systemFolders?.includes(folder) ?? false;
  }

  private table(folder: string): string {
    if (!this.hasFolder(folder)) throw new StoreRefusal("no-parent");
    return variablesTable(folder);
  }
}
