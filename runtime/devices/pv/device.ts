// Casio's Pocket Viewer, a 16-bit x86 organiser with a touch screen. Its SDK's library is implemented by handlers that
// share one `PocketViewer`: the display, the touch BIOS, the records in flash and the system's settings. A call that
// blocks, such as a dialog, is a generator (task.ts). Pointers are near or far in the guest, and flat here.

import type { Board } from "../../board.ts";
import type { Device, Toolchain } from "../../device.ts";
import { defineDevice } from "../../device.ts";
import { corners } from "../../display/surface.ts";
import { join, precededBy } from "../../handlers.ts";
import type { PvHeaders } from "../../headers.generated.ts";
import { libcCalls } from "../../libc/calls.ts";
import { bitmapCalls } from "./drawing/bitmaps.ts";
import { CALL_CYCLES, Display, SCREEN_SIZE } from "./drawing/display.ts";
import { shapeCalls } from "./drawing/shape-calls.ts";
import { textCalls } from "./drawing/text-calls.ts";
import { fileCalls } from "./flash/file-calls.ts";
import { Records } from "./flash/records.ts";
import { subEntryCalls } from "./flash/sub-entry-calls.ts";
import type { PocketViewer } from "./pocket-viewer.ts";
import { mapAddresses } from "./system/address-map.ts";
import { dateCalls } from "./system/date-calls.ts";
import { serialCalls } from "./system/serial-calls.ts";
import { System } from "./system/system.ts";
import { systemCalls, systemTasks } from "./system/system-calls.ts";
import { taskCalls } from "./task.ts";
import { HARD_ICONS, KEYPAD } from "./touch/codes.ts";
import { Touch } from "./touch/touch.ts";
import { touchCalls, touchTasks } from "./touch/touch-calls.ts";
import { calculatorCalls } from "./widgets/calculator.ts";
import { calendarCalls } from "./widgets/calendar.ts";
import { dialogTasks, messageCalls } from "./widgets/dialogs.ts";
import { editorCalls } from "./widgets/editor-calls.ts";
import { iconCalls } from "./widgets/icon-calls.ts";
import { Keyboard, keyboardCalls } from "./widgets/keyboard.ts";
import { listCalls } from "./widgets/lists.ts";
import { pullDownCalls } from "./widgets/pull-down.ts";
import { scrollBarCalls } from "./widgets/scroll-bar.ts";
import { systemScreenTasks } from "./widgets/system-screens.ts";
import { timeKeyboardCalls } from "./widgets/time-keyboard.ts";
import { CODE_SEGMENT, NEAR_SEGMENT } from "./x86/registers.ts";
import { x86Tasks } from "./x86/x86-calls.ts";

const TOOLCHAIN: Toolchain = {
  model: {
    byteOrder: "little",
    intSize: 2,
    doubleSize: 8,
    longDoubleSize: 10,
    wcharSize: 2,
    maxAlignment: 1,
    faultsOnMisalignment: false,
    trapsDivisionByZero: true,
    bitFieldPacking: "microsoft",
    promotion: "lsi",
    enumSize: "int",
    nearSegment: NEAR_SEGMENT,
  },
  // The bottom of the near segment is left out, so that a null pointer faults. Far data, which the device keeps at
  // 0x08000 and beside the code, follows the near segment, so that one window holds everything.
  memory: {
    ram: { start: 0x11000, size: 0x3f000 },
    data: { start: 0x11000, size: 0xd000 },
    stack: { start: 0x1e000, size: 0x2000 },
    farData: { start: 0x20000, size: 0x30000 },
    code: CODE_SEGMENT * 16,
  },
  language: "lsi",
  // The last two are keywords of LSI C, which say how a function keeps its variables.
  macros: { LSI_C: "1", NULL: "0", nonrec: "", recursive: "" },
  prelude: [],
};

function attach(board: Board<PvHeaders>) {
  mapAddresses(board);
  const system = new System(board);
  const device: PocketViewer = {
    board,
    system,
    display: new Display(board),
    touch: new Touch(board, system),
    records: new Records(board.store),
  };
  const keyboard = new Keyboard(device);
  const keys = keyboardCalls(keyboard);
  const calculator = calculatorCalls(device);
  const calendar = calendarCalls(device);
  const timeKeys = timeKeyboardCalls(device);
  const lists = listCalls(device);
  const pullDown = pullDownCalls(device);
  const tasks = join(
    touchTasks(device),
    systemTasks(device),
    dialogTasks(device),
    systemScreenTasks(device),
    x86Tasks(device),
    keys.tasks,
    calculator.tasks,
    calendar.tasks,
    timeKeys.tasks,
    lists.tasks,
    pullDown.tasks,
  );
  return join(
    libcCalls(board),
    shapeCalls(device),
    bitmapCalls(device),
    textCalls(device),
    touchCalls(device),
    fileCalls(device),
    subEntryCalls(device),
    systemCalls(device),
    iconCalls(device),
    scrollBarCalls(device),
    messageCalls(device),
    editorCalls(device, keyboard),
    // Add-ins poll the clock and the serial port in tight loops, which must not take far more turns than on the device.
    precededBy(() => board.clock.charge(CALL_CYCLES), join(dateCalls(device), serialCalls(device))),
    keys.calls,
    calculator.calls,
    calendar.calls,
    timeKeys.calls,
    lists.calls,
    pullDown.calls,
    taskCalls(board.processor, tasks),
  );
}

/** The x86 models of Casio's Pocket Viewer, with the library of their SDK. */
export const POCKET_VIEWER: Device = defineDevice({
  name: "pv",
  summary: "Casio Pocket Viewer",
  frequency: 20_000_000,
  screen: { width: SCREEN_SIZE, height: SCREEN_SIZE, colour: false },
  keypad: KEYPAD,
  touchArea: corners(-8, 0, 164, 200),
  printedIcons: HARD_ICONS,
  settings: {
    language: {
      kind: "choice",
      choices: ["english", "german", "spanish", "french", "italian"],
      summary: "what LibGetLang gives, and the keyboard's layout",
    },
    secret: { kind: "choice", choices: ["locked", "unlocked"], summary: "whether secret records can be reached" },
    memory: {
      kind: "choice",
      choices: ["checked", "open"],
      summary: "whether a null or wild access faults, or is a warning",
    },
    battery: { kind: "choice", choices: ["good", "low"], summary: "what LibGetBLD reports" },
  },
  libraries: ["devices/pv"],
  signs: [
    /#\s*include\s*[<"](stdrom|l_libc|l_define)\.h[>"]/i,
    /#\s*include\s*[<"]libc\.h[>"]/i,
    /\bLib(PutDisp|JumpMenu|TchWait|ClrDisp)\b/,
  ],
  toolchain: () => TOOLCHAIN,
  attach,
});
