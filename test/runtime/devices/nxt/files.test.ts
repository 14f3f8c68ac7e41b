import { expect, test } from "vitest";
import { createMemoryStore } from "../../../../runtime/storage/memory-store.ts";
import type { ProgramOptions } from "../../../support/checks.ts";
import { checkNxt } from "./support.ts";

const outside = `TFileHandle file; TFileIOResult result; short size;
#define GIVES(call, name) call; EQUAL(result, ioRslt##name)
void put(const char *name, short bytes) {
  OpenWrite(file, result, name, bytes);
  if (result != ioRsltSuccess) return;
  for (int index = 0; index < bytes; index++) WriteByte(file, result, index);
  Close(file, result);
}`;

const run = (body: string, options?: ProgramOptions) => checkNxt(body, { outside, ...options });

test.each(["32", "16"])("values are little-endian and unpadded, with a %s-bit int", (int) => {
  const { file, store } = run(
    `size = 16;
    string text = "c";
    GIVES(OpenWrite(file, result, "a.dat", size), Success);
    GIVES(WriteByte(file, result, -2), Success);
    GIVES(WriteShort(file, result, -300), Success);
    GIVES(WriteLong(file, result, 100000), Success);
    GIVES(WriteFloat(file, result, 2.5), Success);
    GIVES(WriteText(file, result, "ab"), Success);
    GIVES(WriteText(file, result, text), Success);
    GIVES(WriteString(file, result, text), Success);
    GIVES(Close(file, result), Success);`,
    { settings: { int } },
  );
  expect(Buffer.from(file("a.dat")).toString("hex")).toBe("fe d4fe a0860100 00002040 616263 6300".replaceAll(" ", ""));
  run(
    `byte small; ubyte letter; int middle, length; long large; float ratio;
    GIVES(OpenRead(file, result, "A.DAT", length), Success);
    EQUAL(length, 16);
    GIVES(ReadByte(file, result, small), Success); EQUAL(small, -2);
    GIVES(ReadShort(file, result, middle), Success); EQUAL(middle, -300);
    GIVES(ReadLong(file, result, large), Success); EQUAL(large, 100000);
    GIVES(ReadFloat(file, result, ratio), Success); EQUAL(ratio * 2, 5);
    GIVES(ReadByte(file, result, letter), Success); EQUAL(letter, 'a');
    GIVES(ReadLong(file, result, large), Success);
    GIVES(ReadByte(file, result, small), EndOfFile);
    Close(file, result);`,
    { store, settings: { int } },
  );
});

test("the size may come before the name", () => {
  const { file } = run(`size = 1;
    string name = "a.dat";
    GIVES(OpenWrite(file, result, size, name), Success);
    WriteByte(file, result, 7); Close(file, result);
    size = 0;
    GIVES(OpenRead(file, result, size, name), Success);
    EQUAL(size, 1); Close(file, result);`);
  expect(file("a.dat")).toEqual([7]);
});

test("a write past the declared size stores what fits", () => {
  const { file } = run(`OpenWrite(file, result, "a", 3);
    GIVES(WriteShort(file, result, 0x0201), Success);
    GIVES(WriteShort(file, result, 0x0403), EofExpected);
    GIVES(WriteByte(file, result, 5), EofExpected);
    GIVES(Close(file, result), Success);`);
  expect(file("a")).toEqual([1, 2, 3]);
});

test("a partly written file is deleted, unless the setting keeps it", () => {
  const write = `OpenWrite(file, result, "a", 200); WriteText(file, result, "ab");`;
  const deleted = run(`${write}\nGIVES(Close(file, result), EofExpected);`);
  expect(deleted.store.list([])).toEqual([]);
  expect(deleted.warnings).toEqual([expect.stringMatching(/^2: the file a is deleted, .* 2 of its 200 bytes/)]);
  const kept = run(`${write} GIVES(Close(file, result), Success);`, { settings: { "partly-written": "keep" } });
  expect(kept.file("a")).toEqual([97, 98]);
});

test("files are renamed and deleted, unless they are open", () => {
  const { store } = run(`put("a", 1); put("b", 2); put("c", 3);
    GIVES(put("A", 1), FileExists);
    GIVES(Rename("b", result, "a"), FileExists);
    GIVES(Rename("d", result, "none"), FileNotFound);
    GIVES(Delete("none", result), FileNotFound);
    GIVES(put("twenty_letters_x.txt", 1), IllegalFilename);
    GIVES(put("../a", 1), IllegalFilename);
    OpenRead(file, result, "a", size);
    GIVES(Delete("a", result), FileIsBusy);
    GIVES(Rename("d", result, "a"), FileIsBusy);
    Close(file, result);
    GIVES(Rename("fifteen_letters.txt", result, "a"), Success);
    GIVES(Delete("b", result), Success);`);
  expect(
    store
      .list([])
      .map(({ name, size }) => `${name} ${size}`)
      .sort(),
  ).toEqual(["c 3", "fifteen_letters.txt 1"]);
});

test("a search goes from the newest file to the oldest", () => {
  run(`put("a.rso", 1); put("b.txt", 2); put("c.rso", 3);
    string name;
    GIVES(FindFirstFile(file, result, "*.rso", name, size), Success); TEXT(name, "c.rso"); EQUAL(size, 3);
    GIVES(FindNextFile(file, result, name, size), Success); TEXT(name, "a.rso"); EQUAL(size, 1);
    GIVES(FindNextFile(file, result, name, size), FileNotFound);
    GIVES(Close(file, result), Success);
    GIVES(FindFirstFile(file, result, "b.*", name, size), Success); TEXT(name, "b.txt"); Close(file, result);
    GIVES(FindFirstFile(file, result, "*.rxe", name, size), FileNotFound);`);
});

test("files and searches share 16 handles, of which four may write", () => {
  run(`put("a", 1);
    string name;
    for (int index = 0; index < 4; index++) { StringFormat(name, "w%d", index); GIVES(OpenWrite(file, result, name, 0), Success); }
    GIVES(OpenWrite(file, result, "fifth", 1), NoWriteBuffers);
    GIVES(FindFirstFile(file, result, "*.*", name, size), Success);
    for (int index = 5; index < 16; index++) { OpenRead(file, result, "a", size); EQUAL(file, index); }
    GIVES(OpenRead(file, result, "a", size), NoMoreHandles);
    GIVES(Close(file, result), IllegalHandle);
    GIVES(WriteByte(5, result, 0), IllegalHandle);
    GIVES(CloseAllHandles(result), Success);
    GIVES(Close(5, result), HandleAlreadyClosed);
    OpenRead(file, result, "a", size); EQUAL(file, 0); Close(file, result);`);
});

test("there is room for 64 files", () => {
  run(`string name;
    for (int index = 0; index < 64; index++) { StringFormat(name, "%d.dat", index); GIVES(put(name, 1), Success); }
    GIVES(put("more", 1), NoMoreFiles);
    Delete("0.dat", result);
    GIVES(put("more", 1), Success);`);
});

test("nAvailFlash counts free sectors in hundreds of bytes", () => {
  const store = createMemoryStore();
  run(`EQUAL(nAvailFlash, 1221); put("a", 220); EQUAL(nAvailFlash, 1218); put("b", 221); EQUAL(nAvailFlash, 1213);`, {
    store,
  });
  for (const name of ["x", "y", "z"]) store.createFile([name], 32767);
  run(`EQUAL(nAvailFlash, 215); GIVES(put("c", 22000), NoSpace); Delete("x", result); EQUAL(nAvailFlash, 547);`, {
    store,
  });
});
