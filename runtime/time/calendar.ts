import type { Clock } from "../../vm/clock.ts";

const DAY = 86_400_000;

/** The device's date and time of day. It has no time zone: use the UTC methods of `Date`. */
export class Calendar {
  private offset: number;

  constructor(
    private readonly clock: Clock,
    start: number,
  ) {
    this.offset = start;
  }

  /** Milliseconds since 1970, with a fraction. */
  get now(): number {
    return this.offset + this.clock.micros / 1000;
  }

  set now(milliseconds: number) {
    this.offset = milliseconds - this.clock.micros / 1000;
  }

  get date(): Date {
    return new Date(this.now);
  }

  /** Whole ticks of a counter that runs at `hertz` and restarts at midnight. */
  ticksToday(hertz: number): number {
    const { now } = this;
    // The remainder operator gives the same, but is slow for so large a number.
    const today = now - Math.trunc(now / DAY) * DAY;
    return Math.floor(((today < 0 && now > 0 ? today + DAY : today) * hertz) / 1000);
  }

  /** A cycle before which such a counter keeps its value, and so does the date's second. */
  tickHoldsUntil(hertz: number): number {
    const { now } = this;
    // Before 1970 a date is rounded the other way.
    if (!(now >= 0)) return 0;
    const slack = (now + Math.abs(this.offset)) * 2 ** -50;
    const next = ((Math.floor(((now - slack) * hertz) / 1000) + 1) * 1000) / hertz;
    return this.clock.cyclesBefore((next - slack - this.offset) * 1000);
  }
}

export function toBcd(value: number): number {
  return value >= 10 ? toBcd(Math.floor(value / 10)) * 16 + (value % 10) : value;
}

export function fromBcd(bcd: number): number {
  return bcd === 0 ? 0 : fromBcd(bcd >>> 4) * 10 + (bcd & 15);
}
