import { Session, type SessionOptions } from "../runtime/run/session.ts";
import { MemoryCheck } from "../tools/memory/memory-check.ts";
import type { Build } from "./build/built.ts";
import { loadAbi } from "./build/libraries.ts";
import { writePng } from "./pictures/png.ts";

export type SessionChoices = Pick<SessionOptions, "store" | "streams"> &
  Partial<Pick<SessionOptions, "engine" | "patience" | "maxMicros" | "instruments" | "onWarning" | "onScreenshot">>;

/** The caller closes the store. */
export function startSession({ image, variant, settings, checkMemory }: Build, options: SessionChoices): Session {
  return new Session({
    image: variant.device.fitImage?.(image, settings) ?? image,
    device: variant.device,
    abi: loadAbi(variant),
    settings,
    ...options,
    engine: options.engine ?? "auto",
    instruments: [...(options.instruments ?? []), ...(checkMemory ? [new MemoryCheck()] : [])],
    onWarning: options.onWarning ?? (() => {}),
    onScreenshot: options.onScreenshot ?? writePng,
  });
}
