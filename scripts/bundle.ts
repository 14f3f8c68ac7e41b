import { chmodSync, rmSync } from "node:fs";
import { type BuildOptions, buildSync } from "esbuild";
import { packagePath } from "../host/package-files.ts";
import { writeNotices } from "./notices.ts";

const FOR_NODE: BuildOptions = {
  platform: "node",
  target: "node20",
  // Otherwise a bundle names its packages by their real paths, which may be anywhere on the building machine.
  preserveSymlinks: true,
};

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

const PAGE: BuildOptions = {
  entryPoints: ["host/player/page/page.ts", "host/player/page/page.css", "host/player/page/index.html"],
  loader: { ".html": "copy" },
  outdir: "dist/player",
};

/** Bundles the command, the library entry and the player's page. One file loads several times faster than modules. */
export function bundle(): void {
  rmSync(packagePath("dist/command.cache"), { force: true });
  const bundles: BuildOptions[] = [
    { ...AS_SCRIPT, entryPoints: ["host/cli/main.ts"], outfile: "dist/command.cjs" },
    { ...AS_SCRIPT, entryPoints: ["host/cli/launcher.ts"], outfile: "dist/addin.cjs" },
    { ...AS_MODULE, entryPoints: ["host/index.ts"], outfile: "dist/index.js" },
    PAGE,
  ];
  const inputs = bundles.flatMap((options) => {
    const { metafile } = buildSync({ ...options, absWorkingDir: packagePath(""), bundle: true, metafile: true });
    return Object.keys(metafile.inputs);
  });
  chmodSync(packagePath("dist/addin.cjs"), 0o755);
  writeNotices(inputs);
}
