// This folder draws the Prizm OS's standard controls: boxes and bars here, then the status area, the function-key
// labels, file icons and the line editor. They paint the VRAM through `Screen` and `Printer`, with artwork of our own.
// None of them waits for a key: the loop is in the add-in or in guest code.

import type { Board } from "../../../board.ts";
import type { ScalarMember } from "../../../declarations.ts";
import { ColourSurface } from "../../../display/colour-surface.ts";
import { FONT_18X24 } from "../../../display/fonts/sizes.ts";
import { type Rectangle, rectangle } from "../../../display/surface.ts";
import type { Syscalls } from "../../../handlers.ts";
import type { PrizmHeaders } from "../../../headers.generated.ts";
import { CELL_HEIGHT, fitText, type Printer } from "../drawing/printer.ts";
import { BLACK, HEIGHT, indexedColour, type Screen, STATUS_HEIGHT, WHITE, WIDTH } from "../drawing/screen.ts";

const BLUE = indexedColour(1);
const MAX_LINES = 6;
/** The most boxes that are kept, so that an add-in that never pops them cannot use up the host's memory. */
const MAX_DEPTH = 16;
const BORDER = 4;

/** The first row of the text grid that a box of so many lines holds. */
function firstRow(lines: number): number {
  return 2 + Math.trunc((5 - lines) / 2);
}

function boxOf(wanted: number): Rectangle {
  const lines = Math.max(1, Math.min(MAX_LINES, wanted));
  return rectangle(27, firstRow(lines) * CELL_HEIGHT - 15, 331, lines * CELL_HEIGHT + 25);
}

function inset({ left, top, right, bottom }: Rectangle, by: number): Rectangle {
  return { left: left + by, top: top + by, right: right - by, bottom: bottom - by };
}

/** Message boxes, progress bars and scroll bars. */
export function boxCalls(board: Board<PrizmHeaders>, screen: Screen, printer: Printer) {
  const { memory, declarations } = board;
  const { vram } = screen;
  const covered: { area: Rectangle; pixels: ColourSurface }[] = [];

  function drawBox(lines: number): void {
    const area = boxOf(lines);
    screen.fill(area, WHITE);
    vram.outline(area, BLUE, BORDER - 1);
    vram.outline(inset(area, BORDER - 1), BLACK);
  }

  function push(lines: number): void {
    const pixels = ColourSurface.create(WIDTH, HEIGHT);
    pixels.copy(vram);
    if (covered.push({ area: boxOf(lines), pixels }) > MAX_DEPTH) {
      board.warn("message boxes are pushed and not popped");
      covered.shift();
    }
    drawBox(lines);
  }

  function printInBox(text: string, row: number): void {
    const { left, right } = inset(boxOf(1), BORDER);
    const fitted = fitText(FONT_18X24, text, right - left);
    printer.printCentred(fitted, FONT_18X24, WIDTH / 2, row * CELL_HEIGHT, { ink: BLACK, paper: WHITE });
  }

  /** The first step pushes a box, which the add-in pops. */
  function progress(heading: string, done: number, total: number): void {
    if (done === 0) push(5);
    else drawBox(5);
    printInBox(heading, 3);
    const [x, y, width, height] = [48, 112, 288, 20];
    const share = total > 0 ? Math.max(0, Math.min(1, done / total)) : 0;
    vram.outline(rectangle(x - 2, y - 2, width + 4, height + 4), BLACK);
    vram.fill(rectangle(x, y, Math.round(width * share), height), BLUE);
    screen.show();
  }

  return {
    MsgBoxPush: push,
    MsgBoxPop(): void {
      const box = covered.pop();
      if (box) vram.copy(box.pixels, box.area);
      else board.warn("MsgBoxPop is called with no message box open");
    },
    Box2: drawBox,
    BoxInnerClear: (lines: number): void => screen.fill(inset(boxOf(lines), BORDER), WHITE),
    BoxYLimits(lines: number, top: number, bottom: number): void {
      memory.write("i32", top, boxOf(lines).top - STATUS_HEIGHT);
      memory.write("i32", bottom, boxOf(lines).bottom - 1 - STATUS_HEIGHT);
    },
    __push_notice(text: number): void {
      push(4);
      printInBox(printer.read(text), 3);
      printInBox("Press:[EXIT]", 5);
    },
    ProgressBar: (done: number, total: number): void => progress("Please wait", done, total),
    ProgressBar0: (...values: number[]): void => progress("Please wait", values[3], values[4]),
    ProgressBar2: (heading: number, done: number, total: number): void => progress(printer.read(heading), done, total),
    Scrollbar(address: number): void {
      const get = (member: ScalarMember<PrizmHeaders, "scrollbar">): number =>
        declarations.struct("scrollbar").get(address, member);
      const [x, y, width, height] = [get("barleft"), get("bartop") + STATUS_HEIGHT, get("barwidth"), get("barheight")];
      const [range, shown] = [get("indicatormaximum"), get("indicatorheight")];
      if (range <= shown) return;
      const length = Math.min(height, Math.max(4, Math.round((height * shown) / range)));
      const offset = Math.round((height - length) * Math.min(1, get("indicatorpos") / (range - shown)));
      screen.fill(rectangle(x, y, width, height), WHITE);
      vram.outline(rectangle(x, y, width, height), BLACK);
      vram.fill(rectangle(x, y + offset, width, length), BLUE);
    },
  } satisfies Syscalls<PrizmHeaders>;
}
