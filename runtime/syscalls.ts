import { GuestFault } from "../vm/fault.ts";
import type { Import } from "../vm/image/image.ts";
import type { HostFunction } from "../vm/machine-api.ts";
import type { Group } from "./handlers.ts";

/** A syscall's handler, as the binder sees it. */
export type Call = HostFunction;

/** Puts a call of its own around a handler, for tracing and profiling. */
export type SyscallWrapper = (entry: Import, call: Call) => Call;

/** The host functions for an image's imports. One without a handler faults by name when it is reached. */
export function bindSyscalls(imports: readonly Import[], handlers: Group, wrappers: readonly SyscallWrapper[]): Call[] {
  return imports.map((entry) => {
    if (!Object.hasOwn(handlers, entry.name))
      return () => {
        throw new GuestFault("unimplemented call", `${entry.name} is not implemented on this device`);
      };
    return wrappers.reduce((inner, wrap) => wrap(entry, inner), handlers[entry.name] as Call);
  });
}
