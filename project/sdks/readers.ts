// A reader for each SDK's kind of project. It recognises a folder by its build files, or for ROBOTC by its sources, and
// gives undefined for any other. It then collects the sources, include folders and macros that the SDK's build would
// use. The compiler has no assembler, so a reader translates into C what assembly it can, and leaves out or stubs the
// rest.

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
