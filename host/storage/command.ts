import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { Command } from "commander";
import { MAIN_MEMORY_TABLE } from "../../runtime/storage/main-memory.ts";
import { parsePath } from "../../runtime/storage/paths.ts";
import { type Path, type Refusal, type Store, StoreRefusal } from "../../runtime/storage/store.ts";
import { InputError } from "../../vm/input-error.ts";
import { explained } from "./errors.ts";
import { openFolderStore } from "./folder-store.ts";

const NAME_HELP = "a file's path, or TABLE:KEY for a main-memory variable or a record, as `ls` shows it";

const EXPLANATIONS: Partial<Record<Refusal, string>> = {
  missing: "there is nothing by that name",
  "no-parent": "there is no such folder",
  "is-folder": "it is a folder",
  "not-empty": "it is not empty; use --recursive to remove what it holds too",
  "bad-name": "a storage folder cannot hold that name",
  "no-volume": "there is no such drive",
  full: "it is too large",
};

type Address = { path: Path } | { table: string; key: string };

export function storageCommand(): Command {
  const storage = new Command("storage").description("list, read, add or remove what a storage folder holds");
  const subcommand = (name: string, description: string): Command =>
    storage.command(name).description(description).argument("<dir>", "the folder given to --storage");

  subcommand("ls", "list files, main-memory variables and records, with their sizes")
    .argument("[prefix]", "list only the names that start with this", "")
    .action((folder: string, prefix: string) => {
      const rows = withStore(folder, "ls", prefix, listing).filter(([name]) => name.startsWith(prefix));
      process.stdout.write(rows.map(([name, size]) => `${String(size ?? "-").padStart(9)}  ${name}\n`).join(""));
    });
  subcommand("get", "copy one out")
    .argument("<name>", NAME_HELP)
    .argument("[file]", "where to write it (default: standard output)")
    .action((folder: string, name: string, file?: string) => {
      const bytes = withStore(folder, "get", name, (store) => get(store, parseAddress(name)));
      if (file === undefined) process.stdout.write(bytes);
      else explained(`cannot write ${file}`, () => writeFileSync(file, bytes));
    });
  subcommand("put", "copy one in, replacing any of that name")
    .argument("<name>", NAME_HELP)
    .argument("[file]", "where to read it (default: standard input)")
    .action((folder: string, name: string, file?: string) => {
      const bytes = explained(`cannot read ${file ?? "standard input"}`, () => readFileSync(file ?? 0));
      withStore(folder, "put", name, (store) => put(store, parseAddress(name), bytes));
    });
  subcommand("rm", "remove one")
    .argument("<name>", NAME_HELP)
    .option("-r, --recursive", "remove a folder with all that it holds", false)
    .action((folder: string, name: string, options: { recursive: boolean }) => {
      withStore(folder, "rm", name, (store) => remove(store, parseAddress(name), options));
    });
  return storage;
}

function withStore<Result>(
  folder: string,
  verb: "ls" | "get" | "put" | "rm",
  name: string,
  use: (store: Store) => Result,
): Result {
  if (verb !== "put" && !existsSync(folder)) throw new InputError(`there is no storage folder ${folder}`);
  const store = openFolderStore(folder, { onlyToRead: verb === "ls" || verb === "get" });
  try {
    return store.transaction(() => use(store));
  } catch (error) {
    if (!(error instanceof StoreRefusal)) throw error;
    throw new InputError(`cannot ${verb} ${name}: ${EXPLANATIONS[error.reason] ?? error.reason}`);
  } finally {
    store.close();
  }
}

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

function listing(store: Store): [name: string, size?: number][] {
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

function get(store: Store, address: Address): Uint8Array {
  const bytes = "path" in address ? store.read(address.path) : store.getValue(address.table, address.key);
  if (!bytes) throw new StoreRefusal("missing");
  return bytes;
}

/** Creates the folders that the name needs, in the file system or in main memory. */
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
  get(store, address);
  if (address.table === MAIN_MEMORY_TABLE) {
    const table = `${MAIN_MEMORY_TABLE}/${address.key}`;
    if (store.keys(table).length > 0 && !options.recursive) throw new StoreRefusal("not-empty");
    for (const key of store.keys(table)) store.deleteValue(table, key);
  }
  store.deleteValue(address.table, address.key);
}
