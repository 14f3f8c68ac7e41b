import { chmodSync, rmSync } from "node:fs";
import { type BuildOptions, buildSync } from "esbuild";
import { packagePath } from "../host/package-files.ts";

const FOR_NODE: BuildOptions = { absWorkingDir: packagePath(""), bundle: true, platform: "node", target: "node20" };

/** V8 can cache the code of a script but not of a module, so the command is CommonJS. */
const AS_SCRIPT: BuildOptions = {
  ...FOR_NODE,
  format: "cjs",
  define: { "import.meta.url": "bundleUrl" },
  banner: { js: '"use strict"; const bundleUrl = require("node:url").pathToFileURL(__filename).href;' },
  supported: { "dynamic-import": false },
};

/** Makes the command and the library entry into single files, which load several times faster than modules. */
export function bundle(): void {
  rmSync(packagePath("dist/command.cache"), { force: true });
  buildSync({ ...AS_SCRIPT, entryPoints: ["host/cli/main.ts"], outfile: "dist/command.cjs" });
  buildSync({ ...AS_SCRIPT, entryPoints: ["host/cli/launcher.ts"], outfile: "dist/addin.cjs" });
  chmodSync(packagePath("dist/addin.cjs"), 0o755);
}
