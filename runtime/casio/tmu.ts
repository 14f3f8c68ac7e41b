// The SuperH timer unit (TMU), and the extra timers (ETMU) of Casio's SH7305. Register names are the SH7724 manual's.

import type { Alarm, Clock } from "../../vm/clock.ts";
import { type Countdown, type Memory, ticksAt } from "../../vm/memory.ts";

const MAXIMUM = 0xffffffff;
/** A fraction of a tick, added so that rounding cannot leave a counter one tick short when its alarm rings. */
const TICK_SLACK = 1e-3;

/** A 32-bit counter that runs down and reloads. Its value is worked out when asked for, so counting costs nothing. */
export class Timer {
  private reloadValue = MAXIMUM;
  private started = false;
  private flag = false;
  /** The counter had `epochCount` at the time `epoch`. */
  private epoch = 0;
  private epochCount = MAXIMUM;
  private handler: ((micros: number) => void) | undefined;
  private wakes = false;
  private alarm: Alarm | undefined;

  constructor(
    private readonly clock: Clock,
    private rate: number,
  ) {}

  /**
   * Sets or removes what an underflow calls, with the time at which it was due. Underflows that pile up are reported as
   * one. `wakes` is for the add-in's own callbacks, as in `Clock.at`.
   */
  onUnderflow(handler: ((micros: number) => void) | undefined, wakes = true): void {
    this.catchUp();
    this.handler = handler;
    this.wakes = wakes;
    this.schedule();
  }

  get interrupts(): boolean {
    return this.handler !== undefined;
  }

  /** TCNT */
  get count(): number {
    return this.countBits >>> 0;
  }

  set count(ticks: number) {
    this.catchUp();
    this.epoch = this.clock.micros;
    this.epochCount = ticks >>> 0;
    this.schedule();
  }

  /** The count as an int32, which a JavaScript engine need not allocate. */
  get countBits(): number {
    const count = this.epochCount - this.ticksSinceEpoch();
    if (count >= 0) return count | 0;
    this.catchUp();
    return (this.epochCount - this.ticksSinceEpoch()) | 0;
  }

  /** TCOR. A period lasts one tick more than this. */
  get reload(): number {
    return this.reloadValue;
  }

  set reload(ticks: number) {
    this.catchUp();
    this.reloadValue = ticks >>> 0;
  }

  get running(): boolean {
    return this.started;
  }

  set running(running: boolean) {
    if (running === this.started) return;
    const { count } = this;
    this.started = false;
    this.count = count;
    this.started = running;
    this.schedule();
  }

  /** Ticks a second. */
  get hertz(): number {
    return this.rate;
  }

  set hertz(hertz: number) {
    const { count } = this;
    this.count = count;
    this.rate = hertz;
    this.schedule();
  }

  /** UNF, which stays set until it is cleared. */
  get underflowed(): boolean {
    this.catchUp();
    return this.flag;
  }

  clearUnderflow(): void {
    this.catchUp();
    this.flag = false;
  }

  /** When a running counter next underflows. */
  get dueMicros(): number {
    return this.epoch + ((this.epochCount + 1) * 1e6) / this.rate;
  }

  /** A cycle before which the count that was just read stays as it is. */
  get countHoldsUntil(): number {
    return this.cyclesBeforeTick(this.ticksSinceEpoch() + 1);
  }

  /** The same for the flag. */
  get flagHoldsUntil(): number {
    return this.cyclesBeforeTick(this.epochCount + 1);
  }

  /** How it runs until it underflows, for reads that take this many cycles. */
  countdown(readCycles: number): Countdown {
    return { rate: this.ticksPerCycle, phase: this.phase, until: this.flagHoldsUntil - readCycles };
  }

  /** Stops it and puts it back as it was at power-on. */
  reset(): void {
    this.onUnderflow(undefined);
    this.running = false;
    this.reload = MAXIMUM;
    this.count = MAXIMUM;
    this.flag = false;
  }

  private ticksSinceEpoch(): number {
    return this.started ? ticksAt(this.clock.cycles, this.ticksPerCycle, this.phase) : 0;
  }

  private get ticksPerCycle(): number {
    return this.rate / this.clock.frequency;
  }

  private get phase(): number {
    return ((this.clock.originMicros - this.epoch) * this.rate) / 1e6 + TICK_SLACK;
  }

  private cyclesBeforeTick(tick: number): number {
    return this.started ? this.clock.cyclesBefore(this.epoch + ((tick - TICK_SLACK) * 1e6) / this.rate) : Infinity;
  }

  private catchUp(): void {
    const beyond = this.ticksSinceEpoch() - this.epochCount - 1;
    if (beyond < 0) return;
    const period = this.reloadValue + 1;
    this.epoch = this.dueMicros + (Math.floor(beyond / period) * period * 1e6) / this.rate;
    this.epochCount = this.reloadValue;
    this.flag = true;
    this.schedule();
    this.handler?.(this.epoch);
  }

  private schedule(): void {
    this.clock.cancel(this.alarm);
    this.alarm =
      this.started && this.handler ? this.clock.at(this.dueMicros, () => this.catchUp(), this.wakes) : undefined;
  }
}

/** Where the SH7305 has its TMU. */
const TMU_START = 0xa4490004;
/** A read crosses the slow peripheral bus, so libprof measures a few ticks for no code at all. */
const COUNTER_READ_MICROS = 0.45;
/** A faster counter moves on after so few reads that it is read as a countdown. */
const FASTEST_HELD_HERTZ = 500_000;
const TSTR = 0;
const CHANNEL = { first: 4, size: 12, TCOR: 0, TCNT: 4, TCR: 8 };
const TCR = { UNF: 0x100, UNIE: 0x20, TPSC: 0x7 };

/** Three timers that count at the peripheral clock divided by 4, 16, 64 or 256. */
export class TimerUnit {
  readonly timers: readonly Timer[];
  private readonly prescalers = [0, 0, 0];

  constructor(
    private readonly clock: Clock,
    private peripheralHertz: number,
  ) {
    this.timers = this.prescalers.map(() => new Timer(clock, peripheralHertz / 4));
  }

  /** The rate of a timer with this value in TPSC. */
  hertzOf(prescaler: number): number {
    return this.peripheralHertz / 4 ** (prescaler + 1);
  }

  setPrescaler(channel: number, prescaler: number): void {
    this.prescalers[channel] = prescaler;
    this.timers[channel].hertz = this.hertzOf(prescaler);
  }

  setPeripheralClock(hertz: number): void {
    this.peripheralHertz = hertz;
    for (const [channel, prescaler] of this.prescalers.entries()) this.setPrescaler(channel, prescaler);
  }

  /** UNIE only shows whether the device has given the timer a handler; writing it does nothing. */
  mapRegisters(memory: Memory): void {
    const { timers, clock } = this;
    const size = CHANNEL.first + timers.length * CHANNEL.size;
    // Both are negative for what comes before the first channel.
    const places = Array.from({ length: size }, (_, offset) => ({
      channel: Math.floor((offset - CHANNEL.first) / CHANNEL.size),
      register: ((offset - CHANNEL.first) % CHANNEL.size) | 0,
    }));
    memory.mapRegisters(
      { start: TMU_START, size },
      {
        read: (offset, size) => {
          const { channel, register } = places[offset];
          if (register === CHANNEL.TCNT) {
            clock.chargeMicros(COUNTER_READ_MICROS);
            return timers[channel].countBits;
          }
          if (offset === TSTR) return timers.reduce((bits, timer, bit) => bits | (+timer.running << bit), 0);
          if (register === CHANNEL.TCOR && channel >= 0) return timers[channel].reload;
          if (register !== CHANNEL.TCR && register !== CHANNEL.TCR + 1) return 0;
          const { underflowed, interrupts } = timers[channel];
          const control = (underflowed ? TCR.UNF : 0) | (interrupts ? TCR.UNIE : 0) | this.prescalers[channel];
          if (size > 1) return control << (8 * (size - 2));
          return register === CHANNEL.TCR ? control >> 8 : control & 0xff;
        },
        holdsUntil: (offset) => {
          const { channel, register } = places[offset];
          if (register < CHANNEL.TCNT) return Infinity;
          const timer = timers[channel];
          if (register !== CHANNEL.TCNT) return timer.flagHoldsUntil;
          if (timer.running && timer.hertz > FASTEST_HELD_HERTZ) return 0;
          return timer.countHoldsUntil - clock.cyclesIn(COUNTER_READ_MICROS);
        },
        countdown: (offset) => {
          const { channel, register } = places[offset];
          const isCounting = register === CHANNEL.TCNT && timers[channel].running;
          return isCounting ? timers[channel].countdown(clock.cyclesIn(COUNTER_READ_MICROS)) : undefined;
        },
        write: (offset, size, value) => {
          const { channel, register } = places[offset];
          if (offset === TSTR) for (const [bit, timer] of timers.entries()) timer.running = ((value >> bit) & 1) === 1;
          else if (register === CHANNEL.TCOR && channel >= 0) timers[channel].reload = value;
          else if (register === CHANNEL.TCNT) timers[channel].count = value;
          else if (register === CHANNEL.TCR && size === 2) {
            if (!(value & TCR.UNF)) timers[channel].clearUnderflow();
            if ((value & TCR.TPSC) !== this.prescalers[channel]) this.setPrescaler(channel, value & TCR.TPSC);
          }
        },
      },
    );
  }
}

export const EXTRA_TIMER_HERTZ = 32768;
const EXTRA = { start: 0xa44d0030, count: 6, size: 32, TSTR: 0, TCOR: 4, TCNT: 8, TCR: 12, UNF: 2, UNIE: 1 };

/** Makes the SH7305's six extra timers and maps their registers. */
export function attachExtraTimers(memory: Memory, clock: Clock): Timer[] {
  const timers = Array.from({ length: EXTRA.count }, () => new Timer(clock, EXTRA_TIMER_HERTZ));
  const timerAt = (offset: number): Timer => timers[(offset / EXTRA.size) | 0];
  memory.mapRegisters(
    { start: EXTRA.start, size: EXTRA.count * EXTRA.size },
    {
      read(offset) {
        const timer = timerAt(offset);
        const register = offset % EXTRA.size;
        if (register === EXTRA.TSTR) return +timer.running;
        if (register === EXTRA.TCOR) return timer.reload;
        if (register === EXTRA.TCNT) return timer.countBits;
        return register === EXTRA.TCR ? (timer.underflowed ? EXTRA.UNF : 0) | (timer.interrupts ? EXTRA.UNIE : 0) : 0;
      },
      holdsUntil(offset) {
        const timer = timerAt(offset);
        const register = offset % EXTRA.size;
        if (register === EXTRA.TCNT) return timer.countHoldsUntil;
        return register === EXTRA.TCR ? timer.flagHoldsUntil : Infinity;
      },
      write(offset, _size, value) {
        const timer = timerAt(offset);
        const register = offset % EXTRA.size;
        if (register === EXTRA.TSTR) timer.running = (value & 1) === 1;
        else if (register === EXTRA.TCOR) timer.reload = value;
        else if (register === EXTRA.TCNT) timer.count = value;
        else if (register === EXTRA.TCR && !(value & EXTRA.UNF)) timer.clearUnderflow();
      },
    },
  );
  return timers;
}
