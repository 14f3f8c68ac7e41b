// Reads the ELF object that a real build made of an asset, so that its converter need not run again.

import { ask } from "../disk.ts";
import { kindOf, readBytes } from "../files.ts";
import type { Conversion } from "./asset.ts";
import { type DataObject, POINTER_SIZE, type Relocation } from "./object.ts";

/** 32 bits, big-endian. */
const MAGIC = "\x7fELF\x01\x02";
const [SHT_PROGBITS, SHT_SYMTAB, SHT_RELA] = [1, 2, 4];
const [SHF_WRITE, SHF_ALLOC] = [1, 2];
const R_SH_DIR32 = 1;

/** The records of a table. */
function records(table: Buffer, size: number): Buffer[] {
  return Array.from({ length: Math.floor(table.length / size) }, (_, index) => table.subarray(index * size));
}

/** Throws a `RangeError` or a `TypeError` if the file is malformed. */
function readElf(file: Buffer, prefix: string): DataObject[] {
  if (file.toString("latin1", 0, MAGIC.length) !== MAGIC) throw new RangeError();
  const sections = records(file.subarray(file.readUInt32BE(32)), 40)
    .slice(0, file.readUInt16BE(48))
    .map((header) => {
      const [, type, flags, , offset, size, link, info] = records(header.subarray(0, 40), 4).map((word) =>
        word.readUInt32BE(),
      );
      return { type, flags, link, info, bytes: file.subarray(offset, offset + size) };
    });
  const [table] = sections.filter(({ type }) => type === SHT_SYMTAB);
  const names = sections[table.link].bytes;
  const symbols = records(table.bytes, 16).map((entry) => ({
    name: names.toString("utf8", entry.readUInt32BE(), names.indexOf(0, entry.readUInt32BE())).replace(/^_/, ""),
    value: entry.readUInt32BE(4),
    isGlobal: entry[12] >> 4 !== 0,
    section: entry.readUInt16BE(14),
  }));

  return sections.flatMap(({ type, flags, bytes }, number): DataObject[] => {
    if (type !== SHT_PROGBITS || !(flags & SHF_ALLOC) || bytes.length === 0) return [];
    const relocations = sections
      .filter((section) => section.type === SHT_RELA && section.info === number)
      .flatMap((section) => records(section.bytes, 12))
      .map((entry): Relocation => {
        const [offset, { name, value, section }] = [entry.readUInt32BE(), symbols[entry.readUInt32BE(4) >>> 8]];
        if (entry[7] !== R_SH_DIR32) throw new RangeError();
        // The SuperH's assembler leaves the addend in the word itself.
        const addend = entry.readInt32BE(8) + bytes.readInt32BE(offset) + value;
        return {
          offset,
          symbol: section === number ? undefined : section === 0 ? name : `${prefix}:${section}`,
          addend,
        };
      })
      .sort((first, second) => first.offset - second.offset);
    if (relocations.some(({ offset }, index) => index > 0 && offset < relocations[index - 1].offset + POINTER_SIZE))
      throw new RangeError();
    const own = symbols.filter(({ section, isGlobal }) => section === number && isGlobal);
    const labels = new Map([...own.map(({ name, value }) => [name, value] as const), [`${prefix}:${number}`, 0]]);
    return [{ bytes, alignment: 4, relocations, symbols: labels, isWritable: (flags & SHF_WRITE) !== 0 }];
  });
}

export function readEarlierObject(conversion: Conversion, path: string): DataObject[] {
  const inputs = [conversion.path, ...(conversion.asset.converters ?? [])].filter(kindOf);
  const modified = (file: string): number => ask("modified", file) ?? 0;
  if (inputs.some((input) => modified(input) > modified(path)))
    conversion.warn(
      "an object that an earlier build left is used, but is out of date; give --run-generators to convert anew",
    );
  try {
    return readElf(Buffer.from(readBytes(path)), path);
  } catch (error) {
    if (!(error instanceof RangeError || error instanceof TypeError)) throw error;
    return conversion.fail(`${path} is not an object of SuperH data; give --run-generators to convert it anew`);
  }
}
