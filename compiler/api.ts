import type { Abi } from "../vm/abi.ts";
import type { Image } from "../vm/image/image.ts";
import type { Target } from "./target.ts";

/** The add-in's files. Paths use forward slashes. */
export interface FileSystem {
  /** Undefined if there is no such file. */
  read(path: string): Uint8Array | undefined;
  /** The names in a folder, so that an include in the wrong case is found. Empty if there is no such folder. */
  list(folder: string): readonly string[];
  /** The path with every symbolic link resolved, or undefined if it leads nowhere. Absent where there are no links. */
  realPath?(path: string): string | undefined;
}

/** A device's headers and compiled guest code. It is plain data, made when the package is built. */
export interface Library {
  /** Text by include name, such as `gint/display.h`, with a character for each byte. */
  readonly headers: Readonly<Record<string, string>>;
  /** Each function and object by link name, as a line of JSON that is parsed only if an add-in uses it. */
  readonly definitions: Readonly<Record<string, string>>;
  readonly abi: Abi;
}

export interface LibraryRequest {
  readonly target: Target;
  readonly headers: Readonly<Record<string, string>>;
  /** Plain C, or C++ for a `.cpp` name. Where two define a name, the earlier wins. */
  readonly sources: readonly { readonly path: string; readonly bytes: Uint8Array }[];
}

/** A symbol with an address but no storage, as in a linker script: `base` plus `offset`, or just `offset`. */
export interface Equate {
  readonly base?: string;
  readonly offset: number;
}

/** What a build file says of one source. The request's own include folders come first, and its macros win. */
export interface SourceOptions {
  readonly includeFolders?: readonly string[];
  /** As for `-D`, or null as for `-U`. */
  readonly macros?: Readonly<Record<string, string | null>>;
  /** As for `-include`: each is a path, or else a name to look for as `#include "..."` does. */
  readonly forcedIncludes?: readonly string[];
  /** GCC's `-std=`, `-ansi`, `-f`, `-m` and `-O` options, and `-xLANGUAGE`, in order. */
  readonly languageFlags?: readonly string[];
}

export interface Source extends SourceOptions {
  readonly path: string;
  /** The static library that it is a member of. A member is linked only if the add-in refers to it. */
  readonly library?: string;
}

/** What one build leaves for the next, which must be by the same compiler with the same libraries. */
export interface BuildCache {
  readonly earlier: ReadonlyMap<string, unknown>;
  /** The build fills this with plain data. */
  readonly next: Map<string, unknown>;
  /** A hash that no two inputs can be expected to share. */
  digest(data: string | Uint8Array): string;
}

export interface CompileRequest {
  readonly sources: readonly (string | Source)[];
  readonly files: FileSystem;
  readonly includeFolders: readonly string[];
  /** As for `-D`; a name may have a parameter list. */
  readonly macros: Readonly<Record<string, string>>;
  /** By name. A source's own definition wins. */
  readonly equates?: Readonly<Record<string, Equate>>;
  readonly target: Target;
  readonly library: Library;
  /** Puts guard bytes between objects and instruments indexed accesses, so that the memory check sees an overrun. */
  readonly guardObjects?: boolean;
  /** False leaves the add-in's code as it was lowered, to check the optimiser against. */
  readonly optimise?: boolean;
  /** Saves time, and changes neither the image nor the diagnostics. */
  readonly cache?: BuildCache;
  /** Names the other devices that have a symbol or header which this one lacks, for the error message. */
  readonly devicesWith?: (kind: "symbol" | "header", name: string) => readonly string[];
  /** The last resort for an `#include` that is on no include path: the path of the file to take, if any. */
  readonly locateHeader?: (name: string, includer: string) => string | undefined;
  /** What the user can do about a missing header or an undefined name. It is added to the error, after a semicolon. */
  readonly advice?: (kind: "symbol" | "header", name: string) => string | undefined;
}

export interface Diagnostic {
  readonly severity: "error" | "warning";
  readonly message: string;
  /** Null if there is no source location, as for a missing `main`. */
  readonly file: string | null;
  readonly line: number;
  readonly column: number;
  /** Formatted for a terminal: `FILE:LINE:COLUMN:` and the message, the source line with a caret, and any traces. */
  readonly text: string;
}

export interface CompileResult {
  /** Absent if there was an error. */
  readonly image?: Image;
  readonly diagnostics: readonly Diagnostic[];
}
