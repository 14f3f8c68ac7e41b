// The Pocket Viewer's OS services. `System` holds the settings of one run, and reads and writes the library's global
// variables, whose addresses the start-up code passes in. The `*-calls.ts` files are the handlers for settings, dates
// and the serial port, and address-map.ts decides what an access outside the add-in's RAM does.

import type { ScalarType } from "../../../../vm/data-model.ts";
import type { Board } from "../../../board.ts";
import type { PvHeaders } from "../../../headers.generated.ts";
import type { Task } from "../task.ts";

/** Indexed by the language constants, such as `IB_DEUTSCH`. */
export const LANGUAGES = ["german", "english", "spanish", "french", "italian"] as const;
/** Indexed by the layout constants, such as `IB_QWERTY`. */
export const LAYOUTS = ["QWERTY", "AZERTY", "QWERTZ"] as const;

/** The library's variables that the host reads or writes, as `__pv_variables` lists them. */
const VARIABLES = { flashStatus: "u16", subEntryStatus: "u8", keyboard: "u8" } as const satisfies Record<
  string,
  ScalarType
>;

const CONTRAST_LEVELS = 32;
const AUTO_POWER_OFF_HALF_SECONDS = 720;

/** The operating system's settings and variables. The settings last for one run. */
export class System {
  layout = 0;
  /** Bits such as `IX_KEY_SOUND`. */
  sounds = 0;
  backlight = 0;
  contrast = CONTRAST_LEVELS / 2;
  autoPowerOff = AUTO_POWER_OFF_HALF_SECONDS;
  /** The address of the `__pv_variables` that the start-up code gave. */
  variables = 0;

  private languageId = 0;
  private toldOfBuzzer = false;

  constructor(private readonly board: Board<PvHeaders>) {
    this.language = (LANGUAGES as readonly string[]).indexOf(board.settings.choice("language"));
  }

  get language(): number {
    return this.languageId;
  }

  /** The keyboard's layout follows the language. */
  set language(id: number) {
    this.languageId = id;
    const language = LANGUAGES[id];
    this.layout = LAYOUTS.indexOf(language === "german" ? "QWERTZ" : language === "french" ? "AZERTY" : "QWERTY");
  }

  /** False at either end of the range. */
  stepContrast(step: 1 | -1): boolean {
    const level = this.contrast + step;
    if (level < 0 || level >= CONTRAST_LEVELS) return false;
    this.contrast = level;
    return true;
  }

  resetContrast(): void {
    this.contrast = CONTRAST_LEVELS / 2;
  }

  buzz(): void {
    // Add-ins make tones in tight loops, and a warning walks the stack.
    if (!this.toldOfBuzzer) this.board.warn("the buzzer is switched on, but sound is not played");
    this.toldOfBuzzer = true;
  }

  addressOf(name: keyof typeof VARIABLES | "hardIcons" | "clipboard"): number {
    return this.board.declarations.struct("__pv_variables").get(this.variables, name);
  }

  read(name: keyof typeof VARIABLES): number {
    return this.board.memory.read(VARIABLES[name], this.addressOf(name));
  }

  write(name: keyof typeof VARIABLES, value: number): void {
    this.board.memory.write(VARIABLES[name], this.addressOf(name), value);
  }

  *sleep(milliseconds: number): Task {
    const until = this.board.clock.micros + milliseconds * 1000;
    while (this.board.clock.micros < until) yield { until };
  }

  /** Ends the add-in, as starting another mode does. */
  *leave(): Task<never> {
    this.board.exit(null);
    for (;;) yield {};
  }
}
