// The images in format-1/ must run for ever. If a test here fails, mend the code and leave the fixture alone.

import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { build } from "../../host/build/build.ts";
import { decodeImage } from "../../vm/image/format.ts";
import { runBuild } from "../support/run.ts";
import { start } from "./assembler.ts";

const fixture = (name) => fileURLToPath(new URL(`format-1/${name}`, import.meta.url));

describe.each(["interpreter", "compiled"])("on the engine %s", (engine) => {
  test("each opcode of format 1 keeps its operands and its meaning", () => {
    let printed = "";
    const print = (value) => {
      printed += `${value}\n`;
    };
    const image = decodeImage(readFileSync(fixture("opcodes.avm")));
    const { machine } = start(image, { engine, syscalls: { i32: print, i64: print, f32: print, f64: print } });
    expect(machine.run(Infinity)).toEqual({ reason: "returned", value: 6 });
    expect(printed).toBe(readFileSync(fixture("opcodes.expected"), "utf8"));
  });

  test("a console image still works with today's library", () => {
    const { stdout, report } = runBuild(build([fixture("console.avm")], {}), { engine });
    expect(stdout).toBe("-4 9 17 30\n1.414 -12345678901\n1\n2001-09-09 01:46\nfarewell\n");
    expect(report).toMatchObject({ end: "exit", exitCode: 3 });
  });
});
