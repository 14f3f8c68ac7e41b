// What compiler/preprocessor/lexer.ts assumes about moo's internals.

import moo from "moo";
import { expect, test } from "vitest";

interface Scanner extends moo.Lexer {
  index: number;
  readonly re: RegExp;
  clone(): Scanner;
}

function compileRules(): Scanner {
  return moo.compile({ word: /[a-z]+/, number: /\d+/, plus: "+" }) as Scanner;
}

test("moo's next matches at an assigned index, past text that no rule matches", () => {
  const scanner = compileRules().reset("one \n ?? 22 \n +");
  scanner.index = 9;
  expect(scanner.next()).toMatchObject({ type: "number", text: "22" });
  scanner.index = 14;
  expect(scanner.next()).toMatchObject({ type: "plus", text: "+" });
});

test("moo's clone does not compile the rules again", () => {
  const rules = compileRules();
  expect(rules.re).toBeInstanceOf(RegExp);
  expect(rules.clone().re).toBe(rules.re);
});

test("moo's clones each have their own text and index", () => {
  const rules = compileRules();
  const [outer, inner] = [rules.clone().reset("one+two"), rules.clone().reset("1234+5")];
  const texts = [outer, inner, outer, inner, outer, inner].map((scanner) => scanner.next()?.text);
  expect(texts).toEqual(["one", "1234", "+", "+", "two", "5"]);
});
