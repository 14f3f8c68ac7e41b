import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openFolderStore } from "../../../host/storage/folder-store.ts";
import { contentsOf } from "./model.ts";
import { scratchFolder, withStore } from "./scratch.ts";

const names = (store) => store.list([]).map(({ name }) => name);

test("files end up as plain files, and keep their order and times", () => {
  const folder = scratchFolder();
  withStore(folder, (store) => {
    store.now = () => 1000;
    store.createFolder(["Z"]);
    store.createFile(["Z", "Save.bin"]);
    store.createFile(["a"]);
    store.now = () => 2000;
    store.write(["z", "SAVE.BIN"], 1, Buffer.from("hi"));
  });
  expect(readFileSync(join(folder, "Z", "Save.bin"), "latin1")).toBe("\0hi");
  expect(withStore(folder, names)).toEqual(["Z", "a"]);
  expect(withStore(folder, (store) => store.stat(["z", "save.bin"]))).toMatchObject({ created: 1000, modified: 2000 });
});

test("a dropped-in file is seen, and a run that changes nothing leaves nothing", () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "my%20é.txt"), "abc");
  expect(withStore(folder, contentsOf).entries).toEqual([["my%20é.txt", [97, 98, 99]]]);
  expect(readdirSync(folder)).toEqual(["my%20é.txt"]);
  withStore(folder, (store) => store.resize(["my%20é.txt"], 1));
  expect(readFileSync(join(folder, "my%20é.txt"), "utf8")).toBe("a");
});

test.each([
  ["con.txt", "%63on.txt"],
  ["a:b?", "a%3Ab%3F"],
  ["end.", "end%2E"],
  ["%41", "%2541"],
  ["50%", "50%"],
  ["\xe9\u4e00", "%E9%u4E00"],
  [".addin", "%2Eaddin"],
])("the name %s is stored as %s", (name, hostName) => {
  const folder = scratchFolder();
  withStore(folder, (store) => store.createFile([name]));
  expect(readdirSync(folder).sort()).toEqual([".addin", hostName].sort());
  expect(withStore(folder, names)).toEqual([name]);
});

test.each(["..", ".", "", "a/b", "a\\b", "x".repeat(256)])("the name '%s' is refused", (name) => {
  withStore(scratchFolder(), (store) => expect(() => store.createFile([name])).toThrow("bad-name"));
});

test.runIf(process.platform === "linux")("dropped-in names that differ only in case are reported", () => {
  const folder = scratchFolder();
  for (const name of ["a", "A"]) writeFileSync(join(folder, name), name);
  expect(() => openFolderStore(folder)).toThrow("A and a in the storage folder");
});

test("symbolic links are neither seen, followed nor replaced", () => {
  const [folder, outside] = [scratchFolder(), scratchFolder()];
  writeFileSync(join(outside, "secret"), "kept");
  mkdirSync(join(folder, "inner"));
  symlinkSync(outside, join(folder, "out"));
  symlinkSync(join(outside, "secret"), join(folder, "inner", "link"));
  withStore(folder, (store) => {
    expect(contentsOf(store).entries).toEqual([["inner", null]]);
    expect(() => store.read(["out", "secret"])).toThrow("no-parent");
    expect(() => store.createFolder(["OUT"])).toThrow("bad-name");
    expect(() => store.createFile(["inner", "link"])).toThrow("bad-name");
    expect(() => store.remove(["inner"], { recursive: true })).toThrow("not-empty");
  });
  symlinkSync(outside, join(folder, ".addin"));
  expect(() => openFolderStore(folder)).toThrow("may lead out of the storage folder");
  expect(readdirSync(outside)).toEqual(["secret"]);
});

test.each([
  ["cut short", (text) => text.slice(0, 30), "is damaged"],
  ["with a changed value", (text) => text.replace("key", "kex"), "is damaged"],
  ["of the wrong shape", () => "null", "is damaged"],
  ["from a newer version", (text) => text.replace('"format":1', '"format":2'), "from a newer addin-vm"],
])("an index %s is reported and left alone", (_, spoil, message) => {
  const folder = scratchFolder();
  withStore(folder, (store) => store.setValue("table", "key", Uint8Array.of(1)));
  const index = join(folder, ".addin", "index.json");
  const text = spoil(readFileSync(index, "utf8"));
  writeFileSync(index, text);
  expect(() => openFolderStore(folder)).toThrow(message);
  expect(readFileSync(index, "utf8")).toBe(text);
  expect(readdirSync(join(folder, ".addin"))).toEqual(["index.json"]);
});

test.each(["save", "new", "gone"])("%s is not overwritten if it is changed from outside during a run", (name) => {
  const folder = scratchFolder();
  for (const each of ["save", "gone"]) writeFileSync(join(folder, each), "old");
  const store = openFolderStore(folder);
  store.write(["save"], 0, Buffer.from("n"));
  store.createFile(["new"], 1);
  store.remove(["gone"]);
  writeFileSync(join(folder, name), "own");
  expect(() => store.close()).toThrow(`${name} in the storage folder ${folder} was changed both`);
  expect(readFileSync(join(folder, name), "utf8")).toBe("own");

  if (name === "new") rmSync(join(folder, name));
  else writeFileSync(join(folder, name), "old");
  expect(withStore(folder, contentsOf).entries).toEqual([
    ["save", [...Buffer.from("nld")]],
    ["new", [0]],
  ]);
});

test("a file that is marked read-only is neither changed, moved nor removed", () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, "d"));
  writeFileSync(join(folder, "d", "kept"), "old", { mode: 0o444 });
  withStore(folder, (store) => {
    const message = "d/kept is read-only";
    expect(() => store.resize(["d", "kept"], 0)).toThrow(message);
    expect(() => store.rename(["d"], ["e"])).toThrow(message);
    expect(() => store.remove(["D"], { recursive: true })).toThrow(message);
    store.createFile(["d", "new"]);
  });
  expect([readdirSync(join(folder, "d")), readFileSync(join(folder, "d", "kept"), "utf8")]).toEqual([
    ["kept", "new"],
    "old",
  ]);
});

test("a reader does not keep a run from starting", () => {
  const folder = scratchFolder();
  const reader = openFolderStore(folder, { onlyToRead: true });
  withStore(folder, (store) => store.createFile(["a"]));
  reader.close();
  expect(withStore(folder, names)).toEqual(["a"]);
});

test("a file in place of the folder is reported", () => {
  const file = join(scratchFolder(), "file");
  writeFileSync(file, "");
  expect(() => openFolderStore(file)).toThrow("it is not a folder");
});

test("a small write adds only itself to the journal, and a long journal gets a checkpoint during the run", () => {
  const folder = scratchFolder();
  const journalSize = () => statSync(join(folder, ".addin", "journal")).size;
  withStore(folder, (store) => {
    store.createFile(["big"], 2 ** 20);
    store.write(["big"], 5, Uint8Array.of(1));
    expect(journalSize()).toBeLessThan(300);
    for (let count = 0; count < 33; count++) store.write(["big"], 0, new Uint8Array(2 ** 20).fill(count));
    expect(journalSize()).toBeLessThan(2 ** 21);
  });
  expect(readFileSync(join(folder, "big"))[9]).toBe(32);
});

test("a folder of format 1, with a journal to replay, opens", () => {
  const folder = scratchFolder();
  cpSync(join(import.meta.dirname, "format-1"), folder, { recursive: true });
  expect(withStore(folder, contentsOf)).toEqual({
    entries: [
      ["Saves", null],
      ["Saves/aux.bin", [1, 9, 3, 0]],
      ["new?", null],
      ["new?/moved", [0]],
    ],
    values: [
      ["main-memory", "game", []],
      ["main-memory/game", "score", [0, 42]],
      ["main-memory/game", "level", [7]],
    ],
  });
});
