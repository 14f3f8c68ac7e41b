import type { Board } from "../../board.ts";
import type { Syscalls } from "../../handlers.ts";
import type { GintHeaders } from "../../headers.generated.ts";

/** The sound processor's program memory, which add-ins use for data. */
const PRAM0 = { start: 0xfe200000, size: 160 * 1024 };

export function spuCalls({ memory }: Board) {
  const pram = new Uint8Array(PRAM0.size);
  memory.mapBytes(PRAM0.start, pram, "read-write");
  return {
    spu_zero(): void {
      pram.fill(0);
    },
  } satisfies Syscalls<GintHeaders>;
}
