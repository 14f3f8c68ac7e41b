// Works out what to compile from the files and folders that the user named. inputs.ts and folder.ts find each one's
// `BuildPlan` with the readers in sdks/, which interpret build files with cmake/ and make/. The libraries of `-L` get
// plans too. prepare.ts then converts assets with fxconv/, and only if the user asks does generators.ts run anything.
// The result is a `Project`: sources with their options, and generated files that exist only in memory.

import { posix } from "node:path";
import { InputError } from "../vm/input-error.ts";
import { compiledLike, planWith } from "./build-plan.ts";
import { choose, devicesOf } from "./choose.ts";
import { combineSources } from "./combine.ts";
import { withForwardSlashes } from "./files.ts";
import { Generators } from "./generators.ts";
import { Hints, LIBRARY_ADVICE } from "./hints.ts";
import { type Input, readInput } from "./inputs.ts";
import { describeLibrary, isBuiltIn, readLibraries } from "./libraries.ts";
import { prepare } from "./prepare.ts";
import type { Project, ProjectOptions } from "./project.ts";

/** The options with those of each `addin.json` behind them. */
function withManifests(
  options: ProjectOptions,
  inputs: readonly Input[],
): Required<Omit<ProjectOptions, "device" | "runGenerators">> {
  const manifests = inputs.flatMap((input) => input.manifests);
  const paths = (given: readonly string[] | undefined, field: "include" | "libraries"): string[] => [
    ...new Set([...(given ?? []).map(withForwardSlashes), ...manifests.flatMap((each) => each[field])]),
  ];
  const values = (given: ProjectOptions["macros"], field: "define" | "settings"): Record<string, string> =>
    Object.assign({}, ...manifests.toReversed().map((each) => each[field]), given);
  return {
    includeFolders: paths(options.includeFolders, "include"),
    libraries: paths(options.libraries, "libraries"),
    macros: values(options.macros, "define"),
    settings: values(options.settings, "settings"),
  };
}

/** The device that all the sources together are written for. */
function inferDevice(inputs: readonly Input[], includeFolders: readonly string[], warnings: string[]): string {
  const plan = planWith("", { sources: inputs.flatMap((input) => input.plan.sources) });
  const chosen = choose(
    inputs[0].folder,
    devicesOf(plan, includeFolders).map((device) => ({ device, plan })),
  );
  warnings.push(...chosen.plan.warnings);
  return chosen.device;
}

/** One project from the files and folders that the user named. */
export function loadProject(paths: readonly string[], options: ProjectOptions = {}): Project {
  const inputs = [...new Set(paths.map(withForwardSlashes))].map((path) => readInput(path, options.device));
  const manifests = inputs.flatMap((input) => input.manifests);
  const { libraries: places, includeFolders, macros, settings } = withManifests(options, inputs);
  const warnings = manifests
    .filter(({ strict }) => strict)
    .map(({ path }) => `${path}: 'strict' has no effect in this release`);
  const device =
    options.device ?? inputs.find((input) => input.device)?.device ?? inferDevice(inputs, includeFolders, warnings);
  const generators = new Generators(options.runGenerators ?? false);
  const models = inputs.flatMap(({ plan }) => plan.sources.filter(({ macros }) => macros));
  const own = inputs.map(({ folder, plan }) => {
    const sources = plan.sources.map((source) => compiledLike(source, models));
    return prepare(folder ?? posix.dirname(plan.path), { ...plan, sources }, device, generators);
  });

  // Sources from elsewhere may well stand in for what is lacking, and the linker will tell if they do not.
  const isSupplied = places.length > 0 || inputs.length > 1;
  const missing = own.flatMap((prepared) => prepared.missing);
  if (missing.length > 0 && !isSupplied)
    throw new InputError(
      `${inputs[0].plan.path} names ${missing[0]}, which does not exist; if it is a library's, ${LIBRARY_ADVICE}`,
    );
  const linked = [...new Set([...inputs.flatMap(({ plan }) => plan.libraries), ...missing])].filter(
    (name) => !isBuiltIn(name),
  );
  const libraries = readLibraries(places, linked, device).map(({ plan, ...library }) => ({
    ...library,
    interfaceMacros: plan.interfaceMacros,
    ...prepare(library.folder, plan, device, generators, library.folder),
  }));
  const lacking = linked.filter((name) => !libraries.some(({ names }) => names.includes(name))).map(describeLibrary);
  const used = [...own, ...libraries.filter(({ isSpare }) => !isSpare)];
  warnings.push(...used.flatMap((each) => each.warnings), ...generators.warnings);
  if (!isSupplied)
    warnings.push(...lacking.map((what) => `the project links ${what}, which is not here; ${LIBRARY_ADVICE}`));

  const { sources, sdkFolders } = combineSources(
    own.flatMap((each) => each.sources),
    libraries,
  );
  const folders = inputs.flatMap(({ top }) => top ?? []);
  const { locateHeader, advice } = new Hints({
    folders,
    builtFolders: inputs.flatMap(({ folder, plan }) => (folder === plan.path ? [] : (folder ?? []))),
    libraryFolders: libraries.map(({ folder }) => folder),
    sdkFolders,
    pending: used.flatMap(({ pending }) => pending),
    lacking,
    warn: (message) => warnings.push(message),
  });
  const loose = inputs.filter(({ folder }) => folder === undefined).map(({ plan }) => posix.dirname(plan.path));
  return {
    device,
    sources,
    includeFolders,
    macros,
    settings,
    generated: new Map([...own, ...libraries].flatMap(({ generated }) => [...generated])),
    equates: Object.assign({}, ...[...own, ...libraries].map(({ equates }) => equates)),
    put: manifests.flatMap(({ put }) => put),
    whereabouts: { folders, loose },
    warnings,
    locateHeader,
    advice,
  };
}
