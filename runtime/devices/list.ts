// Every value of `--device`. Each family has a folder here, with the headers that add-ins see (include/), the part of
// its library that is written in C (guest/), and its handlers. variants.ts splits a device by the settings that change
// its data model, since each needs a library of its own, and infer.ts picks a device from an add-in's sources.

import type { Device } from "../device.ts";
import { UsageError } from "../usage-error.ts";
import { CLASSPAD2 } from "./classpad2/device.ts";
import { CLASSPAD300 } from "./classpad300/device.ts";
import { CONSOLE } from "./console/device.ts";
import { GINT_DEVICES } from "./gint/device.ts";
import { NXT } from "./nxt/device.ts";
import { PRIZM } from "./prizm/device.ts";
import { POCKET_VIEWER } from "./pv/device.ts";

export const DEVICES: readonly Device[] = [CONSOLE, POCKET_VIEWER, PRIZM, ...GINT_DEVICES, CLASSPAD2, CLASSPAD300, NXT];

export function findDevice(name: string): Device {
  const device = DEVICES.find((candidate) => candidate.name === name);
  if (!device) throw new UsageError(`unknown device '${name}'; use ${DEVICES.map((known) => known.name).join(", ")}`);
  return device;
}
