import { type Assembly, parseAssembly } from "../formats/assembly.ts";
import type { PocketViewer } from "../pocket-viewer.ts";
import type { Task, Tasks } from "../task.ts";
import { Bios } from "./bios.ts";
import { Cpu, type CpuState } from "./cpu.ts";
import { NEAR_SEGMENT, type Registers, readRegisters, writeRegisters } from "./registers.ts";

/** The `int86` family, and the call that runs assembly. */
export function x86Tasks(device: PocketViewer) {
  const { board } = device;
  const { memory, declarations } = board;
  const layout = declarations.struct("REGS");
  const bios = new Bios(device);
  const state: CpuState = { stack: [], flags: 0 };
  /** Parsed assembly, by the address of its source text, which never changes. */
  const parsed = new Map<number, Assembly>();

  function* interrupt(number: number, registers: Registers, output: number): Task<number> {
    yield* bios.interrupt(number, registers);
    writeRegisters(layout, output, registers);
    return registers.ax;
  }

  const int86 = (number: number, input: number, output: number): Task<number> =>
    interrupt(number, readRegisters(layout, input), output);

  return {
    int86,
    int86y: int86,
    int86x(number: number, input: number, output: number, segments: number): Task<number> {
      const es = declarations.struct("SREGS").get(segments, "es");
      return interrupt(number, { ...readRegisters(layout, input), es }, output);
    },
    *_pv_run_assembly(text: number, label: number, values: number): Task {
      const assembly = parsed.get(text) ?? parseAssembly(memory.readString(text));
      parsed.set(text, assembly);
      const registers = { ...readRegisters(layout, values), ds: NEAR_SEGMENT, es: NEAR_SEGMENT };
      yield* new Cpu(board, bios, state, assembly, registers).run(label === 0 ? undefined : memory.readString(label));
      writeRegisters(layout, values, registers);
    },
  } satisfies Tasks;
}
