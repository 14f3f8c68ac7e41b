import type { MatrixPosition } from "../../casio/key-matrix.ts";
import type { Key, Keypad } from "../../input/keypad.ts";

/** Named as in `KEYCODE_*`, with the names of `KEY_*` as aliases. The code is the scancode. */
function key(name: string, code: number, label?: string, ...aliases: string[]): Key {
  return { name, code, label, aliases };
}

export const KEYPAD: Keypad = [
  [key("KEYBOARD", 0x705), key("UP", 0x704), key("BACKSPACE", 0x702)],
  [
    key("SHIFT", 0x701),
    key("LEFT", 0x603),
    key("DOWN", 0x604),
    key("RIGHT", 0x703),
    key("POWER_CLEAR", 0x100, "Clear", "CLEAR"),
  ],
  [
    key("EQUALS", 0x706, "="),
    key("X", 0x606),
    key("Y", 0x605),
    key("Z", 0x503),
    key("POWER", 0x602, "^"),
    key("DIVIDE", 0x601, "÷"),
  ],
  [
    key("OPEN_PARENTHESIS", 0x506, "(", "LEFT_BRACKET"),
    key("7", 0x505),
    key("8", 0x504),
    key("9", 0x502),
    key("TIMES", 0x501, "×", "MULTIPLY"),
  ],
  [
    key("CLOSE_PARENTHESIS", 0x406, ")", "RIGHT_BRACKET"),
    key("4", 0x405),
    key("5", 0x404),
    key("6", 0x402),
    key("MINUS", 0x401, "−", "SUBTRACT"),
  ],
  [key("COMMA", 0x306, ","), key("1", 0x305), key("2", 0x304), key("3", 0x302), key("PLUS", 0x301, "+", "ADD")],
  [key("NEGATIVE", 0x206, "(−)"), key("0", 0x205), key("DOT", 0x204, "."), key("EXP", 0x202), key("EXE", 0x201)],
];

export function matrixPosition(scancode: number): MatrixPosition {
  return { row: scancode & 0xff, bit: scancode >> 8 };
}
