import type { Board } from "../../board.ts";
import type { Syscalls } from "../../handlers.ts";
import type { NxtHeaders } from "../../headers.generated.ts";
import type { Setting } from "../../settings.ts";
import { type Refusal, StoreRefusal } from "../../storage/store.ts";
import { type IoResult, Loader, LoaderError } from "./loader.ts";

export const PARTLY_WRITTEN_SETTING: Setting = {
  kind: "choice",
  choices: ["delete", "keep"],
  summary: "what becomes of a file that is closed before its declared size has been written",
};

const RESULTS: Partial<Record<Refusal, IoResult>> = {
  "too-many-handles": "NoMoreHandles",
  "bad-handle": "HandleAlreadyClosed",
  "bad-name": "IllegalFilename",
};

const NO_HANDLE = -1;
const CALL_MICROS = 30;

export function fileCalls(board: Board<NxtHeaders>) {
  const { clock, declarations, memory, settings, store } = board;
  const loader = new Loader(store, board, settings.choice("partly-written") === "keep");
  board.onEnd((end) => end === "exit" && loader.handles.warnOfLeaks());

  function call(operation: () => void): number {
    clock.chargeMicros(CALL_MICROS);
    let result: IoResult = "Success";
    try {
      operation();
    } catch (error) {
      if (error instanceof LoaderError) result = error.result;
      else if (error instanceof StoreRefusal) result = RESULTS[error.reason] ?? "UndefinedError";
      else throw error;
    }
    return declarations.constant(`ioRslt${result}`);
  }

  /** Programs close after a failed open, which must then not close another file. */
  function open(handle: number, operation: () => number): number {
    memory.write("i16", handle, NO_HANDLE);
    return call(() => memory.write("i16", handle, operation()));
  }

  function reportMatch(search: number, name: number, size: number): void {
    const match = loader.nextMatch(search);
    memory.writeString(name, match.name);
    memory.write("i16", size, match.size);
  }

  return {
    __nxt_open_read: (handle: number, name: number, size: number): number =>
      open(handle, () => {
        memory.write("i16", size, 0);
        const opened = loader.openRead(memory.readString(name));
        memory.write("i16", size, opened.size);
        return opened.handle;
      }),
    __nxt_open_write: (handle: number, name: number, size: number): number =>
      open(handle, () => loader.openWrite(memory.readString(name), size)),
    __nxt_close: (handle: number): number => call(() => loader.close(handle)),
    __nxt_close_all: (): number =>
      Math.max(0, ...loader.handles.entries().map(([handle]) => call(() => loader.close(handle)))),
    __nxt_delete: (name: number): number => call(() => loader.delete(memory.readString(name))),
    __nxt_rename: (oldName: number, newName: number): number =>
      call(() => loader.rename(memory.readString(oldName), memory.readString(newName))),
    __nxt_read(handle: number, value: number, size: number): number {
      memory.fill(value, 0, size);
      return call(() => memory.writeBytes(value, loader.read(handle, size)));
    },
    __nxt_write: (handle: number, value: number, size: number): number =>
      call(() => loader.write(handle, memory.readBytes(value, size))),
    __nxt_write_text: (handle: number, text: number, withZero: number): number =>
      call(() => loader.write(handle, memory.readBytes(text, memory.readString(text).length + withZero))),
    __nxt_find_first: (handle: number, pattern: number, name: number, size: number): number =>
      open(handle, () => {
        memory.write("i16", size, 0);
        const search = loader.openSearch(memory.readString(pattern));
        reportMatch(search, name, size);
        return search;
      }),
    __nxt_find_next(search: number, name: number, size: number): number {
      memory.write("i16", size, 0);
      return call(() => reportMatch(search, name, size));
    },
    __nxt_available_flash: (): number => Math.floor(loader.freeBytes() / 100),
  } satisfies Syscalls<NxtHeaders>;
}
