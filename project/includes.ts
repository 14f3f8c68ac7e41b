// Follows `#include` lines without the preprocessor, and finds headers that are on no include path.

import { posix } from "node:path";
import type { BuildPlan } from "./build-plan.ts";
import { decodeText, filesIn, filesUnder, findPath, kindOf, type Listings, readText } from "./files.ts";

const SDK_HEADERS = ["fxcg/display.h", "display_syscalls.h", "sdk/os", "gint/display.h", "newlib.h"];

/** Whether a folder is a copy of an SDK's include folder. The device's own headers take the place of those. */
export function holdsSdkHeaders(folder: string): boolean {
  return SDK_HEADERS.some((name) => kindOf(posix.join(folder, name)));
}

/** The files under a folder, without the copies of an SDK that lie in it. */
export function ownFilesUnder(folder: string): string[] {
  const files = filesUnder(folder);
  const copies = files.flatMap((path) => {
    const [, sdk] =
      /^(.+)\/include\/(?:fxcg\/display\.h|display_syscalls\.h|gint\/display\.h|sdk\/os\/.*)$/.exec(path) ?? [];
    return sdk === undefined || posix.relative(folder, sdk) === "" ? [] : `${sdk}/`;
  });
  return files.filter((path) => !copies.some((copy) => path.startsWith(copy)));
}

/** A project's folders, and those of the sources that were named by themselves. */
export interface Whereabouts {
  readonly folders: readonly string[];
  readonly loose: readonly string[];
}

export function filesAround({ folders, loose }: Whereabouts): string[] {
  return [...folders.flatMap(ownFilesUnder), ...loose.flatMap(filesIn)];
}

/** The files that a file's `#include` lines name, if they are found beside it or in the include folders. */
export function includedBy(
  path: string,
  text: string,
  includeFolders: readonly string[],
  listings: Listings,
): string[] {
  return [...text.matchAll(/^[ \t]*#[ \t]*include[ \t]*["<]([^">\n]+)[">]/gm)].flatMap(([, name]) => {
    for (const folder of [posix.dirname(path), ...includeFolders]) {
      const found = findPath(folder, name, listings);
      if (found !== undefined && kindOf(found) === "file") return found;
    }
    return [];
  });
}

/** The text of the sources and of the add-in's own headers that they reach, by path. */
export function textsOf({ sources, generated }: BuildPlan, moreFolders: readonly string[] = []): Map<string, string> {
  const folders = new Set([...moreFolders, ...sources.flatMap(({ includeFolders = [] }) => includeFolders)]);
  const includeFolders = [...folders].filter((folder) => kindOf(folder) && !holdsSdkHeaders(folder));
  const paths = new Set(sources.map(({ path }) => path).filter((path) => !/\.(s|asm|a86)$/i.test(path)));
  const texts = new Map<string, string>();
  const listings: Listings = new Map();
  for (const path of paths) {
    const bytes = generated.get(path);
    const text = bytes ? decodeText(bytes) : kindOf(path) === "file" ? readText(path) : "";
    texts.set(path, text);
    for (const included of includedBy(path, text, includeFolders, listings)) paths.add(included);
  }
  return texts;
}

/** The files that an `#include` may mean, and of several, those that lie nearest to the file that has it. */
export function filesNamed(name: string, includer: string, files: readonly string[]): string[] {
  const ending = `/${name
    .replaceAll("\\", "/")
    .replace(/^(\.\.?\/)+/, "")
    .toLowerCase()}`;
  const matches = files.filter((path) => `/${path.toLowerCase()}`.endsWith(ending));
  const climbs = matches.map((path) => posix.relative(posix.dirname(includer), path).split("../").length);
  return matches.filter((_, index) => climbs[index] === Math.min(...climbs));
}
