import type { DataModel } from "../vm/data-model.ts";
import type { Image, MemoryMap } from "../vm/image/image.ts";
import type { Board } from "./board.ts";
import type { Screen } from "./display/panel.ts";
import type { Rectangle } from "./display/surface.ts";
import type { Keypad } from "./input/keypad.ts";
import type { Setting, Settings } from "./settings.ts";
import type { Syscalls } from "./syscalls.ts";

/** What the compiler must know of a device. */
export interface Toolchain {
  readonly model: DataModel;
  readonly memory: MemoryMap;
  /** The language of an add-in's `.c` files. */
  readonly language: "c" | "lsi" | "robotc";
  readonly macros: Readonly<Record<string, string>>;
  /** Headers that an add-in gets without asking. */
  readonly prelude: readonly string[];
}

/** One value of `--device`. */
export interface Device {
  readonly name: string;
  readonly summary: string;
  /** Cycles a second when a run starts. */
  readonly frequency: number;
  readonly screen?: Screen;
  readonly keypad: Keypad;
  /** Where the pen can land, in screen pixels. It may reach past the screen. */
  readonly touchArea?: Rectangle;
  /** What is printed on the touch area outside the screen, for the player to draw. */
  readonly printedIcons?: readonly { readonly label: string; readonly area: Rectangle }[];
  /** The `--set` keys of this device alone. */
  readonly settings: Readonly<Record<string, Setting>>;
  /**
   * Folders under `runtime/`, each with an `include/` or a `guest/` folder. The first to have a header or to define a
   * name wins, and those that every device has come after these.
   */
  readonly libraries: readonly string[];
  /** What gives this device away in source text without comments. The device that matches most is inferred. */
  readonly signs: readonly RegExp[];
  toolchain(settings: Settings): Toolchain;
  /** The image as it is to run, for a device whose stack depends on the program. */
  fitImage?(image: Image, settings: Settings): Image;
  /** Sets up the hardware for one run, and gives every handler, the C library's included. */
  attach(board: Board): Syscalls;
}

/** The SuperH calculators under GCC. */
export const SH_MODEL: DataModel = {
  byteOrder: "big",
  intSize: 4,
  doubleSize: 8,
  longDoubleSize: 8,
  wcharSize: 4,
  maxAlignment: 4,
  faultsOnMisalignment: true,
  trapsDivisionByZero: false,
  bitFieldPacking: "gcc",
  promotion: "standard",
  enumSize: "int",
  nearSegment: null,
};
