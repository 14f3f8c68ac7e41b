// The library entry. host/ connects the compiler and the runtime to the outside: build/ turns paths into a `Build`, and
// a `DeviceRun` (device-run.ts) runs one, with its storage in memory or in a folder (storage/). This entry, the command
// (cli/) and the browser player (player/) each drive a `DeviceRun`. The test runner (testing/) starts the command.

import type { CompileOptions, Program, Run, StartOptions } from "./api.ts";
import { build } from "./build/build.ts";
import { Build } from "./build/built.ts";
import { DeviceRun } from "./device-run.ts";

export type { Report } from "../runtime/run/report.ts";
export type { CompileOptions, Diagnostic, Picture, Program, Run, StartOptions, Storage } from "./api.ts";
export { CompileError } from "./build/compile-error.ts";

/** Compiles source files or a project folder, or loads an `.avm` image. Throws a `CompileError` for wrong source. */
export function compile(sources: string | readonly string[] = ".", options: CompileOptions = {}): Program {
  const { device, includeFolders, macros, libraries, runGenerators, put, settings, checkMemory } = options;
  return build([sources].flat(), {
    device,
    includeFolders,
    macros,
    libraries,
    runGenerators,
    put,
    settings,
    checkMemory,
  });
}

/** Starts a run at time zero. The add-in executes only when it is sent input or time is advanced. */
export function start(program: Program, options: StartOptions = {}): Run {
  if (!(program instanceof Build)) throw new TypeError("start takes what compile gave");
  const { storage, put, engine, maxTime, stdin } = options;
  return new DeviceRun(program, { storage, put, engine, maxTime, stdin });
}
