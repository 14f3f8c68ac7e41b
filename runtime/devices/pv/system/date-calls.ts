import type { Syscalls } from "../../../syscalls.ts";
import { fromBcd, toBcd } from "../../../time/calendar.ts";
import { abridged, typeface } from "../drawing/typefaces.ts";
import type { PocketViewer } from "../pocket-viewer.ts";

const DAY_MILLISECONDS = 86_400_000;
/** The device's calendar runs over these years, and counts days from the first. */
const [FIRST_YEAR, LAST_YEAR] = [1901, 2099];

/** Year, month from 1, day, hour, minute and second. */
function fieldsOf(date: Date): number[] {
  const day = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
  return [...day, date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds()];
}

function dateOf([year, month, day, hour = 0, minute = 0, second = 0]: readonly number[]): Date {
  return new Date(Date.UTC(year, month - 1, day, hour, minute, second));
}

/** The year takes two bytes. */
function bcdFieldsOf(date: Date): number[] {
  const [year, ...rest] = fieldsOf(date);
  return [Math.floor(year / 100), year % 100, ...rest].map(toBcd);
}

/** The date that `YYYYMMDD` names, if the device's calendar has it. */
function parseDate(digits: string): Date | undefined {
  const fields = /^(\d{4})(\d\d)(\d\d)$/.exec(digits)?.slice(1).map(Number);
  if (!fields || fields[0] < FIRST_YEAR || fields[0] > LAST_YEAR) return undefined;
  const date = dateOf(fields);
  return date.getUTCMonth() + 1 === fields[1] ? date : undefined;
}

/** Such as `1/31/2024`. */
export function formatDate(date: Date): string {
  const [year, month, day] = fieldsOf(date);
  return `${month}/${day}/${year}`;
}

/** Such as `09:30`. */
export function formatTime(date: Date): string {
  return date.toISOString().slice(11, 16);
}

export function dateCalls({ board: { memory, calendar, declarations }, display }: PocketViewer): Syscalls {
  const dateAt = (address: number): Date | undefined => parseDate(memory.readString(address, 8));

  function storeBytes(addresses: readonly number[], values: readonly number[]): void {
    for (const [index, address] of addresses.entries()) memory.write("u8", address, values[index]);
  }

  /** Both give the weekday, with 0 for Sunday. */
  function storeBinary(date: Date, [year, ...rest]: readonly number[]): number {
    memory.write("u16", year, date.getUTCFullYear());
    storeBytes(rest, fieldsOf(date).slice(1));
    return date.getUTCDay();
  }

  function storeBcd(...addresses: number[]): number {
    storeBytes(addresses, bcdFieldsOf(calendar.date));
    return calendar.date.getUTCDay();
  }

  function setCalendar(...fields: number[]): void {
    calendar.now = dateOf(fields).getTime();
  }

  return {
    LibGetDateTimeM(buffer: number): number {
      memory.writeBytes(buffer, Uint8Array.from(bcdFieldsOf(calendar.date)));
      return calendar.date.getUTCDay();
    },
    LibGetDateTime: storeBcd,
    LibGetDate: storeBcd,
    LibGetTime: (...addresses: number[]): void => storeBytes(addresses, bcdFieldsOf(calendar.date).slice(4)),
    LibGetDateTime2: (...addresses: number[]): number => storeBinary(calendar.date, addresses),
    LibGetDate2: (...addresses: number[]): number => storeBinary(calendar.date, addresses),
    LibGetTime2: (...addresses: number[]): void => storeBytes(addresses, fieldsOf(calendar.date).slice(3)),

    LibSetDateTime: (century: number, year: number, ...rest: number[]): void =>
      setCalendar(fromBcd(century) * 100 + fromBcd(year), ...rest.map(fromBcd)),
    LibSetDateTime2: setCalendar,
    LibSetDate2: (...day: number[]): void => setCalendar(...day, ...fieldsOf(calendar.date).slice(3)),
    LibSetTime2: (...time: number[]): void => setCalendar(...fieldsOf(calendar.date).slice(0, 3), ...time),

    LibGetTotalDay2: (...day: number[]): number => (dateOf(day).getTime() - Date.UTC(FIRST_YEAR)) / DAY_MILLISECONDS,
    LibChangeTotalDay: (year: number, month: number, day: number, total: number): number =>
      storeBinary(new Date(Date.UTC(FIRST_YEAR) + total * DAY_MILLISECONDS), [year, month, day]),
    LibGetDow: (digits: number): number => dateAt(digits)?.getUTCDay() ?? 0xff,
    LibGetDays: (yearAndMonth: number): number =>
      dateOf([memory.read("u16", yearAndMonth), memory.read("u16", yearAndMonth + 2) + 1, 0]).getUTCDate(),
    LibCheckDate: (digits: number): boolean => dateAt(digits) !== undefined,
    LibChkFuture(target: number, now: number, length: number): number {
      const [first, second] = [memory.readString(target, length), memory.readString(now, length)];
      return first < second ? 0 : first === second ? 1 : 2;
    },
    LibDateDisp(digits: number, withWeekday: number, x: number, y: number, lastX: number, ...style: number[]): boolean {
      const [format, font] = [style[0], typeface(style[1])];
      const date = dateAt(digits);
      if (!date) return false;
      const [year, month] = fieldsOf(date);
      const FORMAT = declarations.constants("", ["DISP_YM", "IN_YM", "DISP_MY", "DISP_MYS"]);
      const monthOnly: Record<number, string> = {
        [FORMAT.DISP_YM]: `${year}/${month}`,
        [FORMAT.IN_YM]: `${year}/${month}`,
        [FORMAT.DISP_MY]: `${month}/${year}`,
        [FORMAT.DISP_MYS]: `${month}/${String(year).slice(2)}`,
      };
      const text = monthOnly[format] ?? formatDate(date) + (withWeekday ? ` (${date.toUTCString().slice(0, 3)})` : "");
      display.write({ font, text: abridged(font, text, lastX + 1 - x), x, y });
      return true;
    },
  };
}
