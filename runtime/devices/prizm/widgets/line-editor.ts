import type { Board } from "../../../board.ts";
import type { Syscalls } from "../../../handlers.ts";
import type { PrizmHeaders } from "../../../headers.generated.ts";
import { decode, encodeCharacter, splitCharacters } from "../drawing/charset.ts";
import { CELL_HEIGHT, COLUMNS, type Printer } from "../drawing/printer.ts";

/** Where a line is edited, on the text grid. */
interface Field {
  readonly column: number;
  readonly row: number;
  readonly lastColumn: number;
}

function fieldAt(column: number, row: number, lastColumn = COLUMNS): Field {
  return { column, row, lastColumn: Math.min(lastColumn, COLUMNS) };
}

/** The second forms of the calls give y in pixels below the status area. */
function rowOf(y: number): number {
  return Math.round(y / CELL_HEIGHT) + 1;
}

/** The line editor. The add-in owns the text and the loop, and positions count bytes. */
export function lineEditorCalls({ memory, declarations }: Board<PrizmHeaders>, printer: Printer) {
  const keys = declarations.constants("KEY_CTRL_", ["LEFT", "RIGHT", "UP", "DOWN", "DEL", "AC", "PASTE"]);
  let clipboard = "";

  /** The characters before the cursor, and the bytes after it. */
  function split(address: number, cursor: number): [before: string[], after: string] {
    const text = memory.readString(address);
    return [splitCharacters(text.slice(0, Math.max(0, cursor))), text.slice(Math.max(0, cursor))];
  }

  /** Scrolls so that the cursor is in the field, and gives the first byte shown. */
  function display(address: number, start: number, cursor: number, { column, row, lastColumn }: Field): number {
    const width = Math.max(1, lastColumn + 1 - column);
    const [before, after] = split(address, cursor);
    let first = 0;
    while (before.length > 0 && (first < start || decode(before.join("")).length >= width))
      first += before.shift()?.length ?? 0;
    const left = decode(before.join(""));
    printer.printCells(column, row, (left + decode(after)).slice(0, width).padEnd(width));
    Object.assign(printer.cursor, { column: column + left.length, row, visible: true });
    return first;
  }

  function insert(address: number, capacity: number, cursor: number, addition: string): number {
    const [before, after] = split(address, cursor);
    const head = before.join("");
    if (head.length + addition.length + after.length > capacity) return head.length;
    memory.writeString(address, head + addition + after);
    return head.length + addition.length;
  }

  /** Gives the new cursor. */
  function applyKey(address: number, capacity: number, cursor: number, key: number): number {
    const [before, after] = split(address, cursor);
    const [head, shorter] = [before.join(""), before.slice(0, -1).join("")];
    const next = splitCharacters(after)[0] ?? "";
    switch (key) {
      case keys.LEFT:
        return shorter.length;
      case keys.RIGHT:
        return head.length + next.length;
      case keys.UP:
        return 0;
      case keys.DOWN:
        return head.length + after.length;
      case keys.DEL:
        memory.writeString(address, head ? shorter + after : after.slice(next.length));
        return shorter.length;
      case keys.AC:
        memory.writeString(address, "");
        return 0;
      case keys.PASTE:
        return insert(address, capacity - 1, cursor, clipboard);
      default:
        return head.length;
    }
  }

  function control(text: number, capacity: number, start: number, cursor: number, key: number, field: Field): void {
    const position = applyKey(text, capacity, memory.read("i32", cursor), memory.read("i32", key));
    memory.write("i32", cursor, position);
    memory.write("i32", start, display(text, memory.read("i32", start), position, field));
  }

  return {
    DisplayMBString(text: number, start: number, cursor: number, column: number, row: number): void {
      display(text, start, cursor, fieldAt(column, row));
    },
    DisplayMBString2(_select: number, text: number, start: number, cursor: number, ...rest: number[]): void {
      const [, column, y, lastColumn] = rest;
      display(text, start, cursor, fieldAt(column, rowOf(y), lastColumn));
    },
    EditMBStringChar(text: number, capacity: number, cursor: number, character: number): number {
      return insert(text, capacity, cursor, character > 0 ? encodeCharacter(character) : "");
    },
    EditMBStringCtrl(
      text: number,
      capacity: number,
      start: number,
      cursor: number,
      key: number,
      ...at: number[]
    ): void {
      control(text, capacity, start, cursor, key, fieldAt(at[0], at[1]));
    },
    EditMBStringCtrl2(
      text: number,
      capacity: number,
      start: number,
      cursor: number,
      key: number,
      ...at: number[]
    ): void {
      const [column, y, limited, lastColumn] = at;
      control(text, capacity, start, cursor, key, fieldAt(column, rowOf(y), limited ? lastColumn : COLUMNS));
    },
    CLIP_Store(text: number, size: number): number {
      clipboard = memory.readString(text, Math.max(0, size));
      return 0;
    },
  } satisfies Syscalls<PrizmHeaders>;
}
