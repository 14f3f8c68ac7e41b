// The fxSDK's older projects. All use the SDK's own Makefile, whose rules are known, with settings in project.cfg.

import { posix } from "node:path";
import type { Platform } from "../../../runtime/devices/gint/formats/platforms.ts";
import { filesUnder, findPath, isSourceFile, kindOf } from "../../files.ts";
import type { Asset } from "../../fxconv/asset.ts";
import { assetWithMetadata, METADATA_FILE, parseParameters } from "../../fxconv/metadata.ts";
import { includeFoldersOf, Makefile, macrosOf } from "../../make/makefile.ts";
import { type BuildPlan, isAssembly } from "./build-plan.ts";

/** By the folder under `assets-fx` or `assets-cg`. */
const KINDS: Readonly<Record<string, { type: string; prefix: string }>> = {
  img: { type: "bopti-image", prefix: "img" },
  fonts: { type: "font", prefix: "font" },
  bin: { type: "binary", prefix: "bin" },
};

function assetOf(config: Makefile, assets: string, path: string): Asset[] {
  const [kind, ...names] = posix.relative(assets, path).split("/");
  // Files directly in the assets folder are icons, not assets.
  if (names.length === 0 || names.at(-1) === METADATA_FILE) return [];
  if (kindOf(posix.join(posix.dirname(path), METADATA_FILE))) return [assetWithMetadata(path)];
  const { type, prefix } = Object.hasOwn(KINDS, kind) ? KINDS[kind] : { type: kind, prefix: kind };
  // Authors keep their paint program's files beside the pictures.
  if ((kind === "img" || kind === "fonts") && !/\.(png|bmp|gif|jpe?g)$/i.test(path)) return [];
  const name = [prefix, ...names].join("_").replace(/\.[^.]*$/, "");
  const words = [`type:${type}`, `name:${name}`, ...config.words(`${prefix.toUpperCase()}.${names.join("/")}`)];
  return [{ path, readParameters: () => parseParameters(words, config.path) }];
}

export function readProjectCfg(folder: string, path: string, platform: Platform): BuildPlan {
  const config = new Makefile(folder, path);
  // That SDK did not support the ClassPad, which uses the fx-CG's image formats.
  const suffix = platform === "fx" ? "FX" : "CG";
  const both = (name: string): string[] => [...config.words(name), ...config.words(`${name}_${suffix}`)];
  const flags = [...both("CFLAGS"), ...both("INCLUDE")];
  const { FX9860G, FXCG50, TARGET_FX9860G, TARGET_FXCG50, ...macros } = macrosOf(flags);
  const [src, assets] = ["src", `assets-${suffix.toLowerCase()}`].map(
    (name) => findPath(folder, name) ?? posix.join(folder, name),
  );
  const sources = filesUnder(src).filter((file) => isSourceFile(file) || isAssembly(file));
  return {
    sources,
    assets: filesUnder(assets).flatMap((file) => assetOf(config, assets, file)),
    includeFolders: [...includeFoldersOf(flags), "include"]
      .filter((name) => !name.startsWith("/"))
      .flatMap((name) => findPath(folder, name) ?? []),
    macros,
    generated: new Map(),
    libraries: both("LIBS"),
    isPackaged: platform !== "cp",
    icons: config.words(platform === "fx" ? "ICON_FX" : "ICON_CG_UNS").map((name) => posix.join(folder, name)),
    problems: sources.length === 0 ? [`${path} compiles what is in ${src}, but there is no source file there`] : [],
  };
}
