import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, posix } from "node:path";
import type { LibraryRequest } from "../compiler/api.ts";
import { formatLibrary, libraryPath, targetOf } from "../host/build/libraries.ts";
import { packagePath } from "../host/package-files.ts";
import { filesUnder, isSourceFile, withForwardSlashes } from "../project/files.ts";
import { DEVICES, findDevice } from "../runtime/devices/list.ts";
import { libraryFoldersOf, type Variant, variantsOf } from "../runtime/devices/variants.ts";

const ROOT = withForwardSlashes(packagePath(""));

function requestFor(variant: Variant): LibraryRequest {
  const folders = libraryFoldersOf(variant.device).map((folder) => posix.join(ROOT, "runtime", folder));
  const headers: Record<string, string> = {};
  for (const include of folders.map((folder) => `${folder}/include`))
    for (const path of filesUnder(include)) headers[posix.relative(include, path)] ??= readFileSync(path, "latin1");
  const sources = folders
    .flatMap((folder) => filesUnder(`${folder}/guest`).filter(isSourceFile))
    .map((path) => ({ path: posix.relative(ROOT, path), bytes: readFileSync(path) }));
  return { target: targetOf(variant), headers, sources };
}

export function digestOf(parts: readonly (string | Uint8Array)[]): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest("hex");
}

/** Compiles a library, unless its stamp shows that the same compiler made it from the same sources. */
async function buildVariant(variant: Variant, compilerDigest: string): Promise<boolean> {
  const request = requestFor(variant);
  const { target, headers, sources } = request;
  const files = sources.flatMap(({ path, bytes }) => [path, bytes]);
  const stamp = digestOf([compilerDigest, JSON.stringify({ target, headers }), ...files]);
  const path = libraryPath(variant);
  const stampPath = `${path}.stamp`;
  if (existsSync(path) && existsSync(stampPath) && readFileSync(stampPath, "utf8") === stamp) return true;
  rmSync(stampPath, { force: true });

  // The compiler imports the generated grammars, so it cannot be loaded any sooner.
  const { buildLibrary } = await import("../compiler/library.ts");
  const { library, diagnostics } = buildLibrary(request);
  for (const diagnostic of diagnostics) console.error(`${variant.name}: ${diagnostic.text}`);
  if (!library) return false;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, formatLibrary(library));
  writeFileSync(stampPath, stamp);
  return true;
}

/** Compiles the guest code of the named devices, or of all, and tells whether every one compiled. */
export async function buildLibraries(names: readonly string[]): Promise<boolean> {
  const devices = names.length > 0 ? names.map(findDevice) : DEVICES;
  const compilerFiles = ["compiler", "vm"].flatMap((folder) => filesUnder(posix.join(ROOT, folder)));
  // That file holds the format.
  compilerFiles.push(posix.join(ROOT, "host/build/libraries.ts"));
  const compilerDigest = digestOf(compilerFiles.map((path) => readFileSync(path)));
  let compiled = true;
  for (const variant of devices.flatMap(variantsOf))
    if (!(await buildVariant(variant, compilerDigest))) compiled = false;
  return compiled;
}
