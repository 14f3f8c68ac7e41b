// The LEGO NXT under ROBOTC's firmware. Tasks are threads of the VM, which scheduler.ts switches by priority and time
// slice. Drawing goes straight to the panel, and files follow the rules of the firmware's loader (loader.ts). Motors
// turn freely (motors.ts), a sensor reads the value of its setting, and a sound only takes its time.

import type { DataModel } from "../../../vm/data-model.ts";
import type { MemoryMap } from "../../../vm/image/image.ts";
import type { Board } from "../../board.ts";
import type { Device } from "../../device.ts";
import { defineDevice } from "../../device.ts";
import { join, type Syscalls } from "../../handlers.ts";
import type { NxtHeaders } from "../../headers.generated.ts";
import { libcCalls } from "../../libc/calls.ts";
import { Formatter } from "../../libc/format.ts";
import type { Setting } from "../../settings.ts";
import { buttonCalls, KEYPAD } from "./buttons.ts";
import { displayCalls, HEIGHT, WIDTH } from "./display.ts";
import { fileCalls, PARTLY_WRITTEN_SETTING } from "./files.ts";
import { mapMotorRegisters } from "./motor-registers.ts";
import { TASK_STACKS } from "./scheduler.ts";
import { soundCalls } from "./sound.ts";
import { taskCalls } from "./tasks.ts";

const MODEL: DataModel = {
  byteOrder: "little",
  intSize: 4,
  doubleSize: 4,
  longDoubleSize: 4,
  wcharSize: 2,
  maxAlignment: 4,
  faultsOnMisalignment: false,
  trapsDivisionByZero: false,
  bitFieldPacking: "gcc",
  promotion: "standard",
  enumSize: "smallest",
  nearSegment: null,
};

/** The brick's 64 KB are all for variables. The stacks, which its firmware sizes by itself, lie after them. */
const DATA = { start: 0x00200000, size: 0x10000 };
const MEMORY: MemoryMap = {
  ram: { start: DATA.start, size: 0x40000 },
  data: DATA,
  stack: { start: DATA.start + DATA.size, size: TASK_STACKS.start - DATA.start - DATA.size },
  code: 0x00100000,
};

const STRING_LENGTH = 19;
const SENSOR_PORTS = ["S1", "S2", "S3", "S4"];

function sensorSetting(port: string): [string, Setting] {
  return [port, { kind: "integer", default: 0, min: -32768, max: 32767, summary: `what the sensor on ${port} reads` }];
}

function attach(board: Board<NxtHeaders>) {
  const { memory, settings } = board;
  mapMotorRegisters(board);
  const formatter = new Formatter(board);
  return join(
    libcCalls(board),
    taskCalls(board),
    fileCalls(board),
    displayCalls(board),
    buttonCalls(board),
    soundCalls(board),
    {
      __nxt_sensor_setting: (port: number): number => settings.integer(SENSOR_PORTS[port]),
      __nxt_warn_of_i2c: (port: number): void =>
        board.warn(
          `no I2C device is modelled on ${SENSOR_PORTS[port]}, so sendI2CMsg fails and readI2CReply gives zeros`,
        ),
      // No other brick is in reach.
      __nxt_message_size: (): number => 0,
      writeDebugStream: (format: number, values: number): void => board.print(formatter.text(format, values)),
      writeDebugStreamLine: (format: number, values: number): void =>
        board.print(`${formatter.text(format, values)}\n`),
      // It clears the debugger's window, but what has gone to standard output stays.
      clearDebugStream(): void {},
      StringFormat(to: number, format: number, values: number): number {
        const text = formatter.text(format, values).slice(0, STRING_LENGTH);
        memory.writeString(to, text);
        return text.length;
      },
    } satisfies Syscalls<NxtHeaders>,
  );
}

export const NXT: Device = defineDevice({
  name: "nxt",
  summary: "LEGO NXT with ROBOTC",
  frequency: 48_000_000,
  screen: { width: WIDTH, height: HEIGHT, colour: false },
  keypad: KEYPAD,
  settings: {
    int: { kind: "choice", choices: ["32", "16"], changesModel: true, summary: "the bits of an int" },
    "partly-written": PARTLY_WRITTEN_SETTING,
    ...Object.fromEntries(SENSOR_PORTS.map(sensorSetting)),
  },
  libraries: ["devices/nxt"],
  signs: [/\btask\s+main\b/, /#\s*pragma\s+config\s*\(/, /\bTFileIOResult\b/],
  toolchain: (settings) => ({
    model: { ...MODEL, intSize: settings.choice("int") === "16" ? 2 : 4 },
    memory: MEMORY,
    language: "robotc",
    macros: { NXT: "1", ROBOTC: "1" },
    prelude: ["robotc.inc"],
  }),
  attach,
});
