// The SDK's template builds for every calculator, and authors seldom remove what they do not use. So heuristics
// must decide which one a project is for.

import type { Platform } from "../../../runtime/devices/gint/formats/platforms.ts";
import { askForDevice, likeliestDevices } from "../../../runtime/devices/infer.ts";
import { DEVICES } from "../../../runtime/devices/list.ts";
import { InputError } from "../../../vm/input-error.ts";
import { filesUnder, isSourceFile, kindOf, listFolder, readText } from "../../files.ts";
import type { Asset } from "../../fxconv/asset.ts";
import type { BuildPlan } from "./build-plan.ts";

/** What a build leaves in the project's folder. */
const BUILD_OUTPUTS: Readonly<Record<Platform, RegExp>> = {
  fx: /^build-fx$|\.g1a$/i,
  cg: /^build-cg(-push)?$|(?<!-fx)\.g3a$/i,
  cp: /^build-cp$|-hh2\.bin$/i,
};

const GINT_DEVICES = DEVICES.filter(({ name }) => name.startsWith("gint-"));

export interface Candidate {
  readonly platform: Platform;
  readonly plan: BuildPlan;
}

/** The result of `action`, or undefined if it throws an `InputError`. */
export function unlessBadInput<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function nameOf(asset: Asset): string | undefined {
  return unlessBadInput(() => asset.readParameters().get("name"));
}

/** Applies the heuristics from the strongest to the weakest. Each keeps only the candidates that it scores highest. */
export function choosePlatform(folder: string, all: readonly Candidate[]): Candidate {
  const headers = filesUnder(folder).filter((path) => /\.(h|hpp)$/i.test(path));
  const sources = all.flatMap(({ plan }) => plan.sources).filter((path) => isSourceFile(path) && kindOf(path));
  const texts = [...new Set([...sources, ...headers])].map(readText);
  const words = new Set(texts.flatMap((text) => text.match(/[A-Za-z_]\w*/g) ?? []));
  const likeliest = likeliestDevices(texts, GINT_DEVICES).map(({ name }) => name);
  const heuristics: readonly ((candidate: Candidate) => number | boolean)[] = [
    ({ plan }) => plan.isPackaged,
    ({ plan }) => plan.assets.filter((asset) => words.has(nameOf(asset) ?? "")).length,
    ({ platform }) => likeliest.includes(`gint-${platform}`),
    ({ plan }) => plan.problems.length === 0,
    ({ plan }) => plan.icons.length > 0 && plan.icons.every(kindOf),
    ({ platform }) => listFolder(folder).some((name) => BUILD_OUTPUTS[platform].test(name)),
  ];
  let candidates = all;
  for (const heuristic of heuristics) {
    const scores = candidates.map((candidate) => Number(heuristic(candidate)));
    candidates = candidates.filter((_, index) => scores[index] === Math.max(...scores));
  }
  return candidates.length === 1 ? candidates[0] : askForDevice(candidates.map(({ platform }) => `gint-${platform}`));
}
