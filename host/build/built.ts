import type { Variant } from "../../runtime/devices/variants.ts";
import type { Settings } from "../../runtime/settings.ts";
import type { Image } from "../../vm/image/image.ts";
import type { CompileOptions, Diagnostic, Program } from "../api.ts";
import type { CacheFolder } from "./cache-folder.ts";

export interface BuildOptions extends CompileOptions {
  /** Called with each file that the compiler reads. */
  readonly onRead?: (path: string) => void;
  /** Where builds are kept. Without it, nothing is written. */
  readonly cache?: CacheFolder;
}

/** The host's files that may go into storage. */
interface Data {
  /** Those that do, at each start. */
  readonly put: readonly string[];
  projectFiles(): readonly string[];
}

export const NO_DATA: Data = { put: [], projectFiles: () => [] };

/** An image with all that is needed to start it. */
export class Build implements Program {
  readonly device: string;

  constructor(
    readonly image: Image,
    readonly variant: Variant,
    readonly settings: Settings,
    readonly warnings: readonly Diagnostic[],
    readonly checkMemory = false,
    readonly data = NO_DATA,
  ) {
    this.device = image.device;
  }
}

export function warningOf(message: string): Diagnostic {
  return { severity: "warning", message, file: null, line: 0, column: 0, text: `warning: ${message}` };
}
