import { GIFEncoder } from "gifenc";
import type { Board } from "../../runtime/board.ts";
import type { Picture } from "../../runtime/display/panel.ts";
import type { Instrument } from "../../runtime/run/instrument.ts";
import { enlargePixels, wordsOf } from "./enlarge.ts";
import { type Indexed, indexExactly, quantise, TRANSPARENT } from "./palette.ts";

/** Viewers slow down a frame that is shorter than this. */
const TICK_MILLISECONDS = 20;
const LONGEST_DELAY_MILLISECONDS = 600_000;
const KEEP_PREVIOUS_FRAME = 1;
/** A shorter recording would flash if it looped, so it plays once and stays on its last picture. */
const SHORTEST_LOOP_MILLISECONDS = 1000;
const LOOP_FOR_EVER = 0;
const PLAY_ONCE = -1;
const UNUSED_COLOUR = [0, 0, 0];

interface Frame {
  readonly picture: Picture;
  readonly tick: number;
}

/** A frame as it goes into the file. */
interface Image extends Indexed {
  readonly milliseconds: number;
}

/** Records the panel as an animated GIF that runs at the device's speed, and hands it on piece by piece. */
export class GifRecorder implements Instrument {
  private readonly encoder = GIFEncoder({ auto: false });
  private board!: Board;
  /** The newest picture, which a later one in the same tick replaces. */
  private latest!: Frame;
  /** The frame that is not yet written, since its duration is known only when a different picture follows. */
  private held: Frame | undefined;
  private written: Int32Array | undefined;
  /** Whether the frames so far add up to exactly the colours of `written`. */
  private isExact = true;
  /** The file's header says whether it loops, so frames wait here until that is known. */
  private readonly waiting: Image[] = [];
  private begun = false;

  /** `output` must be done with the bytes when it returns. */
  constructor(
    private readonly scale: number,
    private readonly output: (bytes: Uint8Array) => void,
  ) {}

  attach(board: Board): void {
    this.board = board;
    this.latest = { picture: board.panel.picture(), tick: 0 };
    board.panel.listen(() => {
      if (this.tick > this.latest.tick) this.hold(this.latest);
      this.latest = { picture: board.panel.picture(), tick: this.tick };
    });
  }

  finish(): void {
    this.hold(this.latest);
    this.writeHeld(Math.max(this.tick, this.latest.tick + 1));
    this.encodeWaiting();
    this.encoder.finish();
    this.output(this.encoder.bytesView());
  }

  private get loops(): boolean {
    return this.tick * TICK_MILLISECONDS >= SHORTEST_LOOP_MILLISECONDS;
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
    for (let left = (endTick - this.held.tick) * TICK_MILLISECONDS; left > 0; left -= LONGEST_DELAY_MILLISECONDS)
      this.waiting.push({ ...this.index(this.held.picture), milliseconds: Math.min(left, LONGEST_DELAY_MILLISECONDS) });
    if (this.loops) this.encodeWaiting();
  }

  /** The pixels that have changed. Once a picture's colours fit again, it is sent whole, to replace any near ones. */
  private index(picture: Picture): Indexed {
    const change = { pixels: wordsOf(picture), before: this.written };
    this.written = change.pixels;
    const whole = this.isExact ? undefined : indexExactly({ ...change, before: undefined });
    const exact = whole ?? indexExactly(change);
    this.isExact = whole !== undefined || (this.isExact && exact !== undefined);
    return exact ?? quantise(change);
  }

  private encodeWaiting(): void {
    const { encoder, scale } = this;
    const { width, height } = this.board.panel.screen;
    for (const { palette, indexes, milliseconds } of this.waiting.splice(0)) {
      if (!this.begun) encoder.writeHeader();
      encoder.writeFrame(enlargePixels(indexes, width, scale), width * scale, height * scale, {
        palette: Array.from({ length: TRANSPARENT + 1 }, (_, slot) => palette[slot] ?? UNUSED_COLOUR),
        first: !this.begun,
        repeat: this.loops ? LOOP_FOR_EVER : PLAY_ONCE,
        delay: milliseconds,
        transparent: this.begun,
        transparentIndex: TRANSPARENT,
        dispose: KEEP_PREVIOUS_FRAME,
      });
      this.begun = true;
      this.output(encoder.bytesView());
      encoder.reset();
    }
  }
}
