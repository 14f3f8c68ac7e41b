import fc from "fast-check";
import { expect, test } from "vitest";
import { ColourSurface } from "../../../runtime/display/colour-surface.ts";
import { BLACK, COMBINE, MonoSurface } from "../../../runtime/display/mono-surface.ts";
import { contains, INVERT, rectangle } from "../../../runtime/display/surface.ts";

const SEEDED = { seed: 7, numRuns: 300 };
const coordinate = fc.integer({ min: -12, max: 36 });
const area = fc.tuple(coordinate, coordinate, fc.nat(30), fc.nat(30)).map((values) => rectangle(...values));

function pixelsOf(surface) {
  return Array.from({ length: surface.width * surface.height }, (_, i) =>
    surface.get(i % surface.width, Math.floor(i / surface.width)),
  );
}

function speckled(surface, salt, mask) {
  for (let y = 0; y < surface.height; y++)
    for (let x = 0; x < surface.width; x++) surface.plot(x, y, (((x * 7 + y * 13 + salt) ** 2 % 251) >> 2) & mask);
  return surface;
}

function backwardsMono(width, height) {
  const data = new Uint8Array(((width + 7) >> 3) * height);
  return new MonoSurface({ data, origin: data.length - 1, step: -1 }, width, height);
}

function forwardsColour(width, height) {
  return new ColourSurface({ data: new Uint16Array(width * height), origin: 0, step: 1 }, width, height);
}

test.each([
  ["mono", MonoSurface.create, backwardsMono, 1],
  ["colour", ColourSurface.create, ColourSurface.create, 0xffff],
  ["colour in opposite directions", forwardsColour, ColourSurface.create, 0xffff],
])("a %s copy moves just the clipped pixels", (_, makeSource, makeTarget, mask) => {
  const areaOrAll = fc.oneof(area, fc.constant(rectangle(0, 0, 21, 21)));
  const offset = fc.oneof(coordinate, fc.constant(0));
  const property = fc.property(areaOrAll, areaOrAll, offset, offset, (from, clip, x, y) => {
    const [source, target] = [speckled(makeSource(21, 19), 1, mask), speckled(makeTarget(21, 20), 2, mask)];
    const wanted = pixelsOf(target).map((old, index) => {
      const [column, row] = [index % 21, Math.floor(index / 21)];
      const [fromX, fromY] = [column - x + from.left, row - y + from.top];
      const copied =
        contains(clip, column, row) && contains(from, fromX, fromY) && contains(source.bounds, fromX, fromY);
      return copied ? source.get(fromX, fromY) : old;
    });
    target.clip = clip;
    target.copy(source, from, x, y);
    expect(pixelsOf(target)).toEqual(wanted);
  });
  fc.assert(property, SEEDED);
});

test("a mono copy can combine", () => {
  const [source, target] = [MonoSurface.create(8, 1), MonoSurface.create(8, 1)];
  [source.view.data[0], target.view.data[0]] = [0b1100_0000, 0b1010_0000];
  target.copy(source, source.bounds, 0, 0, COMBINE.xor);
  expect(target.view.data[0]).toBe(0b0110_0000);
});

test("a line has the pixels that stepping through it gives, wherever its ends are", () => {
  const property = fc.property(coordinate, coordinate, coordinate, coordinate, (x1, y1, x2, y2) => {
    const [drawn, stepped] = [MonoSurface.create(24, 24), MonoSurface.create(24, 24)];
    drawn.line(x1, y1, x2, y2, INVERT);
    const [at, delta] = [
      [x1, y1],
      [x2 - x1, y2 - y1],
    ];
    const major = Math.abs(delta[1]) > Math.abs(delta[0]) ? 1 : 0;
    const [long, short] = [Math.abs(delta[major]), Math.abs(delta[1 - major])];
    for (let step = 0, error = long >> 1; step < long; step++) {
      stepped.plot(at[0], at[1], BLACK);
      at[major] += Math.sign(delta[major]);
      error += short;
      if (error > long) [error, at[1 - major]] = [error - long, at[1 - major] + Math.sign(delta[1 - major])];
    }
    stepped.plot(x2, y2, BLACK);
    expect(pixelsOf(drawn)).toEqual(pixelsOf(stepped));
  });
  fc.assert(property, SEEDED);
});

test("an outline paints each of its pixels once", () => {
  const surface = MonoSurface.create(12, 12);
  surface.outline(rectangle(1, 1, 10, 8), INVERT, 2);
  expect(pixelsOf(surface).filter(Boolean).length).toBe(10 * 8 - 6 * 4);
});
