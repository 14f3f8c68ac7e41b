import { rectangle } from "../../../display/surface.ts";
import type { Syscalls } from "../../../handlers.ts";
import type { PvHeaders } from "../../../headers.generated.ts";
import { ITEM_TOP, RETURN } from "../drawing/characters.ts";
import { heightOf, widthOf } from "../drawing/shapes.ts";
import type { PocketViewer } from "../pocket-viewer.ts";
import { formatDate, formatTime } from "../system/dates.ts";
import type { Keyboard } from "./keyboard.ts";
import { boundsOf, SCROLL_PART, ScrollBars } from "./scroll-bar.ts";
import { RETURNS, TextBox } from "./text-box.ts";

const CLIPBOARD_CAPACITY = 2048;

/** The text editor and viewer, and the cursor. */
export function editorCalls(device: PocketViewer, keyboard: Keyboard) {
  const { board, display, system, touch } = device;
  const { memory, declarations } = board;
  const { ACT } = touch;
  const KEY = declarations.constants("KEY_", ["RTN", "DEL", "SPC", "NEXT", "NONE"]);
  const COMMAND = declarations.constants("TXT", ["NOP", "CUT", "COPY", "PASTE", "DYTIM"]);
  const scrollBars = new ScrollBars(device);

  function initialise(address: number, editing: boolean): void {
    const box = new TextBox(device, address);
    box.set({ mjln: 0, txtst: COMMAND.NOP });
    // Editing begins at the end of the first item.
    box.moveCursor(editing ? box.text.split(ITEM_TOP)[0].length : 0);
  }

  function draw(address: number, editing: boolean): boolean {
    const box = new TextBox(device, address);
    box.draw(editing);
    const bar = box.scrollBar;
    if (bar && box.get("s_pos")) declarations.struct("T_SCR_POS").set(box.get("s_pos"), bar);
    if (bar) scrollBars.draw(bar);
    if (editing) keyboard.draw();
    return true;
  }

  function followPen(box: TextBox, status: number): void {
    const event = touch.readStatus(status);
    const bar = box.scrollBar;
    if (event.obj === box.get("txtobj")) {
      const position = box.positionAt(event.x, event.y);
      box.moveCursor(position, event.act === ACT.MAKE ? position : box.get("sr_sp"));
    } else if (bar && event.obj === box.get("sbrobj")) {
      const part = scrollBars.click(bar, event);
      box.scrollTo(bar.pos + Number(part === SCROLL_PART.down) - Number(part === SCROLL_PART.up));
    }
  }

  /** Runs the command that the add-in left in `txtst`, and tells whether there was one. */
  function runCommand(box: TextBox, editing: boolean): boolean {
    const command = box.get("txtst");
    const clipboard = system.addressOf("clipboard");
    const selected = box.text.slice(...box.selection).replaceAll(ITEM_TOP, RETURN);
    box.set({ txtst: COMMAND.NOP });
    if ((command === COMMAND.CUT || command === COMMAND.COPY) && selected !== "")
      memory.writeString(clipboard, selected.slice(0, CLIPBOARD_CAPACITY));
    if (editing) {
      const { date } = board.calendar;
      if (command === COMMAND.CUT) insert(box, "");
      if (command === COMMAND.PASTE) insert(box, memory.readString(clipboard, CLIPBOARD_CAPACITY));
      if (command === COMMAND.DYTIM) insert(box, `${formatDate(date)} ${formatTime(date)}`);
    }
    return command !== COMMAND.NOP;
  }

  function insert(box: TextBox, text: string): void {
    box.replace(box.selection, box.get("rtnen") === RETURNS.refused ? text.replaceAll(RETURN, "") : text);
  }

  function type(box: TextBox, key: number): void {
    const [start, end] = box.selection;
    if (key === KEY.DEL) box.replace([start === end ? Math.max(0, start - 1) : start, end], "");
    else if (key === KEY.NEXT) {
      const mark = box.text.indexOf(ITEM_TOP, end);
      if (mark >= 0) box.moveCursor(mark + 1 + box.text.slice(mark + 1).split(ITEM_TOP)[0].length);
    } else if (key === KEY.RTN) insert(box, RETURN);
    else if (key === KEY.SPC) insert(box, " ");
    else if (key !== 0 && key < KEY.RTN) insert(box, String.fromCharCode(key));
  }

  function showCursor(x: number, y: number, width: number, height: number): void {
    display.cursor = rectangle(x, y, width, height);
  }

  function hideCursor(): void {
    display.cursor = undefined;
  }

  return {
    LibTxtInit: (box: number): void => initialise(box, true),
    LibTxtDspInit: (box: number): void => initialise(box, false),
    LibTxtDsp: (box: number): boolean => draw(box, true),
    LibTxtDspC: (box: number): boolean => draw(box, false),
    LibTxtTchSet(address: number): void {
      const box = new TextBox(device, address);
      const bar = box.scrollBar;
      touch.writeTable(box.get("tchtb"), [
        ...(bar && box.get("sbrobj")
          ? [{ bounds: boundsOf(bar), act: ACT.SCR_BAR, obj: box.get("sbrobj"), ext: 0 }]
          : []),
        { bounds: box.bounds, act: ACT.TXTAREA, obj: box.get("txtobj"), ext: 0 },
      ]);
      touch.push(box.get("tchtb"));
    },
    LibTxtInp(key: number, status: number, address: number): void {
      const box = new TextBox(device, address);
      if (runCommand(box, true)) return;
      if (key === KEY.NONE) followPen(box, status);
      else type(box, key);
    },
    LibTxtDspS(address: number, status: number): void {
      const box = new TextBox(device, address);
      if (!runCommand(box, false)) followPen(box, status);
    },
    LibCutTextRtn(address: number): boolean {
      const items = memory.readString(address).split(ITEM_TOP);
      const trimmed = items.map((item) => item.replace(/\r+$/, ""));
      memory.writeString(address, trimmed.join(ITEM_TOP));
      return trimmed.some((item) => item !== "");
    },

    LibCurBlnkOn: showCursor,
    LibCurBlnkOn2: showCursor,
    LibCurBlnkOff: hideCursor,
    LibCurErase: hideCursor,
    LibGetCursor(...results: number[]): boolean {
      const { cursor } = display;
      const values = cursor ? [cursor.left, cursor.top, widthOf(cursor), heightOf(cursor)] : [0, 0, 0, 0];
      for (const [index, value] of values.entries()) memory.write("i16", results[index], value);
      return cursor !== undefined;
    },
  } satisfies Syscalls<PvHeaders>;
}
