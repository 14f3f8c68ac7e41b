// This folder has the Pocket Viewer library's dialogs, menus, keyboards and editor. One that waits for the user is a
// generator (../task.ts): it draws, makes touch areas for its own parts, and loops on `Touch.wait`. This file has what
// they share: saving and restoring the screen, showing a press, and choosing a cell with the pen or the lever.

import { INVERT, type Rectangle, rectangle } from "../../../display/surface.ts";
import type { PocketViewer } from "../pocket-viewer.ts";
import type { Task } from "../task.ts";
import type { TouchArea, TouchEvent } from "../touch/touch.ts";

/** The object code of the areas that a widget makes for itself. Their `ext` is their index. */
export const WIDGET_OBJECT = 0x7f00;

export function widgetAreas(cells: readonly Rectangle[], act: number): TouchArea[] {
  return cells.map((bounds, ext) => ({ bounds, act, obj: WIDGET_OBJECT, ext }));
}

/** Runs something that draws over the screen and takes the input, and then puts the screen back. */
export function* overlay<Result>({ display, touch }: PocketViewer, run: () => Task<Result>): Task<Result> {
  const screen = display.snapshot(display.buffer.bounds);
  touch.abandonStroke();
  const result = yield* run();
  touch.abandonStroke();
  display.restore(screen);
  display.show();
  return result;
}

/** Inverts a button's face while the pen is on it. True when the pen lifts there. Its area has `ACT_ICON`. */
export function followPress({ display, touch: { ACT } }: PocketViewer, event: TouchEvent, face: Rectangle): boolean {
  display.fill(face, INVERT);
  display.show(face);
  return event.act === ACT.BREAK_IN;
}

export interface Choice {
  /** The faces of what can be chosen. */
  readonly cells: readonly Rectangle[];
  /** The cell that is highlighted at first, if any. */
  readonly initial?: number;
  /** A tap outside this cancels. */
  readonly frame?: Rectangle;
  /**
   * Areas that are chosen as soon as they are touched, and that the lever skips. Their indexes follow those of `cells`.
   */
  readonly tabs?: readonly Rectangle[];
}

/** Lets the pen or the lever choose a cell. Undefined if cancelled, which ESC and the menu bar icon do too. */
export function* choose(device: PocketViewer, { cells, initial, frame, tabs = [] }: Choice): Task<number | undefined> {
  const { board, display, touch } = device;
  const { ACT } = touch;
  const OBJ = board.declarations.constants("OBJ_", ["LPSW_UP", "LPSW_DOWN", "LPSW_PUSH", "NONE"]);
  const area = (bounds: Rectangle, act: number, obj: number): TouchArea => ({ bounds, act, obj, ext: 0 });
  const nowhere = rectangle(0, 0, 0, 0);
  const areas = [
    ...widgetAreas([...cells, ...tabs], ACT.ICON),
    area(nowhere, ACT.MAKE | ACT.REPEAT, OBJ.LPSW_UP),
    area(nowhere, ACT.MAKE | ACT.REPEAT, OBJ.LPSW_DOWN),
    area(nowhere, ACT.MAKE, OBJ.LPSW_PUSH),
    ...touch.hardIcons,
    ...(frame ? [area(frame, ACT.NONE, OBJ.NONE), area(display.buffer.bounds, ACT.MAKE, OBJ.NONE)] : []),
  ];

  let current: number | undefined;
  function highlight(index: number | undefined): void {
    for (const changed of [current, index]) if (changed !== undefined) display.fill(cells[changed], INVERT);
    current = index;
    display.show();
  }

  highlight(initial !== undefined && initial < cells.length ? initial : undefined);
  for (;;) {
    const { area: touched, act } = yield* touch.wait(areas);
    if (touched.obj === WIDGET_OBJECT) {
      if (act === ACT.BREAK_IN || touched.ext >= cells.length) return touched.ext;
      highlight(act === ACT.MOVE_OUT ? undefined : touched.ext);
    } else if (touched.obj === OBJ.LPSW_PUSH) {
      if (current !== undefined) return current;
    } else if (touched.obj === OBJ.LPSW_UP || touched.obj === OBJ.LPSW_DOWN) {
      const next = touched.obj === OBJ.LPSW_UP ? (current ?? 0) - 1 : (current ?? -1) + 1;
      if (cells.length > 0) highlight((next + cells.length) % cells.length);
    } else return undefined;
  }
}
