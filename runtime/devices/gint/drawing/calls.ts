import type { Board } from "../../../board.ts";
import type { Lcd } from "../../../casio/lcd.ts";
import type { Syscalls } from "../../../syscalls.ts";
import type { Model } from "../models.ts";
import type { Timers } from "../timers.ts";
import type { Canvas } from "./canvas.ts";
import { ColourCanvas } from "./colour-canvas.ts";
import { colourImageCalls } from "./colour-images.ts";
import { r61524Calls, t6k11Calls } from "./controllers.ts";
import { grayCalls } from "./gray-engine.ts";
import { imageEditingCalls } from "./image-editing.ts";
import { MonoCanvas } from "./mono-canvas.ts";
import { monoImageCalls } from "./mono-images.ts";
import { shapeCalls } from "./shapes.ts";
import { textCalls } from "./text.ts";

function commonCalls(board: Board, model: Model, canvas: Canvas): Syscalls {
  let defaultFont = 0;
  return {
    ...shapeCalls(board, canvas),
    ...textCalls(board, model, canvas, () => defaultFont),
    __gint_attach_display(vramPointer: number, window: number, font: number): void {
      canvas.attach(vramPointer, window);
      defaultFont = font;
    },
    __gint_show: (): void => canvas.show(),
  };
}

export function monoDrawingCalls(board: Board, model: Model, timers: Timers): Syscalls {
  const canvas = new MonoCanvas(board, model, timers);
  return {
    ...commonCalls(board, model, canvas),
    ...monoImageCalls(board, canvas),
    ...grayCalls(board, canvas.gray),
    ...t6k11Calls(board),
  };
}

export function colourDrawingCalls(board: Board, model: Model, lcd: Lcd): Syscalls {
  const canvas = new ColourCanvas(board, model);
  return {
    ...commonCalls(board, model, canvas),
    ...colourImageCalls(board, canvas),
    ...imageEditingCalls(board),
    ...(model.platform === "cg" ? r61524Calls(board, lcd) : {}),
    dsetvram: (first: number, second: number): void => canvas.setBuffers(first, second),
    dgetvram(first: number, second: number): void {
      if (first) board.memory.write("ptr", first, canvas.buffers[0]);
      if (second) board.memory.write("ptr", second, canvas.buffers[1]);
    },
  };
}
