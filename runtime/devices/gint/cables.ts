import type { Board } from "../../board.ts";
import { mapRegisterFile } from "../../casio/registers.ts";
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

const SCIF = { start: 0xa4410000, size: 0x28 };
const SCIF_TRANSMIT = 0x0c;
const SCIF_STATUS = 0x10;
/** All has been sent, and nothing has arrived. */
const SCIF_IDLE = 0x60;

/** For add-ins that drive the serial port themselves. */
export function mapSerialPort(board: Board): void {
  const registers: DataView = mapRegisterFile(board, SCIF, {
    refresh: () => registers.setUint16(SCIF_STATUS, SCIF_IDLE),
    written(offset) {
      if (offset === SCIF_TRANSMIT) board.warn("what is sent to the serial port is lost, since nothing is connected");
    },
  });
}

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
