import type { Board } from "../../board.ts";
import type { Syscalls } from "../../handlers.ts";
import type { NxtHeaders } from "../../headers.generated.ts";
import { FIRMWARE_CYCLES } from "./tasks.ts";

/** By `TSounds`. No source gives the lengths of the firmware's sounds, so these are guesses. */
const SOUND_MILLISECONDS = [100, 400, 600, 600, 500, 300, 50, 800, 200];
/** An `.rso` file starts with four big-endian words: its format, its length, its sample rate and its mode. */
const RSO_HEADER_SIZE = 8;

/** Nothing is heard. A sound only takes its time, after those that were queued before it. */
export function soundCalls(board: Board<NxtHeaders>) {
  const { clock, declarations, memory, store } = board;
  let endTimes: number[] = [];

  function queueLength(): number {
    clock.charge(FIRMWARE_CYCLES);
    endTimes = endTimes.filter((end) => end > clock.micros);
    return endTimes.length;
  }

  function play(milliseconds: number): void {
    if (queueLength() < declarations.constant("__NXT_SOUND_QUEUE"))
      endTimes.push((endTimes.at(-1) ?? clock.micros) + 1000 * Math.max(0, milliseconds));
  }

  return {
    PlayTone: (_hertz: number, ticks: number): void => play(10 * ticks),
    PlayImmediateTone(_hertz: number, ticks: number): void {
      endTimes = [];
      play(10 * ticks);
    },
    PlaySound: (sound: number): void => play(SOUND_MILLISECONDS[sound] ?? 0),
    PlaySoundFile(address: number): void {
      const name = memory.readString(address);
      const size = store.stat([name])?.size ?? 0;
      const rate = size > RSO_HEADER_SIZE ? new DataView(store.read([name], 4, 2).buffer).getUint16(0) : 0;
      if (rate > 0) play((1000 * (size - RSO_HEADER_SIZE)) / rate);
      else board.warn(`there is no sound file ${name}`);
    },
    ClearSounds(): void {
      endTimes = [];
    },
    __nxt_queued_sounds: queueLength,
  } satisfies Syscalls<NxtHeaders>;
}
