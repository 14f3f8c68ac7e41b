import { spawnSync } from "node:child_process";
import {
  chmodSync,
  chownSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { build } from "../../../host/build/build.ts";
import type { BuildOptions } from "../../../host/build/built.ts";
import { CacheFolder, userCacheFolder } from "../../../host/build/cache-folder.ts";
import { recallBuild } from "../../../host/build/compiled.ts";
import { compile } from "../../../host/index.ts";
import { packagePath } from "../../../host/package-files.ts";
import { workspace } from "../../support/command.ts";
import { runBuild } from "../../support/run.ts";

const IS_POSIX = process.platform !== "win32";

const MAIN = `#include <stdio.h>
#include "value.h"
#if __has_include("extra.h")
#include "extra.h"
#endif
#ifndef EXTRA
#define EXTRA 0
#endif
#warning careful
__attribute__((weak)) int other;
int main(void) { printf("%d", VALUE + EXTRA + other); }`;
const FILES = { "app/main.c": MAIN, "app/include/value.h": "#define VALUE 1" };

function project(files: Record<string, string> = FILES) {
  const space = workspace(files);
  const cache = new CacheFolder(space.path("cache"), "1");
  const paths = [space.path("app")];
  return {
    ...space,
    recall: (options: BuildOptions = {}) => recallBuild(paths, { cache, ...options }),
    build: (options: BuildOptions = {}) => build(paths, { cache, ...options }),
    entries: () => readdirSync(space.path("cache")).map((name) => space.path(`cache/${name}`)),
  };
}
type Project = ReturnType<typeof project>;

describe("a build is recalled", () => {
  test("whole, with its warnings, settings and data files", () => {
    const manifest = JSON.stringify({ settings: { date: "2001-02-03" }, put: ["data.txt"] });
    const app = project({ ...FILES, "app/addin.json": manifest, "app/data.txt": "data" });
    expect(app.recall()).toBeUndefined();
    const { data, ...built } = app.build({ put: ["first"] });
    expect(built.warnings).toHaveLength(1);
    const recalled = app.recall({ put: ["second"] });
    expect(recalled).toMatchObject(built);
    expect(recalled?.data.put).toEqual(["second", ...data.put.slice(1)]);
    expect(recalled?.data.projectFiles()).toContain(app.path("app/data.txt"));
  });

  test("after a file is saved again as it was, or one appears beside the project", () => {
    const app = project();
    app.build();
    app.write("app/main.c", MAIN);
    app.write("notes.txt", "");
    expect(app.recall()).toBeDefined();
  });
});

describe("a build is not recalled", () => {
  const keepingTimeAndSize = (app: Project) => {
    const path = app.path("app/include/value.h");
    const { atime, mtime } = statSync(path);
    writeFileSync(path, "#define VALUE 2");
    utimesSync(path, atime, mtime);
  };
  test.each<[string, (app: Project) => void]>([
    ["a header changes, but not its time or size", keepingTimeAndSize],
    ["a header appears earlier in the search", (app) => app.write("app/value.h", "#define VALUE 2")],
    ["a header that was missed appears", (app) => app.write("app/include/extra.h", "#define EXTRA 1")],
    ["one appears in another letter case", (app) => app.write("app/EXTRA.H", "#define EXTRA 1")],
    ["a source appears", (app) => app.write("app/deep/other.c", "int other = 1;")],
    ["addin.json appears", (app) => app.write("app/addin.json", '{ "define": { "EXTRA": "1" } }')],
  ])("if %s", (_, change) => {
    const app = project();
    expect(runBuild(app.build()).stdout).toBe("1");
    expect(app.recall()).toBeDefined();
    change(app);
    expect(app.recall()).toBeUndefined();
    expect(runBuild(app.build()).stdout).toBe("2");
  });

  test("if a build file's flags change", () => {
    const lists = (extra: number) =>
      `add_executable(app main.c)\ninclude_directories(include)\nadd_compile_definitions(EXTRA=${extra})`;
    const app = project({ ...FILES, "app/CMakeLists.txt": lists(1) });
    expect(runBuild(app.build()).stdout).toBe("2");
    app.write("app/CMakeLists.txt", lists(2));
    expect(app.recall()).toBeUndefined();
    expect(runBuild(app.build()).stdout).toBe("3");
  });

  test.runIf(IS_POSIX)("if a link leads elsewhere", () => {
    const app = project({ "app/main.c": MAIN, "one/value.h": "#define VALUE 1", "two/value.h": "#define VALUE 2" });
    symlinkSync("../one", app.path("app/include"));
    app.build();
    rmSync(app.path("app/include"));
    symlinkSync("../two", app.path("app/include"));
    expect(app.recall()).toBeUndefined();
    expect(runBuild(app.build()).stdout).toBe("2");
  });

  test.each<BuildOptions>([
    { macros: { EXTRA: "1" } },
    { includeFolders: ["elsewhere"] },
    { libraries: ["elsewhere"] },
    { device: "gint-fx" },
    { settings: { date: "2001-02-03" } },
    { checkMemory: true },
  ])("with %j", (options) => {
    const app = project();
    app.build();
    expect(app.recall(options)).toBeUndefined();
    expect(app.recall()).toBeDefined();
  });

  test("by another version, or when generators may run", () => {
    const app = project();
    app.build();
    expect(app.recall({ cache: new CacheFolder(app.path("cache"), "2") })).toBeUndefined();
    app.build({ runGenerators: true });
    expect(app.recall({ runGenerators: true })).toBeUndefined();
  });
});

test("the readers of projects ask the file system only through disk.ts, where the cache sees it", () => {
  const folder = packagePath("project");
  const direct = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter(
    (name) => name.endsWith(".ts") && readFileSync(join(folder, name), "utf8").includes('"node:fs"'),
  );
  // The others write, serve generators, or look for the package's own files.
  expect(direct.sort()).toEqual([
    "disk.ts",
    "files.ts",
    join("fxconv", "shipped.ts"),
    "generators.ts",
    "scratch-copy.ts",
  ]);
});

describe("the folder", () => {
  test("has no entry that is damaged", () => {
    const app = project();
    const { image } = app.build();
    const originals = app.entries().map((path) => [path, readFileSync(path)] as const);
    const damage = fc.tuple(fc.nat(), fc.integer({ min: 1, max: 255 }), fc.boolean());
    const isHarmless = ([place, bits, isCut]: [number, number, boolean]) => {
      for (const [path, original] of originals) {
        const bytes = Buffer.from(original);
        bytes[place % bytes.length] ^= bits;
        writeFileSync(path, isCut ? original.subarray(0, place % bytes.length) : bytes);
      }
      expect(app.recall()).toBeUndefined();
      expect(app.build().image).toEqual(image);
      expect(app.recall()?.image).toEqual(image);
    };
    fc.assert(fc.property(damage, isHarmless), { seed: 1, numRuns: 15, examples: [[[0, 1, true]]] });
  });

  test("gives nothing for a key whose entry another has taken", () => {
    const { path } = workspace();
    const cache = new CacheFolder(path("."), "1");
    cache.write("one", 1);
    const [one] = readdirSync(path("."));
    cache.write("two", 2);
    const [two] = readdirSync(path(".")).filter((name) => name !== one);
    writeFileSync(path(one), readFileSync(path(two)));
    expect([cache.read("one"), cache.read("two")]).toEqual([undefined, 2]);
  });

  test.runIf(process.geteuid?.() === 0)("gives nothing of another user's", () => {
    const app = project();
    app.build();
    for (const path of app.entries()) chownSync(path, 12345, 12345);
    expect(app.recall()).toBeUndefined();
  });

  test.each([
    ["entries", { bytes: 1e6, entries: 3 }],
    ["bytes", { bytes: 3500, entries: 100 }],
  ])("keeps what was used last, within its bound of %s, and leaves other files alone", (_, bound) => {
    const { path } = workspace({ "notes.txt": "x".repeat(5000) });
    const cache = new CacheFolder(path("."), "1", bound);
    const age = () => {
      for (const name of readdirSync(path("."))) {
        const earlier = statSync(path(name)).mtimeMs / 1000 - 60;
        utimesSync(path(name), earlier, earlier);
      }
    };
    for (const key of "abcde") {
      cache.write(key, key.repeat(1000));
      age();
      cache.read("a");
      age();
    }
    cache.write("huge", "x".repeat(2e6));
    expect([..."abcde", "huge"].filter((key) => cache.read(key))).toEqual([..."ade"]);
    expect(readdirSync(path("."))).toHaveLength(4);
    expect(existsSync(path("notes.txt"))).toBe(true);
  });

  test.runIf(IS_POSIX).each<[NodeJS.ProcessEnv, NodeJS.Platform, string]>([
    [{}, "linux", join(homedir(), ".cache/addin-vm")],
    [{ XDG_CACHE_HOME: "relative" }, "linux", join(homedir(), ".cache/addin-vm")],
    [{ XDG_CACHE_HOME: "/x" }, "darwin", "/x/addin-vm"],
    [{}, "darwin", join(homedir(), "Library/Caches/addin-vm")],
    [{ LOCALAPPDATA: "/local" }, "win32", "/local/addin-vm"],
    [{ ADDIN_CACHE_DIR: "mine", XDG_CACHE_HOME: "/x" }, "linux", "mine"],
  ])("with %j on %s is %s", (environment, platform, folder) => {
    expect(userCacheFolder(environment, platform)).toBe(folder);
  });
});

describe("the command", () => {
  function withOwnCache(files: Record<string, string> = FILES) {
    const app = project(files);
    vi.stubEnv("ADDIN_CACHE_DIR", app.path("cache"));
    onTestFinished(() => void vi.unstubAllEnvs());
    return app;
  }
  const inShell = (app: Project, script: string) =>
    spawnSync("sh", ["-c", script, "sh", process.execPath, packagePath("dist/addin.cjs")], {
      cwd: app.path("."),
      encoding: "utf8",
    });
  const WORKED = {
    status: 0,
    stdout: "1",
    stderr: expect.stringMatching(/^app.main\.c:9:2: warning: [^\n]*careful\n/),
  };

  test("repeats warnings, and writes nothing, when it has the build", () => {
    const app = withOwnCache();
    const { stderr } = app.addin(["run", "app"]);
    const files = () => app.entries().map((path) => statSync(path).ino);
    const before = files();
    expect(before).toHaveLength(2);
    expect(app.addin(["run", "app"])).toMatchObject({ ...WORKED, stderr });
    expect(files()).toEqual(before);
  });

  test("and the library entry make no cache unless they should", () => {
    const app = withOwnCache({ ...FILES, "app/case.json": '{ "runs": [{ "end": "exit" }] }' });
    for (const words of [["run"], ["test"], ["disasm"], ["build", "-o", "app.avm"]])
      expect(app.addin([...words, "app", "--no-cache"]).status).toBe(0);
    compile(app.path("app"));
    expect(existsSync(app.path("cache"))).toBe(false);
  });

  test("works where the cache cannot be made", () => {
    const app = withOwnCache({ ...FILES, cache: "a file" });
    expect(app.addin(["run", "app"])).toMatchObject(WORKED);
  });

  test("works with a cache that is read-only and out of date", () => {
    const app = withOwnCache({ ...FILES, "app/include/value.h": "#define VALUE 5" });
    app.addin(["run", "app"]);
    app.write("app/include/value.h", FILES["app/include/value.h"]);
    for (const path of [...app.entries(), app.path("cache")]) chmodSync(path, 0o500);
    const outcome = app.addin(["run", "app"]);
    chmodSync(app.path("cache"), 0o700);
    expect(outcome).toMatchObject(WORKED);
  });

  test.runIf(IS_POSIX)("works on a full disk, and leaves nothing half written", () => {
    const app = withOwnCache();
    expect(inShell(app, 'ulimit -f 1; exec "$@" run app')).toMatchObject(WORKED);
    expect(app.entries()).toEqual([]);
  });

  test.runIf(IS_POSIX)("shares the cache among runs at the same time", () => {
    const app = withOwnCache();
    expect(inShell(app, 'for n in 1 2 3; do "$@" run app & done; wait; "$@" run app').stdout).toBe("1111");
    expect(app.entries()).toHaveLength(2);
  });

  test.runIf(process.platform === "linux")("leaves a pipe for the build to read", () => {
    const app = withOwnCache({ "main.c": 'int main(void) { return\n#include "/dev/stdin"\n; }' });
    expect(inShell(app, 'for n in 3 4; do echo $n | "$@" run main.c; echo $?; done').stdout).toBe("3\n4\n");
  });
});
