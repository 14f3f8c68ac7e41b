import type { Board } from "../../board.ts";
import type { Syscalls } from "../../handlers.ts";
import type { Classpad300Headers } from "../../headers.generated.ts";
import type { Key, Keypad } from "../../input/keypad.ts";

const SCAN_CYCLES = 200;

function key(name: string, code: number, label?: string): Key {
  return { name, code, label };
}

export const KEYPAD: Keypad = [
  [key("KEYBOARD", 0x75), key("UP", 0x74), key("ONOFF", 0x10), key("CLEAR", 0x72)],
  [key("LEFT", 0x63), key("DOWN", 0x64), key("RIGHT", 0x73), key("BACK", 0x71)],
  [
    key("EQUAL", 0x76, "="),
    key("X", 0x66),
    key("Y", 0x65),
    key("Z", 0x53),
    key("POWER", 0x62, "^"),
    key("DIV", 0x61, "÷"),
  ],
  [key("LPAR", 0x56, "("), key("7", 0x55), key("8", 0x54), key("9", 0x52), key("TIMES", 0x51, "×")],
  [key("RPAR", 0x46, ")"), key("4", 0x45), key("5", 0x44), key("6", 0x42), key("MINUS", 0x41, "−")],
  [key("COMMA", 0x36, ","), key("1", 0x35), key("2", 0x34), key("3", 0x32), key("PLUS", 0x31, "+")],
  [key("OPPOSIT", 0x26, "(−)"), key("0", 0x25), key("DOT", 0x24, "."), key("EXP", 0x22), key("EXE", 0x21)],
];

export function keyCalls({ clock, input }: Board) {
  return {
    __key_is_down(code: number): boolean {
      clock.charge(SCAN_CYCLES);
      input.look();
      return input.keysDown.has(code);
    },
  } satisfies Syscalls<Classpad300Headers>;
}
