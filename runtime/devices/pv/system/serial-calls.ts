import type { Syscalls } from "../../../handlers.ts";
import type { PvHeaders } from "../../../headers.generated.ts";
import type { PocketViewer } from "../pocket-viewer.ts";

const SEND_BUFFER_SIZE = 256;
/** A start bit, eight data bits and a stop bit. */
const BITS_PER_BYTE = 10;
/** From `IB_SRL_300BPS` on. */
const BAUD_RATES = [300, 600, 1200, 2400, 4800, 9600, 19_200, 38_400, 57_600, 115_200];

/** A serial port with nothing plugged in: what is sent takes its time and is lost, and nothing arrives. */
export function serialCalls({ board }: PocketViewer) {
  const { memory, clock, declarations } = board;
  const { NOERR, PRMERR, NODATA } = declarations.constants("IW_SRL_", ["NOERR", "PRMERR", "NODATA"]);
  const STATE = declarations.constants("IB_", ["NO_OPEN", "COM1_OPEN", "COM2_OPEN", "SRL_COM1", "SRL_300BPS"]);
  let state = STATE.NO_OPEN;
  let baudRate = BAUD_RATES[0];

  function setRate(speed: number): number {
    const rate = BAUD_RATES[speed - STATE.SRL_300BPS];
    if (rate === undefined) return PRMERR;
    baudRate = rate;
    return NOERR;
  }

  function close(): number {
    state = STATE.NO_OPEN;
    return NOERR;
  }

  function send(count: number): number {
    clock.chargeMicros((count * BITS_PER_BYTE * 1e6) / baudRate);
    return NOERR;
  }

  return {
    LibSrlPortOpen(options: number): number {
      const layout = declarations.struct("SRL_STAT");
      if (setRate(layout.get(options, "speed")) !== NOERR) return PRMERR;
      board.warn("LibSrlPortOpen: nothing is connected to the serial port");
      state = layout.get(options, "port") === STATE.SRL_COM1 ? STATE.COM1_OPEN : STATE.COM2_OPEN;
      return NOERR;
    },
    LibSrlPortClose: close,
    LibSrlPortFClose: close,
    LibSrlGetOpenStat: (): number => state,
    LibSrlRateSet: setRate,
    LibSrlSendByte: (): number => send(1),
    LibSrlSendBlock: (_data: number, size: number): number => send(size),
    LibSrlRecvByte: (): number => NODATA,
    LibSrlPreRead: (): number => NODATA,
    LibSrlRecvBlock(_data: number, _size: number, received: number): number {
      memory.write("u16", received, 0);
      return NODATA;
    },
    LibSrlGetDteStat(received: number, flags: number): number {
      memory.write("u16", received, 0);
      memory.write("u16", flags, declarations.constant("IX_SRL_TXEMP"));
      return NOERR;
    },
    LibSrlGetRBufChar: (): number => 0,
    LibSrlGetTBufSpace: (): number => SEND_BUFFER_SIZE,
    LibSrlRxBufClr: (): number => NOERR,
    LibSrlTxBufClr: (): number => NOERR,
    // With nothing connected, no modem status line is raised.
    LibSrl232CStat: (): number => 0,
  } satisfies Syscalls<PvHeaders>;
}
