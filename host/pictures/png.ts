import { PNG } from "pngjs";
import type { Picture } from "../../runtime/display/panel.ts";
import { InputError } from "../../vm/input-error.ts";
import { writeOutput } from "../output-file.ts";
import { readBytes } from "../project/files.ts";
import { enlarge } from "./enlarge.ts";

export function writePng(path: string, picture: Picture, scale = 1): void {
  const { width, height, data } = enlarge(picture, scale);
  const png = { width, height, data: Buffer.from(data.buffer, data.byteOffset, data.length) } as PNG;
  // Screens have flat areas and repeated rows, which plain deflate packs well; trying each filter only costs time.
  writeOutput(path, PNG.sync.write(png, { filterType: 0, deflateStrategy: 0, deflateLevel: 6 }));
}

export function readPng(path: string): Picture {
  const bytes = Buffer.from(readBytes(path));
  try {
    // Some paint programs leave bytes after the last chunk's name and checksum, which pngjs would refuse.
    return PNG.sync.read(bytes.subarray(0, bytes.lastIndexOf("IEND") + 8));
  } catch {
    throw new InputError(`${path} is not a readable PNG file`);
  }
}
