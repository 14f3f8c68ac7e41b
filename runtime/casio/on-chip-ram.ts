import type { Board } from "../board.ts";

const BANKS = {
  il: { start: 0xe5200000, size: 0x4000 },
  // X and Y memory repeat every 8 KB, so add-ins use them as one block from 0xE500E000 too.
  x: { start: 0xe5007000, size: 0x2000 },
  y: { start: 0xe5017000, size: 0x2000 },
};
const JOINED = { x: 0xe500e000, y: 0xe5010000 };

/** Maps the SH7305's IL, X and Y memories. */
export function mapOnChipRam({ memory }: Board): void {
  memory.mapBytes(BANKS.il.start, new Uint8Array(BANKS.il.size), "read-write");
  for (const name of ["x", "y"] as const) {
    const bytes = new Uint8Array(BANKS[name].size);
    const half = bytes.length / 2;
    memory.mapBytes(BANKS[name].start, bytes, "read-write");
    memory.mapBytes(JOINED[name], bytes.subarray(half), "read-write");
    memory.mapBytes(JOINED[name] + half, bytes.subarray(0, half), "read-write");
  }
}
