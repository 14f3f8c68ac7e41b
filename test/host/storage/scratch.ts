import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { openFolderStore } from "../../../host/storage/folder-store.ts";

/** An empty folder that lasts as long as the test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "addin-storage-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function withStore(folder, use) {
  const store = openFolderStore(folder);
  try {
    return use(store);
  } finally {
    store.close();
  }
}
