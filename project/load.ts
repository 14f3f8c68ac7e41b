// Works out what to compile from the files and folders that the user named. A folder is offered to each SDK's reader in
// sdks/, which interprets its build files with cmake/ or make/ and converts its assets with fxconv/. No command in a
// build file is ever run. If no reader recognises the folder, its sources are found by searching it. The result is a
// `Project`: sources, include folders, macros, and generated files that exist only in memory.

import { posix } from "node:path";
import { InputError } from "../vm/input-error.ts";
import { filesUnder, findPath, isHeaderFile, isSourceFile, kindOf, readText, withForwardSlashes } from "./files.ts";
import type { Project } from "./project.ts";
import { READERS } from "./sdks/readers.ts";

const NO_BUILD_FILE = { macros: {}, generated: new Map<string, Uint8Array>(), warnings: [] };
const USUAL_INCLUDE_FOLDERS = ["include", "inc", "h", "src"];

/** The files that a file's `#include` lines name, if they are found beside it or in the include folders. */
function includedBy(path: string, text: string, includeFolders: readonly string[]): string[] {
  return [...text.matchAll(/^[ \t]*#[ \t]*include[ \t]*["<]([^">\n]+)[">]/gm)].flatMap(([, name]) => {
    const found = [posix.dirname(path), ...includeFolders].map((folder) => findPath(folder, name));
    return found.find((candidate) => candidate !== undefined && kindOf(candidate) === "file") ?? [];
  });
}

/** Every source under a folder, apart from those that another one includes. */
function plainFolder(folder: string): Project {
  const includeFolders = [folder, ...USUAL_INCLUDE_FOLDERS.flatMap((name) => findPath(folder, name) ?? [])];
  const files = filesUnder(folder).filter((path) => isSourceFile(path) || isHeaderFile(path));
  const included = new Set(
    files.flatMap((path) => includedBy(path, readText(path), includeFolders).filter((other) => other !== path)),
  );
  const sources = files.filter((path) => isSourceFile(path) && !included.has(path));
  if (sources.length === 0) throw new InputError(`there is no C or C++ source file in ${folder}`);
  return { ...NO_BUILD_FILE, sources, includeFolders };
}

function loadOne(path: string, device: string | undefined): Project {
  if (kindOf(path) !== "folder") {
    // Reading it now gives the reason if it is missing or unreadable.
    if (readText(path).includes("\0") && !isSourceFile(path))
      throw new InputError(`${path} is not source code; give an add-in's sources, its folder, or an .avm image`);
    return { ...NO_BUILD_FILE, sources: [path], includeFolders: [] };
  }
  for (const read of READERS) {
    const project = read(path, device);
    if (project) return project;
  }
  return plainFolder(path);
}

/** One project from the files and folders that the user named. */
export function loadProject(paths: readonly string[], device: string | undefined): Project {
  const projects = paths.map((path) => loadOne(withForwardSlashes(path), device));
  return {
    sources: [...new Set(projects.flatMap((project) => project.sources))],
    includeFolders: projects.flatMap((project) => project.includeFolders),
    macros: Object.assign({}, ...projects.map((project) => project.macros)),
    generated: new Map(projects.flatMap((project) => [...project.generated])),
    equates: Object.assign({}, ...projects.map((project) => project.equates)),
    device: projects.find((project) => project.device)?.device,
    warnings: projects.flatMap((project) => project.warnings),
  };
}

/** The text of the sources and of the add-in's own headers that they reach. */
export function projectTexts({ sources, generated, includeFolders }: Project): string[] {
  const paths = new Set(sources.filter((path) => !generated.has(path)));
  const texts: string[] = [];
  for (const path of paths) {
    const text = readText(path);
    texts.push(text);
    for (const included of includedBy(path, text, includeFolders)) paths.add(included);
  }
  return texts;
}
