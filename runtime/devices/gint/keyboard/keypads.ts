import { fxKeypad } from "../../../casio/keypad.ts";
import type { Key, Keypad } from "../../../input/keypad.ts";

const CLASSPAD_ROWS = [
  "KBD UP DEL",
  "SHIFT LEFT DOWN RIGHT CLEAR",
  "EQUALS X Y Z POWER DIV",
  "LEFTP 7 8 9 MUL",
  "RIGHTP 4 5 6 SUB",
  "COMMA 1 2 3 ADD",
  "NEG 0 DOT EXP EXE",
];

const CLASSPAD_KEYS: readonly Key[] = [
  { name: "KBD", code: 0xa1 },
  { name: "X", code: 0xa2 },
  { name: "Y", code: 0xa3 },
  { name: "Z", code: 0xa4 },
  { name: "EQUALS", code: 0xa5, label: "=" },
  { name: "CLEAR", code: 0x74, aliases: ["EXIT"] },
];

/** gint gives the ClassPad's keys the codes of their fx twins. */
export function classPadKeypad(): Keypad {
  const keys = [...CLASSPAD_KEYS, ...fxKeypad("gint").flat()];
  return CLASSPAD_ROWS.map((row) => row.split(" ").flatMap((name) => keys.find((key) => key.name === name) ?? []));
}
