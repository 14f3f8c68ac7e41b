import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Keeps the commands that tests start out of the user's own cache. */
export function setup(): () => void {
  const folder = mkdtempSync(join(tmpdir(), "addin-cache-"));
  process.env.ADDIN_CACHE_DIR = folder;
  return () => rmSync(folder, { recursive: true, force: true });
}
