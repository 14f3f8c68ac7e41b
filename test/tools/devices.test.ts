import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { build } from "../../host/build/build.ts";
import { packagePath } from "../../host/package-files.ts";
import { Profiler } from "../../tools/profile/profiler.ts";
import { Tracer } from "../../tools/trace.ts";
import { runBuild } from "../support/run.ts";

test.each(readdirSync(packagePath("programs")))("the tools leave %s as it is, and find no fault in it", (name) => {
  const folder = packagePath(`programs/${name}`);
  const { device, runs } = JSON.parse(readFileSync(`${folder}/case.json`, "utf8"));
  const built = build([folder], { device, checkMemory: true });
  const options = { input: runs[0].input?.replace(/expect [^;]*/g, ""), maxTime: "200ms" };
  const { report } = runBuild(built, options);
  expect(report.fault).toBeUndefined();

  const lines = [];
  const profiler = new Profiler();
  const instruments = [profiler, new Tracer((line) => lines.push(line))];
  expect(runBuild(built, { ...options, instruments }).report).toEqual(report);
  expect(profiler.stack.peak).toBeGreaterThan(0);
  expect(lines.some((line) => line.includes(name))).toBe(true);
});
