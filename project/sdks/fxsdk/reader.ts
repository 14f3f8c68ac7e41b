import { posix } from "node:path";
import { PLATFORMS, type Platform } from "../../../runtime/devices/gint/formats/platforms.ts";
import { InputError } from "../../../vm/input-error.ts";
import { findPath, isSourceFile, readText } from "../../files.ts";
import { convertAssets } from "../../fxconv/convert.ts";
import type { Project } from "../../project.ts";
import { standInsFor } from "./assembly.ts";
import { readCMakeLists } from "./cmake-lists.ts";
import { type Candidate, choosePlatform, unlessBadInput } from "./platform.ts";
import { readProjectCfg } from "./project-cfg.ts";
import { isAssembly, type Recipe } from "./recipe.ts";

const USES_GINT = /\bGint\b|fxconv|generate_g1a/i;
/** The libraries that the device has in itself, and linker options. */
const BUILT_IN = /^(-l)?(gint|libprof|prof|openlibm|fxlibc|gcc|c|m|stdc\+\+|supc\+\+)\b|^-[^l]|^-lstdc/i;

function findReader(folder: string, isGint: boolean): ((platform: Platform) => Recipe) | undefined {
  const [lists, config] = ["CMakeLists.txt", "project.cfg"].map((name) => findPath(folder, name));
  if (lists && (isGint || USES_GINT.test(readText(lists)))) return (platform) => readCMakeLists(folder, platform);
  if (config && (isGint || /gint|_(FX|CG)\b/.test(readText(config))))
    return (platform) => readProjectCfg(folder, config, platform);
  return undefined;
}

function inferCandidate(folder: string, read: (platform: Platform) => Recipe): Candidate {
  // A build file may refuse a calculator with an error of its own.
  const candidates = PLATFORMS.flatMap(
    (platform) => unlessBadInput(() => ({ platform, recipe: read(platform) })) ?? [],
  );
  return candidates.length > 0 ? choosePlatform(folder, candidates) : { platform: "cg", recipe: read("cg") };
}

/** Reads the CMakeLists.txt or the older project.cfg of an fxSDK project, and converts its assets. */
export function readFxsdkProject(folder: string, device: string | undefined): Project | undefined {
  const chosen = PLATFORMS.find((platform) => device === `gint-${platform}`);
  const read = chosen || device === undefined ? findReader(folder, chosen !== undefined) : undefined;
  if (!read) return undefined;
  const { platform, recipe } = chosen ? { platform: chosen, recipe: read(chosen) } : inferCandidate(folder, read);
  if (recipe.problems.length > 0) throw new InputError(recipe.problems[0]);

  const made = new Map<string, Uint8Array>();
  const { source, equates } = convertAssets(recipe.assets, platform !== "fx");
  if (recipe.assets.length > 0) made.set(posix.join(folder, "(assets).c"), source);
  const assembly = recipe.sources.filter(isAssembly);
  for (const path of assembly) made.set(`${path}.c`, Buffer.from(standInsFor(path, readText(path))));
  const foreign = recipe.libraries.filter((name) => !BUILT_IN.test(name));
  return {
    sources: [...recipe.sources.filter(isSourceFile), ...made.keys()],
    includeFolders: recipe.includeFolders,
    macros: recipe.macros,
    generated: new Map([...recipe.generated, ...made]),
    equates,
    device: `gint-${platform}`,
    warnings: [
      ...assembly.map((path) => `${path} is assembly, so a call to one of its routines ends the run`),
      ...foreign.map((name) => `the project links ${name.replace(/^-l|::.*/, "")}, a library that is not offered here`),
    ],
  };
}
