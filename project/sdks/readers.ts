import type { ProjectReader } from "../project.ts";
import { readFxsdkProject } from "./fxsdk/reader.ts";
import { readHollyhockProject } from "./hollyhock.ts";
import { readPocketViewerProject } from "./pocket-viewer.ts";
import { readPrizmProject } from "./prizm-sdk.ts";
import { readRobotcProject } from "./robotc.ts";

/** Tried in order on a folder. */
export const READERS: readonly ProjectReader[] = [
  readFxsdkProject,
  readPocketViewerProject,
  readPrizmProject,
  readHollyhockProject,
  readRobotcProject,
];
