/** A place in the source as one integer, which `Sources` resolves. It also knows the macros and includes behind it. */
export type Position = number;

/** For what the compiler makes up itself. */
export const NO_POSITION: Position = 0;

export interface Location {
  readonly file: string;
  /** Counted from 1. */
  readonly line: number;
  /** Whether the file belongs to the device's library and not to the add-in. */
  readonly library: boolean;
}

export interface Locator {
  /** Where the text stands in a file; for a macro's body, where the outermost macro was used. */
  locate(position: Position): Location;
  /** Whether the text was written in a library file, even if an add-in expanded it. */
  isLibraryText(position: Position): boolean;
}

export interface Note {
  readonly position: Position;
  readonly message: string;
}

/** Where every stage sends what it finds wrong. Messages are plain sentences that name the culprit. */
export interface Reporter {
  readonly errorCount: number;
  /** The stage goes on. After too many errors this stops the compilation, as `fatal` does. */
  error(position: Position, message: string, notes?: readonly Note[]): void;
  warning(position: Position, message: string, notes?: readonly Note[]): void;
  /** Reports an error and stops the compilation by throwing `CompilationStopped`. */
  fatal(position: Position, message: string): never;
}

export class CompilationStopped extends Error {}
