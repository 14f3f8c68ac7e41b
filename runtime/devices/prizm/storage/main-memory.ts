import { bytesOf } from "../../../../vm/bytes.ts";
import type { Board } from "../../../board.ts";
import type { Syscalls } from "../../../handlers.ts";
import type { PrizmHeaders } from "../../../headers.generated.ts";
import { MainMemory, MAIN_MEMORY_NAME_SIZE as NAME_SIZE } from "../../../storage/main-memory.ts";
import { type Refusal, StoreRefusal } from "../../../storage/store.ts";

/** Where an item with an empty folder name goes. */
const ROOT = "main";
const RULES = { capacity: 61 * 1024, maxFolders: 147, systemFolders: [ROOT] };

const NO_ITEM = 0x30;
const NO_FOLDER = 0x40;
const OUT_OF_RANGE = 0x63;
const ERRORS: Readonly<Partial<Record<Refusal, number>>> = {
  exists: 0x25,
  missing: NO_ITEM,
  "no-parent": NO_FOLDER,
  "too-many-entries": 0x43,
  "not-empty": 0x45,
  "in-use": 0x46,
  full: 0x5f,
  "bad-position": OUT_OF_RANGE,
  "bad-name": 0xf0,
};
const FOLDER_EXISTS = 0x42;
const CALL_MICROS = 30;

/** The MCS calls. `address` is free RAM, in which the OS's tables are laid out for add-ins that walk them. */
export function mainMemoryCalls(board: Board<PrizmHeaders>, address: number) {
  const { memory, clock, declarations } = board;
  const mcs = new MainMemory(board.store, RULES);
  let selected: { folder: string; item: string } | undefined;

  const nameAt = (name: number): string => (name ? memory.readString(name, NAME_SIZE) : "");
  const folderAt = (name: number): string => nameAt(name) || ROOT;
  /** 0 for a folder that is not there. */
  const slotOf = (folder: string): number => mcs.folders().indexOf(folder) + 1;
  const usedBytes = (): number => RULES.capacity - mcs.freeBytes();

  function call(operation: () => number | undefined): number {
    clock.chargeMicros(CALL_MICROS);
    try {
      return operation() ?? 0;
    } catch (error) {
      const code = error instanceof StoreRefusal ? ERRORS[error.reason] : undefined;
      if (code === undefined) throw error;
      return code;
    }
  }

  /** Without a buffer, the bytes are zeros. */
  function write(
    folder: string,
    item: string,
    old: Uint8Array,
    offset: number,
    size: number,
    buffer: number,
  ): undefined {
    if (offset < 0 || size < 0) throw new StoreRefusal("bad-position");
    if (offset + size > RULES.capacity) throw new StoreRefusal("full");
    const bytes = new Uint8Array(Math.max(old.length, offset + size));
    bytes.set(old);
    bytes.set(buffer ? memory.readBytes(buffer, size) : new Uint8Array(size), offset);
    mcs.set(folder, item, bytes);
  }

  function createFolder(name: number, exists: number): number {
    return call(() => (mcs.hasFolder(nameAt(name)) ? exists : void mcs.createFolder(nameAt(name))));
  }

  function writeName(at: number, name: string): void {
    memory.writeBytes(at, bytesOf(name.slice(0, NAME_SIZE).padEnd(NAME_SIZE, "\0")));
  }

  /** Lays out one folder's entry, its items' entries and their data, and gives the address of the first. */
  function layOutFolder(slot: number): number {
    const [directory, record] = [declarations.struct("__mcs_folder"), declarations.struct("__mcs_item")];
    const [entry, table] = [address + slot * directory.size, address + (RULES.maxFolders + 1) * directory.size];
    const folder = mcs.folders()[slot - 1];
    const items = folder === undefined ? [] : mcs.variables(folder);
    directory.initialise(entry, folder === undefined ? {} : { items: table, count: items.length });
    writeName(entry, folder ?? "");
    let offset = items.length * record.size;
    for (const [index, item] of items.entries()) {
      const bytes = mcs.get(folder, item);
      record.initialise(table + index * record.size, { offset, size: bytes.length });
      writeName(table + index * record.size, item);
      memory.writeBytes(table + offset, bytes);
      offset += bytes.length;
    }
    return entry;
  }

  return {
    MCS_CreateDirectory: (name: number): number => createFolder(name, NO_FOLDER),
    MCS_DeleteDirectory: (name: number): number =>
      call(() => {
        if (nameAt(name) === "") throw new StoreRefusal("bad-name");
        return void mcs.deleteFolder(nameAt(name));
      }),
    MCSPutVar2: (folder: number, item: number, size: number, buffer: number): number =>
      call(() => {
        if (mcs.has(folderAt(folder), nameAt(item))) throw new StoreRefusal("exists");
        return write(folderAt(folder), nameAt(item), new Uint8Array(), 0, size, buffer);
      }),
    MCS_WriteItem: (folder: number, item: number, _type: number, size: number, buffer: number): number =>
      call(() => write(folderAt(folder), nameAt(item), new Uint8Array(), 0, size, buffer >>> 0)),
    MCSOvwDat2: (folderName: number, itemName: number, size: number, buffer: number, offset: number): number =>
      call(() => {
        const [folder, item] = [folderAt(folderName), nameAt(itemName)];
        return write(
          folder,
          item,
          mcs.has(folder, item) ? mcs.get(folder, item) : new Uint8Array(),
          offset,
          size,
          buffer,
        );
      }),
    MCSDelVar2: (folder: number, item: number): number => call(() => void mcs.delete(folderAt(folder), nameAt(item))),
    MCSGetDlen2: (folderName: number, itemName: number, size: number): number =>
      call(() => {
        const [folder, item] = [folderAt(folderName), nameAt(itemName)];
        // Add-ins test the length and not the result, so a failure stores 0.
        selected = undefined;
        memory.write("i32", size, 0);
        memory.write("i32", size, mcs.get(folder, item).length);
        selected = { folder, item };
        return 0;
      }),
    MCSGetData1: (offset: number, size: number, buffer: number): number =>
      call(() => {
        if (!selected) return NO_ITEM;
        const bytes = mcs.get(selected.folder, selected.item);
        if (offset < 0 || size < 0) return OUT_OF_RANGE;
        memory.writeBytes(buffer, bytes.subarray(offset, offset + size));
        return offset + size > bytes.length ? OUT_OF_RANGE : 0;
      }),
    MCSGetOpenItem(item: number): number {
      if (selected) writeName(item, selected.item);
      return selected ? 0 : NO_ITEM;
    },
    MCS_GetState(capacity: number, used: number, remaining: number): number {
      memory.write("i32", capacity, RULES.capacity);
      memory.write("i32", used, usedBytes());
      memory.write("i32", remaining, mcs.freeBytes());
      return 0;
    },
    MCS_GetMainMemoryStart: (): number => address,
    MCS_GetCapa(bottom: number): number {
      memory.write("u32", bottom, address + usedBytes());
      return 0;
    },
    __mcs_create_folder(name: number, slot: number): number {
      const result = createFolder(name, FOLDER_EXISTS);
      if (slot) memory.write("u8", slot, slotOf(nameAt(name)));
      return result;
    },
    __mcs_find_folder: (name: number, result: number, slotAddress: number): number =>
      call(() => {
        const slot = slotOf(folderAt(name));
        if (slot === 0) return NO_FOLDER;
        memory.write("ptr", result, layOutFolder(slot));
        if (slotAddress) memory.write("u8", slotAddress, slot);
        return 0;
      }),
    /** Items have no types here, so each is of type 0. */
    __mcs_find_item: (folderName: number, name: number, type: number, entry: number, data: number, size: number) =>
      call(() => {
        const [folder, item, record] = [folderAt(folderName), nameAt(name), declarations.struct("__mcs_item")];
        memory.write("i32", size, mcs.get(folder, item).length);
        const table = declarations.struct("__mcs_folder").get(layOutFolder(slotOf(folder)), "items");
        const found = table + mcs.variables(folder).indexOf(item) * record.size;
        memory.write("u8", type, 0);
        memory.write("ptr", entry, found);
        memory.write("ptr", data, table + record.get(found, "offset"));
        return 0;
      }),
    __mcs_folder_at: (slot: number, result: number): number =>
      call(() => {
        const isValid = slot >= 1 && slot <= RULES.maxFolders;
        memory.write("ptr", result, layOutFolder(isValid ? slot : 0));
        return isValid ? 0 : NO_FOLDER;
      }),
  } satisfies Syscalls<PrizmHeaders>;
}
