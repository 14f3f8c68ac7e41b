import { describe, expect, test } from "vitest";
import { observe, randomImage, SEEDS, seeded } from "./random-program.ts";

function randomPauses(seed, longest) {
  const { below } = seeded(seed);
  return () => 1 + below(longest);
}

describe("a random program gives the same trace, cycles, memory and fault", () => {
  test.each(SEEDS)("with seed %i", (seed) => {
    const image = randomImage(seed);
    // Under a full observer the host runs every call, edge and access, and nothing is fused.
    const expected = observe(image, { engine: "interpreter", observer: { block() {}, access() {} } });
    expect(observe(image, { engine: "interpreter" })).toEqual(expected);
    expect(observe(image, { engine: "compiled" })).toEqual(expected);
    expect(observe(image, { engine: "interpreter", nextPause: randomPauses(seed, 200) })).toEqual(expected);
    expect(observe(image, { engine: "compiled", nextPause: randomPauses(seed, 200) })).toEqual(expected);
  });
});
