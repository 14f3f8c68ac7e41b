import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { packagePath } from "../host/package-files.ts";

/** Writes the library entry's declarations. `tsconfig.types.json` lists the few files that they are made of. */
export function emitTypes(): void {
  const typescript = dirname(createRequire(import.meta.url).resolve("typescript/package.json"));
  const words = [join(typescript, "bin/tsc"), "--project", packagePath("tsconfig.types.json")];
  execFileSync(process.execPath, words, { stdio: ["ignore", 2, 2] });
}
