import { INVERT, rectangle } from "../../../display/surface.ts";
import type { Syscalls } from "../../../handlers.ts";
import type { PvHeaders } from "../../../headers.generated.ts";
import { SCREEN_SIZE } from "../drawing/display.ts";
import { centred, drawFrame, inset, shade } from "../drawing/shapes.ts";
import { NORMAL } from "../drawing/typefaces.ts";
import type { PocketViewer } from "../pocket-viewer.ts";
import type { Task, Tasks } from "../task.ts";
import { keyFace, keyGrid } from "./keys.ts";
import { drawList } from "./lists.ts";
import { MESSAGE, romMessage } from "./messages.ts";
import { choose, overlay } from "./modal.ts";

const BAR = rectangle(0, 0, SCREEN_SIZE, 13);
/** A result has one bit for the item, and the column's bit above those. */
const MAX_ITEMS = 12;

interface Column {
  readonly bit: number;
  readonly messages: readonly number[];
  /** Bits of items. */
  hidden: number;
  disabled: number;
}

/** The menu bar, with its Edit, System and Option columns. */
export function pullDownCalls(device: PocketViewer) {
  const { board, display } = device;
  const { memory, declarations } = board;
  const PULLDOWN = declarations.constants("PULLDOWN_", ["EDIT", "SYSTEM", "OPTION", "NONDSP", "HTNDSP"]);
  let columns: Column[] = [];

  function readMessages(table: number): number[] {
    const messages: number[] = [];
    while (table !== 0 && messages.length < MAX_ITEMS) {
      const message = memory.read("u16", table + 2 * messages.length);
      if (message === declarations.constant("PDNTBLEND")) break;
      messages.push(message);
    }
    return messages;
  }

  function shownItems({ messages, hidden }: Column): number[] {
    return [...messages.keys()].filter((item) => (hidden & (1 << item)) === 0);
  }

  /** Shows one column until an item or another column is chosen. The result is 0 if the menu was cancelled. */
  function* showColumn(index: number): Task<{ result: number } | { column: number }> {
    const titles = keyGrid(BAR, [[MESSAGE.edit, MESSAGE.system, MESSAGE.option].map(romMessage)]);
    for (const [at, title] of titles.entries()) {
      drawFrame(display.buffer, inset(title.bounds, 0, -1));
      display.write(centred(NORMAL, title.label, keyFace(title)));
      if (at === index) display.fill(keyFace(title), INVERT);
    }

    const column = columns[index];
    const items = shownItems(column);
    const labels = items.map((item) => romMessage(column.messages[item]));
    const { frame, cells } = drawList(device, { items: labels, x: titles[index].bounds.left, y: BAR.bottom - 1 });
    const isEnabled = (_: unknown, row: number): boolean => (column.disabled & (1 << items[row])) === 0;
    for (const [row, cell] of cells.entries()) if (!isEnabled(cell, row)) shade(display.buffer, cell);

    const enabled = items.filter(isEnabled);
    const chosen = yield* choose(device, { cells: cells.filter(isEnabled), frame, tabs: titles.map(keyFace) });
    if (chosen === undefined) return { result: 0 };
    return chosen < enabled.length
      ? { result: column.bit | (1 << enabled[chosen]) }
      : { column: chosen - enabled.length };
  }

  function* pullDown(): Task<number> {
    const screen = display.snapshot(display.buffer.bounds);
    const firstInUse = columns.findIndex((column) => shownItems(column).length > 0);
    for (let index = Math.max(0, firstInUse); ; display.restore(screen)) {
      const outcome = yield* showColumn(index);
      if ("result" in outcome) return outcome.result;
      index = outcome.column;
      device.touch.abandonStroke();
    }
  }

  const calls = {
    LibPullDownInit(...tables: number[]): number {
      const bits = [PULLDOWN.EDIT, PULLDOWN.SYSTEM, PULLDOWN.OPTION];
      columns = bits.map((bit, index) => ({ bit, messages: readMessages(tables[index]), hidden: 0, disabled: 0 }));
      return 0;
    },
    LibPullDownAtrSet(attribute: number, columnBit: number, items: number): number {
      const column = columns.find(({ bit }) => bit === columnBit);
      if (!column || (attribute !== PULLDOWN.NONDSP && attribute !== PULLDOWN.HTNDSP)) return -1;
      column[attribute === PULLDOWN.NONDSP ? "hidden" : "disabled"] = items;
      return 0;
    },
  } satisfies Syscalls<PvHeaders>;

  const tasks = {
    *LibPullDown(): Task<number> {
      if (columns.length > 0) return yield* overlay(device, pullDown);
      board.warn("LibPullDown: LibPullDownInit has not been called");
      return 0;
    },
  } satisfies Tasks;

  return { calls, tasks };
}
