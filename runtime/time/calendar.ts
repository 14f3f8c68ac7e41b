import type { Clock } from "../../vm/clock.ts";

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
    return Math.floor(((this.now % 86_400_000) * hertz) / 1000);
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
  return Number.parseInt(String(value), 16);
}

export function fromBcd(bcd: number): number {
  return bcd === 0 ? 0 : fromBcd(bcd >>> 4) * 10 + (bcd & 15);
}
