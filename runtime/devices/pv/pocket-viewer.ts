import type { Board } from "../../board.ts";
import type { PvHeaders } from "../../headers.generated.ts";
import type { Display } from "./drawing/display.ts";
import type { Records } from "./flash/records.ts";
import type { System } from "./system/system.ts";
import type { Touch } from "./touch/touch.ts";

/** The parts of the device that the library's calls share during one run. */
export interface PocketViewer {
  readonly board: Board<PvHeaders>;
  readonly system: System;
  readonly display: Display;
  readonly touch: Touch;
  readonly records: Records;
}
