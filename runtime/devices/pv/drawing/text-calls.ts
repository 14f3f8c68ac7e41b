import { advanceOf } from "../../../display/text.ts";
import type { Syscalls } from "../../../handlers.ts";
import type { PvHeaders } from "../../../headers.generated.ts";
import type { PocketViewer } from "../pocket-viewer.ts";
import { decode, ITEM_TOP, RETURN } from "./characters.ts";
import { abridged, DIGITS, fitting, typeface } from "./typefaces.ts";

const STRING_DSP_LIMIT = 64;

export function textCalls({ board: { memory }, display }: PocketViewer) {
  const textAt = (address: number): string => decode(memory.readString(address));
  const character = (code: number): string => decode(String.fromCharCode(code));

  return {
    LibPutProFont: (id: number, code: number, x: number, y: number): number =>
      display.write({ font: typeface(id), text: character(code), x, y }),
    LibGetProFontSize: (id: number, code: number): number => advanceOf(typeface(id), character(code)),
    LibPutProStr(id: number, x: number, y: number, text: number, width: number): void {
      const font = typeface(id);
      display.write({ font, text: fitting(font, textAt(text), width), x, y });
    },
    LibGetProStrSize: (id: number, text: number): number => advanceOf(typeface(id), textAt(text).trimEnd()),
    LibStringDsp(text: number, x: number, y: number, lastX: number, id: number): void {
      const font = typeface(id);
      const line = memory.readString(text, STRING_DSP_LIMIT).split(RETURN)[0].split(ITEM_TOP)[0];
      display.write({ font, text: abridged(font, decode(line), lastX + 1 - x), x, y });
    },
    LibPut35Font(code: number, x: number, y: number): void {
      display.write({ font: DIGITS, text: character(code), x, y });
    },
    LibPut35Str(x: number, y: number, text: number): void {
      display.write({ font: DIGITS, text: textAt(text), x, y });
    },
  } satisfies Syscalls<PvHeaders>;
}
