import type { Declarations } from "../../../declarations.ts";
import { corners } from "../../../display/surface.ts";
import type { PvHeaders } from "../../../headers.generated.ts";
import type { Keypad } from "../../../input/keypad.ts";

const ACTIONS = [
  "NONE",
  "MAKE",
  "MOVE",
  "MOVE_OUT",
  "MOVE_IN",
  "DOWN",
  "DOWN_IN",
  "BREAK",
  "BREAK_IN",
  "REPEAT",
  "500MSEC",
  "ICON",
  "SCR_BAR",
  "TXTAREA",
] as const;

export type Actions = Record<(typeof ACTIONS)[number], number>;

export function actionCodes(declarations: Declarations<PvHeaders>): Actions {
  return declarations.constants("ACT_", ACTIONS);
}

/** The icons printed below the screen, in the order of their object codes, which start at 1. */
export const HARD_ICONS = [
  { label: "Menu", area: corners(17, 164, 41, 200) },
  { label: "Off", area: corners(-8, 164, 16, 177) },
  { label: "Light", area: corners(-8, 178, 16, 200) },
  { label: "Sched", area: corners(42, 164, 65, 200) },
  { label: "Tel", area: corners(66, 164, 90, 200) },
  { label: "Memo", area: corners(91, 164, 114, 200) },
  { label: "Bar", area: corners(140, 178, 164, 200) },
  { label: "Esc", area: corners(140, 164, 164, 177) },
  { label: "Quick", area: corners(115, 164, 139, 200) },
];

const LEVER: Keypad = [
  [{ name: "UP", code: 0x11, aliases: ["LPSW_UP"] }],
  [
    { name: "LEFT", code: 0x16, aliases: ["LPSW_LEFT"] },
    { name: "PUSH", code: 0x12, aliases: ["LPSW_PUSH"] },
    { name: "RIGHT", code: 0x17, aliases: ["LPSW_RIGHT"] },
  ],
  [{ name: "DOWN", code: 0x13, aliases: ["LPSW_DOWN"] }],
];

export const LEVER_CODES = LEVER.flat().map(({ code }) => code);

/** The lever, and the printed icons that an add-in sees or leaves by. A key's code is its object code. */
export const KEYPAD: Keypad = [
  ...LEVER,
  [
    { name: "MENU", code: 0x01, aliases: ["POS1"] },
    { name: "MBAR", code: 0x07 },
    { name: "ESC", code: 0x08 },
  ],
];
