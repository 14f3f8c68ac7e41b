import { createHash } from "node:crypto";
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

describe("a large random program, compiled in parts as it runs, gives the same", () => {
  test.each(SEEDS.slice(0, SEEDS.length / 4))("with seed %i", (seed) => {
    const image = randomImage(seed, true);
    const expected = observe(image, { engine: "interpreter" });
    expect(observe(image, { engine: "auto", patience: 0.001 })).toEqual(expected);
    expect(observe(image, { engine: "auto", patience: 0.002, nextPause: randomPauses(seed, 200) })).toEqual(expected);
  });
});

/** An observer with every hook and no inline code, which hashes all that it is told. */
function listener() {
  const hash = createHash("sha1");
  const names = ["enter", "leave", "block", "charge", "allocate", "restore", "access"];
  const hooks = names.map((name) => [name, (...values) => hash.update(`${name} ${values};`)]);
  return { observer: Object.fromEntries(hooks), digest: () => hash.digest("hex") };
}

describe("an observer is told the same by both engines", () => {
  test.each(SEEDS)("with seed %i", (seed) => {
    const image = randomImage(seed);
    const watch = (engine, nextPause) => {
      const { observer, digest } = listener();
      return { ...observe(image, { engine, observer, nextPause }), events: digest() };
    };
    const expected = watch("interpreter");
    expect(watch("compiled")).toEqual(expected);
    expect(watch("compiled", randomPauses(seed, 200))).toEqual(expected);
  });
});
