import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { runC } from "../../../support/run.ts";

const folder = new URL("programs/", import.meta.url);
const read = (name) => readFileSync(new URL(name, folder), "latin1");

// Each NAME.txt is what g++ makes NAME.cpp print on a 32-bit big-endian machine; docs/dialects.md has the command.
describe("each program prints what it does under g++", () => {
  test.each(readdirSync(folder).filter((name) => name.endsWith(".cpp")))("%s", (name) => {
    const { stdout, report, diagnostics } = runC(read(name), { name });
    expect(stdout).toBe(read(name.replace(/cpp$/, "txt")));
    expect(report).toMatchObject({ end: "exit", exitCode: 0 });
    expect(diagnostics).toEqual([]);
  });
});
