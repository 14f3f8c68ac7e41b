import { fileURLToPath } from "node:url";

/** A path in the package. This file and the bundles that hold it all lie one folder below its root. */
export function packagePath(relative: string): string {
  return fileURLToPath(new URL(`../${relative}`, import.meta.url));
}
