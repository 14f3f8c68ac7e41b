import { fileURLToPath } from "node:url";

/** A path in the package. This file and the bundles that hold it all lie one folder below its root. */
export function packagePath(relative: string): string {
  return fileURLToPath(new URL(`../${relative}`, import.meta.url));
}

/**
 * Escapes JavaScript or JSON that is read at every start, so it can be read as Latin-1: several times faster than
 * UTF-8.
 */
export function escapeToAscii(text: string): string {
  return text.replace(/[\u0080-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
