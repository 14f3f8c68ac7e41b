import { foldCase } from "./names.ts";
import { type Path, StoreRefusal } from "./store.ts";

export interface PathSyntax {
  /** The name that follows the leading slashes, such as `fls0` in `\\fls0\save.bin`. */
  readonly volume?: string;
  /** Refuses a path that does not start with the volume. */
  readonly volumeRequired?: boolean;
  /** Where a path without a leading slash starts; the root if not given. */
  readonly current?: Path;
}

/** Reads a guest's path. Either slash separates names, and a path that climbs above the root is refused. */
export function parsePath(text: string, syntax: PathSyntax = {}): Path {
  const names = text.split(/[/\\]/).filter((name) => name !== "");
  const isAbsolute = /^[/\\]/.test(text);
  if (syntax.volume !== undefined) {
    if (isAbsolute && foldCase(names[0] ?? "") === syntax.volume) names.shift();
    else if (syntax.volumeRequired || text.startsWith("\\\\")) throw new StoreRefusal("no-volume");
  }
  const path = isAbsolute ? [] : [...(syntax.current ?? [])];
  for (const name of names) {
    if (name === "..") {
      if (path.pop() === undefined) throw new StoreRefusal("bad-name");
    } else if (name !== ".") {
      path.push(name);
    }
  }
  return path;
}

/** Whether `path` is `folder` or lies under it. */
export function isWithin(path: Path, folder: Path): boolean {
  return folder.length <= path.length && folder.every((name, index) => foldCase(name) === foldCase(path[index]));
}

/** Matches `*` and `?` without case. As on FAT, a final `.*` also matches a name that has no extension. */
export function matchesWildcard(pattern: string, name: string): boolean {
  const [wanted, text] = [foldCase(pattern), foldCase(name)];
  return matches(wanted, text) || (wanted.endsWith(".*") && matches(wanted.slice(0, -2), text));
}

/** Goes back only to the latest star, where a regular expression could take exponential time. */
function matches(pattern: string, text: string): boolean {
  let next = 0;
  let star: { next: number; position: number } | undefined;
  for (let position = 0; position < text.length; ) {
    if (pattern[next] === "*") {
      star = { next: ++next, position };
    } else if (pattern[next] === "?" || pattern[next] === text[position]) {
      next++;
      position++;
    } else if (star) {
      next = star.next;
      position = ++star.position;
    } else {
      return false;
    }
  }
  return /^\**$/.test(pattern.slice(next));
}
