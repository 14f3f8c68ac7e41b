import { pointerToAddress } from "../../../../vm/data-model.ts";
import { GuestFault } from "../../../../vm/fault.ts";
import type { Syscalls } from "../../../syscalls.ts";
import type { PocketViewer } from "../pocket-viewer.ts";
import type { Task, Tasks } from "../task.ts";
import type { TouchArea } from "./touch.ts";

const EVENT_INTERRUPT = 0x50;
/** The event BIOS's functions, by AH. */
const EVENT_FUNCTION = { wait: 0x00, initialise: 0x01, scan: 0x02, stopRepeating: 0x0a };
/** The bit of AL by which a scan asks for the touch panel. */
const SCAN_TOUCH = 0x01;
/** An estimate for converting both axes of the panel. */
const SCAN_CYCLES = 4000;

function hex(value: number): string {
  return `0x${value.toString(16).padStart(2, "0")}`;
}

export function touchCalls({ board, touch }: PocketViewer): Syscalls {
  const { clock, memory, declarations } = board;
  let breakAreas: TouchArea[] = [];
  let breakSampleStart = 0;

  function startBreakSample(table: number, causes: number): void {
    const entry = declarations.struct("BK_SMPL_TCH");
    const addresses = causes & declarations.constant("IX_ESCBRK") ? [table, table + entry.size] : [];
    breakAreas = addresses.map((address) => {
      const [left, top, x2, y2] = ["x1", "y1", "x2", "y2"].map((member) => entry.get(address, member));
      const obj = declarations.constant("OBJ_SYS_ESCTCH");
      return { bounds: { left, top, right: x2 + 1, bottom: y2 + 1 }, act: touch.ACT.MAKE, obj, ext: 0 };
    });
    breakSampleStart = clock.micros;
  }

  return {
    LibTchInit: (): void => touch.abandonStroke(),
    LibRepOff: (): void => touch.stopRepeating(),
    LibTchStackClr: (): void => touch.clearStack(),
    LibTchStackPush: (table: number): boolean => touch.push(table),
    LibTchStackPop: (): number => touch.pop(),
    LibSKeyIsCd: (table: number, object: number): boolean => touch.readTable(table).some(({ obj }) => obj === object),

    LibBkSampleInit: (table: number): void => startBreakSample(table, declarations.constant("IX_ESCBRK")),
    LibBkSampleInitSub: startBreakSample,
    LibBkSampleCheck(secondPassed: number): boolean {
      clock.charge(SCAN_CYCLES);
      memory.write("u8", secondPassed, Number(clock.micros - breakSampleStart >= 1e6));
      return touch.poll(breakAreas) !== undefined;
    },
  };
}

export function touchTasks({ board, touch }: PocketViewer): Tasks {
  const { clock, memory, declarations, input } = board;

  function* wait(status: number): Task {
    touch.report(status, yield* touch.wait(touch.stackedAreas()));
  }

  /** Without an event, the status still tells where the pen is. */
  function scan(status: number, sources: number): void {
    clock.charge(SCAN_CYCLES);
    const event = sources & SCAN_TOUCH ? touch.poll(touch.stackedAreas()) : undefined;
    const { x, y } = sources & SCAN_TOUCH && input.pen.down ? input.pen : { x: -1, y: -1 };
    if (event) touch.report(status, event.act === touch.ACT["500MSEC"] ? { ...event, x, y } : event);
    else declarations.struct("TCHSTS").initialise(status, { obj: declarations.constant("OBJ_NOEVENT"), x, y });
  }

  function* interrupt(number: number, input: number, output: number, extraSegment?: number): Task<number> {
    const registers = declarations.struct("REGS");
    const get = (name: string): number => registers.get(input, name);
    const status = pointerToAddress(memory.model, "far", ((extraSegment ?? get("x.es")) << 16) | get("x.di"));
    switch (number === EVENT_INTERRUPT && get("h.ah")) {
      case EVENT_FUNCTION.wait:
        yield* wait(status);
        break;
      case EVENT_FUNCTION.initialise:
        touch.abandonStroke();
        break;
      case EVENT_FUNCTION.scan:
        scan(status, get("h.al"));
        break;
      case EVENT_FUNCTION.stopRepeating:
        touch.stopRepeating();
        break;
      default:
        throw new GuestFault(
          "unimplemented call",
          `BIOS interrupt ${hex(number)} with AH ${hex(get("h.ah"))} is not implemented on this device`,
        );
    }
    memory.copy(output, input, registers.size);
    registers.set(output, { "x.cflag": 0 });
    return get("x.ax");
  }

  return {
    LibTchWait: wait,
    *LibTchHardIcon(status: number): Task {
      yield* touch.serveHardIcon(touch.readStatus(status).obj);
    },
    int86: interrupt,
    int86y: interrupt,
    int86x: (number: number, input: number, output: number, segments: number): Task<number> =>
      interrupt(number, input, output, declarations.struct("SREGS").get(segments, "es")),
  };
}
