import type { Alarm } from "../../../vm/clock.ts";
import { GuestFault } from "../../../vm/fault.ts";
import type { Range } from "../../../vm/image/image.ts";
import type { Thread } from "../../../vm/thread.ts";
import type { Board } from "../../board.ts";

const MAX_TASKS = 20;
const STACK_SIZE = 0x2000;
export const TASK_STACKS: Range = { start: 0x00212000, size: MAX_TASKS * STACK_SIZE };

const SLICE_MICROS = 1000;
const SWITCH_CYCLES = 200;

export interface Task {
  /** Its place in the order in which tasks were first started, so `main` is 0. */
  readonly number: number;
  readonly functionPointer: number;
  priority: number;
  isLive: boolean;
  isSuspended: boolean;
  /** Set while it waits. */
  wakeUp?: Alarm;
  /** Made when it first gets the processor. */
  thread?: Thread;
}

/**
 * Runs the ready task of the highest priority, and those of equal priority in turns. Threads can change only between
 * runs of the machine, so each call here records what it wants and sets an alarm that is due at once.
 */
export class Scheduler {
  /** Undefined while no task is ready. */
  current: Task | undefined;
  /** The task that called `hogCPU`. It keeps the processor whenever it is ready. */
  private hog: Task | undefined;
  private readonly tasks: Task[] = [];
  /** The live tasks, in the order of their turns. */
  private turns: Task[] = [];
  private readonly idleThread: Thread;
  private readonly endedThreads: Thread[] = [];
  private hasBegun = false;
  private choice: Alarm | undefined;
  private sliceEnd: Alarm | undefined;

  constructor(private readonly board: Board) {
    this.idleThread = board.machine.thread;
  }

  find(functionPointer: number): Task | undefined {
    return this.tasks.find((task) => task.functionPointer === functionPointer);
  }

  /** A task that is live starts again from its beginning. */
  start(functionPointer: number, priority: number): void {
    let task = this.find(functionPointer);
    if (task) this.drop(task);
    else {
      if (this.tasks.length === MAX_TASKS) throw new GuestFault("too many tasks", `a program may have ${MAX_TASKS}`);
      task = { number: this.tasks.length, functionPointer, priority, isLive: false, isSuspended: false };
      this.tasks.push(task);
    }
    this.turns.push(task);
    this.update(task, { priority, isLive: true });
  }

  /** The program ends with `main`. */
  stop(task: Task | undefined): void {
    if (task?.number === 0) this.board.exit(null);
    else if (task) this.drop(task);
  }

  update(task: Task | undefined, change: Partial<Task>): void {
    if (task) Object.assign(task, change);
    if (this.hasBegun) this.choice ??= this.board.clock.at(0, () => this.choose());
  }

  /** The idle thread calls this. The first call starts scheduling, and later ones sleep until a task is ready. */
  rest(): void {
    if (this.hasBegun) this.board.processor.wait();
    else {
      this.hasBegun = true;
      // Tasks that start by themselves set up what `main` relies on, so it has the last turn.
      this.turns.push(...this.turns.splice(0, 1));
      this.update(undefined, {});
    }
  }

  sleep(micros: number): void {
    const { current } = this;
    const wakeUp = this.board.clock.after(micros, () => this.update(current, { wakeUp: undefined }), true);
    this.update(current, { wakeUp });
    this.endSlice();
  }

  endSlice(): void {
    const { current } = this;
    if (current?.isLive) this.turns = [...this.turns.filter((task) => task !== current), current];
    this.update(current, {});
  }

  setHogging(isHogging: boolean): void {
    if (isHogging) this.hog = this.current;
    else if (this.hog === this.current) this.hog = undefined;
    this.update(this.current, {});
  }

  private drop(task: Task): void {
    this.board.clock.cancel(task.wakeUp);
    if (task.thread) this.endedThreads.push(task.thread);
    if (this.hog === task) this.hog = undefined;
    this.turns = this.turns.filter((other) => other !== task);
    this.update(task, { isLive: false, isSuspended: false, wakeUp: undefined, thread: undefined });
  }

  private choose(): void {
    const { clock, machine } = this.board;
    this.choice = undefined;
    const ready = this.turns.filter((task) => !task.wakeUp && !task.isSuspended);
    const priority = Math.max(...ready.map((task) => task.priority));
    const candidates =
      this.hog && ready.includes(this.hog) ? [this.hog] : ready.filter((task) => task.priority === priority);
    const [next] = candidates;
    if (next !== this.current || candidates.length < 2) {
      clock.cancel(this.sliceEnd);
      this.sliceEnd = undefined;
    }
    if (candidates.length > 1)
      this.sliceEnd ??= clock.after(SLICE_MICROS, () => {
        this.sliceEnd = undefined;
        this.endSlice();
      });
    this.switchTo(next);
    for (const thread of this.endedThreads.splice(0)) machine.destroyThread(thread);
  }

  private switchTo(task: Task | undefined): void {
    const { clock, machine, processor } = this.board;
    clock.charge(SWITCH_CYCLES);
    this.current = task;
    if (!task || task.thread) {
      machine.thread = task?.thread ?? this.idleThread;
      return;
    }
    task.thread = machine.createThread({ start: TASK_STACKS.start + task.number * STACK_SIZE, size: STACK_SIZE });
    machine.thread = task.thread;
    processor.call(task.functionPointer, [], () => this.stop(task));
  }
}
