import { expect, test } from "vitest";
import { disassemble } from "../../vm/image/disassembler.ts";
import { assemble, RAM } from "./assembler.ts";

const SOURCE = `function pick(i32, f64) i32 frame 8
  switch r0 1 other first other
first:
  load.i16.indexed r0 r0 r0 1 ${RAM}
  syscall _ note d1
  return r0
other:
  trap 0
function main() void
  call _ pick r0 d1
  return.void`;

test("a listing shows memory, imports, variables, targets and each kind of operand", () => {
  const image = assemble(SOURCE, { imports: { note: ["void", "f64"] }, messages: ["abort: no such case"] });
  image.statics.push({ name: "table", start: RAM, size: 6, location: 0 });
  image.functions[0].locals.push({ name: "buffer", start: 0, size: 8, location: 0 });
  Object.assign(image.locations[4], { function: "tell", inlinedAt: 2 });
  expect(disassemble(image, (_, line) => (line === 1 ? "  switch (n) {" : undefined))).toBe(`device test
ram 0x8c000000, 81920 bytes
data 0x8c000000, 0 bytes
stack 0x8c010000, 16384 bytes
entry main

import note(f64): void

static table 0x8c000000, 6 bytes

function pick(r0: i32, r1: f64): i32  ; 2 registers, frame of 8 bytes
  local buffer at 0, 8 bytes
  ; test.s:1  switch (n) {
     0  switch r0, 1, @20, [@7, @20]
@7:
  ; test.s:3
     7  load.i16.indexed r0, r0, r0, 1, 0x8c000000
  ; test.s:4 in tell, inlined at test.s:2
    13  syscall _, note, (r1)
  ; test.s:5
    18  return r0
@20:
  ; test.s:7
    20  trap "abort: no such case"

function main(): void  ; 2 registers, frame of 0 bytes
  ; test.s:9
     0  call _, pick, (r0, r1)
  ; test.s:10
     6  return.void
`);
});
