import { existsSync, readFileSync } from "node:fs";
import { crc32 } from "node:zlib";
import { InputError } from "../../vm/input-error.ts";
import { checkFormat, FORMAT, parseJson } from "./errors.ts";

/**
 * What plain files cannot hold: their order and device times, and the tables of values. Both are in order of creation.
 */
export interface Index {
  /** A path is the guest's names, joined by `/`. */
  readonly entries: readonly [path: string, created: number, modified: number][];
  readonly values: readonly [table: string, key: string, base64: string][];
}

function checksum({ entries, values }: Index): number {
  return crc32(JSON.stringify([entries, values]));
}

export function formatIndex(index: Index): string {
  const rows = (list: readonly unknown[]): string => list.map((row) => `\n${JSON.stringify(row)}`).join(",");
  const head = `"format":${FORMAT},"checksum":${checksum(index)}`;
  return `{${head},\n"entries":[${rows(index.entries)}],\n"values":[${rows(index.values)}]}\n`;
}

export function readIndex(file: string): Index {
  if (!existsSync(file)) return { entries: [], values: [] };
  const index = parseJson<Index & { format?: unknown; checksum?: unknown }>(readFileSync(file, "utf8"));
  if (typeof index?.format === "number") {
    checkFormat(index.format, file);
    if (index.format === FORMAT && index.checksum === checksum(index)) return index;
  }
  throw new InputError(
    `the storage index ${file} is damaged. Nothing was changed. Restore it, or delete it to go on with the plain ` +
      "files and without the records and main-memory variables",
  );
}
