import type { Board } from "../board.ts";
import type { Syscalls } from "../handlers.ts";
import type { CommonHeaders } from "../headers.generated.ts";

const CYCLES_PER_DATE = 1500;
const CYCLES_PER_CHARACTER = 60;
const DAY = 86_400_000;

const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const MONTHS = "January February March April May June July August September October November December".split(" ");
const MEMBERS = ["sec", "min", "hour", "mday", "mon", "year", "wday", "yday"] as const;

/** A `struct tm`, by its members' names without the prefix. */
type Parts = Record<(typeof MEMBERS)[number], number>;

export function dateCalls({ memory, clock, calendar, declarations }: Board<CommonHeaders>) {
  const read = (address: number): Parts => {
    const tm = declarations.struct("tm");
    return Object.fromEntries(MEMBERS.map((member) => [member, tm.get(address, `tm_${member}`)])) as Parts;
  };
  const write = (address: number, date: Date): boolean => {
    clock.charge(CYCLES_PER_DATE);
    if (Number.isNaN(date.getTime())) return false;
    declarations.struct("tm").initialise(address, {
      tm_sec: date.getUTCSeconds(),
      tm_min: date.getUTCMinutes(),
      tm_hour: date.getUTCHours(),
      tm_mday: date.getUTCDate(),
      tm_mon: date.getUTCMonth(),
      tm_year: date.getUTCFullYear() - 1900,
      tm_wday: date.getUTCDay(),
      tm_yday: Math.floor((date.getTime() - midnight(date.getUTCFullYear(), 0, 1)) / DAY),
    });
    return true;
  };
  return {
    __calendar_micros: (): number => Math.floor(calendar.now * 1000),
    __split_time: (seconds: bigint, parts: number): boolean => write(parts, new Date(Number(seconds) * 1000)),
    __join_time(parts: number, result: number): boolean {
      const seconds = toSeconds(read(parts));
      if (!write(parts, new Date(seconds * 1000))) return false;
      memory.writeI64(result, BigInt(seconds));
      return true;
    },
    strftime(buffer: number, size: number, format: number, parts: number): number {
      const text = formatDate(memory.readString(format), read(parts));
      clock.charge(text.length * CYCLES_PER_CHARACTER);
      if (text.length >= size) return 0;
      memory.writeString(buffer, text);
      return text.length;
    },
  } satisfies Syscalls<CommonHeaders>;
}

/** Unlike `Date.UTC`, it takes a year below 100 as it stands. */
function midnight(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(year, month, day);
}

function toSeconds({ year, mon, mday, hour, min, sec }: Parts): number {
  return midnight(year + 1900, mon, mday) / 1000 + hour * 3600 + min * 60 + sec;
}

/** An ISO 8601 week belongs to the year of its Thursday. */
function isoWeek({ year, yday, wday }: Parts): { year: number; week: number } {
  const thursday = midnight(year + 1900, 0, 1 + yday - ((wday + 6) % 7) + 3);
  const weekYear = new Date(thursday).getUTCFullYear();
  return { year: weekYear, week: Math.floor((thursday - midnight(weekYear, 0, 1)) / DAY / 7) + 1 };
}

const SHORTHANDS: Readonly<Record<string, string>> = {
  c: "%a %b %e %T %Y",
  D: "%m/%d/%y",
  F: "%Y-%m-%d",
  h: "%b",
  n: "\n",
  r: "%I:%M:%S %p",
  R: "%H:%M",
  t: "\t",
  T: "%H:%M:%S",
  x: "%D",
  X: "%T",
  z: "+0000",
  Z: "UTC",
};

const padded = (value: number, width = 2, fill = "0"): string => String(value).padStart(width, fill);

const FIELDS: Readonly<Record<string, (parts: Parts) => string | number | undefined>> = {
  a: ({ wday }) => WEEKDAYS[wday]?.slice(0, 3),
  A: ({ wday }) => WEEKDAYS[wday],
  b: ({ mon }) => MONTHS[mon]?.slice(0, 3),
  B: ({ mon }) => MONTHS[mon],
  C: ({ year }) => padded(Math.floor(year / 100) + 19),
  d: ({ mday }) => padded(mday),
  e: ({ mday }) => padded(mday, 2, " "),
  g: (parts) => padded(isoWeek(parts).year % 100),
  G: (parts) => isoWeek(parts).year,
  H: ({ hour }) => padded(hour),
  I: ({ hour }) => padded(hour % 12 || 12),
  j: ({ yday }) => padded(yday + 1, 3),
  m: ({ mon }) => padded(mon + 1),
  M: ({ min }) => padded(min),
  p: ({ hour }) => (hour < 12 ? "AM" : "PM"),
  s: toSeconds,
  S: ({ sec }) => padded(sec),
  u: ({ wday }) => wday || 7,
  U: ({ yday, wday }) => padded(Math.floor((yday + 7 - wday) / 7)),
  V: (parts) => padded(isoWeek(parts).week),
  w: ({ wday }) => wday,
  W: ({ yday, wday }) => padded(Math.floor((yday + 7 - ((wday + 6) % 7)) / 7)),
  y: ({ year }) => padded((year + 1900) % 100),
  Y: ({ year }) => year + 1900,
  "%": () => "%",
};

function formatDate(format: string, parts: Parts): string {
  return format.replace(/%[EO]?(.)/g, (directive, letter: string) => {
    if (letter in SHORTHANDS) return formatDate(SHORTHANDS[letter], parts);
    return letter in FIELDS ? String(FIELDS[letter](parts) ?? "?") : directive;
  });
}
