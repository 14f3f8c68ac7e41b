import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, posix } from "node:path";
import { buildLibrary } from "../compiler/library.ts";
import { libraryPath, targetOf } from "../host/build/libraries.ts";
import { packagePath } from "../host/package-files.ts";
import { filesUnder, isSourceFile } from "../host/project/files.ts";
import { withForwardSlashes } from "../host/project/load.ts";
import { DEVICES, findDevice } from "../runtime/devices/list.ts";
import { libraryFoldersOf, type Variant, variantsOf } from "../runtime/devices/variants.ts";

const RUNTIME = withForwardSlashes(packagePath("runtime"));

function buildVariant(variant: Variant): boolean {
  const folders = libraryFoldersOf(variant.device).map((folder) => posix.join(RUNTIME, folder));
  const headers: Record<string, string> = {};
  for (const include of folders.map((folder) => `${folder}/include`))
    for (const path of filesUnder(include)) headers[posix.relative(include, path)] ??= readFileSync(path, "latin1");
  const sources = folders
    .flatMap((folder) => filesUnder(`${folder}/guest`).filter(isSourceFile))
    .map((path) => ({ path: `runtime/${posix.relative(RUNTIME, path)}`, bytes: readFileSync(path) }));
  const { library, diagnostics } = buildLibrary({ target: targetOf(variant), headers, sources });
  for (const diagnostic of diagnostics) console.error(`${variant.name}: ${diagnostic.text}`);
  if (!library) return false;
  mkdirSync(dirname(libraryPath(variant)), { recursive: true });
  writeFileSync(libraryPath(variant), JSON.stringify(library));
  return true;
}

/** Compiles the guest code of the named devices, or of all, and tells whether every one compiled. */
export function buildLibraries(names: readonly string[]): boolean {
  const devices = names.length > 0 ? names.map(findDevice) : DEVICES;
  return devices.flatMap(variantsOf).map(buildVariant).every(Boolean);
}
