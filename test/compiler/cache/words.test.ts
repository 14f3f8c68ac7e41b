import fc from "fast-check";
import { expect, test } from "vitest";
import { WordReader, WordWriter } from "../../../compiler/ir/words.ts";

test("any words come back from their text, which is printable ASCII", () => {
  const roundTrips = (words: number[]) => {
    const writer = new WordWriter();
    for (const word of words) writer.put(word);
    expect(writer.text()).toMatch(/^[!-~]*$/);
    const reader = new WordReader(writer.text(), 0);
    expect(words.map(() => reader.next())).toEqual(words);
  };
  const edges = [0, -1, 31, 32, -32, -33, 2 ** 31 - 1, -(2 ** 31)];
  fc.assert(fc.property(fc.array(fc.integer(), { maxLength: 500, size: "max" }), roundTrips), {
    seed: 1,
    examples: [[edges]],
  });
});
