import { abridged, typeface } from "../drawing/typefaces.ts";
import type { PocketViewer } from "../pocket-viewer.ts";

/** The device's calendar runs over these years, and counts days from the first. */
export const FIRST_YEAR = 1901;
const LAST_YEAR = 2099;

/** Year, month from 1, day, hour, minute and second. */
export function fieldsOf(date: Date): number[] {
  const day = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
  return [...day, date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds()];
}

export function dateOf([year, month, day, hour = 0, minute = 0, second = 0]: readonly number[]): Date {
  return new Date(Date.UTC(year, month - 1, day, hour, minute, second));
}

/** The date that `YYYYMMDD` names, if the device's calendar has it. */
export function parseDate(digits: string): Date | undefined {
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

/** As `YYYYMMDD`. */
export function digitsOf(date: Date): string {
  return date.toISOString().slice(0, 10).replaceAll("-", "");
}

/** Where and how a date is shown. `format` is a constant such as `DISP_MODE`. */
export type DateField = Record<"x" | "y" | "lastX" | "withWeekday" | "format" | "font", number>;

export function drawDate({ board, display }: PocketViewer, date: Date, field: DateField): void {
  const { x, y, lastX, withWeekday, format } = field;
  const [year, month] = fieldsOf(date);
  const FORMAT = board.declarations.constants("", ["DISP_YM", "IN_YM", "DISP_MY", "DISP_MYS"]);
  const monthOnly: Record<number, string> = {
    [FORMAT.DISP_YM]: `${year}/${month}`,
    [FORMAT.IN_YM]: `${year}/${month}`,
    [FORMAT.DISP_MY]: `${month}/${year}`,
    [FORMAT.DISP_MYS]: `${month}/${String(year).slice(2)}`,
  };
  const text = monthOnly[format] ?? formatDate(date) + (withWeekday ? ` (${date.toUTCString().slice(0, 3)})` : "");
  const font = typeface(field.font);
  display.write({ font, text: abridged(font, text, lastX + 1 - x), x, y });
}
