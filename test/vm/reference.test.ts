import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { packagePath } from "../../host/package-files.ts";

test("docs/instructions.md is what the opcode table generates", () => {
  const generated = execFileSync(process.execPath, ["--import", "tsx", "scripts/instructions.ts"], {
    cwd: packagePath(""),
    encoding: "utf8",
  });
  const page = readFileSync(packagePath("docs/instructions.md"), "utf8");
  expect(page, "the page is out of date; run `npm run docs:instructions`").toBe(generated);
});
