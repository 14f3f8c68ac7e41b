import type { Board } from "../../board.ts";
import { attachExtraTimers, EXTRA_TIMER_HERTZ, type Timer, TimerUnit } from "../../casio/tmu.ts";
import type { Syscalls } from "../../handlers.ts";
import type { GintHeaders } from "../../headers.generated.ts";
import type { Interrupt } from "../../time/processor.ts";
import type { Interrupts } from "./interrupts.ts";

const TMU_COUNT = 3;
/** gint reserves this timer for scanning the keyboard. Scans do not use it here, but add-ins still cannot have it. */
const KEYBOARD_TIMER = 8;
/** An ETMU is too coarse for less. */
const SHORTEST_ETMU_MICROS = 100;
const MAXIMUM = 0xffffffff;

/** gint's nine timers: which are taken, and what their underflows call. */
export class Timers {
  private readonly unit: TimerUnit;
  private readonly timers: readonly Timer[];
  /** The timers that are taken, with the add-in's callback if there is one. */
  private readonly taken = new Map<number, Interrupt | undefined>([[KEYBOARD_TIMER, undefined]]);
  private suspended: Timer[] = [];

  constructor(
    private readonly board: Board<GintHeaders>,
    private readonly interrupts: Interrupts,
  ) {
    // The guest sets the real rate as it starts.
    this.unit = new TimerUnit(board.clock, board.clock.frequency);
    this.unit.mapRegisters(board.memory);
    this.timers = [...this.unit.timers, ...attachExtraTimers(board.memory, board.clock)];
  }

  get(id: number): Timer {
    return this.timers[id];
  }

  /** Takes a TMU for the library's own use, if it is free. */
  reserve(id: number, prescaler: number, onUnderflow?: (micros: number) => void): boolean {
    if (this.taken.has(id)) return false;
    this.taken.set(id, undefined);
    this.timers[id].reset();
    this.unit.setPrescaler(id, prescaler);
    this.timers[id].onUnderflow(onUnderflow, false);
    return true;
  }

  /** Stops the running timers while the operating system has the processor, or starts them again. */
  suspend(suspending: boolean): void {
    if (suspending) this.suspended = this.timers.filter((timer) => timer.running);
    for (const timer of this.suspended) timer.running = !suspending;
  }

  calls() {
    const { processor, clock } = this.board;
    const withTimer =
      <Result, Rest extends number[] = []>(
        action: (timer: Timer, id: number, ...rest: Rest) => Result,
        otherwise: Result,
      ) =>
      (id: number, ...rest: Rest): Result => {
        if (this.timers[id]) return action(this.timers[id], id, ...rest);
        this.board.warn(`there is no timer ${id}; timer_configure() gives -1 when none is free`);
        return otherwise;
      };
    const command = <Rest extends number[] = []>(action: (timer: Timer, id: number, ...rest: Rest) => void) =>
      withTimer(action, undefined);

    return {
      timer_configure: (wanted: number, delay: bigint, call: number): number =>
        this.configure(wanted, Number(delay), call),
      timer_delay: (id: number, micros: bigint, prescaler: number): number =>
        this.ticks(id, Number(micros), prescaler >> 4),
      timer_start: command((timer) => {
        timer.running = true;
      }),
      timer_pause: command((timer) => {
        timer.running = false;
      }),
      timer_reload: command((timer, _id, ticks) => {
        timer.reload = ticks;
      }),
      timer_stop: command((_timer, id) => this.release(id)),
      __gint_wait_for_timer: withTimer((timer) => {
        if (timer.running) processor.wait();
        return !timer.running;
      }, true),
      __gint_start_spin: command((timer) => {
        timer.onUnderflow(undefined);
        timer.running = true;
      }),
      __gint_wait_for_underflow: withTimer((timer) => timer.underflowed || processor.waitUntil(timer.dueMicros), true),
      __gint_start_counter: (): number => {
        const id = [2, 1, 0].find((candidate) => this.reserve(candidate, 0)) ?? -1;
        if (id >= 0) this.timers[id].running = true;
        return id;
      },
      __gint_set_clocks: (processorHertz: number, peripheralHertz: number): void => {
        const ratio = peripheralHertz / (4 * this.unit.hertzOf(0));
        clock.frequency = processorHertz;
        this.unit.setPeripheralClock(peripheralHertz);
        // The add-in's timers keep their periods. A profiling counter just runs at the new rate.
        for (const timer of this.unit.timers.filter(({ interrupts }) => interrupts)) {
          timer.count = Math.min(MAXIMUM, timer.count * ratio);
          timer.reload = Math.min(MAXIMUM, timer.reload * ratio);
        }
      },
    } satisfies Syscalls<GintHeaders>;
  }

  private configure(wanted: number, delay: number, call: number): number {
    const { processor, declarations } = this.board;
    const kinds = declarations.constants("TIMER_", ["ANY", "TMU", "ETMU"]);
    const suits = (id: number): boolean => {
      if (wanted >= 0) return id === (wanted & 15);
      if (wanted === kinds.ANY) return id < TMU_COUNT || delay >= SHORTEST_ETMU_MICROS;
      return wanted === (id < TMU_COUNT ? kinds.TMU : kinds.ETMU);
    };
    const id = this.timers.findLastIndex((_, candidate) => !this.taken.has(candidate) && suits(candidate));
    if (id < 0) return -1;

    const fitting = [0, 1, 2].find((prescaler) => this.ticks(id, delay, prescaler) <= MAXIMUM) ?? 3;
    const prescaler = wanted >= 0 ? (wanted >> 4) & 3 : fitting;
    const timer = this.timers[id];
    timer.reset();
    if (id < TMU_COUNT) this.unit.setPrescaler(id, prescaler);
    timer.reload = wanted >= 0 ? delay : this.ticks(id, delay, prescaler);
    timer.count = timer.reload;

    // Timers have the same numbers as their interrupt sources. A callback may have stopped its timer and taken it anew.
    const interrupt = this.interrupts.fromCall(call, id, (result) => {
      if (result !== 0 && this.taken.get(id) === interrupt) this.release(id);
    });
    this.taken.set(id, interrupt);
    timer.onUnderflow(() => (interrupt ? processor.raise(interrupt) : this.release(id)));
    return id;
  }

  private ticks(id: number, micros: number, prescaler: number): number {
    return Math.floor(((id < TMU_COUNT ? this.unit.hertzOf(prescaler) : EXTRA_TIMER_HERTZ) * micros) / 1e6);
  }

  private release(id: number): void {
    const interrupt = this.taken.get(id);
    if (interrupt) this.board.processor.withdraw(interrupt);
    this.taken.delete(id);
    this.suspended = this.suspended.filter((timer) => timer !== this.timers[id]);
    this.timers[id].reset();
  }
}
