import { accessSync, constants, mkdirSync, writeFileSync } from "node:fs";
import { dirname, extname } from "node:path";
import { InputError, UsageError } from "../vm/input-error.ts";
import { isHeaderFile, isSourceFile, kindOf, reasonOf } from "./project/files.ts";

function attempt(path: string, action: () => void): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    action();
  } catch (error) {
    throw new InputError(`cannot write ${path}: ${reasonOf(error)}`);
  }
}

/** Writes a file, and makes its folder if need be. */
export function writeOutput(path: string, contents: string | Uint8Array): void {
  attempt(path, () => writeFileSync(path, contents));
}

/**
 * Finds out before a long run that its result could not be written. An option whose value was forgotten takes the next
 * word, so no source file is accepted.
 */
export function checkOutput(path: string, extension?: string): void {
  if (isSourceFile(path) || isHeaderFile(path))
    throw new UsageError(`${path} is named like a source file, so it is not written over`);
  if (extension !== undefined && ![extension, ""].includes(extname(path).toLowerCase()))
    throw new UsageError(`${path} would hold a ${extension} file; give it that ending`);
  const kind = kindOf(path);
  if (kind === "folder") throw new InputError(`cannot write ${path}: it is a folder`);
  attempt(path, () => accessSync(kind ? path : dirname(path), constants.W_OK));
}
