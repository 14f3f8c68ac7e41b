// A temporary copy of a project, for programs that would otherwise write in it. The copy of `/a/b` is `TOP/a/b`, so a
// path is moved into it or out of it by adding or removing a prefix.

import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, posix, relative, resolve } from "node:path";
import { InputError } from "../vm/input-error.ts";
import { reasonOf } from "./disk.ts";
import { listFolder, withForwardSlashes, writeOutput } from "./files.ts";

const MOST_BYTES = 2 ** 30;
/** So many folders above the project have links to what lies in them, so that `../tools` is found. */
const LINKED_LEVELS = 3;
/** What tools leave behind for themselves. */
const LITTER = /^(\.git|__pycache__)$/;

function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(join(folder, "/"));
}

function stampOf({ ctimeNs, mtimeNs, size, ino }: fs.BigIntStats): string {
  return `${ctimeNs} ${mtimeNs} ${size} ${ino}`;
}

/** Changes a file's text, and leaves a binary file alone. */
function mapText(bytes: Uint8Array, change: (text: string) => string): Uint8Array {
  if (bytes.includes(0)) return bytes;
  const text = Buffer.from(bytes).toString();
  const changed = change(text);
  return changed === text ? bytes : Buffer.from(changed);
}

export class ScratchCopy {
  readonly top = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "addin-")));

  private readonly absoluteRoot: string;
  private readonly realRoot: string;
  /** Each file as it was before any program ran. */
  private readonly stamps = new Map<string, string>();
  /** The files outside the project that its commands make. */
  private readonly outside = new Set<string>();
  private bytes = 0;

  private constructor(private readonly root: string) {
    this.absoluteRoot = resolve(root);
    this.realRoot = fs.realpathSync(this.absoluteRoot);
  }

  /** Gives `action` a copy of a folder in which `generated` files exist too, and removes the copy afterwards. */
  static use<Result>(
    root: string,
    generated: ReadonlyMap<string, Uint8Array>,
    action: (copy: ScratchCopy) => Result,
  ): Result {
    let copy: ScratchCopy | undefined;
    try {
      copy = new ScratchCopy(root);
      copy.fill(generated);
      return action(copy);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).syscall === undefined) throw error;
      throw new InputError(`cannot work in a temporary copy of ${root}: ${reasonOf(error)}`);
    } finally {
      if (copy) fs.rmSync(copy.top, { recursive: true, force: true, maxRetries: 3 });
    }
  }

  /** Where a file of the project, or one beside it, is in the copy. */
  pathOf(path: string): string {
    return join(this.top, resolve(path));
  }

  /** Makes way for a file that is about to be written, so that the write cannot follow a link out of the copy. */
  prepare(path: string): void {
    const absolute = resolve(path);
    if (isWithin(this.absoluteRoot, absolute)) fs.mkdirSync(dirname(this.pathOf(path)), { recursive: true });
    else {
      this.mirror(dirname(absolute), LINKED_LEVELS);
      if (fs.lstatSync(this.pathOf(path), { throwIfNoEntry: false })?.isSymbolicLink()) fs.rmSync(this.pathOf(path));
      this.outside.add(absolute);
    }
  }

  /** Points the project's absolute paths in a text at the copy, however the shell's quoting has spelled them. */
  redirect(text: string): string {
    const targets = new Map<string, string>();
    for (const path of [...this.outside, this.realRoot, this.absoluteRoot])
      for (const spell of [String, (each: string) => each.replaceAll("'", "'\\''"), escapeEach])
        targets.set(spell(path), this.top + spell(path === this.realRoot ? this.absoluteRoot : path));
    const paths = [...targets.keys()].map((path) => path.replace(/[^\w/]/g, "\\$&")).join("|");
    const pattern = new RegExp(`(?<=^|[^\\w./-]|(?<![\\w./-])-\\w+)(?:${paths})(?![\\w.-])`, "g");
    return text.replace(pattern, (path) => targets.get(path) ?? path);
  }

  /** The reverse of `redirect`. */
  restore(text: string): string {
    return text.replaceAll(this.top, "");
  }

  /** The files that were made or changed, by the paths that they would have in the project. */
  changes(): Map<string, Uint8Array> {
    const changed = new Map<string, Uint8Array>();
    const visit = (absolute: string): void => {
      const path = this.pathOf(absolute);
      if (fs.lstatSync(path, { throwIfNoEntry: false })?.isDirectory()) {
        for (const name of listFolder(path)) if (!LITTER.test(name)) visit(join(absolute, name));
        return;
      }
      const stats = fs.existsSync(path) ? fs.statSync(path, { bigint: true }) : undefined;
      if (!stats?.isFile() || stampOf(stats) === this.stamps.get(path)) return;
      const bytes = mapText(fs.readFileSync(path), (text) => this.restore(text));
      changed.set(posix.join(this.root, withForwardSlashes(relative(this.absoluteRoot, absolute))), bytes);
    };
    [this.absoluteRoot, ...this.outside].forEach(visit);
    return changed;
  }

  private fill(generated: ReadonlyMap<string, Uint8Array>): void {
    this.mirror(dirname(this.absoluteRoot), LINKED_LEVELS);
    fs.rmSync(this.pathOf(this.root), { force: true });
    this.copy(this.realRoot, this.pathOf(this.root), []);
    for (const [path, bytes] of generated) {
      this.prepare(path);
      writeOutput(
        this.pathOf(path),
        mapText(bytes, (text) => this.redirect(text)),
      );
      // It may be a configured script.
      fs.chmodSync(this.pathOf(path), 0o755);
      this.stamp(this.pathOf(path));
    }
  }

  /** Makes a real folder in the copy, with links to what the original holds. */
  private mirror(folder: string, levels: number): void {
    const path = this.pathOf(folder);
    if (dirname(folder) !== folder) this.mirror(dirname(folder), levels - 1);
    if (fs.lstatSync(path, { throwIfNoEntry: false })?.isDirectory()) return;
    const wasLink = fs.existsSync(path);
    fs.rmSync(path, { force: true });
    fs.mkdirSync(path);
    if (levels > 0 || wasLink)
      for (const name of listFolder(folder)) fs.symlinkSync(join(folder, name), join(path, name));
  }

  /** A link within the project leads within the copy. What any other link leads to is copied, unless that is endless. */
  private copy(from: string, to: string, ancestors: readonly string[]): void {
    if (!fs.existsSync(from)) return;
    const real = fs.realpathSync(from);
    const stats = fs.statSync(real);
    if (real !== from && isWithin(this.realRoot, real))
      fs.symlinkSync(this.pathOf(join(this.root, relative(this.realRoot, real))), to);
    else if (stats.isDirectory()) {
      if (ancestors.some((ancestor) => isWithin(real, ancestor))) return;
      fs.mkdirSync(to);
      for (const name of listFolder(real)) this.copy(join(real, name), join(to, name), [...ancestors, real]);
    } else if (stats.isFile()) {
      this.bytes += stats.size;
      if (this.bytes > MOST_BYTES)
        throw new InputError(`${this.root} holds over 1 GB, too much to copy for its generators`);
      fs.copyFileSync(real, to, fs.constants.COPYFILE_FICLONE);
      fs.chmodSync(to, stats.mode | 0o200);
      fs.utimesSync(to, stats.atime, stats.mtime);
      this.stamp(to);
    }
  }

  private stamp(path: string): void {
    this.stamps.set(path, stampOf(fs.statSync(path, { bigint: true })));
  }
}

function escapeEach(path: string): string {
  return path.replace(/[^\w/.+-]/g, "\\$&");
}
