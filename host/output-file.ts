import { accessSync, constants, mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { InputError } from "../vm/input-error.ts";
import { kindOf, reasonOf } from "./project/files.ts";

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

/** Finds out before a long run that its result could not be written. */
export function checkOutput(path: string): void {
  const kind = kindOf(path);
  if (kind === "folder") throw new InputError(`cannot write ${path}: it is a folder`);
  attempt(path, () => accessSync(kind ? path : dirname(path), constants.W_OK));
}
