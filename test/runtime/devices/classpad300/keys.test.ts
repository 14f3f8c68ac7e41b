import { expect, test } from "vitest";
import { KEYPAD } from "../../../../runtime/devices/classpad300/keys.ts";
import { compileC } from "../../../support/run.ts";
import { checkClassPad } from "./support.ts";

test("each of the 34 keys answers to its code alone", () => {
  const names = KEYPAD.flat().map(({ name }) => name);
  const { timesChecked } = checkClassPad(
    `const GetKey::KEY_CODE codes[] = { ${names.map((name) => `GetKey::K_${name}`).join(", ")} };
    for (int index = 0; index < 34; index++) {
      while (!GetKey::GetKey(codes[index])) {}
      int down = 0;
      for (int other = 0; other < 34; other++) down += GetKey::GetKey(codes[other]);
      EQUAL(down, 1);
    }`,
    { input: names.map((name) => `hold ${name} 1ms`).join(";") },
  );
  expect(timesChecked).toEqual([34]);
});

test("keys can be down together", () => {
  checkClassPad(
    `while (!GetKey::GetKey(GetKey::K_UP)) {}
    EQUAL(GetKey::GetKey(GetKey::K_LEFT), true);
    EQUAL(GetKey::GetKey(GetKey::K_RIGHT), false);`,
    { input: "down LEFT; down UP" },
  );
});

test("a number is not a key code", () => {
  const source = '#include "GaumerieLib.h"\nvoid main() { GetKey::GetKey(0x71); }';
  const { image, diagnostics } = compileC(source, { device: "classpad300", name: "main.cpp" });
  expect(image).toBeUndefined();
  expect(diagnostics[0].text).toMatch(/^main\.cpp:2:.*KEY_CODE/s);
});
