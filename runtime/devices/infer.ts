import type { Device } from "../device.ts";
import { UsageError } from "../usage-error.ts";
import { DEVICES, findDevice } from "./list.ts";

/** Literals are matched too, so that comment marks inside them are left alone. */
const COMMENT_OR_LITERAL = /\/\*[\s\S]*?(?:\*\/|$)|\/\/.*|("(?:\\.|[^"\\\n]){0,4096}"|'(?:\\.|[^'\\\n]){1,8}')/g;

/** Portable gint code fits three devices, and is run on this one. */
const USUAL = "gint-cg";

/** Those of the devices that have the most signs in an add-in's sources and headers; none if no sign is there. */
export function likeliestDevices(texts: readonly string[], devices: readonly Device[]): Device[] {
  const code = texts.map((text) => text.replace(COMMENT_OR_LITERAL, (_, literal = " ") => literal)).join("\n");
  const scores = devices.map((device) => device.signs.filter((sign) => sign.test(code)).length);
  return devices.filter((_, index) => scores[index] === Math.max(1, ...scores));
}

function doubtAbout(names: readonly string[]): string {
  return `the sources do not tell which device they are for; give ${names.map((name) => `--device ${name}`).join(" or ")}`;
}

export function askForDevice(names: readonly string[]): never {
  throw new UsageError(doubtAbout(names));
}

/** The device that an add-in's sources and headers were written for. */
export function inferDevice(texts: readonly string[], warn: (message: string) => void): Device {
  const names = likeliestDevices(texts, DEVICES).map(({ name }) => name);
  if (names.length <= 1) return findDevice(names[0] ?? "console");
  if (!names.includes(USUAL)) askForDevice(names);
  warn(`taking ${USUAL}, since ${doubtAbout(names)}`);
  return findDevice(USUAL);
}
