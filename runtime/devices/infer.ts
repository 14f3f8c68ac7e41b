import { UsageError } from "../../vm/input-error.ts";
import type { Device } from "../device.ts";
import { DEVICES, findDevice } from "./list.ts";

/** Literals are matched too, so that comment marks inside them are left alone. */
const COMMENT_OR_LITERAL = /\/\*[\s\S]*?(?:\*\/|$)|\/\/.*|("(?:\\.|[^"\\\n]){0,4096}"|'(?:\\.|[^'\\\n]){1,8}')/g;

/** The device that an add-in's sources and headers were written for. */
export function inferDevice(texts: readonly string[]): Device {
  const code = texts.map((text) => text.replace(COMMENT_OR_LITERAL, (_, literal = " ") => literal)).join("\n");
  const scores = DEVICES.map((device) => device.signs.filter((sign) => sign.test(code)).length);
  const best = Math.max(...scores);
  if (best === 0) return findDevice("console");
  const candidates = DEVICES.filter((_, index) => scores[index] === best);
  if (candidates.length === 1) return candidates[0];
  const options = candidates.map((device) => `--device ${device.name}`).join(" or ");
  throw new UsageError(`the sources do not tell which device they are for; give ${options}`);
}
