import type { Board } from "../../board.ts";
import { COMBINE, type Combine, MonoSurface } from "../../display/mono-surface.ts";
import type { Syscalls } from "../../handlers.ts";
import type { Classpad300Headers } from "../../headers.generated.ts";
import type { ConstantName } from "../../headers.ts";

const CYCLES_PER_BYTE = 12;

export function guestBitmap(
  { memory }: Board<Classpad300Headers>,
  address: number,
  width: number,
  height: number,
): MonoSurface {
  return new MonoSurface(memory.view8(address, Math.ceil(width / 8) * height), width, height);
}

export function bitmapCalls(board: Board<Classpad300Headers>) {
  const constant = (name: ConstantName<Classpad300Headers>): number => board.declarations.constant(name);
  /** How each of the source's buffers is combined into the target, in turn. */
  const bitmapModes = new Map<number, Combine[]>([
    [constant("DRAWBITMAP_COPY"), [COMBINE.copy]],
    [constant("DRAWBITMAP_OR"), [COMBINE.or]],
    [constant("DRAWBITMAP_XOR"), [COMBINE.xor]],
    [constant("DRAWBITMAP_NOT"), [COMBINE.andNot]],
  ]);
  const imageModes = new Map<number, Combine[]>([
    [constant("DRAWIMAGE_ORXOR"), [COMBINE.or, COMBINE.xor]],
    [constant("DRAWIMAGE_NOTOR"), [COMBINE.andNot, COMBINE.or]],
  ]);

  function draw(buffers: readonly number[], modes: Map<number, Combine[]>, values: readonly number[]): void {
    const [width, height, x, y, address, targetWidth, targetHeight, mode] = values;
    const steps = modes.get(mode);
    if (!steps) board.warn(`${mode} is not a draw mode of this call, so nothing is drawn`);
    if (!steps || Math.min(width, height, targetWidth, targetHeight) <= 0) return;
    const target = guestBitmap(board, address, targetWidth, targetHeight);
    for (const [index, combine] of steps.entries()) {
      const source = guestBitmap(board, buffers[index], width, height);
      target.copy(source, source.bounds, x, y, combine);
      board.clock.charge(Math.min(source.stride * height, target.stride * targetHeight) * CYCLES_PER_BYTE);
    }
  }

  return {
    __draw_bitmap: (source: number, ...values: number[]): void => draw([source], bitmapModes, values),
    __draw_image: (first: number, second: number, ...values: number[]): void =>
      draw([first, second], imageModes, values),
  } satisfies Syscalls<Classpad300Headers>;
}
