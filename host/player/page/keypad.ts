import { findKey, type Key, type Keypad } from "../../../runtime/input/keypad.ts";
import { byId, create } from "./dom.ts";

/** By `KeyboardEvent.key`: the shortcut's label, then the device keys that it may stand for, in order of preference. */
const SHORTCUTS: Readonly<Record<string, readonly string[]>> = {
  Enter: ["⏎", "EXE", "ENTER", "PUSH"],
  Escape: ["Esc", "EXIT", "ESC", "CLEAR", "POWER_CLEAR"],
  Backspace: ["⌫", "DEL", "BACKSPACE", "BACK"],
  ArrowUp: ["↑", "UP"],
  ArrowDown: ["↓", "DOWN"],
  ArrowLeft: ["←", "LEFT"],
  ArrowRight: ["→", "RIGHT"],
  s: ["S", "SHIFT"],
  a: ["A", "ALPHA"],
  m: ["M", "MENU"],
  o: ["O", "OPTN"],
  v: ["V", "VARS"],
  k: ["K", "KBD", "KEYBOARD"],
  e: ["E", "EXP"],
  n: ["N", "NEG", "NEGATIVE", "OPPOSIT"],
  "+": ["+", "ADD", "PLUS"],
  "-": ["-", "SUB", "MINUS"],
  "*": ["*", "MUL", "TIMES"],
  "/": ["/", "DIV", "DIVIDE"],
  "^": ["^", "POWER"],
  ".": [".", "DOT"],
  ",": [",", "COMMA"],
  "=": ["=", "EQUALS", "EQUAL"],
  "(": ["(", "LPAR", "OPEN_PARENTHESIS"],
  ")": [")", "RPAR", "CLOSE_PARENTHESIS"],
  ...Object.fromEntries([..."0123456789xyz", "F1", "F2", "F3", "F4", "F5", "F6"].map((name) => [name, [name, name]])),
};

const ARROWS: Readonly<Record<string, string>> = { UP: "▲", DOWN: "▼", LEFT: "◀", RIGHT: "▶" };

const STYLES: readonly (readonly [RegExp, string])[] = [
  [/^(EXE|ENTER|PUSH)$/, "primary"],
  [/^SHIFT$/, "shift"],
  [/^ALPHA$/, "alpha"],
  [/^(UP|DOWN|LEFT|RIGHT)$/, "arrow"],
  [/^\d$/, "digit"],
];

/** The device's keys, operated by pointer or by the computer's keyboard. */
export class KeypadView {
  private buttons = new Map<Key, HTMLElement>();
  private shortcuts = new Map<string, Key>();
  /** By physical key or pointer, since a character may change between press and release. */
  private readonly held = new Map<string | number, Key>();

  constructor(private readonly send: (step: string) => void) {
    addEventListener("keydown", (event) => {
      const key = this.shortcuts.get(event.key.length === 1 ? event.key.toLowerCase() : event.key);
      if (!key || event.ctrlKey || event.metaKey) return;
      // Enter belongs to a toolbar control that was reached with Tab.
      if (event.key === "Enter" && document.activeElement?.matches("nav :focus-visible")) return;
      event.preventDefault();
      this.press(event.code, key);
    });
    addEventListener("keyup", (event) => this.release(event.code));
    addEventListener("pointerup", (event) => this.release(event.pointerId));
    addEventListener("pointercancel", (event) => this.release(event.pointerId));
    addEventListener("blur", () => {
      for (const source of this.held.keys()) this.release(source);
    });
  }

  show(keypad: Keypad): void {
    this.held.clear();
    this.buttons = new Map(keypad.flat().map((key) => [key, this.makeButton(key)]));
    this.shortcuts = new Map();
    for (const [name, [mark, ...candidates]] of Object.entries(SHORTCUTS)) {
      const key = candidates.map((candidate) => findKey(keypad, candidate)).find(Boolean);
      if (!key) continue;
      this.shortcuts.set(name, key);
      if (mark.toUpperCase() !== (key.label ?? key.name).toUpperCase() && !(key.name in ARROWS))
        this.buttons.get(key)?.append(create("kbd", "", mark));
    }
    byId("keypad").style.setProperty("--half", String(Math.ceil(keypad.length / 2)));
    byId("keypad").replaceChildren(
      ...keypad.map((keys) => {
        const row = create("div", "row");
        row.append(...keys.flatMap((key) => this.buttons.get(key) ?? []));
        return row;
      }),
    );
  }

  private makeButton(key: Key): HTMLElement {
    const style = STYLES.find(([pattern]) => pattern.test(key.name))?.[1] ?? "";
    const button = create("button", `key ${style}`, key.label ?? ARROWS[key.name] ?? key.name);
    button.title = button.dataset.key = key.name;
    button.tabIndex = -1;
    button.addEventListener("pointerdown", (event) => {
      event.preventDefault();
      this.press(event.pointerId, key);
    });
    return button;
  }

  private press(source: string | number, key: Key): void {
    if (this.held.has(source)) return;
    this.held.set(source, key);
    this.buttons.get(key)?.classList.add("down");
    this.send(`down ${key.name}`);
  }

  private release(source: string | number): void {
    const key = this.held.get(source);
    if (!key) return;
    this.held.delete(source);
    this.buttons.get(key)?.classList.remove("down");
    this.send(`up ${key.name}`);
  }
}
