// Writes a `Picture` of the screen as a PNG file. This folder encodes pictures: gif-recorder.ts records a whole run as
// an animation, and both formats scale by whole pixels with enlarge.ts. Reading a PNG file is in project/read-png.ts.

import { crc32, deflateSync } from "node:zlib";
import { writeOutput } from "../../project/files.ts";
import type { Picture } from "../../runtime/display/panel.ts";
import { enlarge } from "./enlarge.ts";

const SIGNATURE = Buffer.from("89504e470d0a1a0a", "hex");
/** Eight bits for each of red, green, blue and alpha; the standard compression and filters; no interlacing. */
const FORMAT = [8, 6, 0, 0, 0];

function bigEndian(value: number): Buffer {
  return Buffer.of(value >>> 24, value >>> 16, value >>> 8, value);
}

function chunk(name: string, ...contents: Uint8Array[]): Buffer {
  const named = Buffer.concat([Buffer.from(name), ...contents]);
  return Buffer.concat([bigEndian(named.length - name.length), named, bigEndian(crc32(named))]);
}

/** Avoids pngjs, whose bytewise filters and checksums take a twentieth of a short run. Flat colours need no filter. */
export function writePng(path: string, picture: Picture, scale = 1): void {
  const { width, height, data } = enlarge(picture, scale);
  const stride = 4 * width;
  const rows = new Uint8Array((1 + stride) * height);
  for (let y = 0; y < height; y++) rows.set(data.subarray(y * stride, (y + 1) * stride), y * (1 + stride) + 1);
  const header = chunk("IHDR", bigEndian(width), bigEndian(height), Buffer.from(FORMAT));
  writeOutput(path, Buffer.concat([SIGNATURE, header, chunk("IDAT", deflateSync(rows)), chunk("IEND")]));
}
