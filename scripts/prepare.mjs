// `npm run build`: installs the development dependencies and builds dist/, each only if it is needed, so that
// `npm start`, `npm test` and an install from a git address all work on a fresh clone and cost little after that. It is
// JavaScript because nothing can run TypeScript yet.

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { undoLinkToClone } from "./global-install.mjs";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const MANIFEST = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const SOURCE_FOLDERS = ["project", "compiler", "vm", "runtime", "tools", "host", "scripts"];
/** build.ts removes it, so it is there only after a whole build that went well. */
const STAMP = join(ROOT, "dist/build.stamp");

/** The output of `npm pack` is read by scripts, so ours goes to standard error. */
function run(command, words, options) {
  const { status } = spawnSync(command, words, { cwd: ROOT, stdio: ["ignore", 2, 2], ...options });
  if (status !== 0) process.exit(status ?? 1);
}

function install() {
  if (
    Object.keys(MANIFEST.devDependencies).every((name) => existsSync(join(ROOT, "node_modules", name, "package.json")))
  )
    return;
  // In a global install, npm's own settings would send these to the global folder.
  const isInherited = (name) => /^npm_config_(global|location|prefix|local_prefix|dry_run)$/i.test(name);
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isInherited(name)));
  run("npm ci --include=dev --ignore-scripts --no-audit --no-fund", [], { env, shell: true });
}

/** Includes Node's version, since the code cache is valid for only one. */
function digestOfSources() {
  const hash = createHash("sha256").update(process.version);
  const sources = SOURCE_FOLDERS.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(folder, name)),
  );
  for (const name of [...sources.sort(), "package.json"])
    if (!name.endsWith(".generated.ts") && statSync(join(ROOT, name)).isFile())
      hash.update(`${name}\0`).update(readFileSync(join(ROOT, name)));
  return hash.digest("hex");
}

undoLinkToClone(ROOT, MANIFEST.name);
install();
const devices = process.argv.slice(2);
const digest = digestOfSources();
if (!existsSync(STAMP) || readFileSync(STAMP, "utf8") !== digest) {
  console.error("building addin-vm");
  // A larger young generation spares the compiler much garbage collection.
  run(process.execPath, ["--min-semi-space-size=32", "--import", "tsx", "scripts/build.ts", ...devices]);
  if (devices.length === 0) writeFileSync(STAMP, digest);
}
