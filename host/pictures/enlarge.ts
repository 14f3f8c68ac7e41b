import type { Picture } from "../../runtime/display/panel.ts";

/** A view of the picture's bytes with one 32-bit word for each pixel. */
export function wordsOf({ data, width, height }: Picture): Int32Array {
  return new Int32Array(data.buffer, data.byteOffset, width * height);
}

/** Each pixel of the rows of `width` becomes a square of `scale` by `scale`. */
export function enlargePixels<Pixels extends Uint8Array | Int32Array>(
  source: Pixels,
  width: number,
  scale: number,
): Pixels {
  if (scale === 1) return source;
  const pixels = new (source.constructor as new (length: number) => Pixels)(source.length * scale * scale);
  for (let from = 0, to = 0; from < source.length; ) {
    const row = to;
    for (const end = from + width; from < end; from++)
      for (let copy = 0; copy < scale; copy++) pixels[to++] = source[from];
    for (let copy = 1; copy < scale; copy++, to += width * scale) pixels.copyWithin(to, row, row + width * scale);
  }
  return pixels;
}

export function enlarge(picture: Picture, scale: number): Picture {
  if (scale === 1) return picture;
  const { buffer } = enlargePixels(wordsOf(picture), picture.width, scale);
  return { width: picture.width * scale, height: picture.height * scale, data: new Uint8Array(buffer) };
}
