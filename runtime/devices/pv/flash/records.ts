// The Pocket Viewer stores records, not files. Each belongs to a category (main entry, sub-entry, and open or secret),
// and an add-in names it by a 16-bit file pointer, `fp`. `Records` indexes them over the run's store and counts their
// blocks. file-calls.ts puts the `LibFile` calls on top, with file-buffer.ts to read and fill the add-in's buffers.

import { attributesOf, type Store } from "../../../storage/store.ts";

/** Where a record belongs. In a search, sub-entry 0 stands for all. */
export interface Category {
  readonly mainEntry: number;
  readonly subEntry: number;
  readonly secret: boolean;
}

export interface Contents {
  readonly binary: boolean;
  /** Text has no terminator. */
  readonly data: Uint8Array;
  /** The alarm, date and time fields of `FILE_BUF`; absent if they are all zero. */
  readonly details?: Uint8Array;
}

/** A record as the index knows it. Those of one category are linked in their order. */
export interface RecordEntry {
  readonly fp: number;
  readonly category: Category;
  readonly binary: boolean;
  readonly key: string;
  blocks: number;
  previous?: RecordEntry;
  next?: RecordEntry;
}

interface Chain {
  first?: RecordEntry;
  last?: RecordEntry;
  count: number;
}

export const BLOCK_SIZE = 64;
/** Of a model with 2 MB of flash. */
export const TOTAL_BLOCKS = 0x5b80;
export const SUB_ENTRY_LIMIT = 16;

/** What the device keeps with each record: `dummy_16by` and `char_num`. */
const RECORD_OVERHEAD = 24;
export const RECORD_TABLE_NAME = /^records\/(open|secret)\/([0-9A-F]{2})-(0[0-9A-F])$/;

export function upperHex(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, "0");
}

export function blocksFor(size: number): number {
  return Math.ceil((size + RECORD_OVERHEAD) / BLOCK_SIZE);
}

function tableOf({ mainEntry, subEntry, secret }: Category): string {
  return `records/${secret ? "secret" : "open"}/${upperHex(mainEntry, 2)}-${upperHex(subEntry, 2)}`;
}

function detailsTable({ category }: RecordEntry): string {
  return attributesOf(tableOf(category));
}

/** The records in flash memory, with a table of the store for each category. docs/devices/pv.md has the format. */
export class Records {
  private readonly byPointer = new Map<number, RecordEntry>();
  private readonly chains = new Map<string, Chain>();
  private usedBlocks = 0;
  /** No lower pointer is free. */
  private lowestFree = 0;

  constructor(private readonly store: Store) {
    const strays: [Category, string][] = [];
    for (const table of store.tables()) {
      const match = RECORD_TABLE_NAME.exec(table);
      if (!match) continue;
      const [mainEntry, subEntry] = [Number.parseInt(match[2], 16), Number.parseInt(match[3], 16)];
      const category = { mainEntry, subEntry, secret: match[1] === "secret" };
      for (const key of store.keys(table)) {
        const fp = /^[0-7][0-9A-F]{3}\.(bin|txt)$/.test(key) ? Number.parseInt(key, 16) : undefined;
        if (fp === undefined || this.byPointer.has(fp)) strays.push([category, key]);
        else this.index(fp, category, key);
      }
    }
    // Keys that hold no valid, unused pointer, such as those that a user added by hand, get a free one.
    for (const [category, key] of strays) this.index(this.freePointer(), category, key);
  }

  get freeBlocks(): number {
    return Math.max(0, TOTAL_BLOCKS - this.usedBlocks);
  }

  at(fp: number): RecordEntry | undefined {
    return this.byPointer.get(fp);
  }

  count(category: Category): number {
    return this.chainsOf(category).reduce((sum, chain) => sum + chain.count, 0);
  }

  /** The records of a category in either direction: all of them, or those beyond `from`. */
  *walk(category: Category, direction: "next" | "previous", from?: RecordEntry): Generator<RecordEntry> {
    const chains = this.chainsOf(category);
    if (direction === "previous") chains.reverse();
    const start = from ? chains.indexOf(this.chainOf(from.category)) : 0;
    for (let index = start; index >= 0 && index < chains.length; index++) {
      const end = direction === "next" ? chains[index].first : chains[index].last;
      for (let entry = from && index === start ? from[direction] : end; entry; entry = entry[direction]) yield entry;
    }
  }

  read(entry: RecordEntry): Contents {
    const data = this.store.getValue(tableOf(entry.category), entry.key) ?? new Uint8Array();
    return { binary: entry.binary, data, details: this.store.getValue(detailsTable(entry), entry.key) };
  }

  /** Adds a record, or replaces one and keeps its pointer. Undefined if there is no room. */
  write(category: Category, contents: Contents, old?: RecordEntry): RecordEntry | undefined {
    if (blocksFor(contents.data.length) > this.freeBlocks + (old?.blocks ?? 0)) return undefined;
    return this.store.transaction(() => {
      if (old?.binary === contents.binary && tableOf(old.category) === tableOf(category))
        return this.fill(old, contents);
      if (old) this.remove(old);
      const fp = old?.fp ?? this.freePointer();
      const key = `${upperHex(fp, 4)}.${contents.binary ? "bin" : "txt"}`;
      return this.fill(this.index(fp, category, key), contents);
    });
  }

  remove(entry: RecordEntry): void {
    this.store.transaction(() => {
      this.store.deleteValue(tableOf(entry.category), entry.key);
      this.deleteDetails(entry);
    });
    const chain = this.chainOf(entry.category);
    if (entry.previous) entry.previous.next = entry.next;
    else chain.first = entry.next;
    if (entry.next) entry.next.previous = entry.previous;
    else chain.last = entry.previous;
    chain.count--;
    this.byPointer.delete(entry.fp);
    this.usedBlocks -= entry.blocks;
    this.lowestFree = Math.min(this.lowestFree, entry.fp);
  }

  removeAll(category: Category): void {
    this.store.transaction(() => {
      for (const entry of [...this.walk(category, "next")]) this.remove(entry);
    });
  }

  /** Puts a record just before another of its category. */
  moveBefore(entry: RecordEntry, target: RecordEntry): void {
    const tail = [entry];
    for (let other: RecordEntry | undefined = target; other; other = other.next) if (other !== entry) tail.push(other);
    // The store lists keys in order of creation, so this record and all that must follow it are created again.
    this.store.transaction(() => {
      for (const moved of tail) {
        const contents = this.read(moved);
        this.remove(moved);
        this.fill(this.index(moved.fp, moved.category, moved.key), contents);
      }
    });
  }

  private fill(entry: RecordEntry, { data, details }: Contents): RecordEntry {
    this.store.setValue(tableOf(entry.category), entry.key, data);
    if (details) this.store.setValue(detailsTable(entry), entry.key, details);
    else this.deleteDetails(entry);
    this.usedBlocks += blocksFor(data.length) - entry.blocks;
    entry.blocks = blocksFor(data.length);
    return entry;
  }

  private deleteDetails(entry: RecordEntry): void {
    this.store.deleteValue(detailsTable(entry), entry.key);
  }

  private index(fp: number, category: Category, key: string): RecordEntry {
    const chain = this.chainOf(category);
    const blocks = blocksFor(this.store.getValue(tableOf(category), key)?.length ?? 0);
    const entry = { fp, category, binary: !key.endsWith(".txt"), key, blocks, previous: chain.last };
    if (chain.last) chain.last.next = entry;
    chain.first ??= entry;
    chain.last = entry;
    chain.count++;
    this.byPointer.set(fp, entry);
    this.usedBlocks += blocks;
    return entry;
  }

  private freePointer(): number {
    while (this.byPointer.has(this.lowestFree)) this.lowestFree++;
    return this.lowestFree;
  }

  private chainOf(category: Category): Chain {
    const table = tableOf(category);
    const chain = this.chains.get(table) ?? { count: 0 };
    this.chains.set(table, chain);
    return chain;
  }

  private chainsOf(category: Category): Chain[] {
    if (category.subEntry !== 0) return [this.chainOf(category)];
    return Array.from({ length: SUB_ENTRY_LIMIT }, (_, subEntry) => this.chainOf({ ...category, subEntry }));
  }
}
