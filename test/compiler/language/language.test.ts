import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { buildC, runBuild } from "../../support/run.ts";

const read = (name) => readFileSync(new URL(name, import.meta.url));

describe("each C program here holds, with the same cycles on both engines", () => {
  test.each(readdirSync(import.meta.dirname).filter((name) => name.endsWith(".c")))("%s", (name) => {
    const build = buildC(read(name), { name, files: { "check.h": read("check.h") } });
    const [interpreted, compiled] = ["interpreter", "compiled"].map((engine) => runBuild(build, { engine }));
    expect(interpreted.stdout).toMatch(/^\.+$/);
    expect(interpreted.report).toMatchObject({ end: "exit", exitCode: 0 });
    expect([compiled.stdout, compiled.report]).toEqual([interpreted.stdout, interpreted.report]);
  });
});
