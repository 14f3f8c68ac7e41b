import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { packagePath } from "../../../host/package-files.ts";

test("the type checker refuses each mistake in mistakes.ts, and nothing else there", () => {
  const project = packagePath("test/runtime/handlers/tsconfig.json");
  const words = [packagePath("node_modules/typescript/bin/tsc"), "--project", project];
  const { status, stdout } = spawnSync(process.execPath, words, { encoding: "utf8" });
  expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
});
