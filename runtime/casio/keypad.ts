import type { Key, Keypad } from "../input/keypad.ts";
import type { MatrixPosition } from "./key-matrix.ts";

/** gint's name, libfxcg's name, what is printed on the key if it differs, and further names. */
type Names = readonly [gint: string, libfxcg?: string, label?: string, ...aliases: string[]];

/** From row 9 at the top down to row 1, and from column 1 at the left. */
const ROWS: readonly (readonly Names[])[] = [
  [["F1"], ["F2"], ["F3"], ["F4"], ["F5"], ["F6"]],
  [["SHIFT"], ["OPTN"], ["VARS"], ["MENU"], ["LEFT", "LEFT", "◀"], ["UP", "UP", "▲"]],
  [
    ["ALPHA"],
    ["SQUARE", "SQUARE", "x²", "X2"],
    ["POWER", "POW", "^", "CARET"],
    ["EXIT"],
    ["DOWN", "DOWN", "▼"],
    ["RIGHT", "RIGHT", "▶"],
  ],
  [["XOT", "XTT", "X,θ,T"], ["LOG"], ["LN"], ["SIN"], ["COS"], ["TAN"]],
  [
    ["FRAC", "FRAC", "a b/c"],
    ["FD", "FD", "F↔D", "SWITCH"],
    ["LEFTP", "LPAR", "(", "LEFTPAR"],
    ["RIGHTP", "RPAR", ")", "RIGHTPAR"],
    ["COMMA", "COMMA", ","],
    ["ARROW", "STORE", "→"],
  ],
  [["7"], ["8"], ["9"], ["DEL"], ["ACON", "AC", "AC/ON"]],
  [["4"], ["5"], ["6"], ["MUL", "MULT", "×", "TIMES"], ["DIV", "DIV", "÷"]],
  [["1"], ["2"], ["3"], ["ADD", "PLUS", "+"], ["SUB", "MINUS", "−"]],
  [["0"], ["DOT", "DP", "."], ["EXP"], ["NEG", "PMINUS", "(−)"], ["EXE", "EXE", "EXE", "RETURN"]],
];

/** AC/ON lies beside DEL, but is wired to a row of its own. */
const AC_ON = 0x07;

/** The keypad of the fx-9860G and fx-CG under one SDK's names; the other's are aliases. A code is row * 16 + column. */
export function fxKeypad(sdk: "gint" | "libfxcg"): Keypad {
  return ROWS.map((row, index) =>
    row.map(([gint, libfxcg = gint, label, ...others], column): Key => {
      const name = sdk === "gint" ? gint : libfxcg;
      const code = gint === "ACON" ? AC_ON : (ROWS.length - index) * 16 + column + 1;
      return { name, code, label, aliases: [gint, libfxcg, ...others].filter((alias) => alias !== name) };
    }),
  );
}

export function fxMatrixPosition(code: number): MatrixPosition {
  return { row: code >> 4, bit: 7 - (code & 15) };
}
