import type { Board } from "../../board.ts";
import type { Syscalls } from "../../handlers.ts";
import type { NxtHeaders } from "../../headers.generated.ts";
import type { ConstantSuffix } from "../../headers.ts";
import { Scheduler, type Task } from "./scheduler.ts";

/** The firmware interprets bytecode, so even reading one of its variables takes a few microseconds. */
export const FIRMWARE_CYCLES = 200;

/** Milliseconds to a tick of `time1`, `time10` and `time100`, which show the same timers. */
const TIMER_UNITS = [1, 10, 100];
const REGISTER_SIZE = 4;

function mapRegisters({ clock, declarations, memory }: Board<NxtHeaders>, scheduler: Scheduler): void {
  const layout = declarations.struct("__nxt_registers");
  const priority = layout.field("priority").offset;
  const clearedAt: number[] = Array(declarations.constant("kNumbOfTimers")).fill(0);
  const timerAt = (offset: number): [timer: number, micros: number] => {
    const index = Math.floor(offset / REGISTER_SIZE);
    return [index % clearedAt.length, 1000 * TIMER_UNITS[Math.floor(index / clearedAt.length)]];
  };
  memory.mapRegisters(
    { start: declarations.constant("__NXT_REGISTERS"), size: layout.size },
    {
      read(offset): number {
        clock.charge(FIRMWARE_CYCLES);
        if (offset >= priority) return scheduler.current?.priority ?? 0;
        const [timer, unit] = timerAt(offset);
        return Math.floor((clock.micros - clearedAt[timer]) / unit);
      },
      holdsUntil(offset): number {
        if (offset >= priority) return 0;
        const [timer, unit] = timerAt(offset);
        const ticks = Math.floor((clock.micros - clearedAt[timer]) / unit);
        // The microsecond covers the rounding of a timer that was set far from the present.
        return clock.cyclesBefore(clearedAt[timer] + (ticks + 1) * unit - 1) - FIRMWARE_CYCLES;
      },
      write(offset, _size, value): void {
        if (offset >= priority) scheduler.update(scheduler.current, { priority: value & 0xff });
        else {
          const [timer, unit] = timerAt(offset);
          clearedAt[timer] = clock.micros - (value | 0) * unit;
        }
      },
    },
  );
}

function stateOf(task: Task | undefined): ConstantSuffix<NxtHeaders, "taskState"> {
  if (!task?.isLive) return "Stopped";
  if (task.isSuspended) return task.wakeUp ? "SuspendedWasWaiting" : "SuspendedWasRunning";
  return task.wakeUp ? "WaitingForTimer" : "Running";
}

export function taskCalls(board: Board<NxtHeaders>) {
  const { clock, declarations } = board;
  const scheduler = new Scheduler(board);
  mapRegisters(board, scheduler);
  const update = (task: number, change: Partial<Task>): void => scheduler.update(scheduler.find(task), change);

  return {
    __nxt_start_task: (task: number, priority: number): void => scheduler.start(task, priority & 0xff),
    StopTask: (task: number): void => scheduler.stop(scheduler.find(task)),
    StopAllTasks: (): void => board.exit(null),
    powerOff: (): void => board.exit(null),
    suspendTask: (task: number): void => update(task, { isSuspended: true }),
    resumeTask: (task: number): void => update(task, { isSuspended: false }),
    getTaskState: (task: number): number => declarations.constant(`taskState${stateOf(scheduler.find(task))}`),
    getTaskPriority: (task: number): number =>
      scheduler.find(task)?.priority ?? declarations.constant("kDefaultTaskPriority"),
    setTaskPriority: (task: number, priority: number): void => update(task, { priority: priority & 0xff }),
    EndTimeSlice: (): void => scheduler.endSlice(),
    abortTimeslice: (): void => scheduler.endSlice(),
    hogCPU: (): void => scheduler.setHogging(true),
    releaseCPU: (): void => scheduler.setHogging(false),
    __nxt_current_task: (): number => scheduler.current?.number ?? 0,
    __nxt_rest: (): void => scheduler.rest(),
    wait1Msec: (milliseconds: number): void => scheduler.sleep(1000 * Math.max(0, milliseconds)),
    __nxt_milliseconds(): number {
      clock.charge(FIRMWARE_CYCLES);
      return Math.floor(clock.micros / 1000);
    },
  } satisfies Syscalls<NxtHeaders>;
}
