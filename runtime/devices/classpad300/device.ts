// The ClassPad 300, as GaumerieLib exposes it. The library's classes are inline C++ over a few syscalls: for bitmaps,
// keys, the real-time clock and three timers. Drawing goes to buffers in guest memory, and gray comes from showing two
// of them in turn on a timer's underflow (screen.ts).

import type { Board } from "../../board.ts";
import { type Device, defineDevice, SH_MODEL, type Toolchain } from "../../device.ts";
import { join, type Syscalls } from "../../handlers.ts";
import type { Classpad300Headers } from "../../headers.generated.ts";
import { libcCalls } from "../../libc/calls.ts";
import { bitmapCalls } from "./bitmaps.ts";
import { KEYPAD, keyCalls } from "./keys.ts";
import { rtcCalls } from "./rtc.ts";
import { HEIGHT, screenCalls, WIDTH } from "./screen.ts";
import { Timers, timerCalls } from "./timers.ts";

const TOOLCHAIN: Toolchain = {
  model: { ...SH_MODEL, wcharSize: 2 },
  memory: {
    // The first 8 KB are for the VRAM.
    ram: { start: 0x8c000000, size: 0x80000 },
    data: { start: 0x8c002000, size: 0x6e000 },
    stack: { start: 0x8c070000, size: 0x10000 },
    code: 0x00300000,
  },
  language: "c",
  macros: { __BIG_ENDIAN__: "1", _SH3: "1" },
  prelude: [],
};

function attach(board: Board<Classpad300Headers>) {
  const timers = new Timers(board);
  return join(
    libcCalls(board),
    timerCalls(timers),
    rtcCalls(board),
    keyCalls(board),
    bitmapCalls(board),
    screenCalls(board, timers),
    {
      // The menu would open once the add-in has returned, which is where a run ends in any case.
      Bevt_Request_LaunchMenu(): void {},
    } satisfies Syscalls<Classpad300Headers>,
  );
}

export const CLASSPAD300: Device = defineDevice({
  name: "classpad300",
  summary: "ClassPad 300 with GaumerieLib",
  frequency: 29_491_200,
  screen: { width: WIDTH, height: HEIGHT, colour: false },
  keypad: KEYPAD,
  settings: {},
  libraries: ["devices/classpad300"],
  signs: [/#\s*include\s*[<"]GaumerieLib\.h/i, /\bPegAppInitialize\s*\(/],
  toolchain: () => TOOLCHAIN,
  attach,
});
