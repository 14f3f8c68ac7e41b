import { existsSync, readFileSync } from "node:fs";
import type { Library } from "../../compiler/api.ts";
import type { Target } from "../../compiler/target.ts";
import { DEVICES } from "../../runtime/devices/list.ts";
import { settingsOf, type Variant, variantsOf } from "../../runtime/devices/variants.ts";
import type { Settings } from "../../runtime/settings.ts";
import { InputError } from "../../vm/input-error.ts";
import { escapeToAscii, packagePath } from "../package-files.ts";

const loaded = new Map<string, Library>();

export function libraryPath(variant: Variant): string {
  return packagePath(`dist/library/${variant.name}.jsonl`);
}

/** Settings that leave the variant alone may still move the memory map. */
export function targetOf(variant: Variant, settings: Settings = settingsOf(variant)): Target {
  return { device: variant.device.name, ...variant.device.toolchain(settings) };
}

/** Each definition has a line to itself after the first, so that loading need not parse it. */
export function formatLibrary({ headers, definitions, abi }: Library): string {
  return escapeToAscii(
    [JSON.stringify({ headers, abi, keys: Object.keys(definitions) }), ...Object.values(definitions)].join("\n"),
  );
}

function parseLibrary(text: string): Library {
  const lines = text.split("\n");
  const { headers, abi, keys } = JSON.parse(lines[0]) as Omit<Library, "definitions"> & { keys: string[] };
  return { headers, abi, definitions: Object.fromEntries(keys.map((key, index) => [key, lines[index + 1]])) };
}

export function loadLibrary(variant: Variant): Library {
  const path = libraryPath(variant);
  let library = loaded.get(path);
  if (!library) {
    if (!existsSync(path)) throw new InputError(`the library of ${variant.name} is not built; run npm run build`);
    library = parseLibrary(readFileSync(path, "latin1"));
    loaded.set(path, library);
  }
  return library;
}

/** The devices that offer a symbol or a header. */
export function devicesWith(kind: "symbol" | "header", name: string): string[] {
  return DEVICES.map((device) => variantsOf(device)[0])
    .filter((variant) => existsSync(libraryPath(variant)))
    .filter((variant) => {
      const { headers, definitions, abi } = loadLibrary(variant);
      if (kind === "header") return Object.keys(headers).some((header) => header.toLowerCase() === name.toLowerCase());
      return [definitions, abi.syscalls, abi.constants].some((table) => Object.hasOwn(table, name));
    })
    .map((variant) => variant.name);
}
