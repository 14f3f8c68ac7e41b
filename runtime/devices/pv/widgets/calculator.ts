import type { Member } from "../../../declarations.ts";
import { rectangle } from "../../../display/surface.ts";
import { advanceOf } from "../../../display/text.ts";
import type { Syscalls } from "../../../handlers.ts";
import type { PvHeaders } from "../../../headers.generated.ts";
import { drawFrame, fillGray } from "../drawing/shapes.ts";
import { TITLE } from "../drawing/typefaces.ts";
import type { PocketViewer } from "../pocket-viewer.ts";
import type { Task, Tasks } from "../task.ts";
import {
  DIGITS,
  DISPLAY_SIZE,
  EXPONENTIAL_SIZE,
  fromDisplayForm,
  fromExponentialForm,
  toDecimal,
  toDisplayForm,
  toExponentialForm,
} from "./calculator-numbers.ts";
import { KEYBOARD_AREA, waitForKey } from "./keyboards.ts";
import { drawKeys, type Key, keyGrid } from "./keys.ts";

const READOUT = rectangle(0, KEYBOARD_AREA.top, 129, 19);

/** `calenzanf` holds 1 more than the index of the operator that waits for its second operand. */
const OPERATORS: readonly (readonly [string, (left: number, right: number) => number])[] = [
  ["+", (left, right) => left + right],
  ["-", (left, right) => left - right],
  ["×", (left, right) => left * right],
  ["÷", (left, right) => left / right],
];

/** Values of `caltisuk`. */
const ENTRY = { none: 0, whole: 1, fraction: 2, result: 3 };

function keys(): Key[] {
  const rows = ["% 7 8 9 ÷", "√ 4 5 6 ×", "C 1 2 3 -", "AC 0 . = +"].map((row) => row.split(" "));
  const pad = { ...READOUT, top: READOUT.bottom - 1, bottom: KEYBOARD_AREA.bottom };
  return [...keyGrid(pad, rows), ...keyGrid({ ...KEYBOARD_AREA, left: 130, top: 141 }, [["NEXT"]])];
}

/** The calculator keyboard. All its state is in the add-in's `CALWRAM`. */
export function calculatorCalls(device: PocketViewer) {
  const { board, display, system, touch } = device;
  const { memory, declarations } = board;
  const state = declarations.struct("CALWRAM");

  const load = (ram: number, register: Member<PvHeaders, "CALWRAM">): string =>
    fromDisplayForm(memory.readBytes(state.addressOf(ram, register), DISPLAY_SIZE));
  const store = (ram: number, register: Member<PvHeaders, "CALWRAM">, number: string): void =>
    memory.writeBytes(state.addressOf(ram, register), toDisplayForm(number));
  const exponentialAt = (address: number): number => fromExponentialForm(memory.readBytes(address, EXPONENTIAL_SIZE));

  function clear(ram: number): void {
    state.initialise(ram, {});
    for (const register of ["calxbuf", "calybuf"] as const) store(ram, register, "0");
  }

  function showResult(ram: number, value: number): void {
    const result = toDecimal(value);
    store(ram, "calxbuf", result ?? "0");
    state.set(ram, { calerror: Number(result === undefined), caltisuk: ENTRY.result });
  }

  function enter(ram: number, label: string): void {
    const entry = state.get(ram, "caltisuk");
    const typed = entry === ENTRY.whole || entry === ENTRY.fraction ? load(ram, "calxbuf") : "0";
    const inFraction = label === "." || entry === ENTRY.fraction;
    state.set(ram, { caltisuk: inFraction ? ENTRY.fraction : ENTRY.whole });
    if (label === "." || typed.replace(".", "").length === DIGITS) store(ram, "calxbuf", typed);
    else if (inFraction) store(ram, "calxbuf", typed + (typed.includes(".") ? "" : ".") + label);
    else store(ram, "calxbuf", typed === "0" ? label : typed + label);
  }

  function press(ram: number, label: string): void {
    const [x, y] = [Number(load(ram, "calxbuf")), Number(load(ram, "calybuf"))];
    const pending = OPERATORS.find((_, index) => index + 1 === state.get(ram, "calenzanf"))?.[1];
    if (label === "AC") clear(ram);
    else if (label === "C") showResult(ram, 0);
    else if (state.get(ram, "calerror")) return;
    else if (/[\d.]/.test(label)) enter(ram, label);
    else if (label === "√") showResult(ram, Math.sqrt(x));
    else if (label === "%") showResult(ram, x / 100);
    else {
      // A second operator in a row only replaces the first.
      showResult(ram, pending && state.get(ram, "caltisuk") !== ENTRY.none ? pending(y, x) : x);
      store(ram, "calybuf", load(ram, "calxbuf"));
      state.set(ram, { calenzanf: OPERATORS.findIndex(([sign]) => sign === label) + 1, caltisuk: ENTRY.none });
    }
  }

  function drawReadout(ram: number): void {
    const text = state.get(ram, "calerror") ? "Error" : load(ram, "calxbuf");
    drawFrame(display.buffer, READOUT);
    display.write({ font: TITLE, text, x: READOUT.right - 4 - advanceOf(TITLE, text), y: READOUT.top + 5 });
  }

  const calls = {
    LibCalKeyInit: clear,
    LibCalBuf2Dat: (to: number, from: number): void =>
      memory.writeBytes(to, toExponentialForm(Number(fromDisplayForm(memory.readBytes(from, DISPLAY_SIZE))))),
    LibCalDat2Buf: (to: number, from: number): void =>
      memory.writeBytes(to, toDisplayForm(toDecimal(exponentialAt(from)) ?? "0")),
    LibCalBaseData(to: number, left: number, right: number, kind: number): void {
      const [, operate] = OPERATORS[kind % OPERATORS.length];
      memory.writeBytes(to, toExponentialForm(operate(exponentialAt(left), exponentialAt(right))));
    },
    __pv_copy_result: (ram: number): void => memory.writeString(system.addressOf("clipboard"), load(ram, "calxbuf")),
    LibCalKeyDsp(ram: number): void {
      fillGray(display.buffer, KEYBOARD_AREA);
      drawKeys(display.buffer, keys());
      drawReadout(ram);
      display.drew(KEYBOARD_AREA);
    },
  } satisfies Syscalls<PvHeaders>;

  const tasks = {
    *LibCalKeyTchWait(ram: number, status: number): Task {
      for (;;) {
        const { key, event } = yield* waitForKey(device, keys());
        if (!key) return touch.report(status, event);
        press(ram, key.label);
        drawReadout(ram);
        display.show(READOUT);
        if (key.label !== "=" && key.label !== "NEXT") continue;
        const obj = declarations.constant(key.label === "=" ? "OBJ_CAL_EQUAL" : "OBJ_CAL_NEXT");
        return touch.report(status, { ...event, area: { ...event.area, obj, ext: 0 } });
      }
    },
  } satisfies Tasks;

  return { calls, tasks };
}
