// Builds dist/, for `prepare.mjs`. It generates the grammars, compiles each device's library and writes its headers as
// types, and then bundles the command with V8's code cache. With device names as arguments, only their libraries are
// compiled, and the code cache is left out.

import { rmSync } from "node:fs";
import { packagePath } from "../host/package-files.ts";
import { bundle } from "./bundle.ts";
import { writeCodeCache } from "./code-cache.ts";
import { generateGrammars } from "./grammar.ts";
import { generateHeaderTypes } from "./header-types.ts";
import { buildLibraries } from "./libraries.ts";
import { emitTypes } from "./types.ts";

const devices = process.argv.slice(2);
rmSync(packagePath("dist/build.stamp"), { force: true });
generateGrammars();
const compiled = await buildLibraries(devices);
generateHeaderTypes();
bundle();
emitTypes();
if (compiled && devices.length === 0) writeCodeCache();
process.exitCode = compiled ? 0 : 1;
