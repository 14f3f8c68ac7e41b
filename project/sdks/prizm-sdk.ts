import { posix } from "node:path";
import { InputError } from "../../vm/input-error.ts";
import { findPath, isSourceFile, kindOf, listFolder, readBytes, readText } from "../files.ts";
import { includeFoldersOf, Makefile, macrosOf } from "../make/makefile.ts";
import type { Project } from "../project.ts";
import { translateAssemblyFile, translateAssemblyFunctions } from "./superh-assembly.ts";

const PRIZM_SDK = /prizm_rules|FXCGSDK|prizm\.(x|ld)\b|-lfxcg\b|mkg3a/i;
/** gint's makefiles package with mkg3a too. */
const GINT = /-lgint|project\.cfg|fxconv/;
/** Libraries that the device's built-in library replaces. */
const SDK_LIBRARIES = ["fxcg", "c", "m", "g", "gcc", "stdc++", "supc++", "nosys"];
const EXTENSIONS = [".c", ".cpp", ".cc", ".cxx", ".s"];

function isAssembly(path: string): boolean {
  return /\.s$/i.test(path);
}

function filesIn(folder: string): string[] {
  return listFolder(folder)
    .map((name) => posix.join(folder, name))
    .filter((path) => kindOf(path) === "file");
}

/** The SDK's template names folders in `SOURCES`. Makefiles written by hand name sources or objects. */
function findSources(folder: string, makefile: Makefile): string[] {
  const named = makefile.words("SOURCES").flatMap((name) => findPath(folder, name) ?? []);
  const folders = named.filter((path) => kindOf(path) === "folder");
  if (folders.length > 0) return folders.flatMap(filesIn);
  const objects = ["OBJECTS", "OBJS", "OBJ", "OFILES"].flatMap((name) => makefile.words(name));
  const built = objects.flatMap((object) => {
    const stem = object.replace(/\.o$/, "");
    const stems = [stem, posix.join("src", posix.basename(stem))];
    return stems
      .flatMap((each) => EXTENSIONS.flatMap((extension) => findPath(folder, each + extension) ?? []))
      .slice(0, 1);
  });
  return [named, built].find((paths) => paths.length > 0) ?? filesIn(findPath(folder, "src") ?? folder);
}

/** The add-in's own include folders. The SDK's are left out, as the device's headers replace them. */
function findIncludeFolders(folder: string, makefile: Makefile, flags: readonly string[]): string[] {
  // A header that is meant to be copied into the SDK lies beside the makefile.
  return [...makefile.words("INCLUDES"), ...includeFoldersOf(flags), "."]
    .filter((name) => !name.startsWith("/"))
    .flatMap((name) => findPath(folder, name) ?? [])
    .filter(
      (path) => kindOf(path) === "folder" && !findPath(path, "fxcg/display.h") && !findPath(path, "display_syscalls.h"),
    );
}

function otherLibraries(makefile: Makefile): string[] {
  const flags = ["LIBS", "LDLIBS", "LDFLAGS"].flatMap((name) => makefile.words(name));
  const names = flags.filter((flag) => flag.startsWith("-l")).map((flag) => flag.slice(2));
  return [...new Set(names)].filter((name) => !SDK_LIBRARIES.includes(name));
}

/** Reads the Makefile of a PrizmSDK or libfxcg project. */
export function readPrizmProject(folder: string, device: string | undefined): Project | undefined {
  const makefile = device === undefined || device === "prizm" ? Makefile.find(folder) : undefined;
  if (!makefile || !PRIZM_SDK.test(makefile.text) || GINT.test(makefile.text)) return undefined;

  const files = [...new Set(findSources(folder, makefile))];
  const sources = files.filter(isSourceFile);
  if (sources.length === 0) throw new InputError(`${makefile.path} names no C or C++ source file that exists`);
  const flags = ["CPPFLAGS", "CFLAGS", "CXXFLAGS"].flatMap((name) => makefile.words(name));
  const includeFolders = [...new Set(findIncludeFolders(folder, makefile, flags))];
  const generated = new Map<string, Uint8Array>();
  const warnings = otherLibraries(makefile).map(
    (name) => `${makefile.path} links the library ${name}, which is not the SDK's; give its sources after the folder`,
  );

  const folders = new Set([...sources.map((path) => posix.dirname(path)), ...includeFolders]);
  const headers = [...folders].flatMap(filesIn).filter((path) => /\.(h|hpp)$/i.test(path));
  for (const path of [...sources, ...headers]) {
    const text = Buffer.from(readBytes(path)).toString("latin1");
    const translated = translateAssemblyFunctions(text);
    if (translated !== text) generated.set(path, Buffer.from(translated, "latin1"));
  }
  for (const path of files.filter(isAssembly)) {
    const { text, isComplete } = translateAssemblyFile(readText(path));
    if (!isComplete)
      warnings.push(`${path} is assembly, of which only syscall stubs and routines without branches are used`);
    generated.set(`${path}.c`, Buffer.from(text));
    sources.push(`${path}.c`);
  }
  return { sources, includeFolders, macros: macrosOf(flags), generated, device: "prizm", warnings };
}
