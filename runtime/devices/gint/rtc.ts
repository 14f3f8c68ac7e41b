import type { Alarm } from "../../../vm/clock.ts";
import type { Board } from "../../board.ts";
import { TICK_HERTZ } from "../../casio/rtc.ts";
import type { ScalarMember } from "../../declarations.ts";
import type { Syscalls } from "../../handlers.ts";
import type { GintHeaders } from "../../headers.generated.ts";
import type { Interrupt } from "../../time/processor.ts";
import type { Interrupts } from "./interrupts.ts";

/** By the `RTC_` constants. */
const PERIODIC_HERTZ = [0, 256, 64, 16, 4, 2, 1, 0.5];
/** Reading seven registers on the slow bus. */
const READ_CYCLES = 300;

export function rtcCalls({ calendar, clock, processor, declarations }: Board<GintHeaders>, interrupts: Interrupts) {
  const time = declarations.struct("rtc_time_t");
  let periodic: { alarm: Alarm; interrupt: Interrupt } | undefined;

  function disable(): void {
    if (!periodic) return;
    clock.cancel(periodic.alarm);
    processor.withdraw(periodic.interrupt);
    periodic = undefined;
  }

  function raiseEvery(period: number, due: number, interrupt: Interrupt): void {
    const ring = (): void => {
      processor.raise(interrupt);
      raiseEvery(period, due + period, interrupt);
    };
    periodic = { alarm: clock.at(due, ring, true), interrupt };
  }

  return {
    rtc_get_time(address: number): void {
      const { date } = calendar;
      time.set(address, {
        year: date.getUTCFullYear(),
        week_day: date.getUTCDay(),
        month: date.getUTCMonth() + 1,
        month_day: date.getUTCDate(),
        hours: date.getUTCHours(),
        minutes: date.getUTCMinutes(),
        seconds: date.getUTCSeconds(),
        ticks: calendar.ticksToday(TICK_HERTZ) % TICK_HERTZ,
      });
      clock.charge(READ_CYCLES);
    },
    rtc_set_time(address: number): void {
      const get = (member: ScalarMember<GintHeaders, "rtc_time_t">): number => time.get(address, member);
      const date = new Date(0);
      date.setUTCFullYear(get("year"), get("month") - 1, get("month_day"));
      calendar.now = date.setUTCHours(get("hours"), get("minutes"), get("seconds"));
    },
    rtc_ticks(): number {
      clock.charge(READ_CYCLES);
      return calendar.ticksToday(TICK_HERTZ);
    },
    rtc_periodic_enable(frequency: number, call: number): boolean {
      if (periodic) return false;
      const interrupt = interrupts.fromCall(call, declarations.constant("INTC_RTC_PRI"), (result) => {
        if (result !== 0 && periodic?.interrupt === interrupt) disable();
      });
      const period = 1e6 / PERIODIC_HERTZ[frequency & 7];
      // The interrupt comes from the clock's own divider, so the first one may come early.
      if (interrupt && period < Infinity)
        raiseEvery(period, clock.micros + period - ((calendar.now * 1000) % period), interrupt);
      return true;
    },
    rtc_periodic_disable: disable,
  } satisfies Syscalls<GintHeaders>;
}
