import type { Board } from "../../board.ts";
import type { Syscalls } from "../../handlers.ts";
import type { NxtHeaders } from "../../headers.generated.ts";
import type { Key, Keypad } from "../../input/keypad.ts";
import { FIRMWARE_CYCLES } from "./tasks.ts";

const NO_BUTTON = -1;
const WATCH_MICROS = 50_000;
const EXIT = button("EXIT", 0);

/** The code is the `TButtons` value. */
function button(name: string, code: number): Key {
  return { name, code, aliases: [`${name}BUTTON`] };
}

export const KEYPAD: Keypad = [[button("LEFT", 2), button("ENTER", 3), button("RIGHT", 1)], [EXIT]];

export function buttonCalls(board: Board) {
  const { clock, input, machine, memory } = board;
  let transition = NO_BUTTON;
  let exitClicks = 0;
  let exitClicksVariable = 0;

  input.listen((change) => {
    if (change.kind !== "key") return;
    if (change.down) transition = change.key.code;
    if (change.key.code !== EXIT.code) exitClicks = 0;
    // On the release, so that a program that watches this button can see it first.
    else if (!change.down && ++exitClicks >= memory.read("i16", exitClicksVariable)) board.exit(null);
  });

  // The firmware watches EXIT all the time, so a script must advance even if the program reads no button. If it does
  // read them, these periodic looks are left out, since they could play a press that it would miss.
  const watch = (): void => {
    input.look();
    clock.after(WATCH_MICROS, watch);
  };
  if (!machine.image.imports.some(({ name }) => name.startsWith("__nxt_button_"))) clock.after(WATCH_MICROS, watch);

  function look(): void {
    clock.charge(FIRMWARE_CYCLES);
    input.look();
  }

  return {
    __nxt_share_exit_clicks(variable: number): void {
      exitClicksVariable = variable;
    },
    __nxt_button_pressed(): number {
      look();
      return [...input.keysDown][0] ?? NO_BUTTON;
    },
    __nxt_button_transition(): number {
      look();
      const pressed = transition;
      transition = NO_BUTTON;
      return pressed;
    },
  } satisfies Syscalls<NxtHeaders>;
}
