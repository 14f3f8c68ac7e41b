// Both engines come from one definition, so agreeing proves nothing about it. These are the values that C leaves open.

import { describe, expect, test } from "vitest";
import { ENGINES } from "../../vm/machine-api.ts";
import { assemble, LITTLE, RAM, SH, start } from "./assembler.ts";

const MIN = -(2 ** 31);
const LONG_MIN = -(2n ** 63n);
const TYPES = { r: "i32", l: "i64", f: "f32", d: "f64" };

/** Runs instructions on values from the host, which no engine can fold, and gives the last one's result. */
function evaluate(engine, body, inputs, model = SH) {
  const result = body.split("\n").at(-1).split(" ")[1];
  const imports = { give: ["void", TYPES[result[0]]] };
  const seen = [];
  const syscalls = { give: (value) => void seen.push(value) };
  for (const [register, value] of Object.entries(inputs)) {
    imports[register] = [TYPES[register[0]]];
    syscalls[register] = () => value;
  }
  const reads = Object.keys(inputs).map((register) => `syscall ${register} ${register}`);
  const text = ["function main() void", ...reads, body, `syscall _ give ${result}`, "return.void"].join("\n");
  const { machine, warnings } = start(assemble(text, { imports, model }), { engine, syscalls });
  machine.run(Infinity);
  return { value: seen[0], warnings, memory: machine.memory };
}

describe.each(ENGINES.filter((engine) => engine !== "auto"))("on the engine %s", (engine) => {
  test.each([
    ["i32.div_s r9 r0 r1", { r0: MIN, r1: -1 }, MIN],
    ["i32.div_s.imm r9 r0 -1", { r0: MIN }, MIN],
    ["i32.rem_s r9 r0 r1", { r0: MIN, r1: -1 }, 0],
    ["i64.div_s l9 l0 l1", { l0: LONG_MIN, l1: -1n }, LONG_MIN],
    ["i64.div_u.imm l9 l0 -1", { l0: -2n }, 0n],
    ["i32.shl r9 r0 r1", { r0: 1, r1: 33 }, 2],
    ["i64.shr_u.imm l9 l0 127", { l0: -1n }, 1n],
    ["i32.rotl.imm r9 r0 4", { r0: 0x92345678 | 0 }, 0x23456789],
    ["i32.rotl.imm r9 r0 32", { r0: 5 }, 5],
    ["i32.clz r9 r0", { r0: 0 }, 32],
    ["i64.add.imm l9 l0 -1", { l0: 0n }, -1n],
    ["i32.trunc_f64_s r9 d0", { d0: 1e10 }, 2 ** 31 - 1],
    ["i32.trunc_f32_u r9 f0", { f0: -3 }, 0],
    ["i64.trunc_f64_s l9 d0", { d0: Number.NaN }, 0n],
    ["f32.convert_i64_u f9 l0", { l0: -1n }, 2 ** 64],
    ["f64.ne r9 d0 d0", { d0: Number.NaN }, 1],
    ["f64.const d9 1 1072693248", {}, 1 + 2 ** -52],
  ])("%s of %o gives %o", (instruction, inputs, expected) => {
    expect(evaluate(engine, instruction, inputs).value).toBe(expected);
  });

  test("a division by zero faults, or gives 0 and a warning", () => {
    const divide = (model) => evaluate(engine, "i32.const r9 7\ni32.div_u r9 r9 r0", { r0: 0 }, model);
    expect(() => divide(SH)).toThrow("division by zero");
    expect(divide({ ...SH, trapsDivisionByZero: false })).toMatchObject({
      value: 0,
      warnings: ["division by zero gives 0"],
    });
  });

  test.each([
    [SH, [0x11, 0x22, 0x33, 0x44], 0x3344],
    [LITTLE, [0x44, 0x33, 0x22, 0x11], 0x1122],
  ])("memory holds the device's byte order", (model, bytes, half) => {
    const { value, memory } = evaluate(
      engine,
      "store.i32 r1 r0 0\nload.u16 r9 r0 2",
      { r0: RAM, r1: 0x11223344 },
      model,
    );
    expect([value, ...memory.readBytes(RAM, 4)]).toEqual([half, ...bytes]);
  });

  test.each([SH, LITTLE])("a copy or fill of any length changes just its bytes, overlapping or not", (model) => {
    const text = `function main() void\nreturn.void
      function copy(i32, i32, i32) void\nmemory.copy r0 r1 r2\nreturn.void
      function fill(i32, i32, i32) void\nmemory.fill r0 r1 r2\nreturn.void`;
    const image = assemble(text, { model });
    const { machine } = start(image, { engine });
    const before = Uint8Array.from({ length: 96 }, (_, index) => index + 1);
    const after = (index, values) => {
      machine.memory.writeBytes(RAM, before);
      machine.call(image.memory.code + 4 * index, values);
      machine.run(Infinity);
      return machine.memory.readBytes(RAM, before.length).join();
    };
    for (let size = 0; size <= 40; size++) {
      for (const from of [1, 7, 11, 50])
        expect(after(1, [RAM + 9, RAM + from, size])).toBe(
          before
            .slice()
            .copyWithin(9, from, from + size)
            .join(),
        );
      expect(after(2, [RAM + 9, 0x1a5, size])).toBe(
        before
          .slice()
          .fill(0xa5, 9, 9 + size)
          .join(),
      );
    }
  });
});
