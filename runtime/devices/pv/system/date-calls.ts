import type { Syscalls } from "../../../handlers.ts";
import type { PvHeaders } from "../../../headers.generated.ts";
import { fromBcd, toBcd } from "../../../time/calendar.ts";
import type { PocketViewer } from "../pocket-viewer.ts";
import { dateOf, drawDate, FIRST_YEAR, fieldsOf, parseDate } from "./dates.ts";

const DAY_MILLISECONDS = 86_400_000;

/** The year takes two bytes. */
function bcdFieldsOf(date: Date): number[] {
  const [year, ...rest] = fieldsOf(date);
  return [Math.floor(year / 100), year % 100, ...rest].map(toBcd);
}

export function dateCalls(device: PocketViewer) {
  const { memory, calendar } = device.board;
  const dateAt = (address: number): Date | undefined => parseDate(memory.readString(address, 8));

  function storeBytes(addresses: readonly number[], values: readonly number[]): void {
    for (const [index, address] of addresses.entries()) memory.write("u8", address, values[index]);
  }

  /** This and `storeBcd` give the weekday, with 0 for Sunday. */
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
      const [format, font] = style;
      const date = dateAt(digits);
      if (date) drawDate(device, date, { x, y, lastX, withWeekday, format, font });
      return date !== undefined;
    },
  } satisfies Syscalls<PvHeaders>;
}
