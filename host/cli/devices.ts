import { Command } from "commander";
import type { Device } from "../../runtime/device.ts";
import { DEVICES, findDevice } from "../../runtime/devices/list.ts";
import { allowedValues, COMMON_SETTINGS, defaultValue, type Setting } from "../../runtime/settings.ts";
import { print } from "./terminal.ts";

const WIDTH = 100;
const INDENT = 12;

/** A label, then words wrapped in a column beside it. */
function field(label: string, words: readonly string[]): string {
  const lines = [`  ${label}`.padEnd(INDENT - 1)];
  for (const word of words) {
    if (lines[lines.length - 1].length + word.length >= WIDTH) lines.push(" ".repeat(INDENT - 1));
    lines[lines.length - 1] += ` ${word}`;
  }
  return lines.join("\n");
}

function describeSettings(settings: Readonly<Record<string, Setting>>): string[] {
  return Object.entries(settings).map(([key, setting]) =>
    field("--set", `${key}=${defaultValue(setting)}: ${setting.summary} (${allowedValues(setting)})`.split(" ")),
  );
}

function describe({ name, summary, frequency, screen, touchArea: area, keypad, settings }: Device): string {
  const keys = keypad.flat().map((key) => [key.name, ...(key.aliases ?? [])].join("/"));
  return [
    `${name}: ${summary}`,
    field("clock", [`${Number((frequency / 1e6).toFixed(2))} MHz`]),
    ...(screen ? [field("screen", [`${screen.width} x ${screen.height}`, screen.colour ? "colour" : "mono"])] : []),
    ...(area ? [field("pen", [`x ${area.left} to ${area.right - 1}, y ${area.top} to ${area.bottom - 1}`])] : []),
    ...(keys.length > 0 ? [field("keys", keys)] : []),
    ...describeSettings(settings),
  ].join("\n");
}

export function devicesCommand(): Command {
  return new Command("devices")
    .description("list the devices with their keys and settings")
    .argument("[name]", "only this device")
    .action((name?: string) => {
      const devices = name === undefined ? DEVICES : [findDevice(name)];
      print(
        [...devices.map(describe), ["Every device:", ...describeSettings(COMMON_SETTINGS)].join("\n")].join("\n\n"),
      );
    });
}
