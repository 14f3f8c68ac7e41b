import type { Board } from "../board.ts";
import { fromBcd, toBcd } from "../time/calendar.ts";
import { mapRegisterFile } from "./registers.ts";

const RTC = { start: 0xa413fec0, size: 0x40 };
const R64CNT = 0x00;
const RSECCNT = 0x02;
const RMINCNT = 0x04;
const RHRCNT = 0x06;
const RWKCNT = 0x08;
const RDAYCNT = 0x0a;
const RMONCNT = 0x0c;
const RYRCNT = 0x0e;
const RCR2 = 0x1e;
const START = 0x01;
const RESET = 0x02;
const RTCEN = 0x08;

/** Maps the real-time clock, which shows and sets the board's calendar. Its alarm and interrupts are not modelled. */
export function mapRtc(board: Board): void {
  const { calendar } = board;
  /** While the clock is stopped the counters may pass through dates that do not exist, so they are only stored. */
  let running = true;
  /** The second that the counters show, unless one has been written. */
  let shown: number | undefined;

  function refresh(): void {
    if (!running) return;
    // The counter is named for its lowest bit, which is a square wave of 64 Hz.
    file.setUint8(R64CNT, calendar.ticksToday(128) & 127);
    const second = Math.floor(Math.trunc(calendar.now) / 1000);
    if (second === shown) return;
    shown = second;
    const { date } = calendar;
    file.setUint8(RSECCNT, toBcd(date.getUTCSeconds()));
    file.setUint8(RMINCNT, toBcd(date.getUTCMinutes()));
    file.setUint8(RHRCNT, toBcd(date.getUTCHours()));
    file.setUint8(RWKCNT, date.getUTCDay());
    file.setUint8(RDAYCNT, toBcd(date.getUTCDate()));
    file.setUint8(RMONCNT, toBcd(date.getUTCMonth() + 1));
    file.setUint16(RYRCNT, toBcd(date.getUTCFullYear()));
  }

  function written(offset: number): void {
    shown = undefined;
    if (offset === RCR2) {
      const control = file.getUint8(RCR2);
      if (control & RESET) file.setUint8(R64CNT, 0);
      file.setUint8(RCR2, control & ~RESET);
      const restarts = !running || (control & RESET) !== 0;
      running = (control & START) !== 0;
      if (running && restarts) setCalendar();
    } else if (running && offset >= RSECCNT && offset <= RYRCNT) setCalendar();
  }

  function setCalendar(): void {
    const [month, day, hour, minute, second] = [RMONCNT, RDAYCNT, RHRCNT, RMINCNT, RSECCNT].map((offset) =>
      fromBcd(file.getUint8(offset)),
    );
    const fraction = (file.getUint8(R64CNT) * 1000) / 128;
    calendar.now = Date.UTC(fromBcd(file.getUint16(RYRCNT)), month - 1, day, hour, minute, second) + fraction;
  }

  const freshUntil = (): number => (running ? calendar.tickHoldsUntil(TICK_HERTZ) : Infinity);
  const file = mapRegisterFile(board, RTC, { refresh, freshUntil, written });
  file.setUint8(RCR2, RTCEN | START);
}

/** Of the ticks that the OS and gint count from midnight. */
export const TICK_HERTZ = 128;
const TICKS_PER_DAY = 86_400 * TICK_HERTZ;

/** The OS's `RTC_Elapsed_ms`, which allows for midnight. */
export function hasElapsed(now: number, start: number, milliseconds: number): boolean {
  return ((now - start + TICKS_PER_DAY) % TICKS_PER_DAY) * 1000 >= milliseconds * TICK_HERTZ;
}
