// The image_* calls that visit pixels. Those that allocate are guest code.

import type { Board } from "../../../board.ts";
import type { Syscalls } from "../../../handlers.ts";
import type { GintCgHeaders } from "../../../headers.generated.ts";
import { COLOUR_FORMATS } from "../formats/images.ts";
import { ColourImage } from "./colour-image.ts";

const PIXEL_CYCLES = 14;
/** What `image_alpha` gives for a format without transparency. */
const NO_ALPHA = 0x10000;

export function imageEditingCalls({ memory, clock, declarations }: Board<GintCgHeaders>) {
  const struct = declarations.struct("image_t");
  const linearMap = declarations.struct("image_linear_map");
  const readOnly = declarations.constant("IMAGE_FLAGS_DATA_RO");

  const read = (address: number): ColourImage | undefined => ColourImage.read(memory, struct, address);
  const readTarget = (address: number): ColourImage | undefined =>
    address !== 0 && struct.get(address, "flags") & readOnly ? undefined : read(address);
  const holds = (image: ColourImage, x: number, y: number): boolean => x >>> 0 < image.width && y >>> 0 < image.height;

  function transfer(from: number, to: number, copyAlpha: number, flip?: "x" | "y"): void {
    const [source, target] = [read(from), readTarget(to)];
    if (!source || !target || (target.palette && !source.palette)) return;
    const [width, height] = [Math.min(source.width, target.width), Math.min(source.height, target.height)];
    if (flip && (source.format.depth !== target.format.depth || width < source.width || height < source.height)) return;

    // The source is read whole first, since an image may be flipped onto itself.
    const values = new Int32Array(width * height);
    for (let y = 0; y < height; y++)
      for (let x = 0; x < width; x++)
        values[y * width + x] = source.get(flip === "x" ? width - 1 - x : x, flip === "y" ? height - 1 - y : y);
    const { alpha } = target.format;
    for (let y = 0; y < height; y++)
      for (let x = 0; x < width; x++) {
        const value = values[y * width + x];
        const isClear = value === source.format.alpha;
        if (isClear && !copyAlpha) continue;
        if (isClear && alpha !== undefined) target.set(x, y, alpha);
        else if (target.palette) target.set(x, y, value);
        // An opaque colour that happens to be the transparent one becomes its neighbour.
        else target.set(x, y, source.decode(value) === alpha ? 0 : source.decode(value));
      }
    clock.charge(values.length * PIXEL_CYCLES);
  }

  function fill(address: number, value: number): void {
    const image = readTarget(address);
    if (!image) return;
    for (let y = 0; y < image.height; y++) for (let x = 0; x < image.width; x++) image.set(x, y, value);
    clock.charge((image.width * image.height * PIXEL_CYCLES) / 2);
  }

  return {
    image_valid: (image: number): boolean => read(image) !== undefined,
    image_alpha: (format: number): number => COLOUR_FORMATS[format]?.alpha ?? NO_ALPHA,
    image_get_pixel(address: number, x: number, y: number): number {
      const image = read(address);
      return image && holds(image, x, y) ? image.get(x, y) : 0;
    },
    image_set_pixel(address: number, x: number, y: number, value: number): void {
      const image = read(address);
      if (image && holds(image, x, y)) image.set(x, y, value);
    },
    image_fill: fill,
    image_clear(image: number): void {
      const alpha = read(image)?.format.alpha;
      if (alpha !== undefined) fill(image, alpha);
    },
    image_copy: (from: number, to: number, copyAlpha: number): void => transfer(from, to, copyAlpha),
    image_hflip: (from: number, to: number, copyAlpha: number): void => transfer(from, to, copyAlpha, "x"),
    image_vflip: (from: number, to: number, copyAlpha: number): void => transfer(from, to, copyAlpha, "y"),
    image_linear(from: number, to: number, map: number): void {
      const [source, target] = [read(from), readTarget(to)];
      if (!source || !target || source.format.depth !== target.format.depth) return;
      const [u, v, dxU, dxV, dyU, dyV, across, down] = (
        ["u", "v", "dx_u", "dx_v", "dy_u", "dy_v", "dst_w", "dst_h"] as const
      ).map((member) => linearMap.get(map, member));
      const [width, height] = [Math.min(across, target.width), Math.min(down, target.height)];
      for (let y = 0; y < height; y++)
        for (let x = 0; x < width; x++) {
          const sourceX = (u + x * dxU + y * dyU) >> 16;
          const sourceY = (v + x * dxV + y * dyV) >> 16;
          if (holds(source, sourceX, sourceY)) target.set(x, y, source.get(sourceX, sourceY));
        }
      clock.charge(Math.max(0, width) * Math.max(0, height) * PIXEL_CYCLES);
    },
  } satisfies Syscalls<GintCgHeaders>;
}
