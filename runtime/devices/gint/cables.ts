import type { Board } from "../../board.ts";
import { mapRegisterFile } from "../../casio/registers.ts";
import type { Syscalls } from "../../handlers.ts";
import type { GintHeaders } from "../../headers.generated.ts";

const SCIF = { start: 0xa4410000, size: 0x28 };
const SCIF_TRANSMIT = 0x0c;
const SCIF_STATUS = 0x10;
/** All has been sent, and nothing has arrived. */
const SCIF_IDLE = 0x60;

/** For add-ins that drive the serial port themselves. */
export function mapSerialPort(board: Board<GintHeaders>): void {
  const registers: DataView = mapRegisterFile(board, SCIF, {
    refresh: () => registers.setUint16(SCIF_STATUS, SCIF_IDLE),
    freshUntil: () => Infinity,
    written(offset) {
      if (offset === SCIF_TRANSMIT) board.warn("what is sent to the serial port is lost, since nothing is connected");
    },
  });
}

/** The USB and serial calls that need the other end. Each says that there is none, and fails if it can. */
export function cableCalls(board: Board<GintHeaders>) {
  const errors = board.declarations.constants("USB_", ["WRITE_NOFIFO", "COMMIT_INACTIVE", "READ_NOFIFO"]);
  const warnOfNoCable = (name: string): void => board.warn(`${name} does nothing, since nothing is connected`);
  const failing =
    (name: keyof GintHeaders["syscalls"], result = -1) =>
    (): number => {
      warnOfNoCable(name);
      return result;
    };
  const ignored = (name: keyof GintHeaders["syscalls"]) => (): void => warnOfNoCable(name);
  return {
    usb_commit_sync: ignored("usb_commit_sync"),
    usb_fxlink_text: ignored("usb_fxlink_text"),
    usb_fxlink_screenshot: ignored("usb_fxlink_screenshot"),
    usb_fxlink_screenshot_gray: ignored("usb_fxlink_screenshot_gray"),
    usb_fxlink_videocapture: ignored("usb_fxlink_videocapture"),
    usb_fxlink_videocapture_gray: ignored("usb_fxlink_videocapture_gray"),
    serial_write_sync: ignored("serial_write_sync"),
    serial_read_async: ignored("serial_read_async"),
    usb_ff_bulk_output: failing("usb_ff_bulk_output"),
    usb_ff_bulk_input: failing("usb_ff_bulk_input"),
    usb_write_sync: failing("usb_write_sync", errors.WRITE_NOFIFO),
    usb_write_async: failing("usb_write_async", errors.WRITE_NOFIFO),
    usb_commit_async: failing("usb_commit_async", errors.COMMIT_INACTIVE),
    usb_read_sync: failing("usb_read_sync", errors.READ_NOFIFO),
    usb_read_async: failing("usb_read_async", errors.READ_NOFIFO),
    usb_read_cancel: ignored("usb_read_cancel"),
    usb_write_sync_timeout: failing("usb_write_sync_timeout", errors.WRITE_NOFIFO),
    usb_commit_sync_timeout: failing("usb_commit_sync_timeout", errors.COMMIT_INACTIVE),
    usb_read_sync_timeout: failing("usb_read_sync_timeout", errors.READ_NOFIFO),
    __gint_wait_for_cable(call: number): void {
      board.warn(`${board.memory.readString(call)} waits for ever, since nothing is connected`);
      board.input.look();
      board.processor.wait({ input: true });
    },
  } satisfies Syscalls<GintHeaders>;
}
