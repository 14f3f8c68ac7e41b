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
}

export function toBcd(value: number): number {
  return Number.parseInt(String(value), 16);
}

export function fromBcd(bcd: number): number {
  return bcd === 0 ? 0 : fromBcd(bcd >>> 4) * 10 + (bcd & 15);
}
