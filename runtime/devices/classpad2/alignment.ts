import { GuestFault } from "../../../vm/fault.ts";

/** The OS fills its callers' buffers with plain stores, so one that is not aligned stops the machine. */
export function demandAlignment(address: number, alignment: number, buffer: string): void {
  if (address % alignment !== 0)
    throw new GuestFault(
      "misaligned access",
      `${buffer} is at 0x${address.toString(16)}, not a multiple of ${alignment}`,
    );
}
