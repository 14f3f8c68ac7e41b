import type { Board } from "../../board.ts";
import type { Syscalls } from "../../handlers.ts";
import type { GintHeaders } from "../../headers.generated.ts";
import type { Interrupt } from "../../time/processor.ts";

/** By the names of the sources, without `INTC_`. */
const DEFAULT_LEVELS = [
  ["TMU_TUNI0", 13],
  ["TMU_TUNI1", 11],
  ["TMU_TUNI2", 9],
  ["ETMU_TUNI0", 7],
  ["ETMU_TUNI1", 7],
  ["ETMU_TUNI2", 7],
  ["ETMU_TUNI3", 7],
  ["ETMU_TUNI4", 7],
  ["ETMU_TUNI5", 7],
  ["RTC_PRI", 1],
] as const;
const DMA = { channels: 6, level: 3 };

/** Runs `gint_call_t` callbacks as interrupts, each at the level of its source (an `INTC_` number). */
export class Interrupts {
  private readonly levels = new Map<number, number>();
  private readonly firstDma: number;
  private atomicDepth = 0;

  constructor(private readonly board: Board<GintHeaders>) {
    const { declarations } = board;
    for (const [name, level] of DEFAULT_LEVELS) this.levels.set(declarations.constant(`INTC_${name}`), level);
    this.firstDma = declarations.constant("INTC_DMA_DEI0");
    for (let channel = 0; channel < DMA.channels; channel++) this.levels.set(this.firstDma + channel, DMA.level);
  }

  /** Makes an interrupt from the `gint_call_t` at an address; undefined if it has no function. */
  fromCall(address: number, source: number, done?: (result: number) => void): Interrupt | undefined {
    const { levels } = this;
    const [functionPointer, ...values] = [0, 1, 2, 3, 4].map((word) =>
      this.board.memory.read("i32", address + 4 * word),
    );
    if (functionPointer === 0) return undefined;
    return {
      functionPointer,
      values,
      get priority(): number {
        return levels.get(source) ?? 0;
      },
      done,
    };
  }

  /** Masks all interrupts, or undoes one masking. Calls nest. */
  hold(holding: boolean): void {
    this.atomicDepth = Math.max(0, this.atomicDepth + (holding ? 1 : -1));
    this.board.processor.blockInterrupts(this.atomicDepth > 0);
  }

  calls() {
    const { board, levels } = this;
    return {
      cpu_atomic_start: (): void => this.hold(true),
      cpu_atomic_end: (): void => this.hold(false),
      intc_priority(source: number, level: number): number {
        const previous = levels.get(source) ?? 0;
        levels.set(source, level & 15);
        board.clock.requestStop();
        return previous;
      },
      intc_handler_function(event: number): boolean {
        board.warn(
          `the handler for event 0x${event.toString(16)} will never run, since nothing raises that event here`,
        );
        return true;
      },
      __gint_raise_dma: (channel: number, callback: number): void => {
        const interrupt = this.fromCall(callback, this.firstDma + channel);
        if (interrupt) board.processor.raise(interrupt);
      },
    } satisfies Syscalls<GintHeaders>;
  }
}
