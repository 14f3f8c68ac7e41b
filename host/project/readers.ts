import { readFxsdkProject } from "./fxsdk/reader.ts";
import { readPocketViewerProject } from "./pocket-viewer.ts";
import { readPrizmProject } from "./prizm-sdk.ts";
import type { ProjectReader } from "./project.ts";

/** Tried in order on a folder. */
export const READERS: readonly ProjectReader[] = [readFxsdkProject, readPocketViewerProject, readPrizmProject];
