// What the kernels are timed on: our engines, and other compilers and interpreters, called peers. Each contender says
// how it builds a C file and how it runs the result.

import { basename, join } from "node:path";
import { COMMAND, execute, here, type Sample } from "./process.ts";

export interface Contender {
  readonly name: string;
  /** A peer that is missing or cannot build a kernel is skipped; one of our engines fails the benchmark. */
  readonly isPeer: boolean;
  /** Builds the source into a scratch folder, and gives a function that runs it once. Both throw on failure. */
  prepare(source: string, scratch: string): () => Sample;
}

/** What the ratios are taken against. */
export const BASELINE = "gcc -O2";

function contender(
  name: string,
  isPeer: boolean,
  build: (source: string, program: string) => Sample,
  run: (program: string) => Sample,
): Contender {
  return {
    name,
    isPeer,
    prepare(source, scratch) {
      const program = join(scratch, `${basename(source)}-${name.replace(" ", "")}${isPeer ? "" : ".avm"}`);
      build(source, program);
      return () => run(program);
    },
  };
}

function native(name: string, ...extra: string[]): Contender {
  const [compiler, ...options] = name.split(" ");
  return contender(
    name,
    true,
    (source, program) => execute(compiler, [...options, ...extra, source, "-o", program, "-lm"]),
    (program) => execute(program, []),
  );
}

/** One way to run our own command, with options for `addin build` and for `addin run`. */
export function ours(name: string, building: readonly string[], running: (image: string) => string[]): Contender {
  const command = (...words: string[]): Sample => execute(process.execPath, [COMMAND, ...words]);
  return contender(
    name,
    false,
    (source, image) => command("build", "--device", "console", source, "-o", image, ...building),
    (image) => command("run", image, ...running(image)),
  );
}

const WASM_OPTIONS = [
  "--target=wasm32",
  "-O2",
  "-mbulk-memory",
  "-nostdlib",
  "-Wl,--no-entry",
  "-Dmain=kernel",
  "-I",
  here("wasm3"),
];

/** The guest has a signed `char` and no fused multiply-add, whatever the host has. */
const GUEST_RULES = ["-fsigned-char", "-ffp-contract=off"];

export const CONTENDERS: readonly Contender[] = [
  native(BASELINE, ...GUEST_RULES),
  native("gcc -O0", ...GUEST_RULES),
  native("tcc", "-fsigned-char"),
  contender(
    "wasm3",
    true,
    (source, program) => execute("clang", [...WASM_OPTIONS, source, here("wasm3/library.c"), "-o", program]),
    (program) => execute("wasm3", ["--func", "run", program]),
  ),
  ...["interpreter", "compiled", "auto"].map((engine) => ours(engine, [], () => ["--engine", engine])),
];
