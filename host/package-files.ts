import { fileURLToPath } from "node:url";

/** A path in the package. This file and the bundles that hold it all lie one folder below its root. */
export function packagePath(relative: string): string {
  return fileURLToPath(new URL(`../${relative}`, import.meta.url));
}

/** For JavaScript or JSON that is read at every start, since Latin-1 is read several times faster than UTF-8. */
export function escapeToAscii(text: string): string {
  return text.replace(/[\u0080-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
