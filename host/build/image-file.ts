// A build from an `.avm` file, which is decoded and checked against the options.

import { isDeepStrictEqual } from "node:util";
import { kindOf, readBytes } from "../../project/files.ts";
import { findDevice } from "../../runtime/devices/list.ts";
import { type Variant, variantFor, variantsOf } from "../../runtime/devices/variants.ts";
import { Settings } from "../../runtime/settings.ts";
import { UsageError } from "../../runtime/usage-error.ts";
import { storedModel } from "../../vm/data-model.ts";
import { decodeImage } from "../../vm/image/format.ts";
import type { Image } from "../../vm/image/image.ts";
import { InputError } from "../../vm/input-error.ts";
import { Build, type BuildOptions, NO_DATA, warningOf } from "./built.ts";
import { targetOf } from "./libraries.ts";

export function isImagePath(path: string): boolean {
  return /\.avm$/i.test(path) && kindOf(path) !== "folder";
}

/** Whether the image was built for the memory check, which puts guard bytes before the first static object. */
function hasGuards({ statics, dataEnd, memory: { data } }: Image): boolean {
  return dataEnd > data.start && statics.every((object) => object.start !== data.start);
}

function loadImage(path: string, options: BuildOptions): Build {
  const bytes = readBytes(path);
  options.onRead?.(path);
  let image: Image;
  let variants: Variant[];
  try {
    image = decodeImage(bytes);
    variants = variantsOf(findDevice(image.device));
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
  if (options.device !== undefined && findDevice(options.device).name !== image.device)
    throw new UsageError(`${path} was built for ${image.device}, not for ${options.device}`);
  const variant = variants.find((candidate) => isDeepStrictEqual(storedModel(targetOf(candidate).model), image.model));
  if (!variant) throw new InputError(`${path} has a data model that ${image.device} does not have`);
  const settings = new Settings(variant.device.settings, { ...variant.given, ...options.settings });
  if (variantFor(variant.device, settings).name !== variant.name)
    throw new UsageError(`${path} was built as ${variant.name}; build it again to change its data model`);
  const unguarded = `${path} was built without --check-memory, so most overruns of stack and global objects go unseen`;
  const warnings = options.checkMemory && !hasGuards(image) ? [warningOf(unguarded)] : [];
  return new Build(image, variant, settings, warnings, options.checkMemory, { ...NO_DATA, put: options.put ?? [] });
}

/** Undefined if the paths name no image. */
export function imageAmong(paths: readonly string[], options: BuildOptions): Build | undefined {
  if (!paths.some(isImagePath)) return undefined;
  if (paths.length > 1) throw new UsageError("an image cannot be combined with other files");
  return loadImage(paths[0], options);
}
