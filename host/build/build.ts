// Turns the paths that the user named into a `Build` (built.ts), which is ready to start. For sources, project/ says
// what to compile and for which device. The compiler links them with that device's precompiled library (libraries.ts).
// The result may be kept in a cache (compiled.ts). An `.avm` image is decoded instead (image-file.ts).

import { hash } from "node:crypto";
import type { BuildCache, FileSystem } from "../../compiler/api.ts";
import { compile } from "../../compiler/compile.ts";
import { observing } from "../../project/disk.ts";
import { kindOf, listFolder, readBytes, realPath } from "../../project/files.ts";
import { loadProject } from "../../project/load.ts";
import { findDevice } from "../../runtime/devices/list.ts";
import { variantFor } from "../../runtime/devices/variants.ts";
import { Settings } from "../../runtime/settings.ts";
import { UsageError } from "../../runtime/usage-error.ts";
import { type Build, type BuildOptions, warningOf } from "./built.ts";
import { CompileError } from "./compile-error.ts";
import { buildOf, type Compiled, keepBuild, keyOf } from "./compiled.ts";
import { imageAmong } from "./image-file.ts";
import { devicesWith, loadLibrary, targetOf } from "./libraries.ts";

/** 96 bits of SHA-256. */
function digest(data: string | Uint8Array): string {
  return hash("sha256", data, "base64").slice(0, 16);
}

function compileSources(paths: readonly string[], options: BuildOptions, cache?: BuildCache): Compiled {
  const project = loadProject(paths, { ...options, device: options.device && findDevice(options.device).name });
  const device = findDevice(project.device);
  const settings = new Settings(device.settings, project.settings);
  const variant = variantFor(device, settings);
  const files: FileSystem = {
    read(path) {
      if (kindOf(path) !== "file") return project.generated.get(path);
      options.onRead?.(path);
      return project.generated.get(path) ?? readBytes(path);
    },
    list: listFolder,
    realPath,
  };
  const { image, diagnostics } = compile({
    sources: project.sources,
    files,
    includeFolders: project.includeFolders,
    macros: project.macros,
    equates: project.equates,
    target: targetOf(variant, settings),
    library: loadLibrary(variant),
    guardObjects: options.checkMemory,
    devicesWith: (kind, name) => devicesWith(kind, name).filter((other) => other !== device.name),
    locateHeader: project.locateHeader,
    advice: project.advice,
    cache,
  });
  const all = [...[...new Set(project.warnings)].map(warningOf), ...diagnostics];
  if (!image) throw new CompileError(all);
  return { image, warnings: all, settings: project.settings, put: project.put, whereabouts: project.whereabouts };
}

/** Compiles source files and folders, or loads one image. */
export function build(paths: readonly string[], options: BuildOptions): Build {
  if (paths.length === 0) throw new UsageError("name a source file, a folder or an image");
  const loaded = imageAmong(paths, options);
  if (loaded) return loaded;
  const { cache, runGenerators } = options;
  // Few settings reach the compiler, which sees to those itself.
  const key = `steps ${keyOf(paths, { ...options, settings: undefined })}`;
  const earlier = (cache?.read(key) as BuildCache["earlier"] | undefined) ?? new Map();
  const steps: BuildCache | undefined = cache && { earlier, next: new Map(), digest };
  const compileNow = (): Compiled => compileSources(paths, options, steps);
  // There is no telling what a generator reads, so it runs every time.
  const [compiled, observations] = runGenerators ? [compileNow()] : observing(compileNow);
  cache?.write(key, steps?.next);
  if (observations) keepBuild(paths, options, { compiled, observations });
  return buildOf(compiled, options);
}
