// Installs the development dependencies unless they are there, so that `npm start`, `npm test` and an install from a git
// address all work on a fresh clone. It is JavaScript because nothing can run TypeScript yet.

import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const root = new URL("../", import.meta.url);
const { devDependencies } = JSON.parse(readFileSync(new URL("package.json", root), "utf8"));

if (!Object.keys(devDependencies).every((name) => existsSync(new URL(`node_modules/${name}/package.json`, root)))) {
  // In a global install, npm's own settings would send these to the global folder.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_config_(global|location|prefix|local_prefix|dry_run)$/i.test(name),
    ),
  );
  // The output of `npm pack` is read by scripts, so ours goes to standard error.
  const { status } = spawnSync("npm ci --include=dev --ignore-scripts", {
    cwd: root,
    env,
    shell: true,
    stdio: ["ignore", 2, 2],
  });
  process.exitCode = status ?? 1;
}
