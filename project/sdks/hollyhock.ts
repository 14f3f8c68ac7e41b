import { posix } from "node:path";
import { InputError } from "../../vm/input-error.ts";
import { findPath, isSourceFile, kindOf, readText } from "../files.ts";
import { includeFoldersOf, Makefile, macrosOf } from "../make/makefile.ts";
import type { Project } from "../project.ts";
import { translateAssemblyFile } from "./superh-assembly.ts";

const HOLLYHOCK = /hollyhock|\.hh[k3]\b|\/sdk\.o\b|-lsdk\b/i;
/**
 * The v2 and v3 templates both use these. Some makefiles also build for the PC, with other flags that must not apply.
 */
const SOURCE_VARIABLES = ["CC_SOURCES", "CXX_SOURCES", "AS_SOURCES"];
const FLAG_VARIABLES = ["CC_FLAGS", "CXX_FLAGS"];

/** The C names that an assembly file defines. Those with more underscores are helpers that only GCC calls. */
function routinesOf(assembly: string): string[] {
  return [...assembly.matchAll(/^\s*\.globa?l\s+_([a-z]\w*)/gim)].map(([, name]) => name);
}

/** C for the routines of an assembly file. One that is not understood links, but stops the run if it is called. */
function translate(assembly: string): string {
  const routines = routinesOf(assembly);
  if (routines.length === 0) return "";
  const { text } = translateAssemblyFile(assembly);
  const others = routines.filter((name) => !text.includes(` ${name}(`));
  return text + others.map((name) => `void ${name}(void) { __asm__("the routine ${name}"); }\n`).join("");
}

/** Reads the Makefile of a Hollyhock v2 or v3 project. */
export function readHollyhockProject(folder: string, device: string | undefined): Project | undefined {
  const makefile = device === undefined || device === "classpad2" ? Makefile.find(folder) : undefined;
  if (!makefile || !HOLLYHOCK.test(makefile.text)) return undefined;
  if (!SOURCE_VARIABLES.some((name) => makefile.text.includes(name))) return undefined;

  const wordsOf = (names: readonly string[]): string[] => names.flatMap((name) => makefile.words(name));
  const existing = (names: readonly string[]): string[] => [
    ...new Set(names.filter((name) => !posix.isAbsolute(name)).flatMap((name) => findPath(folder, name) ?? [])),
  ];
  const files = existing(wordsOf(SOURCE_VARIABLES));
  const sources = files.filter(isSourceFile);
  if (sources.length === 0) throw new InputError(`${makefile.path} names no C or C++ source file that exists`);

  const generated = new Map<string, Uint8Array>();
  for (const path of files.filter((file) => /\.s$/i.test(file))) {
    const text = translate(readText(path));
    if (text !== "") generated.set(`${path}.c`, Buffer.from(text));
  }
  const flags = wordsOf(FLAG_VARIABLES);
  // The device has headers in place of the SDK's, wherever the makefile looks for those.
  const includeFolders = existing(includeFoldersOf(flags)).filter(
    (path) => kindOf(path) === "folder" && !findPath(path, "sdk/os") && !findPath(path, "newlib.h"),
  );
  return {
    sources: [...sources, ...generated.keys()],
    includeFolders,
    macros: macrosOf(flags),
    generated,
    device: "classpad2",
    warnings: [],
  };
}
