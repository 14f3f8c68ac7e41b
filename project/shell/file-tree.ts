// The files as a build sees them. The project appears under a made-up absolute path, since make and the shell would
// split a real one at its spaces. The rest of this machine is out of sight, and what a build writes stays in memory.

import { isUtf8 } from "node:buffer";
import { posix, resolve } from "node:path";
import { findPath, kindOf, type Listings, listFolder, readBytes, realPath, withForwardSlashes } from "../files.ts";
import { globToRegExp } from "../glob.ts";

/** Where the SDK seems to be installed. Nothing can be read there, since the device has its own headers and library. */
export const SDK_FOLDER = "/sdk";
const MOUNT = "/host";

export function isInSdk(path: string): boolean {
  return path === SDK_FOLDER || path.startsWith(`${SDK_FOLDER}/`);
}

/** An absolute path without a final slash. Makefiles from Windows may use either slash, and drive letters. */
export function resolveIn(folder: string, name: string): string {
  const path = name.replaceAll("\\", "/").replace(/^([a-z]):\//i, "/$1/");
  return posix.normalize(path.startsWith("/") ? path : `${folder}/${path}`).replace(/(?<=.)\/$/, "");
}

export function hasWildcard(name: string): boolean {
  return /[*?]|\[.+\]/.test(name);
}

/** Add-ins come from systems that ignore letter case, but `*.s` and `*.S` are told apart on purpose. */
export function matchesName(pattern: string, name: string): boolean {
  return /\.s$/i.test(pattern)
    ? globToRegExp(pattern).test(name)
    : globToRegExp(pattern.toLowerCase()).test(name.toLowerCase());
}

export class FileTree {
  /** The project's folder in the tree. */
  readonly root: string;
  readonly written = new Map<string, Uint8Array>();
  /** False once a command that was not followed may have made files. */
  isWhole = true;

  /** What the compiler and its kin would make. They can be listed, but not read. */
  private readonly products = new Set<string>();
  private readonly madeFolders = new Set<string>();
  /** Rules try many names that do not exist, so each folder is listed only once. */
  private readonly listings: Listings = new Map();
  /** The folder from which `..` leads where it really does, if the project was reached through a link. */
  private readonly physical: string;

  /** @param folder The project's folder as the user gave it. */
  constructor(readonly folder: string) {
    const real = realPath(folder) ?? resolve(folder);
    this.physical = real === resolve(folder) ? folder : withForwardSlashes(real);
    this.root = resolveIn(MOUNT, `./${withForwardSlashes(real).replace(/[^\w./+-]/g, "_")}`);
  }

  /** The path for the compiler and for messages, whether or not there is such a file. Undefined if it is out of sight. */
  onDisk(path: string): string | undefined {
    if (!path.startsWith(`${MOUNT}/`)) return isInSdk(path) ? undefined : this.relocate(path);
    const relative = posix.relative(this.root, path);
    const base = relative.startsWith("..") ? this.physical : this.folder;
    return findPath(base, relative, this.listings) ?? posix.join(base, relative);
  }

  kind(path: string): "file" | "folder" | undefined {
    if (this.written.has(path) || this.products.has(path)) return "file";
    if (this.madeFolders.has(path)) return "folder";
    return kindOf(this.onDisk(path) ?? "");
  }

  /** Whether the real build would find nothing there either. */
  surelyLacks(path: string): boolean {
    return this.isWhole && this.onDisk(path) !== undefined && !this.kind(path);
  }

  isMade(folder: string): boolean {
    return this.madeFolders.has(folder);
  }

  /** Sorted. */
  list(folder: string): string[] {
    const onDisk = this.onDisk(folder);
    const made = [...this.written.keys(), ...this.products, ...this.madeFolders].filter(
      (path) => posix.dirname(path) === folder,
    );
    const names = [...(onDisk === undefined ? [] : listFolder(onDisk)), ...made.map((path) => posix.basename(path))];
    return [...new Set(names)].sort();
  }

  read(path: string): Uint8Array | undefined {
    if (this.products.has(path)) return undefined;
    return this.kind(path) === "file" ? (this.written.get(path) ?? readBytes(this.onDisk(path) ?? "")) : undefined;
  }

  /** Undefined if there is no such file, or if its bytes would not survive as a string. */
  text(path: string): string | undefined {
    const bytes = this.read(path);
    return bytes && isUtf8(bytes) ? Buffer.from(bytes).toString() : undefined;
  }

  write(path: string, bytes: Uint8Array): void {
    this.makeFolder(posix.dirname(path));
    this.written.set(path, bytes);
  }

  addProduct(path: string): void {
    this.makeFolder(posix.dirname(path));
    this.products.add(path);
  }

  makeFolder(path: string): void {
    for (let each = path; each !== "/" && !this.kind(each); each = posix.dirname(each)) this.madeFolders.add(each);
  }

  /** The names that a shell pattern matches, sorted and written as the pattern is. */
  glob(folder: string, pattern: string): string[] {
    let names = [""];
    for (const [index, part] of pattern.split(/[\\/]/).entries()) {
      const matches = (name: string): boolean =>
        name.startsWith(".") === part.startsWith(".") && matchesName(part, name);
      names = names.flatMap((before) => {
        const prefix = index === 0 ? "" : `${before}/`;
        if (index > 0 && this.kind(resolveIn(folder, prefix)) === "file") return [];
        if (!hasWildcard(part)) return prefix + part;
        // `MAIN.C` is given as `MAIN.c` for `*.c`, since the makefile goes on to replace that ending.
        const [ending] = /\.\w+$/.exec(part) ?? [""];
        const entries = this.list(resolveIn(folder, prefix)).filter(matches);
        return entries.map((entry) => prefix + entry.slice(0, entry.length - ending.length) + ending);
      });
    }
    const isWanted = (kind?: string): boolean => (pattern.endsWith("/") ? kind === "folder" : kind !== undefined);
    return names.filter((name) => isWanted(this.kind(resolveIn(folder, name))));
  }

  /** Rewrites a script that is to run in `folder` so that a real shell finds the project's files. */
  withRealPaths(script: string, folder: string): string {
    return script.replaceAll(this.root, posix.relative(folder, this.root) || ".");
  }

  /** A makefile may spell out where the project lay on its author's machine. */
  private relocate(path: string): string | undefined {
    const parts = path.split("/");
    const name = posix.basename(this.root).toLowerCase();
    for (let start = 2; start <= parts.length; start++) {
      const isBelowName = parts[start - 1].length > 3 && name.includes(parts[start - 1].toLowerCase());
      const found =
        isBelowName || start < parts.length - 1 ? findPath(this.folder, parts.slice(start).join("/")) : undefined;
      if (found !== undefined) return found;
    }
    return undefined;
  }
}
