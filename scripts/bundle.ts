import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { type BuildOptions, buildSync, type Metafile } from "esbuild";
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

/** A part of the command as one function expression, which the launcher calls. Names are kept, for stack traces and profiles. */
const AS_FUNCTION: BuildOptions = {
  ...AS_SCRIPT,
  banner: { js: `(function (require, __filename, module, shared) {${SCRIPT_START}` },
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

const COMMAND = "host/cli/main.ts";
/** With all that only this needs, it is half of the command's code, and a cached build needs none of it. */
const BUILDER = "host/build/build.ts";
const PARTS = { command: "dist/command.js", builder: "dist/builder.js" };

function make(options: BuildOptions): Metafile {
  return buildSync({ ...options, absWorkingDir: packagePath(""), bundle: true, metafile: true }).metafile;
}

/**
 * Makes the command's two parts. A module that both need is in the first alone, which offers it in `shared`, under the
 * path by which the builder requires it.
 */
function bundleParts(): Metafile[] {
  const command: BuildOptions = { ...AS_FUNCTION, external: [packagePath(BUILDER)], outfile: PARTS.command };
  const inCommand = Object.keys(make({ ...command, entryPoints: [COMMAND], write: false }).inputs);
  const external = inCommand.filter((path) => path.endsWith(".ts")).map(packagePath);
  const builder = make({ ...AS_FUNCTION, entryPoints: [BUILDER], external, outfile: PARTS.builder });
  const wanted = builder.outputs[PARTS.builder].imports.map(({ path }) => path).filter((path) => path.endsWith(".ts"));
  const offers = [...new Set(wanted)].map(
    (path) => `shared["${path}"] = () => require("./${posix.join("dist", path)}");`,
  );
  const contents = [...offers, `require("./${COMMAND}");`].join("\n");
  return [builder, make({ ...command, stdin: { contents, resolveDir: packagePath("") } })];
}

/** Bundles the command, the library entry and the player's page. One file loads several times faster than modules. */
export function bundle(): void {
  const bundles: BuildOptions[] = [
    { ...AS_SCRIPT, entryPoints: ["host/cli/launcher.ts"], outfile: "dist/addin.cjs" },
    { ...AS_MODULE, entryPoints: ["host/index.ts"], outfile: "dist/index.js" },
    { ...AS_SCRIPT, entryPoints: ["project/fxconv/decoders.ts"], outfile: "dist/fxconv/decoders.cjs" },
    { entryPoints: ["project/fxconv/python/*.py"], loader: { ".py": "copy" }, outdir: "dist/fxconv/python" },
    PAGE,
  ];
  const made = [...bundleParts(), ...bundles.map(make)];
  const parts = Object.values(PARTS).map(packagePath);
  // The build cache must not outlive anything that shapes an image.
  const used = [...parts, ...["dist/library", "dist/fxconv"].flatMap((folder) => filesUnder(packagePath(folder)))];
  const digest = digestOf(used.map((path) => readFileSync(path)));
  for (const path of parts) {
    rmSync(path.replace(/js$/, "cache"), { force: true });
    // Text in ASCII is read sooner. esbuild escapes the rest in strings, but not in regular expressions.
    writeFileSync(path, escapeToAscii(readFileSync(path, "utf8")).replace("PACKAGE_DIGEST", `"${digest}"`));
  }
  chmodSync(packagePath("dist/addin.cjs"), 0o755);
  writeNotices(made.flatMap(({ inputs }) => Object.keys(inputs)));
}
