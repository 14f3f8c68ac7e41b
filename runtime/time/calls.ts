import type { Board } from "../board.ts";
import type { Syscalls } from "../handlers.ts";
import type { CommonHeaders } from "../headers.generated.ts";

/** The handlers of `<addin/time.h>`, which every device has. */
export function timeCalls({ clock, processor }: Board) {
  return {
    __device_micros: (): number => Math.floor(clock.micros),
    __wait_until: (micros: bigint): boolean => processor.waitUntil(Number(micros)),
  } satisfies Syscalls<CommonHeaders>;
}
