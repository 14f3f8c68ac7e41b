import { type Command, InvalidArgumentError, Option } from "commander";
import { DURATION_FORMS, parseDuration } from "../../runtime/time/duration.ts";
import { ENGINES } from "../../vm/machine-api.ts";
import type { BuildOptions } from "../build/built.ts";
import { CacheFolder, userCacheFolder } from "../build/cache-folder.ts";

/** The digest of the built package, which scripts/bundle.ts writes into the bundle. */
declare const PACKAGE_DIGEST: string;

/** The flags of every command that compiles. */
export interface SourceFlags {
  readonly device?: string;
  readonly I?: readonly string[];
  readonly L?: readonly string[];
  readonly runGenerators?: boolean;
  readonly put?: readonly string[];
  readonly D?: Readonly<Record<string, string>>;
  readonly set?: Readonly<Record<string, string>>;
  readonly checkMemory?: boolean;
  readonly cache?: boolean;
}

type Pairs = Readonly<Record<string, string>>;

function addMacro(text: string, macros: Pairs = {}): Pairs {
  const match = /^([A-Za-z_]\w*(?:\([^)]*\))?)(?:=(.*))?$/s.exec(text);
  if (!match) throw new InvalidArgumentError("Write NAME or NAME=VALUE.");
  return { ...macros, [match[1]]: match[2] ?? "1" };
}

function addSetting(text: string, settings: Pairs = {}): Pairs {
  const match = /^([^=]+)=(.*)$/s.exec(text);
  if (!match) throw new InvalidArgumentError("Write KEY=VALUE; `addin devices` lists the keys.");
  return { ...settings, [match[1]]: match[2] };
}

function addPath(path: string, paths: readonly string[] = []): string[] {
  return [...paths, path];
}

export function librariesOption(): Option {
  return new Option("-L <folder>", "the sources of a library that the project links, or a folder of such").argParser(
    addPath,
  );
}

export function generatorsOption(): Option {
  return new Option("--run-generators", "run the project's own converters and generating commands");
}

export function cacheOption(): Option {
  return new Option("--no-cache", "build from nothing, and keep nothing for the next build");
}

export function putOption(): Option {
  return new Option(
    "--put <path[=folder]>",
    "copy a file, or a folder's contents, into storage unless it is there",
  ).argParser(addPath);
}

export function withSourceOptions(command: Command): Command {
  return command
    .argument("[source...]", "source files, a project folder, or an .avm image", ["."])
    .option("--device <name>", "the device (default: inferred from the sources, else console)")
    .option("-I <folder>", "look for includes here too", addPath)
    .addOption(librariesOption())
    .addOption(generatorsOption())
    .addOption(cacheOption())
    .option("-D <name[=value]>", "define a macro", addMacro)
    .option("--set <key=value>", "change a setting of the device", addSetting)
    .option("--check-memory", "stop at an overrun, a use after free or a double free, and list leaks");
}

export function buildOptionsOf(flags: SourceFlags): BuildOptions {
  const { device, I: includeFolders, D: macros, L: libraries, runGenerators, put, set: settings, checkMemory } = flags;
  const folder = flags.cache ? userCacheFolder() : undefined;
  const cache = folder === undefined ? undefined : new CacheFolder(folder, `${PACKAGE_DIGEST} ${process.version}`);
  return { device, includeFolders, macros, libraries, runGenerators, put, settings, checkMemory, cache };
}

export function engineOption(): Option {
  return new Option("--engine <name>", "how to run the bytecode").choices(ENGINES).default("auto");
}

export function storageOption(): Option {
  return new Option("--storage <folder>", "keep the device's storage here (default: in memory, empty)");
}

export function toMicros(text: string): number {
  const micros = parseDuration(text);
  if (micros === undefined) throw new InvalidArgumentError(`Write ${DURATION_FORMS}.`);
  return micros;
}

export function toInteger(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`Write a whole number from ${min} to ${max}.`);
  };
}
