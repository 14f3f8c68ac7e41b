// What compiling a project gives, as plain data, and its place in the cache. An entry has every answer that the file
// system gave, to the project's readers and to the compiler, with the bytes of each file and the paths that led
// nowhere. It is used only while they all hold, and then neither the readers nor the compiler need be loaded.

import { type Observation, stillHolds } from "../../project/disk.ts";
import { realPath } from "../../project/files.ts";
import { filesAround } from "../../project/includes.ts";
import type { Project } from "../../project/project.ts";
import { findDevice } from "../../runtime/devices/list.ts";
import { variantFor } from "../../runtime/devices/variants.ts";
import { Settings } from "../../runtime/settings.ts";
import type { Image } from "../../vm/image/image.ts";
import type { CompileOptions, Diagnostic } from "../api.ts";
import { Build, type BuildOptions } from "./built.ts";

export interface Compiled extends Pick<Project, "settings" | "put" | "whereabouts"> {
  readonly image: Image;
  readonly warnings: readonly Diagnostic[];
}

interface Entry {
  readonly observations: readonly Observation[];
  readonly compiled: Compiled;
}

export function buildOf(compiled: Compiled, { put = [], checkMemory }: CompileOptions): Build {
  const device = findDevice(compiled.image.device);
  const settings = new Settings(device.settings, compiled.settings);
  return new Build(compiled.image, variantFor(device, settings), settings, compiled.warnings, checkMemory, {
    put: [...put, ...compiled.put],
    projectFiles: () => filesAround(compiled.whereabouts),
  });
}

/** What tells a build from others before any file is read. */
export function keyOf(paths: readonly string[], { cache: _, onRead: __, put: ___, ...options }: BuildOptions): string {
  return JSON.stringify([realPath("."), paths, options]);
}

export function keepBuild(paths: readonly string[], options: BuildOptions, entry: Entry): void {
  options.cache?.write(`image ${keyOf(paths, options)}`, entry);
}

/** The last build of these paths with these options, if nothing has changed that it looked at. */
export function recallBuild(paths: readonly string[], options: BuildOptions): Build | undefined {
  const entry = options.cache?.read(`image ${keyOf(paths, options)}`) as Entry | undefined;
  return entry?.observations.every(stillHolds) ? buildOf(entry.compiled, options) : undefined;
}
