import type { Abi, Signature } from "../../vm/abi.ts";
import { Clock } from "../../vm/clock.ts";
import type { Image } from "../../vm/image/image.ts";
import { InputError } from "../../vm/input-error.ts";
import { createMachine } from "../../vm/machine.ts";
import type { Engine } from "../../vm/machine-api.ts";
import type { Board, SourceLine } from "../board.ts";
import { Declarations } from "../declarations.ts";
import type { Device } from "../device.ts";
import { Panel } from "../display/panel.ts";
import { TextLog } from "../display/text-log.ts";
import { Input } from "../input/input.ts";
import type { Settings } from "../settings.ts";
import type { Store } from "../storage/store.ts";
import { bindSyscalls } from "../syscalls.ts";
import { Calendar } from "../time/calendar.ts";

import { Processor } from "../time/processor.ts";
import { type Instrument, jointHeapObserver } from "./instrument.ts";
import type { WarningLog } from "./warning-log.ts";

export interface BoardOptions {
  readonly image: Image;
  readonly device: Device;
  readonly abi: Abi;
  readonly settings: Settings;
  readonly engine: Engine;
  /** As in `MachineOptions`. */
  readonly patience?: number;
  readonly store: Store;
  readonly streams: Pick<Board, "print" | "printError" | "readInput">;
  readonly instruments: readonly Instrument[];
}

function formatSignature({ parameters, variadic, result }: Signature): string {
  return `${result}(${[...parameters, ...(variadic ? ["..."] : [])].join(", ")})`;
}

/** A handler trusts its argument types, so an image must have been linked against the same ones. */
function checkImports({ image, abi, device }: BoardOptions): void {
  for (const { name, signature } of image.imports) {
    if (!Object.hasOwn(abi.syscalls, name))
      throw new InputError(`the image calls ${name}, which ${device.name} lacks in this version of addin`);
    const [wanted, offered] = [signature, abi.syscalls[name]].map(formatSignature);
    if (wanted !== offered) throw new InputError(`the image calls ${name} as ${wanted}, but it is ${offered}`);
  }
}

/** Loads an image and connects its syscalls to a device. */
export function assembleBoard(
  options: BoardOptions,
  log: WarningLog,
  life: Pick<Board, "exit" | "onEnd" | "onFault">,
): Board {
  const { image, device, settings, store, instruments, engine, patience } = options;
  checkImports(options);
  const callSite = (): SourceLine | undefined => machine.callSite();
  const warn = (message: string, at = callSite()): void => log.add(message, at);
  const clock = new Clock(device.frequency);
  const observers = instruments.flatMap(({ observer }) => observer ?? []);
  const machine = createMachine({ image, clock, engine, patience, warn, observers });
  const panel = new Panel(device.screen ?? { width: 0, height: 0, colour: false });
  const { data } = image.memory;
  const board: Board = {
    ...options.streams,
    ...life,
    machine,
    memory: machine.memory,
    clock,
    processor: new Processor(machine, clock),
    calendar: new Calendar(clock, settings.date("date")),
    declarations: new Declarations(options.abi, machine.memory),
    settings,
    input: new Input(),
    panel,
    textLog: new TextLog(panel),
    store,
    heapObserver: jointHeapObserver(instruments),
    freeRam: { start: image.dataEnd, size: data.start + data.size - image.dataEnd },
    callSite,
    warn,
    warnFromHere() {
      const at = callSite();
      return (message) => log.add(message, at);
    },
  };
  store.now = () => Math.floor(board.calendar.now);
  for (const instrument of instruments) instrument.attach(board);
  const wrappers = instruments.flatMap((instrument) => instrument.wrapSyscall ?? []);
  machine.bind(bindSyscalls(image.imports, device.attach(board), wrappers));
  return board;
}
