import { StoreRefusal } from "../../../runtime/storage/store.ts";

const NAMES = ["a", "A", "b", "con", "c?"];

/** A seeded list of operations over so few names that they often collide. Each is a list of store calls. */
export function randomOperations(seed, count) {
  let state = seed;
  const below = (limit) => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return (state >>> 12) % limit;
  };
  const name = () => NAMES[below(NAMES.length)];
  const path = () => Array.from({ length: 1 + (below(5) >> 1) }, name);
  const bytes = () => Uint8Array.from({ length: below(9) }, () => below(256));
  const makers = [
    () => ["createFile", path(), below(6)],
    () => ["createFolder", path()],
    () => ["write", path(), below(12), bytes()],
    () => ["write", [name()], below(12), bytes()],
    () => ["resize", path(), below(12)],
    () => ["rename", path(), path()],
    () => ["remove", path(), { recursive: below(3) === 0 }],
    () => ["setValue", name(), name(), bytes()],
    () => ["deleteValue", name(), name()],
  ];
  const call = () => makers[below(makers.length)]();
  return Array.from({ length: count }, () => (below(5) === 0 ? [call(), call()] : [call()]));
}

/** Gives whether the store accepted the operation. */
export function perform(store, operation) {
  try {
    store.transaction(() => {
      for (const [method, ...parameters] of operation) store[method](...parameters);
    });
    return true;
  } catch (error) {
    if (error instanceof StoreRefusal) return false;
    throw error;
  }
}

/** All that a store shows, in the order in which it shows it. */
export function contentsOf(store) {
  const under = (folder) =>
    store.list(folder).flatMap(({ name, kind }) => {
      const path = [...folder, name];
      return kind === "file" ? [[path.join("/"), [...store.read(path)]]] : [[path.join("/"), null], ...under(path)];
    });
  const values = (table) => store.keys(table).map((key) => [table, key, [...store.getValue(table, key)]]);
  return { entries: under([]), values: store.tables().flatMap(values) };
}

const keyOf = (path) => path.map((name) => `${name.toLowerCase()}/`).join("");

function check(condition) {
  if (!condition) throw new StoreRefusal("missing");
}

/** The store's rules over two flat lists, with no thought for speed. */
export class Model {
  state = { entries: [], values: [] };

  transaction(changes) {
    const before = structuredClone(this.state);
    try {
      changes();
    } catch (error) {
      this.state = before;
      throw error;
    }
  }

  find(path) {
    return this.state.entries.find((entry) => keyOf(entry.path) === keyOf(path));
  }

  within(path) {
    return this.state.entries.filter((entry) => keyOf(entry.path).startsWith(keyOf(path)));
  }

  checkVacant(path) {
    check(!this.find(path) && (path.length === 1 || this.find(path.slice(0, -1))?.bytes === null));
  }

  createFile(path, size) {
    this.checkVacant(path);
    this.state.entries.push({ path, bytes: Array(size).fill(0) });
  }

  createFolder(path) {
    this.checkVacant(path);
    this.state.entries.push({ path, bytes: null });
  }

  resize(path, size) {
    const file = this.find(path);
    check(file?.bytes);
    file.bytes = Array.from({ length: size }, (_, index) => file.bytes[index] ?? 0);
  }

  write(path, offset, bytes) {
    this.resize(path, Math.max(this.find(path)?.bytes?.length ?? 0, offset + bytes.length));
    this.find(path).bytes.splice(offset, bytes.length, ...bytes);
  }

  rename(from, to) {
    check(this.find(from));
    if (keyOf(from) !== keyOf(to)) {
      check(!keyOf(to).startsWith(keyOf(from)));
      this.checkVacant(to);
    }
    for (const entry of this.within(from)) entry.path = [...to, ...entry.path.slice(from.length)];
  }

  remove(path, { recursive }) {
    const doomed = this.within(path);
    check(doomed.length === 1 || (doomed.length > 1 && recursive));
    this.state.entries = this.state.entries.filter((entry) => !doomed.includes(entry));
  }

  value(table, key) {
    return this.state.values.find((value) => value.table === table && value.key === key);
  }

  setValue(table, key, bytes) {
    if (!this.value(table, key)) this.state.values.push({ table, key });
    this.value(table, key).bytes = [...bytes];
  }

  deleteValue(table, key) {
    this.state.values = this.state.values.filter((value) => value !== this.value(table, key));
  }

  list(folder) {
    return this.within(folder)
      .filter(({ path }) => path.length === folder.length + 1)
      .map(({ path, bytes }) => ({ name: path.at(-1), kind: bytes ? "file" : "folder" }));
  }

  read(path) {
    return this.find(path).bytes;
  }

  usage(blockSize) {
    const sizes = this.state.entries.filter(({ bytes }) => bytes).map(({ bytes }) => bytes.length);
    return {
      files: sizes.length,
      bytes: sizes.reduce((sum, size) => sum + Math.ceil(size / blockSize) * blockSize, 0),
    };
  }

  tables() {
    return [...new Set(this.state.values.map(({ table }) => table))].sort();
  }

  keys(table) {
    return this.state.values.filter((value) => value.table === table).map(({ key }) => key);
  }

  getValue(table, key) {
    return this.value(table, key).bytes;
  }
}
