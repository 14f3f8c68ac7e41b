import { expect, it } from "vitest";
import { runC } from "../../support/run.ts";
import { FUNCTIONS, randomProgram } from "./random-program.ts";

/** For a longer search: `PROGRAMS=1000 npx vitest run test/compiler/optimise/random`. */
const PROGRAMS = Number(process.env.PROGRAMS ?? 3);
const DEVICES = ["console", "pv", "nxt"];

it.each(Array.from({ length: PROGRAMS * DEVICES.length }, (_, seed) => [seed, DEVICES[seed % DEVICES.length]]))(
  "leaves the results of random program %i on %s as they were",
  (seed, device) => {
    const source = randomProgram(seed, device === "pv");
    const [plain, optimised] = [false, true].map((optimise) => runC(source, { device, optimise, maxTime: "600s" }));
    expect(plain.stdout.trim().split("\n")).toHaveLength(FUNCTIONS);
    expect(optimised.stdout).toBe(plain.stdout);
    expect(optimised.report.cycles).toBeLessThan(plain.report.cycles);
  },
);
