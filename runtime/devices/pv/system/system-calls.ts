import type { Syscalls } from "../../../syscalls.ts";
import type { PocketViewer } from "../pocket-viewer.ts";
import type { Task, Tasks } from "../task.ts";
import { LANGUAGES, LAYOUTS } from "./system.ts";

/** By `IB_125MWAIT` and its kin. */
const WAIT_MILLISECONDS = [125, 250, 500, 1000];
const PROGRAM_NAME_SIZE = 16;

export function systemCalls({ board, system, touch }: PocketViewer): Syscalls {
  let toldOfBuzzer = false;

  return {
    __pv_start(variables: number): void {
      system.variables = variables;
      touch.writeTable(system.addressOf("hardIcons"), touch.hardIcons);
    },
    LibGetLang: (): number => system.language,
    LibSetLang(language: number): void {
      if (language < LANGUAGES.length) system.language = language;
    },
    // Any value but `IB_LANG_ENGLISH` says that the model has all five languages.
    LibGetLangInf: (): number => LANGUAGES.length,
    LibGetKeyKind: (): number => system.layout,
    LibSetKeyKind(layout: number): void {
      if (layout < LAYOUTS.length) system.layout = layout;
    },
    LibSoundGet: (): number => system.sounds,
    LibSoundSet(sounds: number): void {
      system.sounds = sounds;
    },
    LibGetEL: (): number => system.backlight,
    LibELHandle(state: number): void {
      system.backlight = state;
    },
    LibContrastInit(): boolean {
      system.resetContrast();
      return true;
    },
    LibContrastUp: (): boolean => system.stepContrast(1),
    LibContrastDown: (): boolean => system.stepContrast(-1),
    LibGetAPOTime: (): number => system.autoPowerOff,
    LibSetAPOTime(halfSeconds: number): void {
      system.autoPowerOff = halfSeconds;
    },
    LibGetBLD: (): boolean => board.settings.choice("battery") === "good",

    LibBuzzerOn(): void {
      // Add-ins make tones by calling this in tight loops, and a warning walks the stack.
      if (!toldOfBuzzer) board.warn("LibBuzzerOn: sound is not played");
      toldOfBuzzer = true;
    },
    LibBuzzerOff(): void {},

    // No alarm is ever set, so there is none to serve or to work out.
    LibAlarm(): void {},
    LibNextAlmSet(): void {},
    LibChkSysAlarm(): void {},

    // No other program is installed.
    LibGetProgramName(name: number): boolean {
      board.memory.fill(name, 0, PROGRAM_NAME_SIZE);
      return false;
    },
    LibGetDLAllNum: (): number => 0,
    LibGetUserMode: (modeCode: number): void => board.memory.write("u16", modeCode, 0xffff),
    LibCheckPMode: (): boolean => false,
  };
}

export function systemTasks({ system }: PocketViewer): Tasks {
  const leave = (): Task => system.leave();
  return {
    LibWait: (time: number): Task => system.sleep(WAIT_MILLISECONDS[time] ?? 1000),
    LibJumpMenu: leave,
    LibCallListMenu: leave,
    LibMenuJump: leave,
    LibModeJump: leave,
    LibDataCom: leave,
  };
}
