// File access that tolerates paths in any letter case and text in any encoding. Failures are `InputError`s.

import { accessSync, constants, mkdirSync, writeFileSync } from "node:fs";
import { dirname, posix, sep } from "node:path";
import { normaliseText } from "../compiler/source/encoding.ts";
import { InputError } from "../vm/input-error.ts";
import { ask, reasonOf } from "./disk.ts";

/** The result of `action`, or undefined if it throws an `InputError`. */
export function unlessBadInput<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function readBytes(path: string): Uint8Array {
  const contents = ask("contents", path);
  if (typeof contents === "string") throw new InputError(`cannot read ${path}: ${contents}`);
  return contents;
}

export function readText(path: string): string {
  return decodeText(readBytes(path));
}

/** A text file however it was saved, with `\n` line ends. Bytes that are not UTF-8 are taken as Latin-1. */
export function decodeText(saved: Uint8Array): string {
  const bytes = normaliseText(saved);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return Buffer.from(bytes).toString("latin1");
  }
}

function writing(path: string, action: () => void): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    action();
  } catch (error) {
    throw new InputError(`cannot write ${path}: ${reasonOf(error)}`);
  }
}

/** Writes a file, and makes its folder if need be. */
export function writeOutput(path: string, contents: string | Uint8Array): void {
  writing(path, () => writeFileSync(path, contents));
}

/** Fails as `writeOutput` would, but leaves the file alone. */
export function checkWritable(path: string): void {
  const kind = kindOf(path);
  if (kind === "folder") throw new InputError(`cannot write ${path}: it is a folder`);
  writing(path, () => accessSync(kind ? path : dirname(path), constants.W_OK));
}

export function kindOf(path: string): "file" | "folder" | undefined {
  return ask("kind", path);
}

/** With every symbolic link resolved. Undefined if the path leads nowhere. */
export function realPath(path: string): string | undefined {
  return ask("realPath", path);
}

/** Sorted; empty if there is no such folder. */
export function listFolder(folder: string): string[] {
  return [...(ask("entries", folder || ".") ?? [])];
}

/** For each folder, its entries by their names in lower case. */
export type Listings = Map<string, ReadonlyMap<string, string>>;

function entryLike(folder: string, name: string, listings: Listings): string | undefined {
  const entries =
    listings.get(folder) ??
    new Map(
      listFolder(folder)
        .reverse()
        .map((each) => [each.toLowerCase(), each]),
    );
  listings.set(folder, entries);
  return entries.get(name.toLowerCase());
}

/** The path of what `relative` names under a folder, in any letter case and with either slash. */
export function findPath(folder: string, relative: string, listings: Listings = new Map()): string | undefined {
  const found = descend(folder, relative, listings);
  // From a folder that was reached through a link, `..` really leads somewhere else.
  const real = found === undefined && relative.startsWith("..") ? realPath(folder) : undefined;
  return real === undefined ? found : descend(withForwardSlashes(real), relative, listings);
}

function descend(folder: string, relative: string, listings: Listings): string | undefined {
  let path = folder;
  for (const name of relative.split(/[\\/]/)) {
    const exact = posix.join(path, name);
    const match = kindOf(exact) ? name : entryLike(path, name, listings);
    if (match === undefined) return undefined;
    path = posix.join(path, match);
  }
  return path;
}

/** The folders in a folder, apart from hidden ones and installed packages. */
export function foldersIn(folder: string): string[] {
  return visibleIn(folder).filter((path) => kindOf(path) === "folder");
}

export function filesIn(folder: string): string[] {
  return visibleIn(folder).filter((path) => kindOf(path) === "file");
}

function visibleIn(folder: string): string[] {
  return listFolder(folder)
    .filter((name) => !name.startsWith(".") && name !== "node_modules")
    .map((name) => posix.join(folder, name));
}

export function isInside(path: string, folder: string): boolean {
  return !/^\.\.(\/|$)/.test(posix.relative(folder, path));
}

/** Every file under a folder, sorted, apart from hidden ones and installed packages. */
export function filesUnder(folder: string, ancestors: readonly string[] = []): string[] {
  // A symbolic link may lead back to a folder above it.
  const identity = realPath(folder);
  if (identity === undefined || ancestors.includes(identity)) return [];
  return visibleIn(folder).flatMap((path) =>
    kindOf(path) === "folder" ? filesUnder(path, [...ancestors, identity]) : [path],
  );
}

export function isSourceFile(path: string): boolean {
  return /\.(c|cc|cpp|cxx)$/i.test(path);
}

export function isHeaderFile(path: string): boolean {
  return /\.(h|hh|hpp|hxx)$/i.test(path);
}

export function withForwardSlashes(path: string): string {
  return path.replaceAll(sep, "/");
}
