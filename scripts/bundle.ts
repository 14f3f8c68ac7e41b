import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { type BuildOptions, buildSync } from "esbuild";
import { escapeToAscii, packagePath } from "../host/package-files.ts";
import { filesUnder } from "../project/files.ts";
import { digestOf } from "./libraries.ts";
import { writeNotices } from "./notices.ts";

const FOR_NODE: BuildOptions = {
  platform: "node",
  target: "node20",
  // Otherwise a bundle names its packages by their real paths, which may be anywhere on the building machine.
  preserveSymlinks: true,
};

const SCRIPT_START = '"use strict"; const bundleUrl = require("node:url").pathToFileURL(__filename).href;';

/** CommonJS starts sooner than a module, and V8 can cache its code. */
const AS_SCRIPT: BuildOptions = {
  ...FOR_NODE,
  format: "cjs",
  define: { "import.meta.url": "bundleUrl" },
  banner: { js: SCRIPT_START },
  supported: { "dynamic-import": false },
};

/** The command as one function expression, which the launcher calls. Names are kept, for stack traces and profiles. */
const AS_FUNCTION: BuildOptions = {
  ...AS_SCRIPT,
  banner: { js: `(function (require, __filename) {${SCRIPT_START}` },
  footer: { js: "})" },
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
};

/** The bundled CommonJS packages need a `require` for Node's own modules. The bundle's own imports keep their names. */
const AS_MODULE: BuildOptions = {
  ...FOR_NODE,
  format: "esm",
  banner: {
    js: 'import { createRequire as requireAt } from "node:module"; const require = requireAt(import.meta.url);',
  },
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
    { ...AS_FUNCTION, entryPoints: ["host/cli/main.ts"], outfile: "dist/command.js" },
    { ...AS_SCRIPT, entryPoints: ["host/cli/launcher.ts"], outfile: "dist/addin.cjs" },
    { ...AS_MODULE, entryPoints: ["host/index.ts"], outfile: "dist/index.js" },
    { ...AS_SCRIPT, entryPoints: ["project/fxconv/decoders.ts"], outfile: "dist/fxconv/decoders.cjs" },
    { entryPoints: ["project/fxconv/python/*.py"], loader: { ".py": "copy" }, outdir: "dist/fxconv/python" },
    PAGE,
  ];
  const inputs = bundles.flatMap((options) => {
    const { metafile } = buildSync({ ...options, absWorkingDir: packagePath(""), bundle: true, metafile: true });
    return Object.keys(metafile.inputs);
  });
  // esbuild escapes what is not ASCII in strings, but not in regular expressions.
  const command = packagePath("dist/command.js");
  const code = escapeToAscii(readFileSync(command, "utf8"));
  // The build cache must not outlive anything that shapes an image.
  const used = ["dist/library", "dist/fxconv"].flatMap((folder) => filesUnder(packagePath(folder)));
  const digest = digestOf([code, ...used.map((path) => readFileSync(path))]);
  writeFileSync(command, code.replace("PACKAGE_DIGEST", `"${digest}"`));
  chmodSync(packagePath("dist/addin.cjs"), 0o755);
  writeNotices(inputs);
}
