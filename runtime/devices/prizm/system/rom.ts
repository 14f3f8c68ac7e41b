import type { Board } from "../../../board.ts";
import { type Glyph, hasInk, makeGlyph } from "../../../display/font.ts";
import { LAYOUT } from "./memory-map.ts";

/** Numbers of our own, beyond the ROM's. */
export const FILE_KIND_MESSAGES = { file: 0x7ffe, folder: 0x7fff };

/** The numbers that public add-ins are known to use, in words of our own where the ROM's are not known. */
const MESSAGES: Readonly<Record<number, string>> = {
  2: "    Press:[EXIT]",
  3: "     Yes:[F1]",
  4: "     No :[F6]",
  340: " bytes free",
  [FILE_KIND_MESSAGES.file]: "File",
  [FILE_KIND_MESSAGES.folder]: "Folder",
};

/** Room for the largest picture, a function key's label. */
const PICTURE_SIZE = 192;

/** Stand-ins for the texts and one-bit pictures that add-ins get from the OS by number. */
export class Rom {
  private readonly addresses = new Map<string, number>();
  private readonly captions = new Map<number, string>();
  private count = 0;

  constructor(
    private readonly board: Board,
    private readonly vram: number,
  ) {}

  message(number: number): string {
    if (!(number in MESSAGES))
      this.board.warn(`system message ${number} is in the ROM, so its number is shown instead`);
    return MESSAGES[number] ?? `Message ${number}`;
  }

  /** The address of a picture that shows `caption`. Its rows are padded to whole bytes, with the top bit leftmost. */
  place(kind: string, caption: string, draw: () => Glyph): number {
    const key = `${kind} ${caption}`;
    const known = this.addresses.get(key);
    if (known !== undefined && this.captions.get(known) === caption) return known;
    const slots = Math.floor((LAYOUT.mainMemory - LAYOUT.pictures) / PICTURE_SIZE);
    const address = this.vram + LAYOUT.pictures + (this.count++ % slots) * PICTURE_SIZE;
    const picture = draw();
    const stride = Math.ceil(picture.width / 8);
    const bytes = new Uint8Array(PICTURE_SIZE);
    for (let y = 0; y < picture.height; y++)
      for (let x = 0; x < picture.width; x++)
        if (hasInk(picture, x, y)) bytes[y * stride + (x >> 3)] |= 0x80 >> (x & 7);
    this.board.memory.writeBytes(address, bytes);
    this.addresses.set(key, address);
    this.captions.set(address, caption);
    return address;
  }

  /** What the picture at an address says, if it is one of ours. */
  caption(address: number): string | undefined {
    return this.captions.get(address);
  }

  /** A picture of ours or of the add-in's own. */
  read(address: number, width: number, height: number): Glyph {
    const stride = Math.ceil(width / 8);
    const bytes = this.board.memory.readBytes(address, stride * height);
    return makeGlyph(width, height, (x, y) => (bytes[y * stride + (x >> 3)] & (0x80 >> (x & 7))) !== 0);
  }
}
