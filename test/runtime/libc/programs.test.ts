import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { runC } from "../../support/run.ts";

const folder = new URL("programs/", import.meta.url);
const read = (name: string) => readFileSync(new URL(name, folder));

// Each program prints the line of every check that fails, then "done". The Pocket Viewer is the 16-bit model.
describe.each(["console", "pv"])("on %s", (device) => {
  test.each(readdirSync(folder).filter((name) => name.endsWith(".c")))("%s", (name) => {
    const { stdout, report, diagnostics } = runC(read(name), { device, name, files: { "check.h": read("check.h") } });
    const outcome = { stdout, fault: report.fault, messages: [...diagnostics, ...report.warnings] };
    expect(outcome).toEqual({ stdout: "done\n", fault: undefined, messages: [] });
  });
});
