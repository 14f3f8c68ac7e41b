import { describe, expect, test } from "vitest";
import { opcode } from "../../vm/image/opcodes.ts";
import { LIMITS, verifyImage } from "../../vm/image/verifier.ts";
import { InputError } from "../../vm/input-error.ts";
import { assemble, RAM } from "./assembler.ts";

const HELPERS = "function twice(i32) i32\ni32.add r0 r0 r0\nreturn r0\n";
const withMain = (body) => assemble(`${HELPERS}function main() i32\n${body}`, { imports: { note: ["void", "f64"] } });
const sound = () => withMain("i32.const r0 1\nreturn r0");

function refusal(image) {
  try {
    verifyImage(image);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error.message;
  }
  return "accepted";
}

test("a sound image is accepted", () => {
  expect(refusal(sound())).toBe("accepted");
});

test("a refusal names the function, the instruction and its offset", () => {
  expect(refusal(withMain("i32.const r0 1\ni32.add r0 r0 f1\nreturn r0"))).toBe(
    "the image is not valid: in main, i32.add at offset 3: r1 is f32 where i32 is needed",
  );
});

describe("code is refused", () => {
  test.each([
    ["i32.const r0 1", "control runs off the end"],
    ["top:\nbranch.eq r0 r0 top", "control runs off the end"],
    ["return.void", "the function must return a value"],
    ["return l0", "r0 is i64 where i32 is needed"],
    ["call r0 twice\nreturn r0", "it passes 0 arguments where 1 are taken"],
    ["call r0 twice d1\nreturn r0", "r1 is f64 where i32 is needed"],
    ["call l1 twice r0\nreturn r0", "r1 is i64 where i32 is needed"],
    ["call r0 missing r0\nreturn r0", "there is no such function"],
    ["syscall _ missing\nreturn r0", "there is no such import"],
    ["syscall _ note r0\nreturn r0", "r0 is i32 where f64 is needed"],
    ["syscall r0 note d1\nreturn r0", "r0 is i32 where void is needed"],
    ["trap 0", "there is no such message"],
  ])("for %j", (body, problem) => {
    expect(refusal(withMain(body))).toContain(problem);
  });

  const [jump, choose, give] = ["jump", "switch", "return"].map((name) => opcode(name).code);
  test.each([
    [[9999], "there is no such opcode"],
    [[jump], "runs past the end"],
    [[choose, 0, 0, 0, 3, 0], "runs past the end"],
    [[choose, 0, 0, 0, -1], "runs past the end"],
    [[jump, 1], "no instruction starts at the target 1"],
    [[jump, -2], "no instruction starts at the target -2"],
    [[choose, 0, 0, 0, 1, 6], "no instruction starts at the target 6"],
    [[give, 1], "there is no register r1"],
    [[give, -1], "there is no register r-1"],
    [[], "main has no code"],
  ])("for the words %j", (words, problem) => {
    const image = sound();
    image.functions[1].code = Int32Array.from(words);
    expect(refusal(image)).toContain(problem);
  });
});

test.each([
  ["the entry point is not a function", (image) => Object.assign(image, { entry: 2 })],
  ["the entry point takes arguments", (image) => Object.assign(image, { entry: 0 })],
  ["RAM lies outside the address space", ({ memory }) => Object.assign(memory.ram, { start: 2 ** 32 - 4 })],
  ["RAM must be from", ({ memory }) => Object.assign(memory.ram, { size: LIMITS.ram + 4 })],
  ["multiples of 4", ({ memory }) => Object.assign(memory.stack, { size: 6 })],
  ["the stack lies outside RAM", ({ memory }) => Object.assign(memory.stack, { start: RAM - 4 })],
  ["the end of the data lies outside", (image) => Object.assign(image, { dataEnd: 0 })],
  ["initial data lies outside RAM", ({ data }) => data.push({ address: RAM - 1, bytes: new Uint8Array(2) })],
  ["inlined at one that is not earlier", ({ locations }) => Object.assign(locations[1], { inlinedAt: 1 })],
  ["x has no source location", ({ statics }) => statics.push({ name: "x", start: RAM, size: 1, location: 99 })],
  ["more parameters than registers", ({ functions }) => Object.assign(functions[0], { parameterCount: 2 })],
  ["not a multiple of 4 bytes", ({ functions }) => Object.assign(functions[0], { frameSize: 2 })],
  ["the line table of twice", ({ functions }) => functions[0].lines.reverse()],
])("an image is refused where %s", (problem, damage) => {
  const image = sound();
  damage(image);
  expect(refusal(image)).toContain(problem);
});
