import { UsageError } from "./usage-error.ts";

/** A `--set` key. */
export type Setting = { readonly summary: string } & (
  | {
      readonly kind: "choice";
      /** The first is the default. */
      readonly choices: readonly string[];
      /** It changes the data model, so the device's library is built once for each choice. */
      readonly changesModel?: boolean;
    }
  | { readonly kind: "integer"; readonly default: number; readonly min: number; readonly max: number }
  | { readonly kind: "date"; readonly default: string }
);

/** The keys of every device. */
export const COMMON_SETTINGS: Readonly<Record<string, Setting>> = {
  date: { kind: "date", default: "2024-01-01T12:00:00", summary: "the calendar when the run starts" },
};

export function defaultValue(setting: Setting): string {
  return setting.kind === "choice" ? setting.choices[0] : String(setting.default);
}

export function allowedValues(setting: Setting): string {
  if (setting.kind === "choice") return setting.choices.join(" or ");
  return setting.kind === "integer" ? `${setting.min} to ${setting.max}` : "YYYY-MM-DD or YYYY-MM-DDTHH:MM:SS";
}

/** Milliseconds since 1970, or NaN. A device has no time zone, so its calendar is kept as UTC. */
function parseDate(text: string): number {
  const match = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d)?)?$/.exec(text);
  if (!match) return Number.NaN;
  const time = Date.parse(`${match[1]}T${match[2] ?? "00:00"}${match[3] ?? ":00"}Z`);
  // Date.parse turns 30 February into March.
  return !Number.isNaN(time) && new Date(time).toISOString().startsWith(match[1]) ? time : Number.NaN;
}

function accepts(setting: Setting, value: string): boolean {
  if (setting.kind === "choice") return setting.choices.includes(value);
  if (setting.kind === "date") return !Number.isNaN(parseDate(value));
  return /^-?(\d+|0x[\da-f]+)$/i.test(value) && Number(value) >= setting.min && Number(value) <= setting.max;
}

/** A device's settings for one build or run, checked, with the defaults filled in. */
export class Settings {
  private readonly values = new Map<string, string>();

  constructor(own: Readonly<Record<string, Setting>>, given: Readonly<Record<string, string>> = {}) {
    const known = new Map(Object.entries({ ...COMMON_SETTINGS, ...own }));
    for (const [key, setting] of known) this.values.set(key, defaultValue(setting));
    for (const [key, value] of Object.entries(given)) {
      const setting = known.get(key);
      if (!setting) throw new UsageError(`unknown setting '${key}'; this device has ${[...known.keys()].join(", ")}`);
      if (!accepts(setting, value))
        throw new UsageError(`'${value}' is no value for the setting '${key}'; use ${allowedValues(setting)}`);
      this.values.set(key, value);
    }
  }

  choice(key: string): string {
    const value = this.values.get(key);
    if (value === undefined) throw new Error(`the device has no setting ${key}`);
    return value;
  }

  integer(key: string): number {
    return Number(this.choice(key));
  }

  date(key: string): number {
    return parseDate(this.choice(key));
  }
}
