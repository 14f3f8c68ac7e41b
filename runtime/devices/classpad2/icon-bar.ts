import { contains, type Rectangle, rectangle } from "../../display/surface.ts";
import { HEIGHT, WIDTH } from "./display.ts";

const LABELS = ["Settings", "Rotate", "Resize", "Swap", "Esc"];
const BAR_HEIGHT = 32;
const ICON_WIDTH = WIDTH / LABELS.length;

export const TOUCH_AREA: Rectangle = rectangle(0, 0, WIDTH, HEIGHT + BAR_HEIGHT);

/** The icons under the screen that send an event. No source gives their places. */
export const ICONS = LABELS.map((label, index) => ({
  label,
  area: rectangle(index * ICON_WIDTH, HEIGHT, ICON_WIDTH, BAR_HEIGHT),
}));

/** The name of the event that a touch there sends, if it is on an icon. */
export function iconEventAt(x: number, y: number): string | undefined {
  const icon = ICONS.find(({ area }) => contains(area, x, y));
  return icon && `EVENT_ACTBAR_${icon.label.toUpperCase()}`;
}
