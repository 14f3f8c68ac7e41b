// The folder in which builds are kept. An entry is one file: a checksum, and then its key and value as V8 serialises
// them. It is written under another name and renamed, so runs can share the folder without a lock. Whatever goes wrong
// here, the entry is just not there.

import {
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { crc32 } from "node:zlib";

/** Beyond either, the entries that were used longest ago are removed. Counting them is part of every write. */
const BOUND = { bytes: 256 * 2 ** 20, entries: 500 };
const CHECKSUM_BYTES = 4;
/** An entry, or what a killed run has left of one. Nothing else in the folder is ever removed. */
const OUR_NAME = /^[\da-f]{8}\.entry(\.\w+)?$/;

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Where the system's conventions put it. Undefined for a user who has no home. */
export function userCacheFolder(environment = process.env, platform = process.platform): string | undefined {
  const { ADDIN_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = environment;
  if (ADDIN_CACHE_DIR) return ADDIN_CACHE_DIR;
  const under = (base: string | undefined, ...names: string[]): string | undefined =>
    base && isAbsolute(base) ? join(base, ...names) : undefined;
  const inHome = platform === "darwin" ? "Library/Caches" : platform === "win32" ? "AppData/Local" : ".cache";
  return (
    under(XDG_CACHE_HOME, "addin-vm") ??
    under(platform === "win32" ? LOCALAPPDATA : undefined, "addin-vm") ??
    under(attempt(homedir), inHome, "addin-vm")
  );
}

export class CacheFolder {
  /** @param version Of all that makes the values. An entry of any other is never read. */
  constructor(
    private readonly folder: string,
    private readonly version: string,
    private readonly bound = BOUND,
  ) {}

  read(key: string): unknown {
    return attempt(() => {
      const path = this.pathOf(key);
      const status = lstatSync(path, { throwIfNoEntry: false });
      // Another user could have put any program there.
      if (!status?.isFile() || status.uid !== (process.geteuid?.() ?? status.uid)) return undefined;
      const bytes = readFileSync(path);
      const payload = bytes.subarray(CHECKSUM_BYTES);
      if (bytes.readUInt32LE() !== crc32(payload)) return undefined;
      const [version, storedKey, value] = deserialize(payload);
      if (version !== this.version || storedKey !== key) return undefined;
      attempt(() => utimesSync(path, new Date(), new Date()));
      return value;
    });
  }

  write(key: string, value: unknown): void {
    const path = this.pathOf(key);
    const unfinished = `${path}.${process.pid}_${Math.random().toString(36).slice(2)}`;
    try {
      const payload = serialize([this.version, key, value]);
      if (CHECKSUM_BYTES + payload.length > this.bound.bytes) return;
      const checksum = Buffer.alloc(CHECKSUM_BYTES);
      checksum.writeUInt32LE(crc32(payload));
      // An entry holds the user's sources.
      mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      writeFileSync(unfinished, checksum, { flag: "wx", mode: 0o600 });
      writeFileSync(unfinished, payload, { flag: "a" });
      renameSync(unfinished, path);
      this.evict();
    } catch {
      attempt(() => rmSync(unfinished));
    }
  }

  /** Two keys may share a name. They then take turns, since the entry has the whole key. */
  private pathOf(key: string): string {
    return join(this.folder, `${crc32(`${this.version} ${key}`).toString(16).padStart(8, "0")}.entry`);
  }

  private evict(): void {
    const entries = readdirSync(this.folder)
      .filter((name) => OUR_NAME.test(name))
      .flatMap((name) => {
        const path = join(this.folder, name);
        const status = lstatSync(path, { throwIfNoEntry: false });
        return status ? { path, size: status.size, used: status.mtimeMs } : [];
      })
      .sort((a, b) => b.used - a.used);
    let bytes = 0;
    entries.forEach(({ path, size }, newer) => {
      bytes += size;
      if (bytes > this.bound.bytes || newer >= this.bound.entries) attempt(() => rmSync(path));
    });
  }
}
