import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { packagePath } from "../../host/package-files.ts";
import { workspace } from "../support/command.ts";

const PAGE = readFileSync(packagePath("docs/worked-example.md"), "utf8");
const blocks = (language) => [...PAGE.matchAll(new RegExp(`\`\`\`${language}\n([^\`]*)`, "g"))].map(([, text]) => text);

test("the worked example shows what the commands print", () => {
  const { addin, json } = workspace({ "dots.c": blocks("c")[0] });
  const run = (line) => addin(line.trim().split(" ").slice(1));
  expect(blocks("console")).toHaveLength(2);
  for (const block of blocks("console")) {
    const [command, ...excerpts] = block.split("...\n");
    const { stdout, stderr } = run(command.replace("$ ", ""));
    for (const excerpt of excerpts) expect(stdout + stderr).toContain(excerpt);
  }
  run(blocks("sh")[0]);
  expect(json("report.json")).toEqual(JSON.parse(blocks("json")[0]));
});
