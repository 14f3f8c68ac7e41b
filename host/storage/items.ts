// Files and values by the names that users type: a path, or TABLE:KEY.

import { MAIN_MEMORY_TABLE } from "../../runtime/storage/main-memory.ts";
import { parsePath } from "../../runtime/storage/paths.ts";
import { type Path, type Store, StoreRefusal } from "../../runtime/storage/store.ts";

type Address = { path: Path } | { table: string; key: string };

/** Keeps a name on one line, and a colon in it from being read as the end of a table's name. */
function quote(name: string): string {
  return name.replace(/[^ -~\xa0-\uffff]|[%:]/g, (character) => `%${Buffer.from(character, "latin1").toString("hex")}`);
}

function unquote(text: string): string {
  return text.replace(/%([0-9a-f]{2})/gi, (_, digits: string) => String.fromCharCode(Number.parseInt(digits, 16)));
}

function parseAddress(name: string): Address {
  const colon = name.indexOf(":");
  if (colon < 0) return { path: parsePath(unquote(name), { volume: "fls0" }) };
  const [table, key] = [name.slice(0, colon), name.slice(colon + 1)].map(unquote);
  if (table === "" || key === "") throw new StoreRefusal("bad-name");
  return { table, key };
}

/** Files first. A folder has no size. */
export function listItems(store: Store): [name: string, size?: number][] {
  const files = (folder: Path): [string, number?][] =>
    store.list(folder).flatMap(({ name, kind, size }): [string, number?][] => {
      const path = [...folder, name];
      const text = path.map(quote).join("/");
      return kind === "file" ? [[text, size]] : [[`${text}/`], ...files(path)];
    });
  const values = (table: string): [string, number?][] =>
    store
      .keys(table)
      .map((key) => [
        `${quote(table)}:${quote(key)}`,
        table === MAIN_MEMORY_TABLE ? undefined : store.getValue(table, key)?.length,
      ]);
  return [...files([]), ...store.tables().flatMap(values)];
}

export function getItem(store: Store, name: string): Uint8Array {
  const address = parseAddress(name);
  const bytes = "path" in address ? store.read(address.path) : store.getValue(address.table, address.key);
  if (!bytes) throw new StoreRefusal("missing");
  return bytes;
}

/** Creates the folders that the name needs, in the file system or in main memory. */
export function putItem(store: Store, name: string, bytes: Uint8Array): void {
  store.transaction(() => put(store, parseAddress(name), bytes));
}

export function removeItem(store: Store, name: string, options = { recursive: false }): void {
  store.transaction(() => remove(store, parseAddress(name), options));
}

function put(store: Store, address: Address, bytes: Uint8Array): void {
  if ("table" in address) {
    const prefix = `${MAIN_MEMORY_TABLE}/`;
    if (address.table.startsWith(prefix)) {
      store.setValue(MAIN_MEMORY_TABLE, address.table.slice(prefix.length), new Uint8Array());
    }
    store.setValue(address.table, address.key, bytes);
    return;
  }
  const { path } = address;
  for (let depth = 1; depth < path.length; depth++) {
    if (!store.stat(path.slice(0, depth))) store.createFolder(path.slice(0, depth));
  }
  if (store.stat(path)) store.resize(path, 0);
  else store.createFile(path);
  store.write(path, 0, bytes);
}

function remove(store: Store, address: Address, options: { recursive: boolean }): void {
  if ("path" in address) {
    store.remove(address.path, options);
    return;
  }
  if (!store.getValue(address.table, address.key)) throw new StoreRefusal("missing");
  if (address.table === MAIN_MEMORY_TABLE) {
    const table = `${MAIN_MEMORY_TABLE}/${address.key}`;
    if (store.keys(table).length > 0 && !options.recursive) throw new StoreRefusal("not-empty");
    for (const key of store.keys(table)) store.deleteValue(table, key);
  }
  store.deleteValue(address.table, address.key);
}
