import type { Equate } from "../compiler/api.ts";

/** What to compile. Paths have forward slashes and start with the folder as the user gave it. */
export interface Project {
  readonly sources: readonly string[];
  readonly includeFolders: readonly string[];
  readonly macros: Readonly<Record<string, string>>;
  /** Files that exist only in memory, such as converted assets. Those to compile are in `sources` too. */
  readonly generated: ReadonlyMap<string, Uint8Array>;
  readonly equates?: Readonly<Record<string, Equate>>;
  /** The device, if the build files determine it. */
  readonly device?: string;
  /** What was skipped, such as an assembly file. */
  readonly warnings: readonly string[];
}

/**
 * Reads one SDK's build files, and never executes them. Gives undefined if the folder is not of its kind, and throws an
 * `InputError` if it is but cannot be used. `device` is the user's choice, if any.
 */
export type ProjectReader = (folder: string, device: string | undefined) => Project | undefined;
