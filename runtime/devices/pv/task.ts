// The library's blocking calls are written as generators, which yield whenever they must sleep. The guest loop in
// guest/blocking.c calls the syscall until its generator is done, so a menu or a dialog reads as straight-line code.

import { type Handler, renamed, wrapEach } from "../../handlers.ts";
import type { PvHeaders } from "../../headers.generated.ts";
import type { Processor, Wait } from "../../time/processor.ts";

export type Task<Result = void> = Generator<Wait, Result, void>;

type CallTask = Task | Task<number | boolean>;

type PvSyscalls = PvHeaders["syscalls"];

/** What a group of tasks `satisfies`, by the names in `<addin/pv-blocking.h>`. A result may not be negative. */
export type Tasks = {
  readonly [Name in keyof PvSyscalls as Name extends `__${infer Call}` ? Call : never]?: (
    ...values: Parameters<PvSyscalls[Name]>
  ) => CallTask;
};

const PENDING = -1;

/** The syscalls behind the tasks. The device has no callbacks, so a call is never entered twice at once. */
export function taskCalls<Given extends Readonly<Record<string, Handler<CallTask>>>>(
  processor: Processor,
  tasks: Given,
) {
  const handlers = wrapEach(tasks, (start: Handler<CallTask>) => {
    let task: CallTask | undefined;
    return (...values): number => {
      task ??= start(...values);
      const step = task.next();
      if (step.done) {
        task = undefined;
        return Number(step.value ?? 0);
      }
      processor.wait(step.value);
      return PENDING;
    };
  });
  return renamed("__", handlers, "");
}
