import { describe, expect, test } from "vitest";
import { runChecks } from "../../support/checks.ts";
import { runBuild } from "../../support/run.ts";
import { PROGRAMS } from "./programs.ts";

describe.each([
  ["optimised", true],
  ["unoptimised", false],
])("%s, each program holds, with the same cycles on both engines", (_, optimise) => {
  test.each(PROGRAMS)("$name", ({ name, source, files }) => {
    const interpreted = runChecks(source, { name, files, optimise, engine: "interpreter" });
    expect(interpreted.report).toMatchObject({ exitCode: 0, warnings: [] });
    const compiled = runBuild(interpreted.build, { engine: "compiled" });
    expect([compiled.stdout, compiled.report]).toEqual([interpreted.stdout, interpreted.report]);
  });
});
