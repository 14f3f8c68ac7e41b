import fc from "fast-check";
import { expect, test } from "vitest";
import { floatText } from "../../../runtime/libc/float-text.ts";
import { DOUBLE, type FloatFormat, SINGLE } from "../../../runtime/libc/floats.ts";
import { EOF, Field, readFloat, readInteger, UNLIMITED } from "../../../runtime/libc/number-parsing.ts";

const RUNS = { seed: 1, numRuns: 2000 };

function fieldOf(text: string): Field {
  let at = 0;
  return new Field({ peek: () => (at < text.length ? text.charCodeAt(at) : EOF), skip: () => at++ }, UNLIMITED);
}

const floatOf = (text: string, format: FloatFormat) => readFloat(fieldOf(text), format)?.value;

/** A number with a few characters put in or taken out. */
const mutated = fc
  .tuple(
    fc.oneof(
      fc.double({ noDefaultInfinity: true, noNaN: true }),
      fc.bigInt(),
      fc.integer().map((n) => n / 1000),
    ),
    fc.array(fc.tuple(fc.nat(24), fc.nat(1), fc.constantFrom(..."+-.eE059 z\xe9", "")), { maxLength: 3 }),
  )
  .map(([number, edits]) =>
    edits.reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut), String(number)),
  );

test("damaged text gives the longest number that it starts with", () => {
  const property = fc.property(mutated, (text) => {
    const float = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?/i.exec(text)?.[0];
    const integer = /^[-+]?\d+/.exec(text)?.[0];
    const [parsedFloat, parsedInteger] = [readFloat(fieldOf(text), DOUBLE), readInteger(fieldOf(text), 10)];
    expect([parsedFloat?.value, parsedFloat?.length]).toEqual([float && Number(float), float?.length]);
    expect(parsedInteger?.length).toBe(integer?.length);
    if (integer && integer.length < 20) expect(String(parsedInteger?.value)).toBe(String(BigInt(integer)));
  });
  fc.assert(property, RUNS);
});

test("a float is rounded once, also from beside the middle of two", () => {
  const middle = "1.000000059604644775390625";
  expect([middle, `${middle}001`].map((text) => floatOf(text, SINGLE))).toEqual([1, 1 + 2 ** -23]);
});

test("printed digits are those of the exact value", () => {
  const magnitude = fc.tuple(fc.maxSafeNat(), fc.nat(22)).map(([digits, places]) => digits / 10 ** places);
  const property = fc.property(magnitude, fc.nat(18), (value, places) => {
    // JavaScript rounds a tie up, and C to even.
    fc.pre(!/^50*$/.test(value.toFixed(100).split(".")[1].slice(places)));
    expect(floatText(value, "f", places, false)).toBe(value.toFixed(places));
  });
  fc.assert(property, RUNS);
  expect([0.125, 0.375, 2.675, 1.005].map((value) => floatText(value, "f", 2, false))).toEqual([
    "0.12",
    "0.38",
    "2.67",
    "1.00",
  ]);
});
