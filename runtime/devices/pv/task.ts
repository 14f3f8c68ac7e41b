// The library's blocking calls are written as generators, which yield whenever they must sleep. The guest loop in
// guest/blocking.c calls the syscall until its generator is done, so a menu or a dialog reads as straight-line code.

import type { Handler, Syscalls } from "../../syscalls.ts";
import type { Processor, Wait } from "../../time/processor.ts";

export type Task<Result = void> = Generator<Wait, Result, void>;

type CallTask = Task | Task<number | boolean>;

/** By the names in `<addin/pv-blocking.h>`. A result may not be negative. */
export type Tasks = Readonly<Record<string, (...values: never[]) => CallTask>>;

const PENDING = -1;

/** The syscalls behind the tasks. The device has no callbacks, so a call is never entered twice at once. */
export function taskCalls(processor: Processor, tasks: Tasks): Syscalls {
  const handlers: Record<string, Handler> = {};
  for (const [name, start] of Object.entries(tasks)) {
    let task: CallTask | undefined;
    handlers[`__${name}`] = (...values: never[]): number => {
      task ??= start(...values);
      const step = task.next();
      if (step.done) {
        task = undefined;
        return Number(step.value ?? 0);
      }
      processor.wait(step.value);
      return PENDING;
    };
  }
  return handlers;
}
