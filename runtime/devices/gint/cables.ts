import type { Board } from "../../board.ts";
import type { Syscalls } from "../../syscalls.ts";

const SENDERS = [
  "usb_commit_sync",
  "usb_fxlink_text",
  "usb_fxlink_screenshot",
  "usb_fxlink_screenshot_gray",
  "usb_fxlink_videocapture",
  "usb_fxlink_videocapture_gray",
  "serial_write_sync",
  "serial_read_async",
];

/** The USB and serial calls that need the other end. Each says that there is none, and fails if it can. */
export function cableCalls(board: Board): Syscalls {
  const errors = board.declarations.constants("USB_", ["WRITE_NOFIFO", "COMMIT_INACTIVE", "READ_NOFIFO"]);
  const failing = (name: string, result: number): [string, () => number] => [
    name,
    () => {
      board.warn(`${name} does nothing, since nothing is connected`);
      return result;
    },
  ];
  return {
    ...Object.fromEntries([
      ...SENDERS.map((name) => failing(name, -1)),
      failing("usb_ff_bulk_output", -1),
      failing("usb_ff_bulk_input", -1),
      failing("usb_write_sync", errors.WRITE_NOFIFO),
      failing("usb_write_async", errors.WRITE_NOFIFO),
      failing("usb_commit_async", errors.COMMIT_INACTIVE),
      failing("usb_read_sync", errors.READ_NOFIFO),
    ]),
    __gint_wait_for_cable(call: number): void {
      board.warn(`${board.memory.readString(call)} waits for ever, since nothing is connected`);
      board.input.look();
      board.processor.wait({ input: true });
    },
  };
}
