import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Records } from "../../../../runtime/devices/pv/flash/records.ts";
import { createMemoryStore } from "../../../../runtime/storage/memory-store.ts";
import { runPv } from "./support.ts";

const HELPERS = `
  FILE_BUF file; FILE_INFO info; byte number;
  void use(byte *name) {
    LibSubEntrySave(name, &number); LibGetAllEntry(name, &file.fsb_main_entry_, &file.fsb_sub_entry_);
    file.fsb_scrt_info_ = FILE_OPEN_MODE;
  }
  bool put(word fp, char *text) {
    strcpy(file.fbuf.text.fsb_text_buf_, text); info.fp = fp; info.kind = FILE_KIND_TEXT; return LibFileWrite(&file, &info);
  }
  void list(byte search) {
    FILE_BUF *found = &file; byte sub_entry = file.fsb_sub_entry_;
    for (info.fp = 0xffff; LibFileFindNext(&file, &info, search); file.fsb_sub_entry_ = sub_entry) {
      LibFileRead(found, &info); printf("%u:%s ", info.fp, found->fbuf.text.fsb_text_buf_);
    }
    puts("");
  }
  #define NEW 0xffff
  #define OUTCOME(call) do { bool result = call; printf("%d %x\\n", result, FlashStatus); } while (0)
  #define NAMED(call) do { bool result = call; printf("%d %x %d\\n", result, SubEntryStat, number); } while (0)`;

function run(body: string, options = {}) {
  const result = runPv(body, { outside: HELPERS, ...options });
  return { ...result, lines: result.lines.map((line) => line.trim()) };
}

describe("sub-entries", () => {
  test("are saved once, found, renamed and deleted with their records", () => {
    const { lines } = run(`
      NAMED(LibSubEntrySearch("A", &number)); NAMED(LibSubEntrySave("A", &number)); NAMED(LibSubEntrySave("B", &number));
      NAMED(LibSubEntrySave("A", &number)); NAMED(LibSubEntryRename("A", "B", &number));
      NAMED(LibSubEntryRename("A", "C", &number)); NAMED(LibSubEntrySearch("B", &number));
      use("C"); put(NEW, "x"); NAMED(LibSubEntryDel("C", &number)); NAMED(LibSubEntrySearch("C", &number));
      SHOW(LibGetFileCnt(&file), LibGetSubEntNum());`);
    expect(lines).toEqual(["0 fb 0", "1 0 1", "1 0 2", "1 1 1", "0 fc 1", "1 1 1", "1 1 2", "1 1 1", "0 fb 1", "0 1"]);
  });

  test("fifteen fit, with fifteen characters each", () => {
    const { lines } = run(`
      byte name[20]; int count = 0;
      NAMED(LibSubEntrySave("", &number)); LibSubEntrySave("a name that is too long", &number);
      LibGetSubEntrySt(name, 1); puts(name);
      do sprintf(name, "%d", count++); while (LibSubEntrySave(name, &number));
      SHOW(LibGetSubEntNum(), SubEntryStat);`);
    expect(lines).toEqual(["0 ff 0", "a name that is", "15 254"]);
  });

  test("LibGetAllEntry gives both numbers, or 0xFF twice", () => {
    const { lines } = run(`byte entry; use("A"); use("B");
      bool found = LibGetAllEntry("B", &entry, &number); SHOW(found, entry, number);
      found = LibGetAllEntry("C", &entry, &number); SHOW(found, entry, number);`);
    expect(lines).toEqual(["1 160 2", "0 255 255"]);
  });
});

describe("records", () => {
  test("pointers are global and stable, and last into the next run", () => {
    const { store } = run(`use("A"); put(NEW, "a"); use("B"); put(NEW, "b"); put(NEW, "c"); put(1, "longer");`);
    expect(run(`use("B"); list(0); file.fsb_sub_entry_ = 0; list(0);`, { store }).lines).toEqual([
      "1:longer 2:c",
      "0:a 1:longer 2:c",
    ]);
    expect(Buffer.from(store.getValue("records/open/A0-02", "0001.txt") ?? []).toString()).toBe("longer");
  });

  test("a binary record keeps its length, its zeros and its kind", () => {
    const { lines } = run(`use("A"); info.fp = NEW; info.kind = FILE_KIND_BIN;
      file.fbuf.bin.char_num = 3072; file.fbuf.bin.bin_buf[3071] = 9; LibFileWrite(&file, &info);
      memset(&file.fbuf, 1, sizeof file.fbuf); info.fp = NEW; info.kind = 5;
      LibFileFindNext(&file, &info, 0); SHOW(info.fp, info.kind, file.fbuf.bin.bin_buf[0]);
      LibFileRead(&file, &info); SHOW(file.fbuf.bin.char_num, file.fbuf.bin.bin_buf[0], file.fbuf.bin.bin_buf[3071]);`);
    expect(lines).toEqual(["0 1 1", "3072 0 9"]);
  });

  test("a large record needs the far buffer", () => {
    const { lines } = run(
      `static LFILE_BUF far large; use("A"); far_memcpy(&large, &file, 3);
      info.fp = NEW; info.kind = FILE_KIND_BIN; large.fbuf.bin.char_num = 30720; large.fbuf.bin.bin_buf[30719] = 7;
      OUTCOME(LibLFileWrite(&large, &info)); large.fbuf.bin.bin_buf[30719] = 0;
      OUTCOME(LibFileRead(&file, &info)); OUTCOME(LibLFileRead(&large, &info)); SHOW(large.fbuf.bin.bin_buf[30719]);
      do info.fp = NEW; while (LibLFileWrite(&large, &info));
      SHOW(FlashStatus, LibLGetFileCnt(&large), LibGetFlash() - LibGetFreeBlock());`,
      { maxTime: "60s" },
    );
    expect(lines).toEqual(["1 0", "0 4", "1 0", "7", `8 48 ${48 * 481}`]);
  });

  test("each failure has its status", () => {
    const { lines } = run(`
      OUTCOME(put(NEW, "zeroed buffer")); use("A"); OUTCOME(put(NEW, "")); OUTCOME(put(5, "no such record"));
      info.fp = NEW; info.kind = FILE_KIND_BIN; file.fbuf.bin.char_num = 3073; OUTCOME(LibFileWrite(&file, &info));
      OUTCOME(LibFileFindNext(&file, &info, 0)); SHOW(info.fp, info.kind); OUTCOME(LibFileRead(&file, &info));`);
    expect(lines).toEqual(["0 a000", "0 1", "0 6", "0 4", "0 ffff", "65535 0", "0 6"]);
  });

  test("the secret area and each main entry are apart", () => {
    const { lines } = run(
      `use("A"); put(NEW, "open"); file.fsb_scrt_info_ = FILE_SECRET_MODE; put(NEW, "secret"); list(0);
      use("A"); file.fsb_main_entry_ = 0x30; put(NEW, "memo"); list(0); use("A"); list(0);`,
      { settings: { secret: "unlocked" } },
    );
    expect(lines).toEqual(["1:secret", "2:memo", "0:open"]);
  });

  test("are searched by substring, prefix, date and time", () => {
    const { lines } = run(`use("A"); put(NEW, "Pear"); put(NEW, "spear");
      memcpy(file.fsb_date1_buf_, "20240229", 8); memcpy(file.fsb_time1_buf_, "0930", 4); put(NEW, "fig");
      strcpy(file.fsb_text_srch_, "pea"); memcpy(file.fsb_date_srch_, "20240229", 8); memcpy(file.fsb_time_srch_, "0931", 4);
      list(1); list(2); list(0x10); list(8);`);
    expect(lines).toEqual(["0:Pear 1:spear", "0:Pear", "2:fig", ""]);
  });

  test("are found from the end, moved and removed", () => {
    const { lines } = run(`use("A"); put(NEW, "a"); put(NEW, "b"); put(NEW, "c");
      info.fp = 0xfffe; LibFileFindNext(&file, &info, 0); SHOW(info.fp); LibFileFindPrev(&file, &info, 0); SHOW(info.fp);
      LibFileExch(&file, &info, 0); list(0); info.fp = 0; LibFileRemove(&file, &info); list(0);
      LibFileRemoveAll(&file); SHOW(LibGetFileCnt(&file), LibGetFlash() - LibGetFreeBlock());`);
    expect(lines).toEqual(["2", "1", "1:b 0:a 2:c", "1:b 2:c", "0 0"]);
  });

  test("a record put into the store under any name is seen", () => {
    const store = createMemoryStore();
    store.setValue("records/open/A0-01", "note.txt", Buffer.from("hello"));
    expect(run(`use("A"); list(0);`, { store }).lines).toEqual(["0:hello"]);
  });

  test("random changes leave what a list would, also after reopening", () => {
    const category = { mainEntry: 0xa0, subEntry: 1, secret: false };
    const change = fc.tuple(fc.constantFrom("add", "replace", "remove", "move"), fc.nat(), fc.nat(255));
    const property = fc.property(fc.array(change, { maxLength: 40 }), (changes) => {
      const store = createMemoryStore();
      const records = new Records(store);
      let model: { fp: number; value: number }[] = [];
      for (const [kind, pick, value] of changes) {
        const contents = { binary: true, data: Uint8Array.of(value) };
        const [item, target] = [model[pick % model.length], model[value % model.length]];
        const [entry, targetEntry] = [records.at(item?.fp), records.at(target?.fp)];
        if (kind === "add" || !entry || !targetEntry)
          model.push({ fp: records.write(category, contents)?.fp ?? -1, value });
        else if (kind === "replace") {
          records.write(category, contents, entry);
          item.value = value;
        } else if (kind === "remove") {
          records.remove(entry);
          model = model.filter((other) => other !== item);
        } else if (item !== target) {
          records.moveBefore(entry, targetEntry);
          model = model.flatMap((other) => (other === item ? [] : other === target ? [item, target] : [other]));
        }
      }
      for (const opened of [records, new Records(store)]) {
        const found = [...opened.walk(category, "next")];
        expect(found.map((entry) => ({ fp: entry.fp, value: opened.read(entry).data[0] }))).toEqual(model);
      }
    });
    fc.assert(property, { seed: 6, numRuns: 60 });
  });
});
