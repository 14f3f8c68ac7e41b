import { BLACK } from "../../../display/mono-surface.ts";
import type { Rectangle, Surface } from "../../../display/surface.ts";
import { drawText } from "../../../display/text.ts";
import { centred, drawFrame, heightOf, inset, widthOf } from "../drawing/shapes.ts";
import { LABEL } from "../drawing/typefaces.ts";

export interface Key {
  readonly label: string;
  /** Without the line that it shares with the next key. */
  readonly bounds: Rectangle;
}

/** Shares an area out among rows of labels. A label that is repeated makes one wider key. */
export function keyGrid(area: Rectangle, rows: readonly (readonly string[])[]): Key[] {
  const keys: Key[] = [];
  const y = (row: number): number => area.top + Math.round((row * (heightOf(area) - 1)) / rows.length);
  for (const [row, labels] of rows.entries()) {
    const x = (column: number): number => area.left + Math.round((column * (widthOf(area) - 1)) / labels.length);
    for (let start = 0, end = 1; start < labels.length; start = end++) {
      while (labels[end] === labels[start]) end++;
      keys.push({ label: labels[start], bounds: { left: x(start), top: y(row), right: x(end), bottom: y(row + 1) } });
    }
  }
  return keys;
}

export function drawLabel(surface: Surface, label: string, area: Rectangle): void {
  drawText(surface, centred(LABEL, label, area), BLACK);
}

/** The inside of a key's frame. */
export function keyFace(key: Key): Rectangle {
  return inset(key.bounds, 1, 0);
}

export function drawKeys(surface: Surface, keys: readonly Key[]): void {
  for (const key of keys) {
    drawFrame(surface, inset(key.bounds, 0, -1));
    drawLabel(surface, key.label, keyFace(key));
  }
}
