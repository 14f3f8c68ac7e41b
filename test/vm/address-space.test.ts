import { describe, expect, test } from "vitest";
import { assemble, DATA_SIZE, LITTLE, RAM, SH, start } from "./assembler.ts";

const OUTSIDE = 0xe0000000;
const END = RAM + DATA_SIZE + 16;

describe.each([SH, LITTLE])("$byteOrder-endian memory", (model) => {
  const machineFor = (body = "") =>
    start(assemble(`function main() void\n${body}\nreturn.void`, { model, stackSize: 16 })).machine;

  test("a newer mapping hides an older one, until it is taken away", () => {
    const { memory } = machineFor();
    const readAll = () => [0, 4, 8, 7, 3, 4].map((offset) => memory.read("u8", OUTSIDE + offset));
    memory.mapBytes(OUTSIDE, new Uint8Array(12).fill(1), "read");
    expect(readAll()).toEqual([1, 1, 1, 1, 1, 1]);
    const unmap = memory.mapBytes(OUTSIDE + 4, new Uint8Array(4).fill(2), "read");
    expect(readAll()).toEqual([1, 2, 1, 2, 1, 2]);
    unmap();
    expect(readAll()).toEqual([1, 1, 1, 1, 1, 1]);
    expect(() => memory.write("u8", OUTSIDE, 0)).toThrow("write of 1 byte at 0xe0000000, which is read-only");
  });

  test("a 64-bit value keeps its byte order outside the window, and is not half written", () => {
    const machine = machineFor(`i64.const l0 ${0x05060708} ${0x01020304}
      store.i64.absolute l0 ${OUTSIDE}
      load.i64.absolute l1 ${OUTSIDE}
      store.i64.absolute l1 ${RAM}
      store.i64.absolute l1 ${OUTSIDE + 8}`);
    const bytes = new Uint8Array(12);
    machine.memory.mapBytes(OUTSIDE, bytes, "read-write");
    expect(() => machine.run(Infinity)).toThrow("bad address: write of 8 bytes at 0xe0000008");
    const expected = model === SH ? [1, 2, 3, 4, 5, 6, 7, 8] : [8, 7, 6, 5, 4, 3, 2, 1];
    expect([...bytes]).toEqual([...expected, 0, 0, 0, 0]);
    expect([...machine.memory.readBytes(RAM, 8)]).toEqual(expected);
  });

  test("a string of any length and alignment is written and read whole, and the watcher is told of its bytes", () => {
    const { memory } = machineFor();
    for (let length = 0; length < 14; length++)
      for (let address = RAM + 1; address < RAM + 5; address++) {
        const text = "\x80\x01\xff\x7fabcdefghij".slice(0, length);
        memory.fill(RAM, 0x2e, 24);
        memory.writeString(address, text);
        expect(Buffer.from(memory.readBytes(address - 1, length + 3)).toString("latin1")).toBe(`.${text}\0.`);
        for (const limit of [Infinity, 5]) {
          const watched: number[] = [];
          memory.watcher = (start, size) =>
            watched.push(...Array.from({ length: size }, (_, at) => start + at - address));
          expect(memory.readString(address, limit)).toBe(text.slice(0, limit));
          expect(watched).toEqual([...Array(Math.min(length + 1, limit)).keys()]);
          memory.watcher = undefined;
        }
      }
  });

  test("a string may fill RAM to its end, and faults if it runs on", () => {
    const { memory } = machineFor();
    memory.writeString(END - 4, "abc");
    expect([memory.readString(END - 4), memory.readString(END - 4, 2)]).toEqual(["abc", "ab"]);
    expect(() => memory.writeString(END - 4, "abcd")).toThrow("which runs past the end of RAM");
    memory.write("u8", END - 1, 100);
    expect(memory.readString(END - 4, 4)).toBe("abcd");
    expect(() => memory.readString(END - 4)).toThrow("bad address: read of 1 byte");
  });
});
