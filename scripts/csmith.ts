// Compares random programs from csmith with what GCC makes of them for big-endian MIPS, run by qemu.
// Each must also print the same and take the same cycles on both engines, paused at random points, and profiled.
// GCC has no target like the other devices, so there a program is compared with its own unoptimised build.
//
//   npm run csmith -- [--count 25] [--seed 1] [--functions 4] [--device console] [--set KEY=VALUE]
//
// Needs csmith, mips-linux-gnu-gcc, qemu-mips and a built package. CSMITH_INCLUDE names the folder of csmith.h.
// The programs and GCC's results are kept in CSMITH_CACHE, by default a temporary folder, so a second run is quicker.

import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import type { Build } from "../host/build/built.ts";
import { CompileError } from "../host/build/compile-error.ts";
import { buildC, type Options, runC, runEveryWay } from "../test/support/run.ts";

const INCLUDE = process.env.CSMITH_INCLUDE ?? "/usr/include/csmith";
const CACHE = process.env.CSMITH_CACHE ?? join(tmpdir(), "addin-vm-csmith");
/** Some of csmith's programs never end. Those that the oracle does not finish in this processor time are skipped. */
const ORACLE_SECONDS = 1;
/** Reordering also drops the many unused functions of csmith.h, which saves time. */
const GCC_OPTIONS = ["-w", "-static", "-fsigned-char", "-ftoplevel-reorder", `-I${INCLUDE}`];
const DEVICE_TIME = "600s";

const HEADERS = Object.fromEntries(
  readdirSync(INCLUDE)
    .filter((name) => name.endsWith(".h"))
    .map((name) => [name, readFileSync(join(INCLUDE, name))]),
);

/** A seed's program, and the output of GCC's build of it, which is empty if that did not finish. Both are cached. */
function oracle(seed: number, functions: string): { path: string; output: string } {
  const [program, binary, output] = [".c", ".mips", ".out"].map((suffix) =>
    join(CACHE, `${functions}-${seed}${suffix}`),
  );
  if (!existsSync(output)) {
    const shape = ["--seed", `${seed}`, "--max-funcs", functions, "--no-argc"];
    execFileSync("csmith", [...shape, "--output", program], { cwd: CACHE });
    execFileSync("mips-linux-gnu-gcc", [...GCC_OPTIONS, "-o", binary, program]);
    const limited = `ulimit -c 0; ulimit -t ${ORACLE_SECONDS}; exec qemu-mips "$0"`;
    const { status, stdout } = spawnSync("sh", ["-c", limited, binary], { encoding: "utf8" });
    if (status === 127) throw new Error("qemu-mips is not installed");
    writeFileSync(output, status === 0 ? stdout : "");
    rmSync(binary);
  }
  return { path: program, output: readFileSync(output, "utf8") };
}

/** Empty if the program is endless, or too large for the device's memory or stack. */
function unoptimisedOutput(source: string, options: Options): string {
  try {
    const { report, stdout } = runC(source, { ...options, optimise: false, maxTime: DEVICE_TIME });
    return report.end === "exit" ? stdout : "";
  } catch (error) {
    if (error instanceof CompileError && error.message.includes("data needs")) return "";
    throw error;
  }
}

function findMismatch(build: Build, seed: number, expected: string): string | undefined {
  const { stdout, report } = runEveryWay(build, { maxTime: DEVICE_TIME }, seed);
  const text = report.end === "exit" ? stdout : (report.fault?.message ?? report.end);
  return text === expected ? undefined : `"${text.trim()}" and not "${expected.trim()}"`;
}

function check(seed: number, functions: string, options: Options): keyof typeof tally {
  const { path, output } = oracle(seed, functions);
  const program = readFileSync(path, "utf8");
  // csmith's bit-fields can be wider than a 16-bit int.
  const source = options.device === "console" ? program : program.replace(/signed(?=( f\d+)? : \d+;)/g, "signed long");
  let mismatch: string | undefined;
  try {
    const expected = output && options.device !== "console" ? unoptimisedOutput(source, options) : output;
    if (!expected) return "skipped";
    mismatch = findMismatch(buildC(source, options), seed, expected);
  } catch (error) {
    mismatch = String(error instanceof Error ? error.stack : error);
  }
  if (mismatch) console.error(`${path}: ${mismatch}`);
  return mismatch ? "mismatched" : "matched";
}

const { values } = parseArgs({
  options: {
    count: { type: "string", default: "25" },
    seed: { type: "string", default: "1" },
    functions: { type: "string", default: "4" },
    device: { type: "string", default: "console" },
    set: { type: "string", multiple: true, default: [] },
  },
});
const settings = Object.fromEntries(values.set.map((setting) => setting.split("=")));
const tally = { matched: 0, mismatched: 0, skipped: 0 };
mkdirSync(CACHE, { recursive: true });
let seed = Number(values.seed);
while (tally.matched + tally.mismatched < Number(values.count))
  tally[check(seed++, values.functions, { device: values.device, settings, files: HEADERS })]++;
console.log(
  `csmith, seeds ${values.seed} to ${seed - 1} on ${values.device}: ` +
    `${tally.matched} matched, ${tally.mismatched} mismatched, ${tally.skipped} skipped as endless or too large`,
);
process.exitCode = tally.mismatched === 0 && tally.matched > 0 ? 0 : 1;
