// Builds dist/. With device names as arguments, only their libraries are compiled.

import { bundle } from "./bundle.ts";
import { generateGrammars } from "./grammar.ts";

await generateGrammars();
// The compiler imports the grammars, so it can be loaded only now.
const { buildLibraries } = await import("./libraries.ts");
const compiled = buildLibraries(process.argv.slice(2));
bundle();
process.exitCode = compiled ? 0 : 1;
