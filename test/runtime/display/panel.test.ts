import { expect, test } from "vitest";
import { ColourSurface } from "../../../runtime/display/colour-surface.ts";
import { BLACK, MonoSurface } from "../../../runtime/display/mono-surface.ts";
import { Panel } from "../../../runtime/display/panel.ts";

test("RGB565 is widened by repeating the top bits", () => {
  const [panel, buffer] = [new Panel({ width: 2, height: 1, colour: true }), ColourSurface.create(2, 1)];
  buffer.plot(0, 0, 0xffff);
  buffer.plot(1, 0, (0b10110 << 11) | (0b100001 << 5) | 0b00111);
  panel.show(buffer);
  expect([...panel.picture().data]).toEqual([255, 255, 255, 255, 0b10110101, 0b10000110, 0b00111001, 255]);
});

test.each([4, 5])("gray is the share of a whole period spent white, after %i switches", (switches) => {
  const panel = new Panel({ width: 4, height: 1, colour: false });
  const planes = [MonoSurface.create(4, 1), MonoSurface.create(4, 1)];
  for (const x of [1, 3]) planes[0].plot(x, 0, BLACK);
  for (const x of [2, 3]) planes[1].plot(x, 0, BLACK);
  for (let turn = 0, micros = 0; turn < switches; micros += turn++ % 2 ? 4000 : 1000)
    panel.flicker(planes[turn % 2], micros);
  expect([0, 1, 2, 3].map((x) => panel.sample(x, 0))).toEqual([255, 204, 51, 0]);
  expect(panel.frames).toBe(0);
});
