// To install from a git address, npm first runs itself in a temporary clone. In a global install, that inner npm is
// global too, and puts a link to the clone where the package is about to be unpacked. The package would then go through
// the link, and be deleted with the clone.

import { mkdirSync, readlinkSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";

/** Puts an empty folder back in place of that link. It does nothing in any other kind of install. */
export function undoLinkToClone(root, name) {
  const { npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: isInnerNpm } = process.env;
  // The inner npm still needs its link; `prepare` runs once more after it.
  if (!prefix || isInnerNpm || !basename(root).startsWith("git-clone")) return;
  const path = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", name);
  if (basename(targetOf(path)) !== basename(root)) return;
  unlinkSync(path);
  mkdirSync(path);
}

function targetOf(link) {
  try {
    return readlinkSync(link);
  } catch {
    return "";
  }
}
