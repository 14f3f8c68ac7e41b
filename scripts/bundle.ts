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

/** The bundled CommonJS packages need a `require` for Node's own modules. */
const AS_MODULE: BuildOptions = {
  ...FOR_NODE,
  format: "esm",
  banner: { js: 'import { createRequire } from "node:module"; const require = createRequire(import.meta.url);' },
};

/** Bundles the command, the library entry and the player's page. One file loads several times faster than modules. */
export function bundle(): void {
  rmSync(packagePath("dist/command.cache"), { force: true });
  buildSync({ ...AS_SCRIPT, entryPoints: ["host/cli/main.ts"], outfile: "dist/command.cjs" });
  buildSync({ ...AS_SCRIPT, entryPoints: ["host/cli/launcher.ts"], outfile: "dist/addin.cjs" });
  buildSync({ ...AS_MODULE, entryPoints: ["host/index.ts"], outfile: "dist/index.js" });
  buildSync({
    absWorkingDir: packagePath(""),
    bundle: true,
    entryPoints: ["host/player/page/page.ts", "host/player/page/page.css", "host/player/page/index.html"],
    loader: { ".html": "copy" },
    outdir: "dist/player",
  });
  chmodSync(packagePath("dist/addin.cjs"), 0o755);
}
