import type { Board } from "../board.ts";
import { corners, type Rectangle } from "../display/surface.ts";
import { FrameCounter } from "./frame-counter.ts";
import { mapRegisterFile } from "./registers.ts";

export const LCD_PORT = 0xb4000000;
/** The bus takes about 11 ms for the 396 x 224 pixels of an fx-CG 50. */
export const LCD_MICROS_PER_PIXEL = 0.124;

/** The pin function controller. Bit 4 of port R is low while the LCD port takes a register's number. */
const PINS = { start: 0xa4050100, size: 0x100 };
const PRDR = 0x3c;
const DATA_SELECTED = 0x10;

/** The R61524 of the fx-CG. It counts columns from the right. */
export const R61524 = { pixels: 0x202, right: 0x210, left: 0x211, top: 0x212, bottom: 0x213 };
/** The R61523 of the ClassPad II. A range is two 16-bit numbers, sent as four bytes. */
const R61523 = { pixels: 0x2c, columns: 0x2a, rows: 0x2b };

export interface LcdGeometry {
  /** The controller's own size, which includes any frame around the screen. */
  readonly width: number;
  readonly height: number;
  /** The controller's column that is the screen's first. */
  readonly left: number;
}

/** The LCD controller behind its 16-bit port. Pixels fill a window row by row, and start again when it is full. */
export class Lcd {
  readonly frames: FrameCounter;
  private readonly registers = new Map<number, number>();
  private selected = 0;
  private parameters: number[] = [];
  private window: { left: number; right: number; top: number; bottom: number };
  private x = 0;
  private y = 0;

  constructor(
    private readonly board: Board,
    private readonly geometry: LcdGeometry,
  ) {
    const { width, height } = board.panel.screen;
    this.frames = new FrameCounter(board);
    this.window = { left: geometry.left, right: geometry.left + width - 1, top: 0, bottom: height - 1 };
    const pins = mapRegisterFile(board, PINS);
    pins.setUint8(PRDR, DATA_SELECTED);
    board.memory.mapRegisters(
      { start: LCD_PORT, size: 4 },
      {
        read: (): number => this.read(),
        write: (_offset: number, size: number, value: number): void => {
          board.clock.chargeMicros((LCD_MICROS_PER_PIXEL * size) / 2);
          if (!(pins.getUint8(PRDR) & DATA_SELECTED)) this.select(value & 0xffff);
          else {
            if (size === 4) this.write(value >>> 16);
            this.write(value & 0xffff);
          }
        },
      },
    );
  }

  /** Selecting the pixel register goes back to the window's corner. */
  select(register: number): void {
    this.selected = register;
    this.parameters = [];
    [this.x, this.y] = [this.window.left, this.window.top];
  }

  /** In the controller's coordinates, with both ends inside. */
  setWindow(left: number, right: number, top: number, bottom: number): void {
    this.window = { left, right, top, bottom };
    [this.x, this.y] = [left, top];
  }

  getRegister(register: number): number {
    return this.registers.get(register) ?? 0;
  }

  setRegister(register: number, value: number): void {
    this.registers.set(register, value);
    if (register === R61524.left) this.window.left = this.geometry.width - 1 - value;
    else if (register === R61524.right) this.window.right = this.geometry.width - 1 - value;
    else if (register === R61524.top) this.window.top = value;
    else if (register === R61524.bottom) this.window.bottom = value;
  }

  /** Takes big-endian words, as DMA sends them. */
  writeBlock(bytes: Uint8Array): void {
    const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const count = bytes.length >> 1;
    if (!this.takesPixels) {
      for (let index = 0; index < count; index++) this.write(words.getUint16(2 * index));
      return;
    }
    const rows: Rectangle[] = [];
    for (let done = 0; done < count; ) {
      const { x, y } = this;
      const length = Math.min(count - done, Math.max(1, this.window.right - x + 1));
      rows.push(this.onScreen(x, y, x + length - 1, y));
      this.putRow(words, done, length);
      this.x += length - 1;
      this.advance();
      done += length;
    }
    this.frames.sent(rows);
  }

  /** Shows what is on the screen of `length` words from the one at `first`, starting at the present position. */
  private putRow(words: DataView, first: number, length: number): void {
    const { colour } = this.board.panel;
    if (this.y < 0 || this.y >= colour.height) return;
    const { data, step } = colour.view;
    const left = this.x - this.geometry.left;
    const start = Math.max(0, left);
    const end = 2 * (first + Math.min(length, colour.width - left));
    for (let from = 2 * (first + start - left), to = colour.indexOf(start, this.y); from < end; from += 2, to += step)
      data[to] = words.getUint16(from);
  }

  private onScreen(left: number, top: number, right: number, bottom: number): Rectangle {
    return corners(left - this.geometry.left, top, right - this.geometry.left, bottom);
  }

  private get takesPixels(): boolean {
    return this.selected === R61524.pixels || this.selected === R61523.pixels;
  }

  private read(): number {
    if (!this.takesPixels) return this.getRegister(this.selected);
    const pixel = this.isOnScreen() ? this.board.panel.colour.get(this.x - this.geometry.left, this.y) : 0xffff;
    this.advance();
    return pixel;
  }

  private write(word: number): void {
    if (this.takesPixels) {
      const { left, top, right, bottom } = this.window;
      if (this.putPixel(word)) this.frames.sent([this.onScreen(left, top, right, bottom)]);
    } else if (this.selected === R61523.columns || this.selected === R61523.rows) {
      if (this.parameters.push(word & 0xff) !== 4) return;
      const [first, last] = [0, 2].map((index) => (this.parameters[index] << 8) | this.parameters[index + 1]);
      if (this.selected === R61523.columns) Object.assign(this.window, { left: first, right: last });
      else Object.assign(this.window, { top: first, bottom: last });
    } else this.setRegister(this.selected, word);
  }

  private isOnScreen(): boolean {
    const { width, height } = this.board.panel.colour;
    const column = this.x - this.geometry.left;
    return column >= 0 && column < width && this.y >= 0 && this.y < height;
  }

  /** Tells whether the pixel was the window's last. */
  private putPixel(pixel: number): boolean {
    const { colour } = this.board.panel;
    if (this.isOnScreen()) colour.view.data[colour.indexOf(this.x - this.geometry.left, this.y)] = pixel;
    return this.advance();
  }

  private advance(): boolean {
    const { window } = this;
    if (++this.x <= window.right) return false;
    this.x = window.left;
    if (++this.y <= Math.min(window.bottom, this.geometry.height - 1)) return false;
    this.y = window.top;
    return true;
  }
}
