import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Build } from "../../host/build/build.ts";
import { compileC, runBuild } from "../support/run.ts";

const folder = new URL("language/", import.meta.url);
const read = (name) => readFileSync(new URL(name, folder), "latin1");
const files = { "check.h": read("check.h") };
const programs = readdirSync(folder)
  .filter((name) => name.endsWith(".c"))
  .map((name) => read(name).match(/\s*(?:\w+|"(?:\\.|[^"\n])*"|[^\s\w])/g));
const vocabulary = [...new Set(programs.flat())];

const place = fc.noBias(fc.nat());
const piece = fc.oneof(
  { weight: 9, arbitrary: fc.noBias(fc.constantFrom(...vocabulary)) },
  { weight: 1, arbitrary: fc.nat(255).map((byte) => String.fromCharCode(byte)) },
);
/** Replaces up to two tokens with up to two others. */
const edit = fc.tuple(place, fc.nat(2), fc.array(piece, { maxLength: 2 }));

test("a mutated source gives a placed diagnostic, or an image that runs to an end", () => {
  const outcomes = new Set();
  fc.assert(
    fc.property(place, fc.array(edit, { minLength: 1, maxLength: 2 }), (choice, edits) => {
      const tokens = [...programs[choice % programs.length]];
      for (const [at, count, pieces] of edits) tokens.splice(at % tokens.length, count, ...pieces);
      const { image, diagnostics, variant, settings } = compileC(Buffer.from(tokens.join(""), "latin1"), { files });
      const [error] = diagnostics.filter(({ severity }) => severity === "error");
      expect(image === undefined).toBe(error !== undefined);
      if (error?.file) expect(error.text).toMatch(/^\S+:\d+:\d+: error: /);
      const build = image && new Build(image, variant, settings, diagnostics);
      outcomes.add(build ? runBuild(build, { maxTime: "10ms" }).report.end : "refused");
    }),
    { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 200) },
  );
  expect([...outcomes]).toEqual(expect.arrayContaining(["refused", "exit"]));
});
