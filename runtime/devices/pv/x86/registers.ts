import type { Struct } from "../../../declarations.ts";
import type { PvHeaders } from "../../../headers.generated.ts";

/** Those that `union REGS` has. */
const PASSED = ["ax", "bx", "cx", "dx", "si", "di", "bp", "ds", "es"] as const;

export type Registers = Record<(typeof PASSED)[number] | "cs" | "ss", number>;

export const NEAR_SEGMENT = 0x1000;
export const CODE_SEGMENT = 0x8000;

export function readRegisters(layout: Struct<PvHeaders, "REGS">, address: number): Registers {
  const passed = Object.fromEntries(PASSED.map((name) => [name, layout.get(address, `x.${name}`)]));
  return { ...passed, cs: CODE_SEGMENT, ss: NEAR_SEGMENT } as Registers;
}

export function writeRegisters(layout: Struct<PvHeaders, "REGS">, address: number, registers: Registers): void {
  layout.initialise(address, {});
  for (const name of PASSED) layout.setMember(address, `x.${name}`, registers[name]);
}

export function flatAddress(segment: number, offset: number): number {
  return segment * 16 + (offset & 0xffff);
}
