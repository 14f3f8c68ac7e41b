import { createHash } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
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
import { Profiler } from "../../tools/profile/profiler.ts";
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
  patience?: number;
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
    patience: options.patience,
    maxMicros: parseDuration(options.maxTime ?? (build.variant.device.screen ? "" : "60s")),
    instruments: options.instruments,
  });
  session.send(parseScript(options.input ?? "", build.variant.device));
  session.closeInput();
  return { session, store, output };
}

/** With little patience, `auto` compiles parts of functions and changes engine often. */
const WAYS: Record<string, Options & { pauses?: number; profiled?: boolean }> = {
  "the interpreter, paused": { engine: "interpreter", pauses: 200 },
  "compiled code": { engine: "compiled" },
  "compiled code, paused": { engine: "compiled", pauses: 200 },
  "hasty tiering, paused": { engine: "auto", patience: 0.002, pauses: 200 },
  "a profiled run": { engine: "auto", patience: 0.1, profiled: true },
};

/** The gaps between pauses vary at random, and grow as the run goes on. */
function outcomeOf(build: Build, { pauses = 0, profiled, ...options }: (typeof WAYS)[string], seed: number) {
  const { session, output } = startBuild(build, { ...options, instruments: profiled ? [new Profiler()] : [] });
  for (let pause = 0, state = seed; pause < pauses; pause++) {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    const { micros } = session.board.clock;
    session.advance(micros + (state / 2 ** 32) * (2 + micros / 8));
  }
  session.advance(Infinity);
  const screen = createHash("sha1").update(session.board.panel.picture().data).digest("hex");
  return { ...output, screen, report: session.interrupt() };
}

/** Runs a build on every engine, paused and profiled too. Throws unless all give what the interpreter does. */
export function runEveryWay(build: Build, options: Options = {}, seed = 1) {
  const expected = outcomeOf(build, { ...options, engine: "interpreter" }, seed);
  for (const [name, way] of Object.entries(WAYS)) {
    const outcome = outcomeOf(build, { ...options, ...way }, seed);
    if (!isDeepStrictEqual(outcome, expected))
      throw new Error(
        `${name} gives ${JSON.stringify(outcome)}\nbut the interpreter gives ${JSON.stringify(expected)}`,
      );
  }
  return expected;
}

export function runBuild(build: Build, options: Options = {}) {
  // `npm run test:engines`. A store or a tool of the test's own would see the other runs.
  if (process.env.MODE === "engines" && !options.store && !options.instruments) runEveryWay(build, options);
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
