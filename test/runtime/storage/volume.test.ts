import { expect, test } from "vitest";
import { MainMemory } from "../../../runtime/storage/main-memory.ts";
import { createMemoryStore } from "../../../runtime/storage/memory-store.ts";
import { matchesWildcard, parsePath } from "../../../runtime/storage/paths.ts";
import { Volume } from "../../../runtime/storage/volume.ts";

const CREATE = { read: true, write: true, create: true };

function setUp(rules = {}) {
  const guest = { line: 1, warnings: [] };
  const warnAt = (line) => (message) => guest.warnings.push(`${line}: ${message}`);
  const hazards = { warn: (message) => warnAt(guest.line)(message), warnFromHere: () => warnAt(guest.line) };
  const handles = { fileHandles: { first: 3, count: 2 }, searchHandles: { first: 0, count: 1 } };
  return {
    guest,
    volume: new Volume(createMemoryStore(), { capacity: 16, blockSize: 8, ...handles, ...rules }, hazards),
  };
}

test.each([
  ["\\\\fls0\\a\\b", ["a", "b"]],
  ["\\FLS0\\a", ["a"]],
  ["/a//./b/../c", ["a", "c"]],
  ["x", ["here", "x"]],
  ["../x", ["x"]],
])("the path %s", (text, path) => {
  expect(parsePath(text, { volume: "fls0", current: ["here"] })).toEqual(path);
});

test("a path may not climb above the root or name another volume", () => {
  expect(() => parsePath("\\\\fls0\\a\\..\\..\\b", { volume: "fls0" })).toThrow("bad-name");
  expect(() => parsePath("\\\\crd0\\a", { volume: "fls0" })).toThrow("no-volume");
  expect(() => parsePath("a", { volume: "fls0", volumeRequired: true })).toThrow("no-volume");
});

test.each([
  ["*.G3A", "game.g3a", true],
  ["*.*", "folder", true],
  ["a?c*", "abc", true],
  ["*ab", "aab", true],
  ["*.g3a", "game.g3ab", false],
  ["a?", "a", false],
  [`${"*a".repeat(30)}b`, "a".repeat(200), false],
])("the wildcard %s", (pattern, name, matches) => {
  expect(matchesWildcard(pattern, name)).toBe(matches);
});

test("reads, writes and seeks share a position", () => {
  const { volume } = setUp();
  const handle = volume.open(["a"], CREATE);
  volume.write(handle, Uint8Array.of(1, 2, 3));
  expect(volume.seek(handle, -2, 2)).toBe(1);
  expect([...volume.read(handle, 9)]).toEqual([2, 3]);
  expect(() => volume.seek(handle, -4, 1)).toThrow("bad-position");
  const appender = volume.open(["a"], { write: true, append: true });
  volume.seek(appender, 0);
  volume.write(appender, Uint8Array.of(4));
  expect([...volume.read(handle, 9)]).toEqual([4]);
  expect(() => volume.read(appender, 1)).toThrow("wrong-mode");
});

test("the quota counts whole blocks, and a refused open creates nothing", () => {
  const { volume } = setUp();
  const [first, second] = [volume.open(["a"], CREATE), volume.open(["b"], CREATE)];
  expect(() => volume.open(["c"], CREATE)).toThrow("too-many-handles");
  expect(volume.store.stat(["c"])).toBeUndefined();
  volume.write(first, new Uint8Array(9));
  expect(() => volume.write(second, new Uint8Array(1))).toThrow("full");
  expect(volume.write(first, new Uint8Array(7))).toBe(7);
});

test("a file of fixed size takes what fits", () => {
  const { volume } = setUp({ fixedSizes: true });
  volume.createFile(["a"], 2);
  expect(volume.write(volume.open(["a"], CREATE), new Uint8Array(3))).toBe(2);
});

test("a handle follows a rename, unless the device locks open files", () => {
  const [{ volume }, { volume: locking }] = [setUp(), setUp({ locksOpenFiles: true })];
  const handle = volume.open(["a"], CREATE);
  volume.rename(["a"], ["b"]);
  expect(volume.stat(handle).path).toEqual(["b"]);
  volume.remove(["b"]);
  volume.createFile(["b"]);
  expect(() => volume.stat(handle)).toThrow("missing");
  locking.open(["a"], CREATE);
  expect(() => locking.remove(["A"])).toThrow("in-use");
});

test("single bytes come from the file that a path leads to now", () => {
  const { volume } = setUp();
  const { store } = volume;
  const path = ["a"];
  const handle = volume.open(path, CREATE);
  store.write(path, 0, Uint8Array.of(1, 2, 3));
  const bytes = [volume.readByte(handle)];
  store.rename(path, ["b"]);
  expect(() => volume.readByte(handle)).toThrow("missing");
  store.createFile(path);
  store.write(path, 0, Uint8Array.of(4, 5));
  bytes.push(volume.readByte(handle), volume.readByte(handle));
  expect([bytes, volume.seek(handle, 0, 1)]).toEqual([[1, 5, undefined], 2]);
  store.remove(path);
  expect(store.stat(path)).toBeUndefined();
});

test("a double close is reported where it happens, and a leak where the handle was opened", () => {
  const { volume, guest } = setUp();
  volume.open(["a"], CREATE);
  const handle = volume.open(["b"], CREATE);
  guest.line = 2;
  expect(volume.nextMatch(volume.openSearch(["B*"])).path).toEqual(["b"]);
  volume.close(handle);
  guest.line = 3;
  expect(() => volume.close(handle)).toThrow("bad-handle");
  volume.warnOfLeaks();
  expect(guest.warnings).toEqual([
    "3: the file b is closed twice",
    "1: the file a is never closed",
    "2: the search for B* is never closed",
  ]);
});

test("main memory keeps to its quota and its folders", () => {
  const memory = new MainMemory(createMemoryStore(), { capacity: 4, maxFolders: 2, systemFolders: ["main"] });
  expect(() => memory.set("game", "a", new Uint8Array(1))).toThrow("no-parent");
  memory.createFolder("game");
  expect(() => memory.createFolder("more")).toThrow("too-many-entries");
  memory.set("game", "a", new Uint8Array(3));
  memory.set("game", "a", new Uint8Array(4));
  expect(() => memory.set("main", "b", new Uint8Array(1))).toThrow("full");
  expect(() => memory.deleteFolder("game")).toThrow("not-empty");
  expect(() => memory.deleteFolder("main")).toThrow("in-use");
  memory.delete("game", "a");
  memory.deleteFolder("game");
  expect([memory.folders(), memory.freeBytes()]).toEqual([["main"], 4]);
});
