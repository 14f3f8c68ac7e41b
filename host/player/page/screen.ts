import { type Rectangle, rectangle } from "../../../runtime/display/surface.ts";
import type { DeviceLayout } from "../protocol.ts";
import { byId, create } from "./dom.ts";

/** CSS pixels that the case takes around the glass, and that the keypad takes beside or below it. */
const MARGIN = 100;
const KEYPAD_WIDTH = 330;
const KEY_ROW_HEIGHT = 37;
const AMPLE_SCALE = 2;
const LARGEST_SCALE = 4;

/** The device's glass, which holds the screen's picture and the icons printed around it, and takes pen input. */
export class ScreenView {
  private readonly glass = byId("glass");
  private readonly canvas = byId<HTMLCanvasElement>("screen");
  private device: DeviceLayout | undefined;
  /** The screen and the touch area together. */
  private area = rectangle(0, 0, 0, 0);
  private scale = 1;
  private penAt: string | undefined;
  private wanted = -1;
  private fetching = false;

  constructor(send: (step: string) => void) {
    this.glass.addEventListener("pointerdown", (event) => {
      if (!this.device?.touchArea) return;
      this.glass.setPointerCapture(event.pointerId);
      this.penAt = this.pointOf(event, this.device.touchArea);
      send(`pen down ${this.penAt}`);
    });
    this.glass.addEventListener("pointermove", (event) => {
      const point = this.device?.touchArea && this.pointOf(event, this.device.touchArea);
      if (this.penAt === undefined || point === this.penAt) return;
      this.penAt = point;
      send(`pen move ${point}`);
    });
    this.glass.addEventListener("lostpointercapture", () => {
      this.penAt = undefined;
      send("pen up");
    });
    addEventListener("resize", () => this.fit());
  }

  show(device: DeviceLayout | undefined): void {
    this.device = device;
    byId("device").hidden = !device?.screen;
    if (!device?.screen) return;
    const { width, height, colour } = device.screen;
    const { left, top, right, bottom } = device.touchArea ?? rectangle(0, 0, width, height);
    this.area = {
      left: Math.min(left, 0),
      top: Math.min(top, 0),
      right: Math.max(right, width),
      bottom: Math.max(bottom, height),
    };
    if (this.canvas.width !== width || this.canvas.height !== height) Object.assign(this.canvas, { width, height });
    this.glass.classList.toggle("mono", !colour);
    this.glass.classList.toggle("touch", device.touchArea !== undefined);
    byId("model").textContent = `${device.name} · ${width} × ${height}`;
    this.fit();
  }

  /** Fetches pictures one at a time, so a slow page skips frames instead of falling behind. */
  async update(picture: number): Promise<void> {
    if (picture === this.wanted) return;
    this.wanted = picture;
    if (this.fetching) return;
    this.fetching = true;
    try {
      for (let shown = -1; shown !== this.wanted; ) {
        shown = this.wanted;
        const pixels = new Uint8ClampedArray(await (await fetch("/screen")).arrayBuffer());
        const { width, height } = this.canvas;
        if (pixels.length === width * height * 4)
          this.canvas.getContext("2d")?.putImageData(new ImageData(pixels, width), 0, 0);
      }
    } finally {
      this.fetching = false;
    }
  }

  toDataUrl(): string {
    return this.canvas.toDataURL();
  }

  /** Takes the first layout that makes the screen large enough, else the best. It scales by whole pixels of the monitor. */
  private fit(): void {
    if (!this.device?.screen) return;
    const { screen, keypad, printedIcons = [] } = this.device;
    const stage = byId("stage");
    const [width, height] = [this.area.right - this.area.left, this.area.bottom - this.area.top];
    const scaleWith = (besideGlass: number, belowGlass: number): number => {
      const room = Math.min(
        (stage.clientWidth - MARGIN - besideGlass) / width,
        (stage.clientHeight - MARGIN - belowGlass) / height,
        LARGEST_SCALE,
      );
      return Math.floor(room * devicePixelRatio) / devicePixelRatio;
    };
    const split = scaleWith(0, Math.ceil(keypad.length / 2) * KEY_ROW_HEIGHT);
    const layouts = Object.entries({
      upright: scaleWith(0, keypad.length * KEY_ROW_HEIGHT),
      split: split * width >= 2 * KEYPAD_WIDTH - MARGIN ? split : 0,
      sideways: scaleWith(KEYPAD_WIDTH, 0),
    });
    const [layout, scale] = layouts.reduce((best, next) => (best[1] < AMPLE_SCALE && next[1] > best[1] ? next : best));
    byId("device").className = scale > 0 ? layout : "upright";
    this.scale = Math.max(scale, 1);
    this.place(this.glass, this.area);
    this.place(this.canvas, rectangle(0, 0, screen.width, screen.height));
    const icons = printedIcons.map(({ label, area }) => this.place(create("span", "icon", label), area));
    this.glass.replaceChildren(this.canvas, ...icons);
  }

  private place(element: HTMLElement, { left, top, right, bottom }: Rectangle): HTMLElement {
    const sizes = { left: left - this.area.left, top: top - this.area.top, width: right - left, height: bottom - top };
    for (const [name, size] of Object.entries(sizes)) element.style.setProperty(name, `${size * this.scale}px`);
    return element;
  }

  private pointOf({ clientX, clientY }: PointerEvent, { left, top, right, bottom }: Rectangle): string {
    const corner = this.canvas.getBoundingClientRect();
    const pixel = (offset: number, low: number, end: number): number =>
      Math.max(low, Math.min(end - 1, Math.floor(offset / this.scale)));
    return `${pixel(clientX - corner.left, left, right)} ${pixel(clientY - corner.top, top, bottom)}`;
  }
}
