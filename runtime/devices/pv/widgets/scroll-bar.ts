import type { ScalarMember } from "../../../declarations.ts";
import { BLACK, WHITE } from "../../../display/mono-surface.ts";
import { contains, type Rectangle, rectangle } from "../../../display/surface.ts";
import type { Syscalls } from "../../../handlers.ts";
import type { PvHeaders } from "../../../headers.generated.ts";
import { drawFrame, fillGray, heightOf, inset, shade } from "../drawing/shapes.ts";
import type { PocketViewer } from "../pocket-viewer.ts";

/** A `T_SCR_POS`: where the bar is, and that `dsp` of `vol` lines show from line `pos` on. */
export type ScrollBar = Record<"x" | "y" | "size" | "vol" | "dsp" | "pos", number>;

/** What `LibScrollClick` gives. */
export const SCROLL_PART = { none: -1, up: 0, down: 1, track: 2 } as const;

export const SCROLL_BAR_WIDTH = 9;
const ARROW_HEIGHT = 7;
const MIN_THUMB_HEIGHT = 4;
const REPEAT_DELAY_MICROS = 500_000;

export function boundsOf({ x, y, size }: ScrollBar): Rectangle {
  return rectangle(x, y, SCROLL_BAR_WIDTH, size);
}

function trackOf({ x, y, size }: ScrollBar): Rectangle {
  return rectangle(x, y + ARROW_HEIGHT, SCROLL_BAR_WIDTH, Math.max(0, size - 2 * ARROW_HEIGHT));
}

function arrowOf({ x, y, size }: ScrollBar, part: "up" | "down"): Rectangle {
  return rectangle(x, part === "up" ? y : y + size - ARROW_HEIGHT, SCROLL_BAR_WIDTH, ARROW_HEIGHT);
}

function thumbOf(bar: ScrollBar): Rectangle {
  const track = trackOf(bar);
  if (bar.vol <= bar.dsp) return track;
  const room = heightOf(track);
  const height = Math.min(room, Math.max(MIN_THUMB_HEIGHT, Math.round((room * bar.dsp) / bar.vol)));
  const offset = Math.round((room - height) * Math.min(1, Math.max(0, bar.pos / (bar.vol - bar.dsp))));
  return rectangle(bar.x, track.top + offset, SCROLL_BAR_WIDTH, height);
}

function partAt(bar: ScrollBar, x: number, y: number): number {
  if (!contains(boundsOf(bar), x, y)) return SCROLL_PART.none;
  if (contains(trackOf(bar), x, y)) return SCROLL_PART.track;
  return y < bar.y + ARROW_HEIGHT ? SCROLL_PART.up : SCROLL_PART.down;
}

/** Draws scroll bars and follows the pen on them. */
export class ScrollBars {
  private repeatFrom = 0;

  constructor(private readonly device: PocketViewer) {}

  draw(bar: ScrollBar): void {
    const { display } = this.device;
    drawFrame(display.buffer, boundsOf(bar));
    const track = trackOf(bar);
    fillGray(display.buffer, { ...track, left: track.left + 1, right: track.right - 1 });
    drawFrame(display.buffer, thumbOf(bar));
    this.drawArrow(bar, "up");
    this.drawArrow(bar, "down");
    display.drew(boundsOf(bar));
  }

  drawArrow(bar: ScrollBar, part: "up" | "down"): void {
    const { buffer } = this.device.display;
    const arrow = arrowOf(bar, part);
    buffer.outline(arrow, BLACK);
    buffer.fill(inset(arrow, 1), WHITE);
    for (let row = 0; row < 3; row++)
      buffer.fill(rectangle(bar.x + 4 - row, arrow.top + (part === "up" ? 2 + row : 4 - row), 2 * row + 1, 1), BLACK);
  }

  /** The part that an event activates, if any. On the track, `bar.pos` moves to centre the thumb under the pen. */
  click(bar: ScrollBar, { act, x, y }: { act: number; x: number; y: number }): number {
    const { ACT } = this.device.touch;
    const { micros } = this.device.board.clock;
    const part = partAt(bar, x, y);
    if (act === ACT.MAKE) this.repeatFrom = micros + REPEAT_DELAY_MICROS;
    if (part !== SCROLL_PART.track)
      return act === ACT.MAKE || (act === ACT.DOWN_IN && micros >= this.repeatFrom) ? part : SCROLL_PART.none;

    const [track, thumb] = [trackOf(bar), heightOf(thumbOf(bar))];
    const share = (y - track.top - thumb / 2) / Math.max(1, heightOf(track) - thumb);
    const pos = Math.round(Math.min(1, Math.max(0, share)) * Math.max(0, bar.vol - bar.dsp));
    if (pos === bar.pos && act !== ACT.MAKE) return SCROLL_PART.none;
    bar.pos = pos;
    return part;
  }
}

export function scrollBarCalls(device: PocketViewer) {
  const { board, display, touch } = device;
  const bars = new ScrollBars(device);
  const layout = board.declarations.struct("T_SCR_POS");

  function readBar(address: number): ScrollBar {
    const get = (member: ScalarMember<PvHeaders, "T_SCR_POS">): number => layout.get(address, member);
    return { x: get("x"), y: get("y"), size: get("size"), vol: get("vol"), dsp: get("dsp"), pos: get("pos") };
  }

  function print(bar: ScrollBar): void {
    bars.draw(bar);
    display.show(boundsOf(bar));
  }

  return {
    LibScrollPrint: (bar: number): void => print(readBar(bar)),
    LibScrollArrowPrint(address: number, mask: number): void {
      const bar = readBar(address);
      const MASK = board.declarations.constants("SCR_", ["UP_MASK", "DWN_MASK"]);
      for (const part of ["up", "down"] as const) {
        if (mask === 0) bars.drawArrow(bar, part);
        if (mask & (part === "up" ? MASK.UP_MASK : MASK.DWN_MASK)) shade(display.buffer, inset(arrowOf(bar, part), 1));
      }
      display.drew(boundsOf(bar));
    },
    LibScrollClick(status: number, address: number): number {
      const bar = readBar(address);
      const part = bars.click(bar, touch.readStatus(status));
      if (part === SCROLL_PART.track) {
        layout.set(address, { pos: bar.pos });
        print(bar);
      }
      return part;
    },
    LibScrPosCheck(status: number, bar: number): number {
      const { x, y } = touch.readStatus(status);
      return partAt(readBar(bar), x, y);
    },
  } satisfies Syscalls<PvHeaders>;
}
