import { applyPalette, GIFEncoder, type Palette, quantize } from "gifenc";
import type { Board } from "../../runtime/board.ts";
import type { Picture } from "../../runtime/display/panel.ts";
import type { Instrument } from "../../runtime/run/instrument.ts";
import { enlarge, wordsOf } from "./enlarge.ts";

/** Viewers slow down a frame that is shorter than this. */
const TICK_MILLISECONDS = 20;
const LONGEST_DELAY_MILLISECONDS = 600_000;
/** One of GIF's 256 indexes is kept for transparency, which marks the pixels that have not changed. */
const COLOURS = 255;
const KEEP_PREVIOUS_FRAME = 1;
/** A shorter recording would flash if it looped, so it plays once and stays on its last picture. */
const SHORTEST_LOOP_MILLISECONDS = 1000;
const LOOP_FOR_EVER = Buffer.from("\x21\xff\x0bNETSCAPE2.0\x03\x01\0\0\0", "latin1");

interface Frame {
  readonly picture: Picture;
  readonly tick: number;
}

/** Converts to indexed colour. It quantises only if the colours do not fit a palette, since that merges close grays. */
function toIndexed(picture: Picture): { palette: Palette; indexes: Uint8Array } {
  const words = wordsOf(picture);
  const slots = new Map<number, number>();
  const palette: Palette = [];
  const indexes = new Uint8Array(words.length);
  for (let pixel = 0; pixel < words.length; pixel++) {
    if (!slots.has(words[pixel])) {
      if (palette.length === COLOURS) {
        const reduced = quantize(picture.data, COLOURS);
        return { palette: reduced, indexes: applyPalette(picture.data, reduced) };
      }
      slots.set(words[pixel], palette.push([...picture.data.subarray(pixel * 4, pixel * 4 + 3)]) - 1);
    }
    indexes[pixel] = slots.get(words[pixel]) ?? 0;
  }
  return { palette, indexes };
}

/** Records the panel as an animated GIF that runs at the device's speed. */
export class GifRecorder implements Instrument {
  private readonly encoder = GIFEncoder();
  private board!: Board;
  /** The newest picture, which a later one in the same tick replaces. */
  private latest!: Frame;
  /** The frame that is not yet written, since its duration is known only when a different picture follows. */
  private held: Frame | undefined;
  private written: Picture | undefined;

  constructor(private readonly scale: number) {}

  attach(board: Board): void {
    this.board = board;
    this.latest = { picture: board.panel.picture(), tick: 0 };
    board.panel.listen(() => {
      if (this.tick > this.latest.tick) this.hold(this.latest);
      this.latest = { picture: board.panel.picture(), tick: this.tick };
    });
  }

  finish(): Uint8Array {
    this.hold(this.latest);
    this.writeHeld(Math.max(this.tick, this.latest.tick + 1));
    this.encoder.finish();
    const bytes = Buffer.from(this.encoder.bytesView());
    if (this.tick * TICK_MILLISECONDS >= SHORTEST_LOOP_MILLISECONDS) return bytes;
    const loop = bytes.indexOf(LOOP_FOR_EVER);
    return Buffer.concat([bytes.subarray(0, loop), bytes.subarray(loop + LOOP_FOR_EVER.length)]);
  }

  private get tick(): number {
    return Math.round(this.board.clock.micros / 1000 / TICK_MILLISECONDS);
  }

  private hold(frame: Frame): void {
    if (this.held && Buffer.compare(this.held.picture.data, frame.picture.data) === 0) return;
    this.writeHeld(frame.tick);
    this.held = frame;
  }

  private writeHeld(endTick: number): void {
    if (!this.held) return;
    const picture = enlarge(this.held.picture, this.scale);
    for (let left = (endTick - this.held.tick) * TICK_MILLISECONDS; left > 0; left -= LONGEST_DELAY_MILLISECONDS) {
      const { palette, indexes } = toIndexed(picture);
      const transparentIndex = palette.length;
      if (this.written) {
        const [before, now] = [wordsOf(this.written), wordsOf(picture)];
        for (let pixel = 0; pixel < now.length; pixel++)
          if (before[pixel] === now[pixel]) indexes[pixel] = transparentIndex;
      }
      this.encoder.writeFrame(indexes, picture.width, picture.height, {
        palette: [...palette, ...Array.from({ length: 256 - palette.length }, () => [0, 0, 0])],
        delay: Math.min(left, LONGEST_DELAY_MILLISECONDS),
        transparent: this.written !== undefined,
        transparentIndex,
        dispose: KEEP_PREVIOUS_FRAME,
      });
      this.written = picture;
    }
  }
}
