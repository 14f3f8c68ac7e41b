import { describe, expect, test } from "vitest";
import { Build } from "../../host/build/built.ts";
import { crc32 } from "../../vm/checksum.ts";
import { disassemble } from "../../vm/image/disassembler.ts";
import { decodeImage, encodeImage } from "../../vm/image/format.ts";
import { InputError } from "../../vm/input-error.ts";
import { buildC, runBuild } from "../support/run.ts";
import { SEEDS, seeded } from "./random-program.ts";

const SOURCE = `
  #include <setjmp.h>
  #include <stdio.h>
  #include <stdlib.h>
  jmp_buf back;
  short table[8] = { 1, 2, 3 };
  int walk(int n) { char row[n + 1]; row[n] = n; if (n > 4) longjmp(back, 1); return walk(n + 1) + row[n]; }
  int main(void) {
    int (*volatile call)(int) = walk, *sum = calloc(1, sizeof *sum);
    for (int i = 0; i < 8; i++) switch (table[i]) { case 0: *sum += i; break; case 1: *sum ^= 9; case 2: case 3: case 4: table[i]++; }
    if (!setjmp(back)) call(0);
    printf("%d %f", *sum, *sum / 4.0);
  }`;

const build = buildC(SOURCE);
const file = encodeImage(build.image);

/** With the length and the checksum put right, as a faulty tool would leave them. */
function sealed(bytes) {
  const header = new DataView(bytes.buffer);
  header.setUint32(8, bytes.length, true);
  header.setUint32(12, crc32(bytes.subarray(16)), true);
  return bytes;
}

const changed = (at, ...bytes) => Uint8Array.from(file, (byte, index) => bytes[index - at] ?? byte);
const rewritten = (from, to) => sealed(changed(Buffer.from(file).indexOf(from), ...Buffer.from(to)));

test("an image comes back as it was written", () => {
  expect(decodeImage(file)).toEqual(build.image);
  expect(encodeImage(decodeImage(file))).toEqual(file);
});

test("a section from a later version is skipped", () => {
  expect(decodeImage(sealed(Uint8Array.of(...file, 3, ...Buffer.from("new"), 2, 7, 7)))).toEqual(build.image);
});

test.each([
  ["this is not an image", () => Buffer.from("int main(void);")],
  ["this is not an image", () => new Uint8Array(0)],
  ["truncated within its header", () => file.slice(0, 9)],
  [`truncated to 100 of ${file.length} bytes`, () => file.slice(0, 100)],
  ["where its header says", () => Uint8Array.of(...file, 10)],
  ["its checksum is wrong", () => changed(200, file[200] ^ 1)],
  ["the image has format 2, and this addin reads formats up to 1", () => changed(4, 2)],
  ["it has no imports section", () => rewritten("imports", "exports")],
  ["the instruction i32.cones, which needs a newer addin", () => rewritten("i32.const", "i32.cones")],
])("a file is refused with: %s", (message, make) => {
  expect(() => decodeImage(make())).toThrow(message);
});

describe("a mutated image is refused, or runs to an orderly end on both engines", () => {
  const codeStart = Buffer.from(file).indexOf("\x04code");
  const codeEnd = Buffer.from(file).indexOf("\x04data");

  function attempt(bytes) {
    try {
      const image = decodeImage(bytes);
      disassemble(image);
      const mutant = new Build(image, build.variant, build.settings, []);
      return ["interpreter", "compiled"].map((engine) => runBuild(mutant, { engine, maxTime: "1ms" }).report.end);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  test.each(SEEDS.filter((seed) => seed % 8 === 0))("with seed %i", (seed) => {
    const { below, pick } = seeded(seed);
    const ends = Array.from({ length: 50 }, () => {
      const at = below(3) === 0 ? 16 + below(file.length - 16) : codeStart + below(codeEnd - codeStart);
      return attempt(sealed(changed(at, pick([file[at] ^ (1 << below(8)), file[at] + 2, 0, 0x7f, below(256)]))));
    });
    expect(ends).toContain(undefined);
    expect(ends.flat()).toContain("exit");
  });
});
