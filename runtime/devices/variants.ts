import type { Device } from "../device.ts";
import { Settings } from "../settings.ts";

/** The library folders of every device, after its own. */
const COMMON_LIBRARIES = ["libc", "time"];

/** A device with one data model, which has a library of its own. */
export interface Variant {
  /** Such as `nxt` or `nxt+int=16`. */
  readonly name: string;
  readonly device: Device;
  /** The settings that select it. */
  readonly given: Readonly<Record<string, string>>;
}

/** The default one comes first. */
export function variantsOf(device: Device): Variant[] {
  let variants: Variant[] = [{ name: device.name, device, given: {} }];
  for (const [key, setting] of Object.entries(device.settings)) {
    if (setting.kind !== "choice" || !setting.changesModel) continue;
    variants = variants.flatMap(({ name, given }) =>
      setting.choices.map((choice, index) => ({
        name: index === 0 ? name : `${name}+${key}=${choice}`,
        device,
        given: { ...given, [key]: choice },
      })),
    );
  }
  return variants;
}

export function variantFor(device: Device, settings: Settings): Variant {
  const variants = variantsOf(device);
  const selects = ({ given }: Variant): boolean =>
    Object.keys(given).every((key) => settings.choice(key) === given[key]);
  return variants.find(selects) ?? variants[0];
}

export function settingsOf({ device, given }: Variant): Settings {
  return new Settings(device.settings, given);
}

export function libraryFoldersOf(device: Device): string[] {
  return [...new Set([...device.libraries, ...COMMON_LIBRARIES])];
}
