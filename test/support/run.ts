import type { CompileRequest, Source } from "../../compiler/api.ts";
import { compile } from "../../compiler/compile.ts";
import { Build } from "../../host/build/built.ts";
import { CompileError } from "../../host/build/compile-error.ts";
import { devicesWith, loadLibrary, targetOf } from "../../host/build/libraries.ts";
import { startSession } from "../../host/start-session.ts";
import { findDevice } from "../../runtime/devices/list.ts";
import { variantFor } from "../../runtime/devices/variants.ts";
import { parseScript } from "../../runtime/input/script.ts";
import type { Instrument } from "../../runtime/run/instrument.ts";
import { Settings } from "../../runtime/settings.ts";
import { createMemoryStore } from "../../runtime/storage/memory-store.ts";
import type { Store } from "../../runtime/storage/store.ts";
import { parseDuration } from "../../runtime/time/duration.ts";
import type { Engine } from "../../vm/machine-api.ts";

export interface Options {
  device?: string;
  /** The source's file name, which also picks its language. */
  name?: string;
  /** More files. Those named like sources are compiled too. */
  files?: Record<string, string | Uint8Array>;
  macros?: Record<string, string>;
  /** What a build file would say of the sources, by path. */
  sources?: Record<string, Omit<Source, "path">>;
  advice?: CompileRequest["advice"];
  cache?: CompileRequest["cache"];
  settings?: Record<string, string>;
  checkMemory?: boolean;
  optimise?: boolean;
  input?: string;
  stdin?: string;
  store?: Store;
  maxTime?: string;
  engine?: Engine;
  instruments?: Instrument[];
}

/** Compiles source text, and gives the image or the diagnostics. */
export function compileC(source: string | Uint8Array, options: Options = {}) {
  const device = findDevice(options.device ?? "console");
  const settings = new Settings(device.settings, options.settings);
  const variant = variantFor(device, settings);
  const name = options.name ?? "main.c";
  const files = new Map(Object.entries({ [name]: source, ...options.files }));
  const result = compile({
    sources: [...files.keys()]
      .filter((path) => path === name || /\.(c|cpp)$/i.test(path))
      .map((path) => ({ path, ...options.sources?.[path] })),
    files: {
      read(path) {
        const contents = files.get(path.replace(/^\.\//, ""));
        return typeof contents === "string" ? Buffer.from(contents) : contents;
      },
      list(folder) {
        const prefix = folder === "" || folder === "." ? "" : `${folder.replace(/\/$/, "")}/`;
        const inside = [...files.keys()].filter((path) => path.startsWith(prefix));
        return inside.map((path) => path.slice(prefix.length).split("/")[0]);
      },
    },
    includeFolders: [],
    macros: options.macros ?? {},
    target: targetOf(variant, settings),
    library: loadLibrary(variant),
    guardObjects: options.checkMemory,
    optimise: options.optimise,
    devicesWith,
    advice: options.advice,
    cache: options.cache,
  });
  return { ...result, variant, settings };
}

/** Like `compileC`, but a compile error throws. */
export function buildC(source: string | Uint8Array, options: Options = {}): Build {
  const { image, diagnostics, variant, settings } = compileC(source, options);
  if (!image) throw new CompileError(diagnostics);
  return new Build(image, variant, settings, diagnostics, options.checkMemory);
}

/** Starts a build with its script, and leaves it to the caller to advance. */
export function startBuild(build: Build, options: Options = {}) {
  const output = { stdout: "", stderr: "" };
  const stdin = [Buffer.from(options.stdin ?? "")];
  const store = options.store ?? createMemoryStore();
  const session = startSession(build, {
    store,
    streams: {
      print: (text) => (output.stdout += text),
      printError: (text) => (output.stderr += text),
      readInput: () => stdin.pop() ?? new Uint8Array(0),
    },
    engine: options.engine,
    maxMicros: parseDuration(options.maxTime ?? (build.variant.device.screen ? "" : "60s")),
    instruments: options.instruments,
  });
  session.send(parseScript(options.input ?? "", build.variant.device));
  session.closeInput();
  return { session, store, output };
}

export function runBuild(build: Build, options: Options = {}) {
  const { session, store, output } = startBuild(build, options);
  session.advance(Infinity);
  const { width, data } = session.board.panel.picture();
  return {
    ...output,
    report: session.interrupt(),
    diagnostics: build.warnings,
    build,
    image: build.image,
    store,
    session,
    /** As `rrggbb`. */
    pixel: (x: number, y: number) => Buffer.from(data.buffer, (y * width + x) * 4, 3).toString("hex"),
  };
}

/** Compiles source text and runs it to its end on the real VM. Output has a character for each byte. */
export function runC(source: string | Uint8Array, options: Options = {}) {
  return runBuild(buildC(source, options), options);
}
