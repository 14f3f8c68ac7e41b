import { WHITE } from "../../../display/mono-surface.ts";
import { INVERT, rectangle } from "../../../display/surface.ts";
import type { Syscalls } from "../../../handlers.ts";
import type { PvHeaders } from "../../../headers.generated.ts";
import { typeface } from "../drawing/typefaces.ts";
import type { PocketViewer } from "../pocket-viewer.ts";
import { type DateField, dateOf, digitsOf, drawDate, fieldsOf, parseDate } from "../system/dates.ts";
import type { Task, Tasks } from "../task.ts";
import { KEYBOARD_AREA, waitForKey } from "./keyboards.ts";
import { drawKeys, type Key, keyFace, keyGrid } from "./keys.ts";
import { overlay } from "./modal.ts";

const DAYS_RIGHT = 120;
const WEEKDAYS = ["Su", "Mo", "Tu", "We", "Th", "Fr", "Sa"];
const WEEKS = 6;
/** In months. */
const STEPS: Readonly<Record<string, number>> = { "◀": -1, "▶": 1, "⏪": -12, "⏩": 12 };
const DATE_SIZE = 8;

function daysIn(year: number, month: number): number {
  return dateOf([year, month + 1, 0]).getUTCDate();
}

function keysFor(date: Date): Key[] {
  const [year, month] = fieldsOf(date);
  const firstDay = 1 - dateOf([year, month, 1]).getUTCDay();
  const label = (day: number): string => (day >= 1 && day <= daysIn(year, month) ? String(day) : "");
  const weeks = Array.from({ length: WEEKS }, (_, week) => WEEKDAYS.map((_, day) => label(firstDay + 7 * week + day)));
  const side = [[date.toUTCString().slice(8, 11)], ["◀", "▶"], [` ${year} `], ["⏪", "⏩"], ["NEXT"]];
  return [
    ...keyGrid({ ...KEYBOARD_AREA, right: DAYS_RIGHT }, [WEEKDAYS, ...weeks]),
    ...keyGrid({ ...KEYBOARD_AREA, left: DAYS_RIGHT - 1 }, side),
  ];
}

const isDay = ({ label }: Key): boolean => /^\d+$/.test(label);

/** The date after a key. One that leads out of the device's calendar does nothing. */
function pressed(date: Date, key: Key): Date {
  const [year, month, day] = fieldsOf(date);
  const nextMonth = month + (STEPS[key.label] ?? 0);
  const nextDay = Math.min(isDay(key) ? Number(key.label) : day, daysIn(year, nextMonth));
  return parseDate(digitsOf(dateOf([year, nextMonth, nextDay]))) ?? date;
}

/** The calendar keyboard, which edits the eight digits of a date. An empty date starts at today. */
export function calendarCalls(device: PocketViewer) {
  const { board, display, touch } = device;
  const { memory, declarations } = board;

  const load = (digits: number): Date => parseDate(memory.readString(digits, DATE_SIZE)) ?? board.calendar.date;
  const store = (digits: number, date: Date): void =>
    memory.writeBytes(digits, new TextEncoder().encode(digitsOf(date)));

  function draw(date: Date): Key[] {
    const keys = keysFor(date);
    drawKeys(display.buffer, keys);
    const chosen = keys.find(({ label }) => label === String(date.getUTCDate()));
    if (chosen) display.buffer.fill(keyFace(chosen), INVERT);
    display.drew(KEYBOARD_AREA);
    return keys;
  }

  function show(date: Date): Key[] {
    const keys = draw(date);
    display.show();
    return keys;
  }

  const calls = {
    LibCldKeyInit: (_status: number, digits: number): void => void draw(load(digits)),
  } satisfies Syscalls<PvHeaders>;

  const tasks = {
    *LibGetCale(digits: number, status: number, x: number, y: number, lastX: number, ...style: number[]): Task<number> {
      const [_prompt, withWeekday, format, font] = style;
      const field: DateField = { x, y, lastX, withWeekday, format, font };
      const { key, event } = yield* waitForKey(device, show(load(digits)));
      touch.report(status, event);
      if (!key) return declarations.constant("KEY_NONE");

      const date = pressed(load(digits), key);
      store(digits, date);
      display.fill(rectangle(x, y, lastX + 1 - x, typeface(font).height), WHITE);
      drawDate(device, date, field);
      show(date);
      return declarations.constant(key.label === "NEXT" ? "KEY_NEXT" : "KEY_NOP");
    },
    LibJumpDate: (digits: number): Task<boolean> =>
      overlay(device, function* () {
        for (let date = load(digits); ; ) {
          const { key } = yield* waitForKey(device, show(date), touch.hardIcons);
          if (!key) return false;
          date = pressed(date, key);
          if (!isDay(key) && key.label !== "NEXT") continue;
          store(digits, date);
          return true;
        }
      }),
  } satisfies Tasks;

  return { calls, tasks };
}
