import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { packagePath } from "../../../host/package-files.ts";

interface Manifest {
  readonly version: string;
  readonly devDependencies: Readonly<Record<string, string>>;
}

function readJson<Shape>(path: string): Shape {
  return JSON.parse(readFileSync(packagePath(path), "utf8"));
}

describe.each(["moo", "nearley"])("%s, whose internals the compiler uses,", (name) => {
  const pin = readJson<Manifest>("package.json").devDependencies[name];

  test("is pinned to one version", () => {
    expect(pin).toMatch(/^\d+\.\d+\.\d+$/);
  });

  test("is locked at that version", () => {
    const { packages } = readJson<{ packages: Record<string, Manifest> }>("package-lock.json");
    expect(packages[""].devDependencies[name]).toBe(pin);
    expect(packages[`node_modules/${name}`].version).toBe(pin);
  });

  test("is installed at that version", () => {
    expect(readJson<Manifest>(`node_modules/${name}/package.json`).version).toBe(pin);
  });
});
