import { statSync } from "node:fs";
import { resolve, sep } from "node:path";
import { filesUnder, kindOf } from "../../project/files.ts";

/**
 * Detects that a source has been saved. It polls modification times and sizes, which unlike change events also works on
 * network drives and with editors that save by renaming.
 */
export class Watcher {
  /** Headers may lie outside the folders that were named. */
  private readonly read = new Set<string>();
  private stamps = new Map<string, string>();

  /** @param ignored Files and folders that the player itself writes. */
  constructor(
    private readonly sources: readonly string[],
    private readonly ignored: readonly string[],
  ) {
    this.changed();
  }

  add(path: string): void {
    this.read.add(path);
    if (!this.stamps.has(path)) this.stamps.set(path, stampOf(path));
  }

  /** Whether anything differs from the last time that this was asked. */
  changed(): boolean {
    const named = this.sources.flatMap((path) => (kindOf(path) === "folder" ? filesUnder(path) : [path]));
    const paths = [...named.filter((path) => !this.isIgnored(path)), ...this.read];
    const before = this.stamps;
    this.stamps = new Map(paths.map((path) => [path, stampOf(path)]));
    return this.stamps.size !== before.size || paths.some((path) => before.get(path) !== this.stamps.get(path));
  }

  private isIgnored(path: string): boolean {
    return this.ignored.some((other) => (resolve(path) + sep).startsWith(resolve(other) + sep));
  }
}

function stampOf(path: string): string {
  const status = kindOf(path) && statSync(path, { throwIfNoEntry: false });
  return status ? `${status.mtimeMs}/${status.size}` : "missing";
}
