import type { SourceFile } from "../source/source-file.ts";
import type { Sources } from "../source/sources.ts";

export interface HeaderName {
  readonly name: string;
  readonly quoted: boolean;
}

/** With forward slashes, and without `.`. With `fold`, each `..` also cancels the name before it. */
function normalisePath(path: string, fold = true): string {
  const parts: string[] = [];
  for (const part of path.split(/[\\/]/)) {
    if (fold && part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== "." && part !== "") parts.push(part);
  }
  return (/^[\\/]/.test(path) ? "/" : "") + parts.join("/");
}

function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/") + 1);
}

function joinPath(folder: string, name: string, fold = true): string {
  return normalisePath(folder === "" || /^(?:[a-z]:)?[\\/]/i.test(name) ? name : `${folder}/${name}`, fold);
}

/** Finds headers as the author's own system would have, which was often one that ignores letter case. */
export class IncludeSearch {
  private headersByLowerCase: Map<string, string> | undefined;

  constructor(
    private readonly sources: Sources,
    private readonly includeFolders: readonly string[],
  ) {}

  /** With `next`, only what comes after the includer's own folder is searched, as for `#include_next`. */
  find({ name, quoted }: HeaderName, includer: SourceFile, next: boolean): SourceFile | undefined {
    const includerFolder = folderOf(includer.path);
    if (includer.library) {
      const sibling = quoted ? this.sources.readHeader(joinPath(includerFolder, name)) : undefined;
      const header = sibling ?? this.inLibrary(name);
      return next && header === includer ? undefined : header;
    }

    const own = next
      ? this.includeFolders.findIndex((folder) => joinPath(folder, name) === normalisePath(includer.path))
      : -1;
    const folders = [...(quoted && !next ? [includerFolder] : []), ...this.includeFolders.slice(own + 1)];
    // The folded paths come last, for a project that relies on them where a link makes them differ.
    const paths = [
      ...new Set([
        ...folders.map((folder) => this.pathIn(folder, name)),
        ...folders.map((folder) => joinPath(folder, name)),
      ]),
    ];
    for (const path of paths) {
      const file = this.sources.read(path);
      if (file) return file;
    }
    // An add-in's "String.h" does not hide <string.h>.
    const exact = quoted ? undefined : this.sources.readHeader(name);
    return (
      exact ??
      this.ignoringCase(paths, includer) ??
      this.inLibrary(name) ??
      this.ignoringCase([this.pathIn(includerFolder, name), joinPath(includerFolder, name)], includer) ??
      this.bySuffix(name)
    );
  }

  /** The header names to choose from for a "did you mean" hint. */
  candidates({ name }: HeaderName, includer: SourceFile): string[] {
    const folder = folderOf(normalisePath(name));
    const roots = includer.library ? [] : [folderOf(includer.path), ...this.includeFolders];
    const own = roots.flatMap((root) => this.sources.files.list(joinPath(root, folder) || "."));
    return [...own.map((entry) => folder + entry), ...Object.keys(this.sources.libraryHeaders)];
  }

  /** After a symbolic link, `..` is the parent of the link's target, so there it is left for the system to follow. */
  private pathIn(folder: string, name: string): string {
    const [written, folded] = [joinPath(folder, name, false), joinPath(folder, name)];
    const { files } = this.sources;
    if (written === folded || !files.realPath) return folded;
    const climb = written.slice(0, written.lastIndexOf("../") + 2);
    const real = files.realPath(climb);
    return real === undefined || real === files.realPath(normalisePath(climb) || ".") ? folded : written;
  }

  private inLibrary(name: string): SourceFile | undefined {
    const exact = this.sources.readHeader(name);
    if (exact) return exact;
    this.headersByLowerCase ??= new Map(
      Object.keys(this.sources.libraryHeaders).map((key) => [key.toLowerCase(), key]),
    );
    const key = this.headersByLowerCase.get(normalisePath(name).toLowerCase());
    return key === undefined ? undefined : this.sources.readHeader(key);
  }

  /** A path into the author's copy of the SDK, such as `../../include/fxcg/display.h`, means the library's header. */
  private bySuffix(name: string): SourceFile | undefined {
    const parts = normalisePath(name).split("/");
    // In <sys/time.h> or <SDL/error.h> the folder is part of the name, so the file name alone must not match.
    const isSdkPath = /^(?:\.\.|[a-z]:|)$/i.test(parts[0]) || parts.some((part) => /^(?:include|h)$/i.test(part));
    for (let start = 1; start < parts.length - (isSdkPath ? 0 : 1); start++) {
      const header = this.inLibrary(parts.slice(start).join("/"));
      if (header) return header;
    }
    return undefined;
  }

  private ignoringCase(paths: readonly string[], includer: SourceFile): SourceFile | undefined {
    for (const path of paths) {
      const file = this.sources.read(this.matchCase(path));
      if (file && file.name !== includer.name) return file;
    }
    return undefined;
  }

  /**
   * The path with each name spelt as it is in its folder. It lists nothing above a folder that is found, so a cached
   * build does not depend on what else is in the user's home.
   */
  private matchCase(path: string): string {
    const list = (folder: string): readonly string[] => this.sources.files.list(folder || ".");
    const names = path.split("/").filter(Boolean);
    const upTo = (count: number): string => (path.startsWith("/") ? "/" : "") + names.slice(0, count).join("/");
    let found = Math.max(names.length - 1, 0);
    while (found > 0 && list(upTo(found)).length === 0) found--;
    let matched = upTo(found);
    for (const name of names.slice(found)) {
      const entries = name === ".." ? [] : list(matched);
      const entry = entries.includes(name) ? name : entries.find((each) => each.toLowerCase() === name.toLowerCase());
      matched = joinPath(matched, entry ?? name, false);
    }
    return matched;
  }
}
