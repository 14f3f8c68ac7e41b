import { createMemoryStore } from "../runtime/storage/memory-store.ts";
import type { Store } from "../runtime/storage/store.ts";
import { openFolderStore } from "./storage/folder-store.ts";

/** The storage in a folder, or an empty one in memory. */
export function openStore(folder: string | undefined): Store {
  return folder === undefined ? createMemoryStore() : openFolderStore(folder);
}
