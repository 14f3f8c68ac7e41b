import type { Alarm } from "../../../vm/clock.ts";
import type { Board } from "../../board.ts";
import { type Font, hasInk, makeGlyph } from "../../display/font.ts";
import { FONT_5X7 } from "../../display/fonts/fixed-5x7.ts";
import { BLACK, MonoSurface, WHITE } from "../../display/mono-surface.ts";
import { corners, INVERT, type Paint, type Rectangle, rectangle } from "../../display/surface.ts";
import { advanceOf, drawText, printable } from "../../display/text.ts";
import { type Group, type Handler, join, type Syscalls, wrapEach } from "../../handlers.ts";
import type { NxtHeaders } from "../../headers.generated.ts";
import { Formatter } from "../../libc/format.ts";

export const WIDTH = 100;
export const HEIGHT = 64;

const LINE_HEIGHT = 8;
const LINES = HEIGHT / LINE_HEIGHT;
const DRAW_MICROS = 100;
const REFRESH_MICROS = 17_000;

const SMALL = FONT_5X7.derive({ height: LINE_HEIGHT, spacing: 1 }, (glyph) =>
  makeGlyph(glyph.width, LINE_HEIGHT, (x, y) => hasInk(glyph, x, y)),
);
const BIG = SMALL.derive({ height: 2 * LINE_HEIGHT, spacing: 2 }, (glyph) =>
  makeGlyph(2 * glyph.width, 2 * glyph.height, (x, y) => hasInk(glyph, x >> 1, y >> 1)),
);

/** The guest counts y from the bottom. */
function rowOf(y: number): number {
  return HEIGHT - 1 - y;
}

function isInEllipse({ left, top, right, bottom }: Rectangle, x: number, y: number): boolean {
  return ((2 * x + 1 - left - right) / (right - left)) ** 2 + ((2 * y + 1 - top - bottom) / (bottom - top)) ** 2 <= 1;
}

function textCalls(board: Board) {
  const formatter = new Formatter(board);
  const screen = board.panel.mono;

  function print(font: Font, x: number | "centre", y: number, format: number, values: number): void {
    const text = printable(formatter.text(format, values));
    const left = x === "centre" ? Math.max(0, Math.floor((WIDTH - advanceOf(font, text)) / 2)) : x;
    const run = { text, font, x: left, y };
    drawText(screen, run, BLACK, WHITE);
    board.textLog.record(run);
  }

  function clearLine(line: number, height = LINE_HEIGHT): void {
    screen.fill(rectangle(0, line * LINE_HEIGHT, WIDTH, height), WHITE);
  }

  function linePrinter(font: Font, x: number | "centre") {
    return (line: number, format: number, values: number): void => {
      clearLine(line, font.height);
      print(font, x, line * LINE_HEIGHT, format, values);
    };
  }

  function pointPrinter(font: Font) {
    return (x: number, y: number, format: number, values: number): void => print(font, x, rowOf(y), format, values);
  }

  return {
    nxtDisplayString: (line: number, format: number, values: number): void =>
      print(SMALL, 0, line * LINE_HEIGHT, format, values),
    nxtDisplayTextLine: linePrinter(SMALL, 0),
    nxtDisplayCenteredTextLine: linePrinter(SMALL, "centre"),
    nxtDisplayBigTextLine: linePrinter(BIG, 0),
    nxtDisplayCenteredBigTextLine: linePrinter(BIG, "centre"),
    nxtDisplayStringAt: pointPrinter(SMALL),
    nxtDisplayBigStringAt: pointPrinter(BIG),
    nxtDisplayClearTextLine: (line: number): void => clearLine(line),
    nxtScrollText(format: number, values: number): void {
      const before = MonoSurface.create(WIDTH, HEIGHT);
      before.copy(screen);
      screen.copy(before, before.bounds, 0, -LINE_HEIGHT);
      clearLine(LINES - 1);
      board.textLog.scroll(screen.bounds, -LINE_HEIGHT);
      print(SMALL, 0, HEIGHT - LINE_HEIGHT, format, values);
    },
  } satisfies Syscalls<NxtHeaders>;
}

function shapeCalls({ panel }: Board) {
  const screen = panel.mono;

  function ellipse(box: Rectangle, paint: Paint, isFilled: boolean): void {
    const isInside = (x: number, y: number): boolean => isInEllipse(box, x, y);
    const isEdge = (x: number, y: number): boolean =>
      !(isInside(x - 1, y) && isInside(x + 1, y) && isInside(x, y - 1) && isInside(x, y + 1));
    for (let y = Math.max(0, box.top); y < Math.min(HEIGHT, box.bottom); y++)
      for (let x = Math.max(0, box.left); x < Math.min(WIDTH, box.right); x++)
        if (isInside(x, y) && (isFilled || isEdge(x, y))) screen.plot(x, y, paint);
  }

  function lineDrawer(paint: Paint) {
    return (x1: number, y1: number, x2: number, y2: number): void => screen.line(x1, rowOf(y1), x2, rowOf(y2), paint);
  }

  function inBox(draw: (box: Rectangle) => void) {
    return (x1: number, y1: number, x2: number, y2: number): void => draw(corners(x1, rowOf(y1), x2, rowOf(y2)));
  }

  return {
    eraseDisplay: (): void => screen.fill(screen.bounds, WHITE),
    nxtSetPixel: (x: number, y: number): void => screen.plot(x, rowOf(y), BLACK),
    nxtClearPixel: (x: number, y: number): void => screen.plot(x, rowOf(y), WHITE),
    nxtDrawLine: lineDrawer(BLACK),
    nxtEraseLine: lineDrawer(WHITE),
    nxtInvertLine: lineDrawer(INVERT),
    nxtDrawRect: inBox((box) => screen.outline(box, BLACK)),
    nxtFillRect: inBox((box) => screen.fill(box, BLACK)),
    nxtEraseRect: inBox((box) => screen.fill(box, WHITE)),
    drawInvertRect: inBox((box) => screen.fill(box, INVERT)),
    nxtDrawEllipse: inBox((box) => ellipse(box, BLACK, false)),
    nxtFillEllipse: inBox((box) => ellipse(box, BLACK, true)),
    nxtEraseEllipse: inBox((box) => ellipse(box, WHITE, true)),
    drawInvertEllipse: inBox((box) => ellipse(box, INVERT, true)),
    nxtDrawCircle: (left: number, top: number, diameter: number): void =>
      ellipse(rectangle(left, rowOf(top), diameter, diameter), BLACK, false),
  } satisfies Syscalls<NxtHeaders>;
}

type Version4Name<Name> = Name extends `nxt${infer Rest}` ? Uncapitalize<Rest> : never;
type Version4<Calls> = { [Name in keyof Calls as Version4Name<Name>]: Calls[Name] };

/** The handlers whose names start with `nxt`, under the names of ROBOTC 4, which dropped that prefix. */
function version4Calls<Calls extends Group>(calls: Calls): Version4<Calls> {
  const entries = Object.entries(calls)
    .filter(([name]) => name.startsWith("nxt"))
    .map(([name, handler]) => [name.replace(/^nxt(.)/, (_, letter: string) => letter.toLowerCase()), handler]);
  return Object.fromEntries(entries);
}

export function displayCalls(board: Board) {
  const { clock, panel } = board;
  /** The firmware refreshes the panel by itself, so the calls until its next refresh make one frame. */
  let refresh: Alarm | undefined;
  const endFrame = (): void => {
    if (refresh) panel.updated();
    refresh = undefined;
  };
  board.onEnd(endFrame);

  const calls = wrapEach(join(textCalls(board), shapeCalls(board)), (draw: Handler<void>) => (...values): void => {
    draw(...values);
    clock.chargeMicros(DRAW_MICROS);
    refresh ??= clock.after(REFRESH_MICROS, endFrame);
  });
  return join(calls, version4Calls(calls));
}
