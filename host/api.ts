// The types of the library entry. All that is here must keep working in every later release.

import type { Diagnostic } from "../compiler/api.ts";
import type { Picture } from "../runtime/display/panel.ts";
import type { Report } from "../runtime/run/report.ts";
import type { Engine } from "../vm/machine-api.ts";

export interface CompileOptions {
  /** As `addin devices` names it. By default it is inferred from the sources. */
  readonly device?: string;
  /** As for `-I`. */
  readonly includeFolders?: readonly string[];
  /** As for `-D`. */
  readonly macros?: Readonly<Record<string, string>>;
  /** As for `--set`. */
  readonly settings?: Readonly<Record<string, string>>;
}

/** A compiled add-in, which can be started any number of times. */
export interface Program {
  readonly device: string;
  readonly warnings: readonly Diagnostic[];
}

export interface StartOptions {
  /** The folder that holds the device's storage. By default it is in memory, and empty. */
  readonly storage?: string;
  readonly engine?: Engine;
}

/** Files, main-memory variables and records, named as `addin storage ls` shows them. */
export interface Storage {
  list(): string[];
  /** Undefined if there is nothing by that name. */
  read(name: string): Uint8Array | undefined;
  write(name: string, bytes: Uint8Array): void;
}

/** An add-in on its device. Time stands still between calls. */
export interface Run {
  /** Plays an input script to its end. Throws if a step fails or the add-in faults. */
  send(script: string): void;
  /** Lets device time pass, such as `"500ms"`. Throws if the add-in faults. */
  advance(time: string): void;
  /** Goes on until the run ends, as `addin run` does after its script. */
  finish(): Report;
  /** Ends the run where it stands. This or `finish` lets go of a storage folder. */
  stop(): Report;
  readonly deviceMicros: number;
  /** What the add-in has printed to standard output, read as UTF-8. */
  readonly output: string;
  readonly storage: Storage;
  screen(): Picture;
  screenText(): string[];
}
