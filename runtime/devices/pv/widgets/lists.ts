import type { ScalarMember } from "../../../declarations.ts";
import { BLACK } from "../../../display/mono-surface.ts";
import { type Rectangle, rectangle } from "../../../display/surface.ts";
import { advanceOf } from "../../../display/text.ts";
import type { Syscalls } from "../../../handlers.ts";
import type { PvHeaders } from "../../../headers.generated.ts";
import { decode, ITEM_TOP } from "../drawing/characters.ts";
import { SCREEN_SIZE, type Snapshot } from "../drawing/display.ts";
import { drawRaised, faceOf, widthOf } from "../drawing/shapes.ts";
import { abridged, BOLD, NORMAL } from "../drawing/typefaces.ts";
import type { PocketViewer } from "../pocket-viewer.ts";
import type { Task, Tasks } from "../task.ts";
import { MESSAGE, romMessage } from "./messages.ts";
import { choose, overlay } from "./modal.ts";

/** The result of a list that was cancelled. */
const CANCELLED = 0xff;
/** The frame and its shadow. */
const BORDER = 3;
const DEFAULT_PITCH = 10;
const DEFAULT_INDENT = 3;

export interface List {
  /** In the device's character set. */
  readonly items: readonly string[];
  readonly title?: string;
  /** By default the list is in the middle of the screen, and as wide as its text needs. */
  readonly x?: number;
  readonly y?: number;
  readonly width?: number;
  readonly pitch?: number;
  readonly indent?: number;
}

export interface ListLayout {
  readonly frame: Rectangle;
  readonly cells: readonly Rectangle[];
}

/** Keeps the list on the screen, as far as it fits. */
function layOutList({ items, title, pitch = DEFAULT_PITCH, indent = DEFAULT_INDENT, ...place }: List): ListLayout {
  const widest = Math.max(advanceOf(BOLD, title ?? ""), ...items.map((item) => advanceOf(NORMAL, decode(item))));
  const width = Math.min(SCREEN_SIZE, place.width ?? widest + 2 * indent + BORDER);
  const titleHeight = title === undefined ? 0 : pitch + 2;
  const height = titleHeight + items.length * pitch + BORDER;
  const position = (wanted: number | undefined, size: number): number =>
    Math.max(0, Math.min(wanted ?? (SCREEN_SIZE - size) >> 1, SCREEN_SIZE - size));
  const frame = rectangle(position(place.x, width), position(place.y, height), width, height);
  const face = faceOf(frame);
  const cells = items.map((_, row) => rectangle(face.left, face.top + titleHeight + row * pitch, widthOf(face), pitch));
  return { frame, cells };
}

export function drawList({ display }: PocketViewer, list: List): ListLayout {
  const { frame, cells } = layOutList(list);
  const x = frame.left + (list.indent ?? DEFAULT_INDENT);
  drawRaised(display.buffer, frame);
  display.drew(frame);
  if (list.title !== undefined) {
    display.write({ font: BOLD, text: list.title, x, y: frame.top + 3 });
    if (cells.length > 0) display.fill(rectangle(frame.left, cells[0].top - 1, widthOf(frame), 1), BLACK);
  }
  for (const [row, cell] of cells.entries()) {
    const text = abridged(NORMAL, decode(list.items[row]), cell.right - x);
    display.write({ font: NORMAL, text, x, y: cell.top + 1 });
  }
  return { frame, cells };
}

/** The index of the item that was chosen, or undefined. */
export function selectFrom(device: PocketViewer, list: List, initial?: number): Task<number | undefined> {
  return overlay(device, () => choose(device, { ...drawList(device, list), initial }));
}

/** A list of the add-in's, and what it wants back for each item. */
interface Selection extends List {
  readonly results: readonly number[];
}

/** The selection windows. Some come as a pair of calls, of which one draws and the other waits. */
export function listCalls(device: PocketViewer) {
  const { board, display, touch } = device;
  const { memory, declarations } = board;
  let covered: Snapshot | undefined;

  function fromMessages(table: number, count: number): Selection {
    const entry = declarations.struct("SLW_TBL");
    const rows = Array.from({ length: count }, (_, row) => table + row * entry.size);
    return {
      items: rows.map((row) => romMessage(entry.get(row, "msg") & 0xffff)),
      results: rows.map((row) => entry.get(row, "rtv")),
    };
  }

  function fromStrings(window: number): Selection & { initial: number } {
    const get = (member: ScalarMember<PvHeaders, "SLW2_ST">): number =>
      declarations.struct("SLW2_ST").get(window, member);
    const items = memory.readString(get("cmnt")).split("\xff")[0].split(ITEM_TOP);
    const results = [...memory.readBytes(get("rtv"), items.length)];
    const place = { x: get("x"), y: get("y"), width: get("xs"), pitch: get("ity"), indent: get("t_xs") };
    return { items, results, initial: get("np"), ...place };
  }

  const resultOf = ({ results }: Selection, index: number | undefined): number =>
    index === undefined ? CANCELLED : results[index];

  function* select(selection: Selection, initial?: number): Task<number> {
    return resultOf(selection, yield* selectFrom(device, selection, initial));
  }

  function open(selection: Selection): number {
    covered = display.snapshot(layOutList(selection).frame);
    return drawList(device, selection).cells.length;
  }

  function* waitAndClose(selection: Selection, initial: number): Task<number> {
    touch.abandonStroke();
    const index = yield* choose(device, { ...layOutList(selection), initial });
    touch.abandonStroke();
    if (covered) display.restore(covered);
    covered = undefined;
    display.show();
    return resultOf(selection, index);
  }

  const calls = {
    LibSelWinExt2A: (window: number): number => open(fromStrings(window)),
    LibSelWinLckA(x: number, y: number, pitch: number, width: number, count: number, table: number): void {
      open({ ...fromMessages(table, count), x, y, pitch, width });
    },
  } satisfies Syscalls<PvHeaders>;

  const tasks = {
    LibSelWinExt2B: (window: number): Task<number> => waitAndClose(fromStrings(window), fromStrings(window).initial),
    LibSelWinLckB: (
      x: number,
      y: number,
      pitch: number,
      width: number,
      count: number,
      initial: number,
      table: number,
    ) => waitAndClose({ ...fromMessages(table, count), x, y, pitch, width }, initial),
    LibSelWindowExt: (window: number): Task<number> => select(fromStrings(window), fromStrings(window).initial),
    LibSelWindow: (x: number, y: number, _width: number, count: number, initial: number, table: number): Task<number> =>
      select({ ...fromMessages(table, count), x, y }, initial),
    LibSelWindow2(y: number, count: number, table: number, hidden: number): Task<number> {
      const { items, results } = fromMessages(table, count + 1);
      const isShown = (_: unknown, row: number): boolean => row > 0 && (hidden & (1 << (row - 1))) === 0;
      return select({ title: decode(items[0]), items: items.filter(isShown), results: results.filter(isShown), y });
    },
    LibCpMenu: (): Task<number> =>
      select({ items: [MESSAGE.cut, MESSAGE.copy, MESSAGE.paste].map(romMessage), results: [0, 1, 2] }),
    *LibSelectFont(font: number): Task<boolean> {
      const old = memory.read("u8", font);
      const chosen = (yield* selectFrom(device, { title: "Font", items: ["Normal", "Bold"] }, old)) ?? old;
      memory.write("u8", font, chosen);
      return chosen !== old;
    },
  } satisfies Tasks;

  return { calls, tasks };
}
