/** Something that happens at a device time. */
export interface Alarm {
  readonly micros: number;
  readonly ring: () => void;
  /** Whether it is the add-in's own timeout or callback, which keeps a blocked run from being idle. */
  readonly wakes: boolean;
}

/** Virtual time: cycles over the device's frequency, and the alarms that wait on it. */
export class Clock {
  /** Each is called just before the frequency changes. */
  readonly speedListeners: (() => void)[] = [];

  /** The cycles and the deadline. Compiled code reads and writes them around a syscall, so they lie in its memory. */
  private state: Float64Array = Float64Array.of(0, Infinity);
  /** Soonest first; alarms for one time keep the order in which they were set. */
  private readonly alarms: Alarm[] = [];
  private stopRequested = false;
  private epochCycles = 0;
  private epochMicros = 0;

  constructor(private hertz: number) {}

  /** The machine stores this before it calls the host, and reads it back after. */
  get cycles(): number {
    return this.state[0];
  }

  set cycles(cycles: number) {
    this.state[0] = cycles;
  }

  /** The machine stops at the first safe point where `cycles` has reached this. */
  get deadline(): number {
    return this.state[1];
  }

  /** From now on, keeps the cycles and the deadline in these two numbers. */
  moveInto(state: Float64Array): void {
    state.set(this.state);
    this.state = state;
  }

  get frequency(): number {
    return this.hertz;
  }

  /** Changes the speed from now on. Alarms keep their times. */
  set frequency(hertz: number) {
    if (hertz !== this.hertz) for (const listener of this.speedListeners) listener();
    this.epochMicros = this.micros;
    this.epochCycles = this.cycles;
    this.hertz = hertz;
    this.updateDeadline();
  }

  get micros(): number {
    return this.epochMicros + ((this.cycles - this.epochCycles) * 1e6) / this.hertz;
  }

  /** What `micros` would have been at cycle 0, had the frequency always been this. */
  get originMicros(): number {
    return this.epochMicros - (this.epochCycles * 1e6) / this.hertz;
  }

  /** The first cycle at which `micros` has passed. */
  cyclesAt(micros: number): number {
    const cycles = this.epochCycles + Math.ceil(((micros - this.epochMicros) * this.hertz) / 1e6);
    // Rounding must not leave the clock a hair short of the time that was asked for.
    return this.epochMicros + ((cycles - this.epochCycles) * 1e6) / this.hertz < micros ? cycles + 1 : cycles;
  }

  /** A cycle that lies safely before `micros`, however a sum with that time was rounded. */
  cyclesBefore(micros: number): number {
    return this.epochCycles + Math.floor(((micros * (1 - 2 ** -48) - this.epochMicros) * this.hertz) / 1e6) - 1;
  }

  charge(cycles: number): void {
    this.state[0] += Math.ceil(cycles);
  }

  chargeMicros(micros: number): void {
    this.cycles += this.cyclesIn(micros);
  }

  /** What `chargeMicros` charges. */
  cyclesIn(micros: number): number {
    return Math.ceil((micros * this.hertz) / 1e6);
  }

  at(micros: number, ring: () => void, wakes = false): Alarm {
    const alarm = { micros, ring, wakes };
    let index = this.alarms.length;
    while (index > 0 && this.alarms[index - 1].micros > micros) index--;
    this.alarms.splice(index, 0, alarm);
    this.updateDeadline();
    return alarm;
  }

  after(micros: number, ring: () => void, wakes = false): Alarm {
    return this.at(this.micros + micros, ring, wakes);
  }

  cancel(alarm: Alarm | undefined): void {
    const index = alarm ? this.alarms.indexOf(alarm) : -1;
    if (index < 0) return;
    this.alarms.splice(index, 1);
    this.updateDeadline();
  }

  get canWake(): boolean {
    return this.alarms.some((alarm) => alarm.wakes);
  }

  /** Makes the machine stop at its next safe point, which for a syscall is its return. */
  requestStop(): void {
    this.stopRequested = true;
    this.updateDeadline();
  }

  /** Rings every alarm whose time has come, and tells whether there was one. */
  ringDue(): boolean {
    let rang = false;
    while (this.alarms.length > 0 && this.cyclesAt(this.alarms[0].micros) <= this.cycles) {
      this.alarms.shift()?.ring();
      rang = true;
    }
    this.stopRequested = false;
    this.updateDeadline();
    return rang;
  }

  private updateDeadline(): void {
    if (this.stopRequested) this.state[1] = 0;
    else this.state[1] = this.alarms.length > 0 ? this.cyclesAt(this.alarms[0].micros) : Infinity;
  }
}
