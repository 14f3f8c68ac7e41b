// Compares random programs from csmith with what GCC makes of them for big-endian MIPS, run by qemu.
// Each must also print the same and take the same cycles on both engines, and when paused at random points.
//
//   npm run csmith -- [--count 25] [--seed 1]
//
// Needs csmith, mips-linux-gnu-gcc, qemu-mips and a built package. CSMITH_INCLUDE names the folder of csmith.h.
// The programs and GCC's results are kept in CSMITH_CACHE, by default a temporary folder, so a second run is quicker.

import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import type { Build } from "../host/build/build.ts";
import { buildC, startBuild } from "../test/support/run.ts";
import type { Engine } from "../vm/machine-api.ts";

const INCLUDE = process.env.CSMITH_INCLUDE ?? "/usr/include/csmith";
const CACHE = process.env.CSMITH_CACHE ?? join(tmpdir(), "addin-vm-csmith");
/** Some of csmith's programs never end. Those that the oracle does not finish in this processor time are skipped. */
const ORACLE_SECONDS = 1;

const HEADERS = Object.fromEntries(
  readdirSync(INCLUDE)
    .filter((name) => name.endsWith(".h"))
    .map((name) => [name, readFileSync(join(INCLUDE, name))]),
);

/** A seed's program, and its output if it ends. Both are kept between runs. */
function oracle(seed: number): { source: Buffer; expected: string } {
  const [program, binary, output] = [".c", ".mips", ".out"].map((suffix) => join(CACHE, `${seed}${suffix}`));
  if (!existsSync(output)) {
    execFileSync("csmith", ["--seed", `${seed}`, "--no-argc", "--output", program], { cwd: CACHE });
    execFileSync("mips-linux-gnu-gcc", ["-w", "-static", "-fsigned-char", `-I${INCLUDE}`, "-o", binary, program]);
    const limited = `ulimit -c 0; ulimit -t ${ORACLE_SECONDS}; exec qemu-mips "$0"`;
    const { status, stdout } = spawnSync("sh", ["-c", limited, binary], { encoding: "utf8" });
    if (status === 127) throw new Error("qemu-mips is not installed");
    writeFileSync(output, status === 0 ? stdout : "");
    rmSync(binary);
  }
  return { source: readFileSync(program), expected: readFileSync(output, "utf8") };
}

/** With a seed, the run pauses after gaps that vary at random and grow as it goes on. */
function run(build: Build, engine: Engine, pauseSeed?: number): { outcome: string; cycles: number } {
  const { session, output } = startBuild(build, { engine, maxTime: "600s" });
  for (let pause = 0, state = pauseSeed ?? 0; pauseSeed !== undefined && pause < 200; pause++) {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    const { micros } = session.board.clock;
    session.advance(micros + (state / 2 ** 32) * (2 + micros / 8));
  }
  session.advance(Infinity);
  const { end, fault, cycles } = session.interrupt();
  return { outcome: end === "exit" ? output.stdout : (fault?.message ?? end), cycles };
}

function findMismatch(seed: number, source: Buffer, expected: string): string | undefined {
  const build = buildC(source, { files: HEADERS });
  let reference: number | undefined;
  for (const engine of ["interpreter", "compiled"] as const)
    for (const pauseSeed of [undefined, seed]) {
      const { outcome, cycles } = run(build, engine, pauseSeed);
      const how = pauseSeed === undefined ? engine : `${engine}, paused`;
      reference ??= cycles;
      if (outcome !== expected) return `${how}: "${outcome.trim()}" where GCC gives "${expected.trim()}"`;
      if (cycles !== reference) return `${how}: ${cycles} cycles where the interpreter takes ${reference}`;
    }
  return undefined;
}

const { values } = parseArgs({
  options: { count: { type: "string", default: "25" }, seed: { type: "string", default: "1" } },
});
const tally = { matched: 0, skipped: 0, mismatched: 0 };
mkdirSync(CACHE, { recursive: true });
for (let seed = Number(values.seed); tally.matched + tally.mismatched < Number(values.count); seed++) {
  const { source, expected } = oracle(seed);
  let mismatch: string | undefined;
  try {
    if (expected) mismatch = findMismatch(seed, source, expected);
  } catch (error) {
    mismatch = String(error instanceof Error ? error.stack : error);
  }
  if (mismatch) console.error(`${join(CACHE, `${seed}.c`)}: ${mismatch}`);
  if (!expected) tally.skipped++;
  else tally[mismatch ? "mismatched" : "matched"]++;
}
console.log(`csmith: ${tally.matched} matched, ${tally.mismatched} mismatched, ${tally.skipped} skipped as endless`);
process.exitCode = tally.mismatched === 0 && tally.matched > 0 ? 0 : 1;
