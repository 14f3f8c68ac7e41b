// gint's drawing calls. They draw on a `Canvas`, a view of the VRAM in guest memory, clipped to `dwindow`. Shapes and
// text are written once for both kinds of canvas, while images have a format and a blitter for each. Fonts and images
// are read from the add-in's own structs, and what is decoded from them is cached until those change.

import type { Board } from "../../../board.ts";
import { join, type Syscalls } from "../../../handlers.ts";
import type { GintCgHeaders, GintFxHeaders, GintHeaders } from "../../../headers.generated.ts";
import type { Model } from "../models.ts";
import type { Timers } from "../timers.ts";
import type { Canvas } from "./canvas.ts";
import { ColourCanvas } from "./colour-canvas.ts";
import { colourImageCalls } from "./colour-images.ts";
import { t6k11Calls } from "./controllers.ts";
import { grayCalls } from "./gray-engine.ts";
import { imageEditingCalls } from "./image-editing.ts";
import { MonoCanvas } from "./mono-canvas.ts";
import { monoImageCalls } from "./mono-images.ts";
import { pixelCalls, shapeCalls } from "./shapes.ts";
import { textCalls } from "./text.ts";

function commonCalls(board: Board<GintHeaders>, model: Model, canvas: Canvas) {
  let defaultFont = 0;
  return join(
    shapeCalls(board, canvas),
    textCalls(board, model, canvas, () => defaultFont),
    {
      __gint_attach_display(vramPointer: number, window: number, font: number): void {
        canvas.attach(vramPointer, window);
        defaultFont = font;
      },
      __gint_show: (): void => canvas.show(),
    } satisfies Syscalls<GintHeaders>,
  );
}

export function monoDrawingCalls(board: Board<GintFxHeaders>, model: Model, timers: Timers) {
  const canvas = new MonoCanvas(board, model, timers);
  return join(
    commonCalls(board, model, canvas),
    monoImageCalls(board, canvas),
    grayCalls(board, canvas.gray),
    t6k11Calls(board),
    pixelCalls(board, canvas),
  );
}

export function colourDrawingCalls(board: Board<GintCgHeaders>, model: Model) {
  const canvas = new ColourCanvas(board, model);
  return join(commonCalls(board, model, canvas), colourImageCalls(board, canvas), imageEditingCalls(board), {
    dsetvram: (first: number, second: number): void => canvas.setBuffers(first, second),
    dgetvram(first: number, second: number): void {
      if (first) board.memory.write("ptr", first, canvas.buffers[0]);
      if (second) board.memory.write("ptr", second, canvas.buffers[1]);
    },
  } satisfies Syscalls<GintCgHeaders>);
}
