import { existsSync, readFileSync } from "node:fs";
import type { Library } from "../../compiler/api.ts";
import type { Target } from "../../compiler/target.ts";
import { DEVICES } from "../../runtime/devices/list.ts";
import { settingsOf, type Variant, variantsOf } from "../../runtime/devices/variants.ts";
import type { Settings } from "../../runtime/settings.ts";
import type { Abi } from "../../vm/abi.ts";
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

/** The first line is all that a run needs. Each definition has a line to itself, so that loading need not parse it. */
export function formatLibrary({ headers, definitions, abi }: Library): string {
  const index = { headers, keys: Object.keys(definitions) };
  return escapeToAscii([JSON.stringify(abi), JSON.stringify(index), ...Object.values(definitions)].join("\n"));
}

function parseLibrary(text: string): Library {
  const [abi, index, ...lines] = text.split("\n");
  const { headers, keys } = JSON.parse(index) as Pick<Library, "headers"> & { keys: string[] };
  return { headers, abi: JSON.parse(abi), definitions: Object.fromEntries(keys.map((key, at) => [key, lines[at]])) };
}

function readLibrary(variant: Variant): Buffer {
  const path = libraryPath(variant);
  if (!existsSync(path)) throw new InputError(`the library of ${variant.name} is not built; run npm run build`);
  return readFileSync(path);
}

export function loadLibrary(variant: Variant): Library {
  const library = loaded.get(variant.name) ?? parseLibrary(readLibrary(variant).toString("latin1"));
  loaded.set(variant.name, library);
  return library;
}

export function loadAbi(variant: Variant): Abi {
  const library = loaded.get(variant.name);
  if (library) return library.abi;
  const bytes = readLibrary(variant);
  return JSON.parse(bytes.toString("latin1", 0, bytes.indexOf("\n")));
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
