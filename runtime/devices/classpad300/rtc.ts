import type { Board } from "../../board.ts";
import type { Syscalls } from "../../handlers.ts";
import type { Classpad300Headers } from "../../headers.generated.ts";
import { fromBcd, toBcd } from "../../time/calendar.ts";

/** The highest value of each byte of a `DateTime`: second, minute, hour, weekday, day, month and year. */
const HIGHEST = [59, 59, 23, 6, 31, 12, 99];
const ALL_FIELDS = 0xff;
const MINUTE = 60_000;
const READ_CYCLES = 200;

export function rtcCalls(board: Board) {
  const { calendar, clock, memory } = board;
  /** The time that a stopped clock shows. */
  let stoppedAt: number | undefined;
  /** The weekday is a counter of its own, which need not agree with the date. */
  let weekdayShift = 0;

  const now = (): number => stoppedAt ?? calendar.now;

  function setNow(time: number): void {
    calendar.now = time;
    if (stoppedAt !== undefined) stoppedAt = time;
  }

  function fields(): number[] {
    clock.charge(READ_CYCLES);
    const date = new Date(now());
    const weekday = (date.getUTCDay() + weekdayShift) % 7;
    const time = [date.getUTCSeconds(), date.getUTCMinutes(), date.getUTCHours()];
    return [...time, weekday, date.getUTCDate(), date.getUTCMonth() + 1, date.getUTCFullYear() % 100];
  }

  return {
    __rtc_set(address: number, isBcd: number): void {
      const given = memory.readBytes(address, HIGHEST.length + 1);
      const decode = (byte: number): number => (isBcd ? fromBcd(byte) : byte);
      const values = fields().map((old, index) => (given[HIGHEST.length] & (1 << index) ? decode(given[index]) : old));
      if (values.some((value, index) => value > HIGHEST[index])) {
        board.warn("the DateTime is not valid, so the clock is not set");
        return;
      }
      if (!isBcd) board.warn("the DateTime is not valid BCD, so its fields are read as plain numbers");
      const [second, minute, hour, weekday, day, month, year] = values;
      setNow(Date.UTC(2000 + year, month - 1, day, hour, minute, second));
      weekdayShift = weekday + 7 - new Date(now()).getUTCDay();
    },
    __rtc_get: (address: number): void => memory.writeBytes(address, Uint8Array.of(...fields().map(toBcd), ALL_FIELDS)),
    __rtc_round_seconds: (): void => setNow((Math.floor(now() / MINUTE) + (fields()[0] > 30 ? 1 : 0)) * MINUTE),
    __rtc_run(running: number): void {
      const time = now();
      stoppedAt = running ? undefined : time;
      calendar.now = time;
    },
    __rtc_is_running: (): boolean => stoppedAt === undefined,
    LibGetTime2(hour: number, minute: number, second: number): void {
      const values = fields();
      for (const [index, address] of [second, minute, hour].entries()) memory.write("u8", address, values[index]);
    },
  } satisfies Syscalls<Classpad300Headers>;
}
