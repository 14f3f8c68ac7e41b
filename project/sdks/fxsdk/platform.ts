// The SDK's template builds for every calculator, and authors seldom remove what they do not use. So the one that a
// project is for must be told from clues.

import type { Platform } from "../../../runtime/devices/gint/formats/platforms.ts";
import { askForDevice, likeliestDevices } from "../../../runtime/devices/infer.ts";
import { DEVICES } from "../../../runtime/devices/list.ts";
import { InputError } from "../../../vm/input-error.ts";
import { filesUnder, isSourceFile, kindOf, listFolder, readText } from "../../files.ts";
import type { Asset } from "../../fxconv/asset.ts";
import type { Recipe } from "./recipe.ts";

/** What a build leaves in the project's folder. */
const PRODUCTS: Readonly<Record<Platform, RegExp>> = {
  fx: /^build-fx$|\.g1a$/i,
  cg: /^build-cg(-push)?$|(?<!-fx)\.g3a$/i,
  cp: /^build-cp$|-hh2\.bin$/i,
};

const GINT_DEVICES = DEVICES.filter(({ name }) => name.startsWith("gint-"));

export interface Candidate {
  readonly platform: Platform;
  readonly recipe: Recipe;
}

/** Gives what `action` does, or undefined if the input is at fault. */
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

/** Each clue, from the strongest, keeps the candidates that it favours most. */
export function choosePlatform(folder: string, all: readonly Candidate[]): Candidate {
  const headers = filesUnder(folder).filter((path) => /\.(h|hpp)$/i.test(path));
  const sources = all.flatMap(({ recipe }) => recipe.sources).filter((path) => isSourceFile(path) && kindOf(path));
  const texts = [...new Set([...sources, ...headers])].map(readText);
  const words = new Set(texts.flatMap((text) => text.match(/[A-Za-z_]\w*/g) ?? []));
  const likeliest = likeliestDevices(texts, GINT_DEVICES).map(({ name }) => name);
  const clues: readonly ((candidate: Candidate) => number | boolean)[] = [
    ({ recipe }) => recipe.isPackaged,
    ({ recipe }) => recipe.assets.filter((asset) => words.has(nameOf(asset) ?? "")).length,
    ({ platform }) => likeliest.includes(`gint-${platform}`),
    ({ recipe }) => recipe.problems.length === 0,
    ({ recipe }) => recipe.icons.length > 0 && recipe.icons.every(kindOf),
    ({ platform }) => listFolder(folder).some((name) => PRODUCTS[platform].test(name)),
  ];
  let candidates = all;
  for (const clue of clues) {
    const scores = candidates.map((candidate) => Number(clue(candidate)));
    candidates = candidates.filter((_, index) => scores[index] === Math.max(...scores));
  }
  return candidates.length === 1 ? candidates[0] : askForDevice(candidates.map(({ platform }) => `gint-${platform}`));
}
