import type { Members, ScalarMember, Struct } from "../../../declarations.ts";
import type { Typeface } from "../../../display/font.ts";
import { WHITE } from "../../../display/mono-surface.ts";
import { INVERT, type Rectangle, rectangle } from "../../../display/surface.ts";
import { advanceOf } from "../../../display/text.ts";
import type { PvHeaders } from "../../../headers.generated.ts";
import { decode, ITEM_TOP, RETURN } from "../drawing/characters.ts";
import { SCREEN_SIZE } from "../drawing/display.ts";
import { widthOf } from "../drawing/shapes.ts";
import { fitting, typeface } from "../drawing/typefaces.ts";
import type { PocketViewer } from "../pocket-viewer.ts";
import { NULL_PAGE } from "../system/address-map.ts";
import { romMessage } from "./messages.ts";
import { SCROLL_BAR_WIDTH, type ScrollBar } from "./scroll-bar.ts";
import { breakLines, type Line, lineOf, positionAt } from "./text-layout.ts";

/** Values of `rtnen`. */
export const RETURNS = { shown: 1, refused: 2, withoutScrollBar: 4 };
/** In `gdcmt`, for no prompt and for the prompts in `gdcmt2`. */
const PROMPT = { none: 0xffff, own: 0xfffe };
/** In `dlmp` and `ditp`. */
const NO_LINE = 0xffff;
const NO_ITEM = 0xff;

/** A view of a `TXTP`, which holds all its state. `mjln` is the first line that shows. */
export class TextBox {
  readonly bounds: Rectangle;
  text: string;

  private readonly layout: Struct<PvHeaders, "TXTP">;
  private readonly font: Typeface;
  private lines: Line[];

  constructor(
    private readonly device: PocketViewer,
    private readonly address: number,
  ) {
    this.layout = device.board.declarations.struct("TXTP");
    this.font = typeface(this.get("font"));
    const [x, y] = [this.get("st_x"), this.get("st_y")];
    this.bounds = rectangle(x, y, this.get("ed_x") + 1 - x, this.get("it_y") * this.get("MAXGYO"));
    this.text = device.board.memory.readString(this.get("txbf"));
    this.lines = this.breakText();
  }

  get(member: ScalarMember<PvHeaders, "TXTP">): number {
    return this.layout.get(this.address, member);
  }

  set(members: Members<PvHeaders, "TXTP">): void {
    this.layout.set(this.address, members);
  }

  /** The add-in may have shortened the text since the cursor was set. */
  get cursor(): number {
    return Math.min(this.get("cp"), this.text.length);
  }

  /** Without a selection, both are the cursor. */
  get selection(): readonly [number, number] {
    const anchor = this.get("selrv") ? Math.min(this.get("sr_sp"), this.text.length) : this.cursor;
    return [Math.min(anchor, this.cursor), Math.max(anchor, this.cursor)];
  }

  get scrollBar(): ScrollBar | undefined {
    if (this.get("MAXGYO") <= 1 || this.get("rtnen") === RETURNS.withoutScrollBar) return undefined;
    const { right, top, bottom } = this.bounds;
    const x = Math.min(right, SCREEN_SIZE - SCROLL_BAR_WIDTH);
    return { x, y: top, size: bottom - top, vol: this.lines.length, dsp: this.get("MAXGYO"), pos: this.get("mjln") };
  }

  /** Moves the cursor and scrolls it into view. The selection runs from `anchor` to it. */
  moveCursor(position: number, anchor = position): void {
    const item = this.text.slice(0, position).split(ITEM_TOP).length - 1;
    this.set({ cp: position, sr_sp: anchor, sr_ep: position, selrv: Number(anchor !== position), citm: item });
    const line = lineOf(this.lines, position);
    this.scrollTo(Math.max(line - this.get("MAXGYO") + 1, Math.min(line, this.get("mjln"))));
  }

  /** Also fills `dlmp` and `ditp` with the start and the item of each line, beginning one line above the box. */
  scrollTo(line: number): void {
    const { memory } = this.device.board;
    const top = Math.max(0, Math.min(line, this.lines.length - this.get("MAXGYO")));
    this.set({ mjln: top, mjcnt: this.text.length });
    for (let row = 0; row < this.layout.field("ditp").size; row++) {
      const shown: Line | undefined = this.lines[top + row - 1];
      memory.write("u16", this.layout.addressOf(this.address, "dlmp") + 2 * row, shown?.start ?? NO_LINE);
      memory.write("u8", this.layout.addressOf(this.address, "ditp") + row, shown?.item ?? NO_ITEM);
    }
  }

  /** Replaces part of the text with as much of `inserted` as there is room for. Item marks stay. */
  replace([start, end]: readonly [number, number], inserted: string): void {
    const marks = [...this.text.slice(start, end)].filter((character) => character === ITEM_TOP).join("");
    const after = marks + this.text.slice(end);
    const fitted = inserted.slice(0, Math.max(0, this.get("maxmj") - start - after.length));
    this.text = this.text.slice(0, start) + fitted + after;
    this.device.board.memory.writeString(this.get("txbf"), this.text);
    this.lines = this.breakText();
    this.moveCursor(start + fitted.length);
  }

  /** A point above or below the box gives a position in the next line there. */
  positionAt(x: number, y: number): number {
    const row = Math.max(-1, Math.min(this.get("MAXGYO"), Math.floor((y - this.bounds.top) / this.get("it_y"))));
    const line = this.lines[Math.max(0, Math.min(this.lines.length - 1, this.get("mjln") + row))];
    return positionAt(this.text, this.font, line, x - this.bounds.left);
  }

  draw(editing: boolean): void {
    const { display } = this.device;
    const [top, cursorLine] = [this.get("mjln"), lineOf(this.lines, this.cursor)];
    const [start, end] = this.selection;
    display.fill(this.bounds, WHITE);
    if (editing) display.editorCursor = undefined;
    for (const [row, line] of this.lines.slice(top, top + this.get("MAXGYO")).entries()) {
      const y = this.bounds.top + row * this.get("it_y");
      const xOf = (position: number): number =>
        this.bounds.left + advanceOf(this.font, decode(this.text.slice(line.start, Math.max(line.start, position))));
      const hasCursor = editing && top + row === cursorLine;
      const shown = decode(this.shownText(line, hasCursor));
      display.write({ font: this.font, text: fitting(this.font, shown, widthOf(this.bounds)), x: xOf(0), y });

      const strip = (left: number, right: number): Rectangle => rectangle(left, y, right - left, this.font.height);
      display.fill(strip(xOf(Math.min(start, line.end)), xOf(Math.min(end, line.end))), INVERT);
      if (!hasCursor) continue;
      // The cursor stands in the gap after the character before it.
      const x = Math.max(this.bounds.left, xOf(this.cursor) - 1);
      this.set({ c_xp: x, c_yp: y, csln: row });
      if (this.get("csen") && start === end) display.editorCursor = strip(x, x + 1);
    }
  }

  /** An empty item that has the cursor shows its prompt. */
  private shownText(line: Line, hasCursor: boolean): string {
    const endsInReturn = this.text[line.end] === RETURN;
    if (hasCursor && line.item !== undefined && line.start === line.end && !endsInReturn)
      return ` ${this.prompt(line.item)}`;
    const showsReturn = endsInReturn && this.get("rtnen") === RETURNS.shown;
    return this.text.slice(line.start, line.end + Number(showsReturn));
  }

  private prompt(item: number): string {
    const { memory } = this.device.board;
    // The manual says that viewers need not set the table, so it may be anything.
    const table = this.get("gdcmt");
    const first = table >= NULL_PAGE.start + NULL_PAGE.size ? memory.read("u16", table) : PROMPT.none;
    if (first === PROMPT.none) return "";
    if (first === PROMPT.own) return memory.readString(this.get("gdcmt2")).split(ITEM_TOP)[item] ?? "";
    const message = memory.read("u16", table + 2 * item);
    return message === PROMPT.none ? "" : romMessage(message);
  }

  private breakText(): Line[] {
    return breakLines(this.text, this.font, widthOf(this.bounds));
  }
}
