import { GuestFault } from "../../../vm/fault.ts";
import type { Board, SourceLine } from "../../board.ts";
import { Timer } from "../../casio/tmu.ts";
import type { Syscalls } from "../../handlers.ts";
import type { Classpad300Headers } from "../../headers.generated.ts";

/** The rates that GaumerieLib documents for `FRQ_3MHZ` to `FRQ_57KHZ`. They are not exact quarters of each other. */
export const TIMER_HERTZ = [3_682_419, 920_385, 230_147, 57_538];

const CHANNELS = 3;
const ACCESS_CYCLES = 60;

/** The three timers, and who started them. */
export class Timers {
  /** Hears of each timer that is stopped. */
  onStop: ((channel: number) => void) | undefined;
  private readonly channels: readonly Timer[];
  private readonly startedAt: (SourceLine | undefined)[] = [];

  constructor(private readonly board: Board) {
    this.channels = Array.from({ length: CHANNELS }, () => new Timer(board.clock, TIMER_HERTZ[0]));
    board.onEnd((end) => {
      for (const [channel, { running }] of this.channels.entries())
        if (running && end === "exit")
          board.warn(
            `timer ${channel} is left running at exit, and would go on even with the device off`,
            this.startedAt[channel],
          );
    });
  }

  get(channel: number): Timer {
    const timer = this.channels[channel];
    if (!timer) throw new GuestFault("bad argument", `there is no timer ${channel}`);
    this.board.clock.charge(ACCESS_CYCLES);
    return timer;
  }

  run(channel: number, running: boolean): void {
    const timer = this.get(channel);
    if (running === timer.running) return;
    timer.running = running;
    if (running) this.startedAt[channel] = this.board.callSite();
    else this.onStop?.(channel);
  }
}

export function timerCalls(timers: Timers) {
  return {
    __timer_set_clock(channel: number, frequency: number): void {
      timers.get(channel).hertz = TIMER_HERTZ[frequency & 3];
    },
    __timer_clock: (channel: number): number => TIMER_HERTZ.indexOf(timers.get(channel).hertz),
    __timer_set_reload(channel: number, reload: number): void {
      const timer = timers.get(channel);
      // The library's own example never sets the count, and expects a first period like the others.
      if (!timer.running && timer.count === timer.reload) timer.count = reload;
      timer.reload = reload;
    },
    __timer_reload: (channel: number): number => timers.get(channel).reload,
    __timer_set_count(channel: number, count: number): void {
      timers.get(channel).count = count;
    },
    __timer_count: (channel: number): number => timers.get(channel).count,
    __timer_run: (channel: number, running: number): void => timers.run(channel, running !== 0),
    __timer_take_underflow(channel: number): boolean {
      const timer = timers.get(channel);
      const { underflowed } = timer;
      timer.clearUnderflow();
      return underflowed;
    },
  } satisfies Syscalls<Classpad300Headers>;
}
