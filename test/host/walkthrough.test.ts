import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { packagePath } from "../../host/package-files.ts";
import { workspace } from "../support/command.ts";

const PAGE = readFileSync(packagePath("docs/walkthrough.md"), "utf8");
const block = (language) => PAGE.split(`\`\`\`${language}\n`)[1].split("```")[0];

test("the walkthrough's add-in has the bug that the page shows, and passes its case once that is mended", () => {
  const { addin, write } = workspace({ "dice/main.c": block("c"), "dice/case.json": block("json") });
  const { stderr } = addin(["run", "dice", "--input", "press EXE", "--check-memory"]);
  expect(stderr).toContain(block("console").replace(/^\$.*\n/, ""));
  write("dice/main.c", block("c").replace("counts[12]", "counts[13]"));
  expect(addin(["test"]).stderr).toMatch(/1 passed, 0 failed/);
});
