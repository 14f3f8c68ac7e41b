// Keeps a run from overwriting what the user has marked read-only, or has changed from outside the run.

import { accessSync, constants, existsSync, readFileSync, type Stats } from "node:fs";
import { dirname, join } from "node:path";
import { crc32 } from "node:zlib";
import type { Change } from "../../runtime/storage/memory-store.ts";
import { foldCase } from "../../runtime/storage/names.ts";
import { isWithin } from "../../runtime/storage/paths.ts";
import type { Path } from "../../runtime/storage/store.ts";
import { InputError } from "../../vm/input-error.ts";
import type { Checkpoint, Layout } from "./checkpoint.ts";
import { ignoringErrors } from "./errors.ts";

/** Checks the mode bits, since the operating system lets root write anything and lets a rename replace any file. */
export function isMarkedReadOnly(status: Stats): boolean {
  // On a folder, Windows uses the read-only attribute for something else.
  return (status.mode & 0o222) === 0 && (status.isFile() || process.platform !== "win32");
}

/** The first of the read-only files and folders that the changes would alter. */
export function findProtected(readOnly: readonly Path[], changes: readonly Change[]): Path | undefined {
  const paths = changes.flatMap((change) =>
    "to" in change ? [change.path, change.to] : "path" in change ? [change.path] : [],
  );
  const isParent = (folder: Path, path: Path): boolean => path.length === folder.length + 1 && isWithin(path, folder);
  return readOnly.find((each) => paths.some((path) => isWithin(each, path) || isParent(each, path)));
}

export function conflict({ root, journal }: Layout, name: string): InputError {
  return new InputError(
    `${name} in the storage folder ${root} was changed both by a run and from outside. Nothing was overwritten. ` +
      `Undo the outside change to keep the run's, or delete ${journal} to go on without that run's changes`,
  );
}

/**
 * Throws unless a checkpoint can be applied without overwriting an outside change. `checksums` has those of the plain
 * files as the run read them, by case-folded host path.
 */
export function validateCheckpoint(
  layout: Layout,
  checkpoint: Checkpoint,
  checksums: ReadonlyMap<string, number>,
): void {
  const removed = new Set(checkpoint.removals.map(foldCase));
  const paths = [...checkpoint.removals, ...checkpoint.folders, ...checkpoint.files.map(({ path }) => path)];
  for (const path of paths) {
    const [file, checksum] = [layout.resolve(path), checksums.get(foldCase(path))];
    if (!existsSync(file)) continue;
    if (checksum === undefined ? !removed.has(foldCase(path)) : checksum !== checksumOf(file))
      throw conflict(layout, path);
  }
  for (const folder of new Set(paths.map((path) => dirname(path))))
    ignoringErrors(["ENOENT", "ENOTDIR"], () => accessSync(join(layout.root, folder), constants.W_OK));
}

function checksumOf(file: string): number | undefined {
  let checksum: number | undefined;
  ignoringErrors(["EISDIR"], () => {
    checksum = crc32(readFileSync(file));
  });
  return checksum;
}
