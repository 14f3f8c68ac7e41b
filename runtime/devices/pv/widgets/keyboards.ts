// What the four on-screen keyboards share.

import { rectangle } from "../../../display/surface.ts";
import { SCREEN_SIZE } from "../drawing/display.ts";
import type { PocketViewer } from "../pocket-viewer.ts";
import type { Task } from "../task.ts";
import type { TouchArea, TouchEvent } from "../touch/touch.ts";
import { type Key, keyFace } from "./keys.ts";
import { followPress, WIDGET_OBJECT, widgetAreas } from "./modal.ts";

/** Where the device puts all its keyboards. */
export const KEYBOARD_AREA = rectangle(0, 88, SCREEN_SIZE, 72);

/** Waits for a key of a keyboard to be tapped, or for an event in other areas, by default the add-in's. */
export function* waitForKey(
  device: PocketViewer,
  keys: readonly Key[],
  others: readonly TouchArea[] = device.touch.stackedAreas(),
): Task<{ key?: Key; event: TouchEvent }> {
  const { touch } = device;
  const cells = keys.map((key) => key.bounds);
  const areas = [...widgetAreas(cells, touch.ACT.ICON), ...others];
  for (;;) {
    const event = yield* touch.wait(areas);
    if (event.area.obj !== WIDGET_OBJECT) return { event };
    const key = keys[event.area.ext];
    if (followPress(device, event, keyFace(key))) return { key, event };
  }
}
