import type { Board } from "../../../board.ts";
import { rectangle } from "../../../display/surface.ts";
import type { Syscalls } from "../../../handlers.ts";
import type { PrizmHeaders } from "../../../headers.generated.ts";
import { BLACK, surfaceAt, WHITE } from "../drawing/screen.ts";
import { FILE_KIND_MESSAGES } from "../system/rom.ts";

/** Add-ins draw the icons with this colour left out. */
const TRANSPARENT = 0xf81f;
const FOLDER_COLOUR = 0xfe68;
const LINE_COLOUR = 0x6c9a;

/** Stand-ins for the OS's icons of 18 x 24 pixels: one for folders, and one for all files. */
export function fileIconCalls(board: Board) {
  const { memory } = board;
  return {
    SMEM_MapIconToExt(_name: number, folder: number, message: number, pixels: number): number {
      const icon = surfaceAt(board, pixels, 18, 24);
      const isFolder = memory.read("u16", folder) !== 0;
      const body = isFolder ? rectangle(1, 7, 16, 13) : rectangle(2, 3, 14, 18);
      icon.fill(icon.bounds, TRANSPARENT);
      icon.fill(body, isFolder ? FOLDER_COLOUR : WHITE);
      icon.outline(body, BLACK);
      if (isFolder) icon.fill(rectangle(1, 5, 7, 2), BLACK);
      else for (const y of [7, 11, 15]) icon.fill(rectangle(5, y, 8, 2), LINE_COLOUR);
      memory.write("u32", message, FILE_KIND_MESSAGES[isFolder ? "folder" : "file"]);
      return 0;
    },
  } satisfies Syscalls<PrizmHeaders>;
}
