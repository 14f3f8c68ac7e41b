import type { Picture } from "../../runtime/display/panel.ts";

/** A view of the picture's bytes with one 32-bit word for each pixel. */
export function wordsOf({ data, width, height }: Picture): Uint32Array {
  return new Uint32Array(data.buffer, data.byteOffset, width * height);
}

/** Each pixel becomes a square of `scale` by `scale`. */
export function enlarge(picture: Picture, scale: number): Picture {
  if (scale === 1) return picture;
  const [width, height] = [picture.width * scale, picture.height * scale];
  const source = wordsOf(picture);
  const pixels = new Uint32Array(width * height);
  for (let y = 0; y < picture.height; y++) {
    const row = y * scale * width;
    for (let x = 0; x < width; x++) pixels[row + x] = source[y * picture.width + Math.floor(x / scale)];
    for (let copy = 1; copy < scale; copy++) pixels.copyWithin(row + copy * width, row, row + width);
  }
  return { width, height, data: new Uint8Array(pixels.buffer) };
}
