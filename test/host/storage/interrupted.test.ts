import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  chmodSync,
  cpSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { openFolderStore } from "../../../host/storage/folder-store.ts";
import { contentsOf, Model, perform, randomOperations } from "./model.ts";
import { scratchFolder, withStore } from "./scratch.ts";

const SEED = 11;
const NOBODY = 65534;
const isWindows = process.platform === "win32";
const bundleFolder = mkdtempSync(join(tmpdir(), "addin-writer-"));
const writer = join(bundleFolder, "writer.cjs");

beforeAll(() => {
  buildSync({ entryPoints: [join(import.meta.dirname, "writer.ts")], outfile: writer, bundle: true, platform: "node" });
  chmodSync(bundleFolder, 0o755);
});
afterAll(() => rmSync(bundleFolder, { recursive: true }));

function modelAfter(count) {
  const model = new Model();
  for (const operation of randomOperations(SEED, count)) perform(model, operation);
  return contentsOf(model);
}

function folderAfter(count) {
  const folder = scratchFolder();
  withStore(folder, (store) => randomOperations(SEED, count).map((operation) => perform(store, operation)));
  return folder;
}

function runWriter(folder, first, end, fatalCall = -1, options = {}) {
  return spawnSync(process.execPath, [writer, folder, SEED, first, end, fatalCall], { encoding: "utf8", ...options });
}

test.each([1, 150, 700])("a run killed after %i or more operations keeps all that it completed", async (least) => {
  const folder = scratchFolder();
  const child = spawn(process.execPath, [writer, folder, SEED, 0, 6000, 0]);
  let completed = 0;
  child.stdout.on("data", (dots) => {
    completed += dots.length;
    if (completed >= least) child.kill("SIGKILL");
  });
  await once(child, "close");
  expect([modelAfter(completed), modelAfter(completed + 1)]).toContainEqual(withStore(folder, contentsOf));
});

test("a run killed at any step of updating the plain files loses nothing", { timeout: 60_000 }, () => {
  const [base, expected] = [folderAfter(100), modelAfter(150)];
  let fatalCall = 0;
  for (let killed = true; killed; fatalCall++) {
    const folder = scratchFolder();
    cpSync(base, folder, { recursive: true });
    killed = runWriter(folder, 100, 150, fatalCall).status !== 0;
    expect(withStore(folder, contentsOf)).toEqual(expected);
    expect(readdirSync(join(folder, ".addin"))).toEqual(["index.json"]);
  }
  expect(fatalCall).toBeGreaterThan(15);
});

test("a second writer is refused while the first lives, though a reader is not", () => {
  const folder = scratchFolder();
  withStore(folder, (store) => {
    store.createFile(["a"], 3);
    expect(runWriter(folder, 0, 10).stderr).toContain(`is in use by another run (process ${process.pid})`);
    expect(() => openFolderStore(folder)).toThrow("is in use");
    expect(openFolderStore(folder, { onlyToRead: true }).stat(["a"]).size).toBe(3);
  });
  expect(runWriter(folder, 0, 10).status).toBe(0);
});

test.skipIf(isWindows)("a full disk is reported, and what was completed stays", () => {
  const folder = scratchFolder();
  const command = ['ulimit -f 8; exec "$@"', "sh", process.execPath, writer, folder, SEED, 0, 1000, -1];
  const { stdout, stderr } = spawnSync("sh", ["-c", ...command], { encoding: "utf8" });
  expect(stderr).toMatch(/cannot write to the storage folder .*: the disk is full/);
  expect(withStore(folder, contentsOf)).toEqual(modelAfter(stdout.length));
});

test.skipIf(isWindows)("a read-only folder is reported at the first change", () => {
  const folder = folderAfter(50);
  for (const path of [folder, join(folder, ".addin")]) chmodSync(path, 0o555);
  const user = process.getuid() === 0 ? { uid: NOBODY } : {};
  const [reading, writing] = [runWriter(folder, 50, 50, -1, user), runWriter(folder, 50, 100, -1, user)];
  for (const path of [folder, join(folder, ".addin")]) chmodSync(path, 0o755);
  expect(reading.status).toBe(0);
  expect(writing.stderr).toMatch(/cannot write to the storage folder .*: it is read-only/);
  expect(withStore(folder, contentsOf)).toEqual(modelAfter(50));
});

describe("the journal of a killed run", () => {
  /** A copy of a folder in use, less its lock, is what a kill would leave. */
  function interrupted() {
    const [folder, copy] = [scratchFolder(), scratchFolder()];
    writeFileSync(join(folder, "save"), "old");
    withStore(folder, (store) => {
      store.write(["save"], 0, Buffer.from("n"));
      store.createFile(["new"], 1);
      cpSync(folder, copy, { recursive: true, filter: (path) => !path.includes("lock-") });
    });
    return { folder: copy, journal: join(copy, ".addin", "journal") };
  }

  test("may be cut anywhere", () => {
    const { folder, journal } = interrupted();
    const states = new Set();
    for (let size = readFileSync(journal).length; size >= 0; size -= 7) {
      const copy = scratchFolder();
      cpSync(folder, copy, { recursive: true });
      truncateSync(join(copy, ".addin", "journal"), size);
      states.add(withStore(copy, (store) => `${Buffer.from(store.read(["save"]))} ${store.list([]).length}`));
    }
    expect([...states]).toEqual(["nld 2", "nld 1", "old 1"]);
  });

  test.each([
    [3, "is damaged"],
    [17, "has storage format 9"],
    [20, "is damaged"],
    [50, "is damaged"],
  ])("is left alone if byte %i is wrong", (offset, message) => {
    const { folder, journal } = interrupted();
    const bytes = readFileSync(journal).fill("9", offset, offset + 1);
    writeFileSync(journal, bytes);
    expect(() => openFolderStore(folder)).toThrow(message);
    expect(readFileSync(journal)).toEqual(bytes);
  });

  test.each(["save", "new"])("does not overwrite %s if the user has put it there since", (name) => {
    const { folder } = interrupted();
    writeFileSync(join(folder, name), "own");
    expect(() => openFolderStore(folder)).toThrow(`${name} in the storage folder ${folder} was changed both`);
    expect(readFileSync(join(folder, name), "utf8")).toBe("own");
  });

  test("is replayed beside a file that was dropped in since", () => {
    const { folder } = interrupted();
    writeFileSync(join(folder, "other"), "own");
    expect(withStore(folder, (store) => store.list([]).map(({ name }) => name))).toEqual(["other", "save", "new"]);
  });
});
