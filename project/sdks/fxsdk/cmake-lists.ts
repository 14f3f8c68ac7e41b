import type { Platform } from "../../../runtime/devices/gint/formats/platforms.ts";
import { InputError } from "../../../vm/input-error.ts";
import { type Handlers, Interpreter } from "../../cmake/interpreter.ts";
import { splitList } from "../../cmake/syntax.ts";
import { Targets } from "../../cmake/targets.ts";
import { keywordArguments, valueCommands } from "../../cmake/values.ts";
import { isSourceFile, kindOf } from "../../files.ts";
import { assetWithMetadata } from "../../fxconv/metadata.ts";
import { type BuildPlan, isAssembly } from "./build-plan.ts";

/** The value of `FXSDK_PLATFORM_LONG`, and the command that makes the add-in's file. */
const PLATFORMS: Readonly<Record<Platform, { name: string; packager: string }>> = {
  fx: { name: "fx9860G", packager: "generate_g1a" },
  cg: { name: "fxCG50", packager: "generate_g3a" },
  cp: { name: "fxCP", packager: "generate_hh2_bin" },
};

const BUILT_IN_PACKAGES = /^(Gint|LibProf)$/;

/** What the project has declared through the SDK's own CMake commands. */
interface Declared {
  readonly assets: Set<string>;
  addIn?: { target: string; icons: string[] };
}

function sdkCommands(cmake: Interpreter, platform: Platform, declared: Declared): Handlers {
  return {
    fxconv_declare_assets(values) {
      for (const name of values.flatMap(splitList)) declared.assets.add(cmake.path(name));
    },
    [PLATFORMS[platform].packager](values) {
      const icons = [...keywordArguments(values, "ICON"), ...keywordArguments(values, "ICONS")].map((name) =>
        cmake.path(name),
      );
      declared.addIn ??= { target: values[values.indexOf("TARGET") + 1], icons };
    },
    find_package([name = ""]) {
      if (!BUILT_IN_PACKAGES.test(name)) return;
      cmake.set(`${name}_FOUND`, "TRUE");
      cmake.set(`${name.toUpperCase()}_PATH`, name);
    },
    git_version_number(values) {
      for (const keyword of ["HASH", "SHORT_HASH", "TAG_RELATIVE"])
        if (values.includes(keyword)) cmake.set(values[values.indexOf(keyword) + 1], "0000000");
    },
  };
}

export function readCMakeLists(folder: string, platform: Platform): BuildPlan {
  const cmake = new Interpreter(folder, {
    FXSDK_PLATFORM: platform,
    FXSDK_PLATFORM_LONG: PLATFORMS[platform].name,
    CMAKE_SYSTEM_NAME: "Generic",
    CMAKE_SYSTEM_PROCESSOR: "sh",
    CMAKE_CROSSCOMPILING: "TRUE",
    CMAKE_VERSION: "3.28.0",
  });
  const targets = new Targets(cmake);
  const declared: Declared = { assets: new Set() };
  cmake.define({ ...valueCommands(cmake), ...targets.commands(), ...sdkCommands(cmake, platform, declared) });
  targets.readFolder(".");

  const lists = cmake.path("CMakeLists.txt");
  const executables = [...targets.byName].filter(([, target]) => target.isExecutable).map(([name]) => name);
  const name = executables.find((each) => each === declared.addIn?.target) ?? executables[0];
  if (name === undefined) throw new InputError(`${lists} has no add_executable() for the ${PLATFORMS[platform].name}`);
  const { files, includeFolders, macros, libraries } = targets.flatten(name);
  const sources = files.filter((path) => !declared.assets.has(path) && (isSourceFile(path) || isAssembly(path)));
  const assets = files.filter((path) => declared.assets.has(path) || /\.png$/i.test(path));

  const problems = [...sources, ...assets]
    .filter((path) => !kindOf(path) && !targets.generated.has(path))
    .map((path) => {
      const command = targets.commandOutputs.get(path);
      if (command === undefined) return `${lists} names ${path}, which does not exist`;
      return `${path} is made by the command at ${command}, and commands are never run; make it first`;
    });
  return {
    sources,
    assets: assets.map(assetWithMetadata),
    includeFolders,
    macros,
    generated: targets.generated,
    libraries,
    isPackaged: declared.addIn !== undefined,
    icons: declared.addIn?.icons ?? [],
    problems,
  };
}
