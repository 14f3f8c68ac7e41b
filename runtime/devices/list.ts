import { UsageError } from "../../vm/input-error.ts";
import type { Device } from "../device.ts";
import { CONSOLE } from "./console/device.ts";
import { GINT_DEVICES } from "./gint/device.ts";
import { PRIZM } from "./prizm/device.ts";
import { POCKET_VIEWER } from "./pv/device.ts";

export const DEVICES: readonly Device[] = [CONSOLE, POCKET_VIEWER, PRIZM, ...GINT_DEVICES];

export function findDevice(name: string): Device {
  const device = DEVICES.find((candidate) => candidate.name === name);
  if (!device) throw new UsageError(`unknown device '${name}'; use ${DEVICES.map((known) => known.name).join(", ")}`);
  return device;
}
