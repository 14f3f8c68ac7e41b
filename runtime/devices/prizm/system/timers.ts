import type { Alarm } from "../../../../vm/clock.ts";
import type { Board } from "../../../board.ts";
import type { Syscalls } from "../../../handlers.ts";
import type { PrizmHeaders } from "../../../headers.generated.ts";
import type { Interrupt } from "../../../time/processor.ts";

/** Slots 1 to 4 are the OS's own, and an add-in gets one only by asking for it. */
const FIRST_USER_SLOT = 5;
const LAST_SLOT = 10;
const FAILED = -1;

interface Timer {
  readonly interrupt: Interrupt;
  readonly micros: number;
  alarm?: Alarm;
}

/** The OS's software timers, whose handlers run as interrupts. */
export class Timers {
  private readonly slots = new Map<number, Timer>();

  constructor(private readonly board: Board) {}

  isRunning(): boolean {
    return [...this.slots.values()].some((timer) => timer.alarm);
  }

  calls() {
    const withTimer =
      (action: (timer: Timer, slot: number) => void) =>
      (slot: number): number => {
        const timer = this.slots.get(slot);
        if (timer) action(timer, slot);
        return timer ? 0 : FAILED;
      };
    return {
      Timer_Install: (slot: number, handler: number, milliseconds: number): number =>
        this.install(slot, handler, milliseconds),
      Timer_Start: withTimer((timer) => {
        this.stop(timer);
        this.schedule(timer, this.board.clock.micros);
      }),
      Timer_Stop: withTimer((timer) => this.stop(timer)),
      Timer_Deinstall: withTimer((timer, slot) => {
        this.stop(timer);
        this.slots.delete(slot);
      }),
    } satisfies Syscalls<PrizmHeaders>;
  }

  private install(wanted: number, functionPointer: number, milliseconds: number): number {
    let slot = wanted || FIRST_USER_SLOT;
    while (wanted === 0 && this.slots.has(slot)) slot++;
    if (slot < 1 || slot > LAST_SLOT || this.slots.has(slot) || functionPointer === 0) return FAILED;
    const interrupt = { functionPointer, values: [], priority: 1 };
    this.slots.set(slot, { interrupt, micros: Math.max(1, milliseconds) * 1000 });
    return slot;
  }

  private schedule(timer: Timer, from: number): void {
    const due = from + timer.micros;
    const ring = (): void => {
      this.schedule(timer, due);
      this.board.processor.raise(timer.interrupt);
    };
    timer.alarm = this.board.clock.at(due, ring, true);
  }

  private stop(timer: Timer): void {
    this.board.clock.cancel(timer.alarm);
    this.board.processor.withdraw(timer.interrupt);
    timer.alarm = undefined;
  }
}
