import type { Board } from "../../board.ts";

const SIZE = 0x200;
const OFFSETS = { internalName: 0x20, version: 0x30, date: 0x3c, name: 0x1d4 };

/** A stand-in for the header of a .g1a file, which the fx-9860G maps before the code. Add-ins show its version and date. */
export function mapAddInHeader({ memory, machine, calendar }: Board): void {
  const date = calendar.date.toISOString().replace(/(\d+)-(\d+)-(\d+)T(\d+):(\d+).*/, "$1.$2$3.$4$5");
  const texts = { internalName: "@ADDIN", version: "00.00.0000", date, name: "Addin" };
  const header = new Uint8Array(SIZE);
  for (const field of Object.keys(OFFSETS) as (keyof typeof OFFSETS)[])
    header.set(new TextEncoder().encode(texts[field]), OFFSETS[field]);
  memory.mapBytes(machine.image.memory.code, header, "read");
}
