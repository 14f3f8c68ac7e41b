// Times one run of an image in a fresh process, so that nothing is warm. It is plain JavaScript, to run without a loader.

import { compile, start } from "../dist/index.js";

const [image, engine] = process.argv.slice(2);
const program = compile(image);
const begun = performance.now();
const run = start(program, { engine });
run.finish();
console.log(JSON.stringify({ milliseconds: performance.now() - begun, output: run.output }));
