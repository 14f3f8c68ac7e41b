import fc from "fast-check";
import { expect, test } from "vitest";
import { Build } from "../../host/build/built.ts";
import { CHECK_HEADER, withCheckCount } from "../support/checks.ts";
import { compileC, runBuild } from "../support/run.ts";
import { PROGRAMS } from "./language/programs.ts";

const programs = PROGRAMS.map(({ source, files }) => ({
  tokens: Buffer.from(source)
    .toString("latin1")
    .match(/\s*(?:\w+|"(?:\\.|[^"\n])*"|[^\s\w])/g),
  files: { ...CHECK_HEADER, ...files },
}));
const vocabulary = [...new Set(programs.flatMap(({ tokens }) => tokens))];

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
      const program = programs[choice % programs.length];
      const tokens = [...program.tokens];
      for (const [at, count, pieces] of edits) tokens.splice(at % tokens.length, count, ...pieces);
      const source = Buffer.from(withCheckCount(tokens.join("")), "latin1");
      const { image, diagnostics, variant, settings } = compileC(source, { files: program.files });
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
