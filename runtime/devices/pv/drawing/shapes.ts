import type { Typeface } from "../../../display/font.ts";
import { BLACK, WHITE } from "../../../display/mono-surface.ts";
import { intersect, type Rectangle, type Surface } from "../../../display/surface.ts";
import { advanceOf, type TextRun } from "../../../display/text.ts";

export function widthOf(area: Rectangle): number {
  return area.right - area.left;
}

export function heightOf(area: Rectangle): number {
  return area.bottom - area.top;
}

/** The area without a margin, which may be wider at the right and the bottom, as under a shadow. */
export function inset(area: Rectangle, margin: number, farMargin = margin): Rectangle {
  return {
    left: area.left + margin,
    top: area.top + margin,
    right: area.right - farMargin,
    bottom: area.bottom - farMargin,
  };
}

/** Grays out what is there, as for a button that cannot be used. */
export function shade(surface: Surface, area: Rectangle): void {
  const { left, top, right, bottom } = intersect(area, surface.clip);
  for (let y = top; y < bottom; y++)
    for (let x = left + ((left + y + 1) & 1); x < right; x += 2) surface.plot(x, y, WHITE);
}

export function fillGray(surface: Surface, area: Rectangle): void {
  surface.fill(area, BLACK);
  shade(surface, area);
}

export function dottedOutline(surface: Surface, area: Rectangle): void {
  fillGray(surface, { ...area, bottom: area.top + 1 });
  fillGray(surface, { ...area, top: area.bottom - 1 });
  fillGray(surface, { ...area, right: area.left + 1 });
  fillGray(surface, { ...area, left: area.right - 1 });
}

export function dottedLine(surface: Surface, x1: number, y1: number, x2: number, y2: number): void {
  const steps = Math.max(Math.abs(x2 - x1), Math.abs(y2 - y1), 1);
  for (let step = 0; step <= steps; step++) {
    const [x, y] = [x1 + ((x2 - x1) * step) / steps, y1 + ((y2 - y1) * step) / steps];
    surface.plot(Math.round(x), Math.round(y), step % 2 === 0 ? BLACK : WHITE);
  }
}

export function drawFrame(surface: Surface, area: Rectangle, thickness = 1): void {
  surface.fill(area, WHITE);
  surface.outline(area, BLACK, thickness);
}

/** A frame with a shadow at the right and the bottom, all inside the area. */
export function drawRaised(surface: Surface, area: Rectangle): void {
  surface.fill(area, WHITE);
  surface.fill(inset(area, 1, 0), BLACK);
  drawFrame(surface, inset(area, 0, 1));
}

/** The face of what `drawRaised` draws. */
export function faceOf(area: Rectangle): Rectangle {
  return inset(area, 1, 2);
}

export function centred(font: Typeface, text: string, area: Rectangle): TextRun {
  const x = area.left + ((widthOf(area) - advanceOf(font, text) + font.spacing) >> 1);
  return { font, text, x, y: area.top + ((heightOf(area) - font.height + 1) >> 1) };
}
