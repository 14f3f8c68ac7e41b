import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { runChecks } from "../../support/checks.ts";

const folder = new URL("programs/", import.meta.url);

// The Pocket Viewer is the 16-bit model.
describe.each(["console", "pv"])("on %s", (device) => {
  test.each(readdirSync(folder))("%s", (name) => {
    const { diagnostics, warnings } = runChecks(readFileSync(new URL(name, folder), "utf8"), { device, name });
    expect([...diagnostics, ...warnings]).toEqual([]);
  });
});
