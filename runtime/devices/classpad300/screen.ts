import type { Board } from "../../board.ts";
import type { Timer } from "../../casio/tmu.ts";
import type { MonoSurface } from "../../display/mono-surface.ts";
import type { Syscalls } from "../../handlers.ts";
import type { Classpad300Headers } from "../../headers.generated.ts";
import { guestBitmap } from "./bitmaps.ts";
import { TIMER_HERTZ, type Timers } from "./timers.ts";

export const WIDTH = 160;
export const HEIGHT = 240;

const GRAY_TIMER = 0;
/** About 120 switches a second. No source gives the library's own rate. */
const GRAY_TIMING = { hertz: TIMER_HERTZ[3], reload: 479, count: 479 };
const SCREEN_BYTES = (WIDTH / 8) * HEIGHT;
const TRANSFER_CYCLES = 4 * SCREEN_BYTES;

export function screenCalls(board: Board<Classpad300Headers>, timers: Timers) {
  const { clock, declarations, memory, panel } = board;
  const screenAt = (address: number): MonoSurface => guestBitmap(board, address, WIDTH, HEIGHT);
  let planes: MonoSurface[] = [];
  let addresses: number[] = [];
  /** The bytes of both buffers, as they were in the latest frame. */
  let contents: Uint8Array[] = [];
  let isFlickering = false;
  let savedTimer: Pick<Timer, "hertz" | "reload" | "count" | "running"> | undefined;
  let drawDepth = 0;

  function show(buffer: MonoSurface): void {
    clock.charge(TRANSFER_CYCLES);
    panel.show(buffer);
  }

  /** The add-in makes no call when it has drawn a gray frame, so this tells whether the buffers have changed. */
  function takeContents(): boolean {
    const old = contents;
    contents = addresses.map((address) => memory.readBytes(address, SCREEN_BYTES));
    return contents.some((bytes, plane) => bytes.some((byte, index) => byte !== old[plane]?.[index]));
  }

  function switchPlane(micros: number): void {
    clock.charge(TRANSFER_CYCLES);
    planes.reverse();
    panel.flicker(planes[0], micros);
    if (takeContents()) panel.updated();
  }

  function stopFlicker(): void {
    if (!isFlickering) return;
    isFlickering = false;
    timers.get(GRAY_TIMER).onUnderflow(undefined);
    show(planes[0]);
  }

  timers.onStop = (channel) => channel === GRAY_TIMER && stopFlicker();

  return {
    CopyToScreen: (buffer: number): void => show(screenAt(buffer)),
    CopyFromScreen(buffer: number): void {
      clock.charge(TRANSFER_CYCLES);
      screenAt(buffer).copy(isFlickering ? planes[0] : panel.mono);
    },
    BeginDraw(): void {
      drawDepth++;
    },
    EndDraw(): void {
      drawDepth = Math.max(0, drawDepth - 1);
      if (drawDepth === 0) show(screenAt(declarations.constant("VRAM_ADRS") >>> 0));
    },

    __gray_initialize(): void {
      const timer = timers.get(GRAY_TIMER);
      const { hertz, reload, count, running } = timer;
      savedTimer ??= { hertz, reload, count, running };
      timers.run(GRAY_TIMER, false);
      Object.assign(timer, GRAY_TIMING);
    },
    __gray_set_buffers(first: number, second: number): void {
      planes = (panel.flickers % 2 === 0 ? [first, second] : [second, first]).map(screenAt);
      addresses = [first, second];
    },
    __gray_start(): void {
      if (!savedTimer || planes.length === 0) {
        board.warn("GrayScales::Start does nothing before GrayScales::Initialize and GrayScales::SetBuffers");
        return;
      }
      show(planes[0]);
      takeContents();
      isFlickering = true;
      timers.get(GRAY_TIMER).onUnderflow(switchPlane, false);
      timers.run(GRAY_TIMER, true);
    },
    __gray_restore(): void {
      if (!savedTimer) return;
      const { running, ...timing } = savedTimer;
      timers.run(GRAY_TIMER, false);
      Object.assign(timers.get(GRAY_TIMER), timing).clearUnderflow();
      timers.run(GRAY_TIMER, running);
      savedTimer = undefined;
    },
  } satisfies Syscalls<Classpad300Headers>;
}
