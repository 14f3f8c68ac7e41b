import type { Syscalls } from "../../../handlers.ts";
import type { PvHeaders } from "../../../headers.generated.ts";
import type { ConstantSuffix } from "../../../headers.ts";
import { encode } from "../drawing/characters.ts";
import type { PocketViewer } from "../pocket-viewer.ts";
import type { Task, Tasks } from "../task.ts";
import { KEYBOARD_AREA, waitForKey } from "./keyboards.ts";
import { drawKeys, type Key, keyGrid } from "./keys.ts";

const DIGIT_ROW = "1234567890-+";
/** In the order of `LAYOUTS`. */
const LETTER_ROWS = [
  ["qwertyuiop()", "asdfghjkl:@'", "zxcvbnm,.?!/"],
  ["azertyuiop()", "qsdfghjklm@'", "wxcvbn:,.?!/"],
  ["qwertzuiop()", "asdfghjkl:@'", "yxcvbnm,.?!/"],
];
const ACCENT_ROWS = ["áéíóúàèìòùçå", "âêîôûäëïöüßø", "ÁÉÍÓÚÀÈÇÅÆæÑ", "ÄËÏÖÜÂÊãõñ¡¿"];
const SYMBOL_ROWS = ["!\"#$%&'()*+,", "-./:;<=>?@[]", "\\^_`{|}~×÷±°", "€£¥¢§¶µ½¼²³√"];
const COMMAND_ROW = "CAP CAP ↑ äö #+ SPACE SPACE SPACE ↵ DEL DEL NEXT NEXT".split(" ");
/** The `KEY_` name of each command. */
const COMMANDS: Readonly<Record<string, ConstantSuffix<PvHeaders, "KEY_"> | undefined>> = {
  CAP: "CAPS",
  "↑": "SHIFT",
  äö: "CODE",
  "#+": "SMBL",
  SPACE: "SPC",
  "↵": "RTN",
  DEL: "DEL",
  NEXT: "NEXT",
};

const BOARDS = ["COM1_S", "COM2_S", "COM1_L", "COM2_L", "COM3_L", "CODE", "SMBL"] as const;
type BoardName = (typeof BOARDS)[number];

/** For each command, the next board by the current one. A shifted board lasts for one character. */
const SWITCHES: Readonly<Record<string, Partial<Record<BoardName | "else", BoardName>>>> = {
  CAPS: { COM1_L: "COM1_S", COM2_L: "COM1_S", else: "COM1_L" },
  SHIFT: { COM1_S: "COM2_S", COM1_L: "COM2_L", COM2_L: "COM1_L", else: "COM1_S" },
  CODE: { CODE: "COM1_S", else: "CODE" },
  SMBL: { SMBL: "COM1_S", else: "SMBL" },
  character: { COM2_S: "COM1_S", COM2_L: "COM1_L", COM3_L: "COM1_S" },
};

/** The on-screen keyboard. `SYS_KEY_KIND` says which board it shows. */
export class Keyboard {
  private readonly codes: Record<BoardName, number>;

  constructor(private readonly device: PocketViewer) {
    this.codes = device.board.declarations.constants("SKEY_", BOARDS);
  }

  private get board(): BoardName {
    const kind = this.device.system.read("keyboard");
    return BOARDS.find((name) => this.codes[name] === kind) ?? "COM1_S";
  }

  private set board(name: BoardName) {
    this.device.system.write("keyboard", this.codes[name]);
  }

  reset(): void {
    this.board = "COM1_S";
  }

  draw(): void {
    drawKeys(this.device.display.buffer, this.keys());
    this.device.display.drew(KEYBOARD_AREA);
  }

  /** A character's code, a `KEY_` code, or `KEY_NONE` for an event outside the keyboard. */
  *read(status: number): Task<number> {
    const { board, display, touch } = this.device;
    const { editorCursor } = display;
    if (editorCursor) display.cursor = editorCursor;
    const { key, event } = yield* waitForKey(this.device, this.keys());
    if (editorCursor) display.cursor = undefined;
    touch.report(status, event);
    if (!key) return board.declarations.constant("KEY_NONE");

    const command = COMMANDS[key.label];
    const switches = SWITCHES[command ?? "character"];
    const next = switches?.[this.board] ?? switches?.else;
    if (next) {
      this.board = next;
      this.draw();
      display.show(KEYBOARD_AREA);
    }
    return command ? board.declarations.constant(`KEY_${command}`) : encode(key.label);
  }

  private keys(): Key[] {
    const { board } = this;
    const capitals = board === "COM2_S" || board === "COM1_L" || board === "COM3_L";
    const letters = LETTER_ROWS[this.device.system.layout].map((row) => (capitals ? row.toUpperCase() : row));
    const rows = board === "CODE" ? ACCENT_ROWS : board === "SMBL" ? SYMBOL_ROWS : [DIGIT_ROW, ...letters];
    return keyGrid(KEYBOARD_AREA, [...rows.map((row) => [...row]), COMMAND_ROW]);
  }
}

export function keyboardCalls(keyboard: Keyboard) {
  return {
    calls: {
      LibKeyInit: (): void => keyboard.reset(),
      LibDispKey: (): void => keyboard.draw(),
    } satisfies Syscalls<PvHeaders>,
    tasks: { LibGetKeyM: (status: number): Task<number> => keyboard.read(status) } satisfies Tasks,
  };
}
