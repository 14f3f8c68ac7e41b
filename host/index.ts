import type { CompileOptions, Program, Run, StartOptions } from "./api.ts";
import { Build, build } from "./build/build.ts";
import { DeviceRun } from "./device-run.ts";

export type { Report } from "../runtime/run/report.ts";
export type { CompileOptions, Diagnostic, Picture, Program, Run, StartOptions, Storage } from "./api.ts";
export { CompileError } from "./build/compile-error.ts";

/** Compiles source files or a project folder, or loads an `.avm` image. Throws a `CompileError` for wrong source. */
export function compile(sources: string | readonly string[], options: CompileOptions = {}): Program {
  const { device, includeFolders, macros, settings, checkMemory } = options;
  return build([sources].flat(), { device, includeFolders, macros, settings, checkMemory });
}

/** Switches the device on. The add-in runs when it is sent input or given time. */
export function start(program: Program, options: StartOptions = {}): Run {
  if (!(program instanceof Build)) throw new TypeError("start takes what compile gave");
  const { storage, engine, maxTime, stdin } = options;
  return new DeviceRun(program, { storage, engine, maxTime, stdin });
}
