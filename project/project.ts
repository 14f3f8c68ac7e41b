import type { CompileRequest, Equate, Source } from "../compiler/api.ts";
import type { BuildPlan } from "./build-plan.ts";
import type { Whereabouts } from "./includes.ts";

/** What the user says beside the paths. It wins over `addin.json`, and that over the build files. */
export interface ProjectOptions {
  readonly device?: string;
  readonly includeFolders?: readonly string[];
  readonly macros?: Readonly<Record<string, string>>;
  readonly settings?: Readonly<Record<string, string>>;
  /** As for `-L`. */
  readonly libraries?: readonly string[];
  readonly runGenerators?: boolean;
}

/** What to compile, and how to start it. Paths have forward slashes and start with a folder as the user gave it. */
export interface Project
  extends Required<Pick<CompileRequest, "includeFolders" | "macros" | "locateHeader" | "advice">> {
  readonly device: string;
  readonly sources: readonly Source[];
  /** Files that exist only in memory, such as converted assets. Those to compile are in `sources` too. */
  readonly generated: ReadonlyMap<string, Uint8Array>;
  readonly equates: Readonly<Record<string, Equate>>;
  readonly settings: Readonly<Record<string, string>>;
  /** What `addin.json` puts into storage. */
  readonly put: readonly string[];
  readonly whereabouts: Whereabouts;
  /** What was passed over or guessed. More may be added while the sources are compiled. */
  readonly warnings: readonly string[];
}

/** One of the things that a folder builds. */
export interface Candidate {
  /** Undefined if only the sources can tell. It is `console` for a desktop program. */
  readonly device: string | undefined;
  readonly plan: BuildPlan;
}

/**
 * Reads one kind of build file, and never executes it. Gives nothing if the folder is not of its kind, and throws an
 * `InputError` if it is but cannot be used. `device` is the user's choice, if any; a reader may leave out the others, and
 * what is built for the desktop unless `wantsDesktop`.
 */
export type ProjectReader = (folder: string, device: string | undefined, wantsDesktop: boolean) => Candidate[];
