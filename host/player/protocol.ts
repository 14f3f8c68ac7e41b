// What the player's page and its server tell each other.

import type { Device } from "../../runtime/device.ts";

export type DeviceLayout = Pick<Device, "name" | "screen" | "keypad" | "touchArea" | "printedIcons">;

export type Phase = "running" | "paused" | "ended" | "fault" | "broken";

export interface LogEntry {
  readonly kind: "output" | "note" | "warning" | "error";
  readonly text: string;
}

/** A folder has no size. */
export interface StoredItem {
  readonly name: string;
  readonly size?: number;
}

/** Sent on `/events`. */
export type PlayerEvent =
  /** A run begins, or a build has failed. The log starts afresh. */
  | { readonly kind: "start"; readonly title: string; readonly device?: DeviceLayout }
  | { readonly kind: "log"; readonly entry: LogEntry }
  /** All that is stored, whenever that changes. */
  | { readonly kind: "storage"; readonly items: readonly StoredItem[] }
  | {
      readonly kind: "status";
      readonly phase: Phase;
      readonly deviceMicros: number;
      readonly frames: number;
      /** The server's own clock, since events may reach the page in bursts. */
      readonly realMilliseconds: number;
      /** Changes when `/screen` has a new picture. */
      readonly picture: number;
    };

/** Posted to `/command`. */
export type PlayerCommand =
  | { readonly kind: "pause" | "resume" | "restart" }
  /** One input event in the syntax of an input script, such as `down EXE`. */
  | { readonly kind: "input"; readonly step: string };
