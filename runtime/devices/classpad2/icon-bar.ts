import { contains, type Rectangle, rectangle } from "../../display/surface.ts";
import type { Classpad2Headers } from "../../headers.generated.ts";
import type { ConstantSuffix } from "../../headers.ts";
import { HEIGHT, WIDTH } from "./display.ts";

type IconEvent = `EVENT_ACTBAR_${ConstantSuffix<Classpad2Headers, "EVENT_ACTBAR_">}`;

/** By their labels, from the left. */
const EVENTS: Readonly<Record<string, IconEvent>> = {
  Settings: "EVENT_ACTBAR_SETTINGS",
  Rotate: "EVENT_ACTBAR_ROTATE",
  Resize: "EVENT_ACTBAR_RESIZE",
  Swap: "EVENT_ACTBAR_SWAP",
  Esc: "EVENT_ACTBAR_ESC",
};
const LABELS = Object.keys(EVENTS);
const BAR_HEIGHT = 32;
const ICON_WIDTH = WIDTH / LABELS.length;

export const TOUCH_AREA: Rectangle = rectangle(0, 0, WIDTH, HEIGHT + BAR_HEIGHT);

/** The icons under the screen that send an event. No source gives their places. */
export const ICONS = LABELS.map((label, index) => ({
  label,
  area: rectangle(index * ICON_WIDTH, HEIGHT, ICON_WIDTH, BAR_HEIGHT),
}));

/** The name of the event that a touch there sends, if it is on an icon. */
export function iconEventAt(x: number, y: number): IconEvent | undefined {
  const icon = ICONS.find(({ area }) => contains(area, x, y));
  return icon && EVENTS[icon.label];
}
