import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { MainMemory } from "../../../runtime/storage/main-memory.ts";
import { workspace } from "../../support/command.ts";
import { scratchFolder, withStore } from "./scratch.ts";

function storage(...parameters) {
  const { status, stdout, stderr } = workspace().addin(["storage", ...parameters]);
  if (status !== 0) throw new Error(stderr);
  return stdout;
}

function filled() {
  const [folder, source] = [scratchFolder(), join(scratchFolder(), "source")];
  writeFileSync(source, "hello");
  for (const name of ["\\\\fls0\\levels\\1.map", "main-memory/game:a%3ab"]) storage("put", folder, name, source);
  return { folder, source };
}

test("ls shows names that get accepts", () => {
  const { folder, source } = filled();
  expect(storage("ls", folder).split("\n")).toEqual([
    "        -  levels/",
    "        5  levels/1.map",
    "        -  main-memory:game",
    "        5  main-memory/game:a%3ab",
    "",
  ]);
  expect(storage("ls", folder, "levels/1")).toBe("        5  levels/1.map\n");
  expect(storage("get", folder, "main-memory/game:a%3ab")).toBe("hello");
  storage("get", folder, "LEVELS/1.map", `${source}.copy`);
  expect(readFileSync(`${source}.copy`, "utf8")).toBe("hello");
});

test("put replaces a file whole, and makes a variable that an add-in can read", () => {
  const { folder, source } = filled();
  writeFileSync(source, "x");
  storage("put", folder, "levels/1.map", source);
  expect(storage("get", folder, "levels/1.map")).toBe("x");
  const rules = { capacity: 100, maxFolders: 1 };
  expect(withStore(folder, (store) => new MainMemory(store, rules).get("game", "a:b"))).toHaveLength(5);
});

test.each(["levels", "main-memory:game"])("rm of the folder %s needs --recursive", (name) => {
  const { folder } = filled();
  expect(() => storage("rm", folder, name)).toThrow("use --recursive");
  storage("rm", "-r", folder, name);
  expect(storage("ls", folder, name.slice(0, 4))).toBe("");
});

test("a value's attributes are listed on request, and are removed with it", () => {
  const { folder, source } = filled();
  const name = "records/open/A0-01:0000.txt";
  for (const each of [name, `attributes/${name}`]) storage("put", folder, each, source);
  expect(storage("ls", folder)).not.toContain("attributes");
  expect(storage("ls", folder, "attr")).toBe(`        5  attributes/${name}\n`);
  storage("rm", folder, name);
  expect([storage("ls", folder, "attr"), storage("ls", folder, "records")]).toEqual(["", ""]);
});

test.each([
  ["a:b.txt", "write %3a for a colon"],
  ["records/open/1:0000.txt", "a record like"],
  ["main-memory:game", "main-memory/FOLDER:NAME"],
  ["main-memory/game:ninebytes", "1 to 8 bytes"],
])("put refuses %s, which no device would read", (name, advice) => {
  const { folder, source } = filled();
  expect(() => storage("put", folder, name, source)).toThrow(advice);
});

test("mistakes are explained", () => {
  const { folder, source } = filled();
  expect(() => storage("ls", join(folder, "none"))).toThrow("there is no storage folder");
  expect(() => storage("get", folder, "none")).toThrow("cannot get none: there is nothing by that name");
  expect(() => storage("rm", folder, "table:none")).toThrow("there is nothing by that name");
  expect(() => storage("put", folder, "../out", source)).toThrow("cannot hold that name");
  expect(() => storage("put", folder, "a", `${source}.none`)).toThrow("cannot read");
});

test("get gives all of a file that is larger than a pipe holds", () => {
  const { folder, source } = filled();
  const text = "é0123456789".repeat(60_000);
  writeFileSync(source, text);
  storage("put", folder, "large.txt", source);
  expect(storage("get", folder, "large.txt") === text).toBe(true);
});
