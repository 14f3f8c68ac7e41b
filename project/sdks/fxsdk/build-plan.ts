import type { Asset } from "../../fxconv/asset.ts";

/** What a project's build files say for one calculator. Paths start with the project's folder. */
export interface BuildPlan {
  /** C, C++ and assembly. */
  readonly sources: readonly string[];
  readonly assets: readonly Asset[];
  readonly includeFolders: readonly string[];
  readonly macros: Readonly<Record<string, string>>;
  readonly generated: ReadonlyMap<string, Uint8Array>;
  /** The linked libraries that the project does not build itself. */
  readonly libraries: readonly string[];
  /** Whether the build packages an add-in file for this calculator. */
  readonly isPackaged: boolean;
  readonly icons: readonly string[];
  /** Why it cannot be built, such as a file that is missing. */
  readonly problems: readonly string[];
}

export function isAssembly(path: string): boolean {
  return /\.(s|asm)$/i.test(path);
}
