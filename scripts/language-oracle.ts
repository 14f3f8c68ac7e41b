// Confirms the expected values in test/compiler/language with GCC for big-endian MIPS, run by qemu.
// Each program must hold with traps on undefined behaviour, and again when optimised.
// What GCC cannot confirm stands under `#ifndef ORACLE` with its reason, and is counted.
//
//   npm run test:oracle -- [NAME.c ...]
//
// Needs mips-linux-gnu-gcc and qemu-mips.

import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { PROGRAMS } from "../test/compiler/language/programs.ts";
import { CHECK_HEADER, requireChecks, withCheckCount } from "../test/support/checks.ts";

const GCC_OPTIONS = ["-w", "-static", "-fsigned-char"];
const BUILDS = [["-fsanitize=undefined,float-cast-overflow", "-fsanitize-undefined-trap-on-error"], ["-O2"]];

const folder = mkdtempSync(join(tmpdir(), "addin-vm-oracle-"));
const run = (command: string, ...words: string[]) =>
  execFileSync(command, words, { cwd: folder, encoding: "utf8", stdio: "pipe", maxBuffer: 2 ** 26, timeout: 120_000 });

/** Gives how many checks GCC confirms and how many are marked, or throws. */
function confirm({ name, source, files }: (typeof PROGRAMS)[number]): { confirmed: number; marked: number } {
  const all = Object.entries({ ...CHECK_HEADER, ...files, [name]: withCheckCount(source) });
  for (const [path, text] of all) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  const standard = name.startsWith("c23") ? "-std=gnu2x" : "-std=gnu17";
  const gcc = (...words: string[]) => run("mips-linux-gnu-gcc", standard, ...GCC_OPTIONS, ...words);
  const units = all.map(([path]) => path).filter((path) => path.endsWith(".c"));
  const [confirmed] = BUILDS.map((options) => {
    gcc("-DORACLE", ...options, "-o", "program", ...units);
    return requireChecks(run("sh", "-c", "ulimit -c 0; exec qemu-mips program")).length;
  });
  const written = Number(gcc("-E", "-P", name).match(/return (\d+); }\s*$/)?.[1]);
  return { confirmed, marked: written - confirmed };
}

const names = process.argv.slice(2);
const programs = PROGRAMS.filter(({ name }) => names.length === 0 || names.includes(name));
const tally = { confirmed: 0, marked: 0, failed: 0 };
for (const program of programs) {
  try {
    const { confirmed, marked } = confirm(program);
    if (marked) console.log(`${program.name}: ${marked} of ${confirmed + marked} checks are marked as not for GCC`);
    tally.confirmed += confirmed;
    tally.marked += marked;
  } catch (error) {
    console.error(`${program.name}: ${error instanceof Error ? error.message : error}`);
    tally.failed++;
  }
}
rmSync(folder, { recursive: true });
console.log(
  `${programs.length} programs: ${tally.confirmed} checks confirmed, ${tally.marked} marked, ${tally.failed} programs failed`,
);
process.exitCode = tally.failed === 0 && tally.confirmed > 0 ? 0 : 1;
