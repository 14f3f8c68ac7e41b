import { textOf } from "../../../../vm/bytes.ts";
import type { Memory } from "../../../../vm/memory.ts";
import type { Board } from "../../../board.ts";
import type { Member, Struct } from "../../../declarations.ts";
import type { PvHeaders } from "../../../headers.generated.ts";
import { type Category, type Contents, SUB_ENTRY_LIMIT } from "./records.ts";

/** The search conditions of `LibFileFindNext`. */
const SEARCH = { substring: 0x01, prefix: 0x02, exact: 0x04, time: 0x08, date: 0x10 };

type BufferType = "FILE_BUF" | "LFILE_BUF";

/** Reads and writes a `FILE_BUF` or an `LFILE_BUF`. */
export class FileBuffer {
  private readonly memory: Memory;
  private readonly layout: Struct<PvHeaders, BufferType>;
  private readonly detailsOffset: number;
  private readonly detailsSize: number;
  private readonly openBit: number;

  constructor({ memory, declarations }: Board<PvHeaders>, type: BufferType) {
    this.memory = memory;
    this.openBit = declarations.constant("FILE_OPEN_MODE");
    this.layout = declarations.struct(type);
    this.detailsOffset = this.layout.field("fsb_ararm_chk_").offset;
    this.detailsSize = this.layout.field("fsb_date_srch_").offset - this.detailsOffset;
  }

  category(buffer: number): Category {
    return {
      mainEntry: this.layout.get(buffer, "fsb_main_entry_"),
      // The device keeps four bits of it.
      subEntry: this.layout.get(buffer, "fsb_sub_entry_") % SUB_ENTRY_LIMIT,
      secret: (this.layout.get(buffer, "fsb_scrt_info_") & this.openBit) === 0,
    };
  }

  /** The most bytes that a record in this buffer can have. */
  capacity(binary: boolean): number {
    return binary ? this.layout.field("fbuf.bin.bin_buf").size : this.layout.field("fbuf.text.fsb_text_buf_").size - 1;
  }

  /** The size of the data, which may be above the capacity. */
  size(buffer: number, binary: boolean): number {
    if (binary) return this.layout.get(buffer, "fbuf.bin.char_num");
    return this.memory.readString(this.dataAddress(buffer, false), this.capacity(false) + 1).length;
  }

  contents(buffer: number, binary: boolean): Contents {
    const data = this.memory.readBytes(this.dataAddress(buffer, binary), this.size(buffer, binary));
    const details = this.memory.readBytes(buffer + this.detailsOffset, this.detailsSize);
    return { binary, data, details: details.some((byte) => byte !== 0) ? details : undefined };
  }

  setHeader(buffer: number, { mainEntry, subEntry, secret }: Category, { details }: Contents): void {
    this.layout.set(buffer, {
      fsb_main_entry_: mainEntry,
      fsb_sub_entry_: subEntry,
      fsb_scrt_info_: secret ? 0 : this.openBit,
    });
    this.memory.fill(buffer + this.detailsOffset, 0, this.detailsSize);
    if (details) this.memory.writeBytes(buffer + this.detailsOffset, details.subarray(0, this.detailsSize));
  }

  /** Writes at most `limit` bytes of the data. A binary record's length is its whole one. */
  setData(buffer: number, { binary, data }: Contents, limit: number): void {
    const part = data.subarray(0, limit);
    this.memory.writeBytes(this.dataAddress(buffer, binary), part);
    if (binary) this.layout.set(buffer, { "fbuf.bin.char_num": data.length });
    else this.memory.write("u8", this.dataAddress(buffer, false) + part.length, 0);
  }

  /** Whether a record meets the conditions, against the buffer's search fields. Letter case does not count. */
  matches(buffer: number, conditions: number, { data, details }: Contents): boolean {
    const asText = (bytes: Uint8Array): string => textOf(bytes).replace(/[a-z]+/g, upperCase);
    const wanted = (member: Member<PvHeaders, BufferType>): string =>
      this.memory.readString(this.layout.addressOf(buffer, member), this.layout.field(member).size);
    const detail = (member: Member<PvHeaders, BufferType>): string => {
      const { offset, size } = this.layout.field(member);
      return asText(details?.subarray(offset - this.detailsOffset).subarray(0, size) ?? new Uint8Array());
    };
    const [text, word] = [asText(data), wanted("fsb_text_srch_").replace(/[a-z]+/g, upperCase)];
    return (
      (!(conditions & SEARCH.substring) || text.includes(word)) &&
      (!(conditions & SEARCH.prefix) || text.startsWith(word)) &&
      (!(conditions & SEARCH.exact) || text === word) &&
      (!(conditions & SEARCH.time) || detail("fsb_time1_buf_") === wanted("fsb_time_srch_")) &&
      (!(conditions & SEARCH.date) || detail("fsb_date1_buf_") === wanted("fsb_date_srch_"))
    );
  }

  private dataAddress(buffer: number, binary: boolean): number {
    return this.layout.addressOf(buffer, binary ? "fbuf.bin.bin_buf" : "fbuf.text.fsb_text_buf_");
  }
}

function upperCase(letters: string): string {
  return letters.toUpperCase();
}
