// Time is virtual: the VM's clock counts cycles and rings alarms. `Processor` adds sleep and prioritised interrupts. A
// handler only records a wait or raises an interrupt, and the session acts on it once the machine has stopped at a safe
// point. `Calendar` gives the date as an offset from that clock, and calls.ts has the guest's own sleep.

import type { Alarm, Clock } from "../../vm/clock.ts";
import type { Machine } from "../../vm/machine-api.ts";
import type { Thread } from "../../vm/thread.ts";

/** A call into the add-in that the hardware asks for. */
export interface Interrupt {
  readonly functionPointer: number;
  readonly values: readonly number[];
  /** From 1 up. It waits while one of the same or a higher priority runs. */
  readonly priority: number;
  readonly done?: (result: number) => void;
}

export interface Wait {
  /** It is a blocking read, so the run may end as idle here. */
  readonly input?: boolean;
  /** A device time by which to wake. */
  readonly until?: number;
}

/** Entering a handler and leaving it, with the registers saved. */
const INTERRUPT_CYCLES = 120;

/** What the guest's processor does between instructions: sleeping, taking interrupts, and calls made by the host. */
export class Processor {
  /** Set while the guest sleeps. */
  waiting: Wait | undefined;

  private timeout: Alarm | undefined;
  private level = 0;
  private blocked = false;
  private readonly pending: Interrupt[] = [];
  private readonly returns = new WeakMap<Thread, ((result: number) => void)[]>();

  constructor(
    private readonly machine: Machine,
    private readonly clock: Clock,
  ) {}

  /**
   * Once the running syscall returns, sleeps until any alarm rings. A blocking call is a guest loop around a handler
   * that tests its condition and calls this, so that no event can fall between the test and the sleep.
   */
  wait(wait: Wait = {}): void {
    this.waiting = wait;
    if (wait.until !== undefined) this.timeout = this.clock.at(wait.until, () => {}, true);
    this.clock.requestStop();
  }

  /** True if the time has come. Otherwise it starts a wait until then. */
  waitUntil(micros: number): boolean {
    if (this.clock.micros >= micros) return true;
    this.wait({ until: micros });
    return false;
  }

  wake(): void {
    this.waiting = undefined;
    this.clock.cancel(this.timeout);
    this.timeout = undefined;
  }

  /** Asks for an interrupt. Like a hardware flag, raising one that is still pending does nothing. */
  raise(interrupt: Interrupt): void {
    if (!this.pending.includes(interrupt)) this.pending.push(interrupt);
    this.clock.requestStop();
  }

  withdraw(interrupt: Interrupt): void {
    const index = this.pending.indexOf(interrupt);
    if (index >= 0) this.pending.splice(index, 1);
  }

  /** Holds every interrupt back, or lets them through again. */
  blockInterrupts(blocked: boolean): void {
    this.blocked = blocked;
    this.clock.requestStop();
  }

  /**
   * Pushes a call on the current thread's stack. The machine must be stopped, so use it only in an alarm or in another
   * call's `done`.
   */
  call(functionPointer: number, values: readonly number[], done: (result: number) => void): void {
    const returns = this.returns.get(this.machine.thread) ?? [];
    this.returns.set(this.machine.thread, returns);
    returns.push(done);
    this.machine.call(functionPointer, values);
  }

  /** The machine has finished the newest call. */
  returned(result: number): void {
    this.returns.get(this.machine.thread)?.pop()?.(result);
  }

  /** Starts the most urgent pending interrupt, if it may run now. */
  takeInterrupt(): void {
    if (this.blocked || this.pending.length === 0) return;
    const next = this.pending.reduce((best, other) => (other.priority > best.priority ? other : best));
    const outer = this.level;
    if (next.priority <= outer) return;
    this.withdraw(next);
    this.wake();
    this.level = next.priority;
    this.clock.charge(INTERRUPT_CYCLES);
    this.call(next.functionPointer, next.values, (result) => {
      this.level = outer;
      next.done?.(result);
    });
  }
}
