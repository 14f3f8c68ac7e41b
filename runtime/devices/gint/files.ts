import type { Board } from "../../board.ts";
import type { Bfile } from "../../casio/bfile.ts";
import type { Syscalls } from "../../handlers.ts";
import type { GintHeaders } from "../../headers.generated.ts";
import type { Allocator } from "../../libc/heap.ts";
import { parsePath } from "../../storage/paths.ts";
import { type Path, StoreRefusal } from "../../storage/store.ts";

const VOLUME = "fls0";

/** POSIX and stdio paths start at the root of the storage memory. */
export function parsePosixPath(text: string, current?: Path): Path {
  return parsePath(text, { current, volume: text.startsWith("\\\\") ? VOLUME : undefined });
}

function unlessRefused<Result>(operation: () => Result): Result | undefined {
  try {
    return operation();
  } catch (error) {
    if (error instanceof StoreRefusal) return undefined;
    throw error;
  }
}

export function fileCalls({ memory, declarations, store }: Board<GintHeaders>, bfile: Bfile, heap: Allocator) {
  /** Gives null for a path that climbs above the root. */
  function normalise(address: number, unit: 1 | 2, join: (path: Path) => string): number {
    const path = unlessRefused(() => parsePosixPath(memory.readString(address)));
    const copy = path ? heap.allocate(unit * (join(path).length + 1)) : 0;
    if (path && copy !== 0) memory.writeString(copy, join(path), unit);
    return copy;
  }

  return {
    BFile_Create: (path: number, type: number, size: number): number => bfile.create(path, type, size),
    BFile_Remove: (path: number): number => bfile.remove(path),
    BFile_Rename: (from: number, to: number): number => bfile.rename(from, to),
    BFile_Open: (path: number, mode: number): number => bfile.open(path, mode),
    BFile_Close: (handle: number): number => bfile.close(handle),
    BFile_Size: (handle: number): number => bfile.size(handle),
    BFile_Write: (handle: number, data: number, size: number): number => bfile.write(handle, data, size),
    BFile_Read: (handle: number, data: number, size: number, at: number): number => bfile.read(handle, data, size, at),
    BFile_Seek: (handle: number, position: number): number => bfile.seek(handle, position),
    BFile_GetPos: (handle: number): number => bfile.tell(handle),
    BFile_FindFirst(pattern: number, search: number, name: number, info: number): number {
      return bfile.findFirst(pattern, search, name, info);
    },
    BFile_FindNext: (search: number, name: number, info: number): number => bfile.findNext(search, name, info),
    BFile_FindClose: (search: number): number => bfile.findClose(search),
    BFile_Ext_Stat(path: number, type: number, size: number): number {
      const kinds = declarations.constants("BFile_Type_", ["File", "Directory"]);
      const entry = unlessRefused(() => store.stat(parsePosixPath(memory.readString(path, undefined, 2))));
      if (type) memory.write("i32", type, !entry ? -1 : entry.kind === "file" ? kinds.File : kinds.Directory);
      if (size) memory.write("i32", size, entry?.size ?? -1);
      return entry ? 0 : -1;
    },
    fs_path_normalize: (path: number): number => normalise(path, 1, (names) => `/${names.join("/")}`),
    fs_path_normalize_fc: (path: number): number => normalise(path, 2, (names) => `\\\\${VOLUME}\\${names.join("\\")}`),
  } satisfies Syscalls<GintHeaders>;
}
