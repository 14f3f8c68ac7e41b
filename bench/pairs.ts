// `npx tsx bench/pairs.ts PROGRAM...` counts which kinds of instruction run one after the other, and prints the table
// for vm/interpreter/pairs.ts. Each program is a source file, a folder or an image, and all weigh the same.

import { build } from "../host/build/build.ts";
import { DeviceRun } from "../host/device-run.ts";
import { blockAt, instructionOffsets, nextOffset } from "../vm/image/instructions.ts";
import { OPCODES } from "../vm/image/opcodes.ts";
import { kindOf } from "../vm/interpreter/pairs.ts";

/** A pair is listed if it makes up this share of the instructions that were run. */
const LEAST_SHARE = 0.0001;
const DEVICE_TIME = "250ms";

/** Each pair's share of the instructions that the program runs. */
function countPairs(path: string): Map<string, number> {
  const program = build([path], {});
  const { functions } = program.image;
  // At each instruction, how often it began a block less how often one ended before it; and how often a branch fell to it.
  const changes = functions.map(({ code }) => new Float64Array(code.length + 1));
  const falls = functions.map(({ code }) => new Float64Array(code.length + 1));
  let [lastFunction, lastEnd] = [-1, -1];
  const block = (index: number, start: number): void => {
    const { end } = blockAt(functions[index].code, start);
    changes[index][start]++;
    changes[index][end]--;
    if (index === lastFunction && start === lastEnd) falls[index][start]++;
    [lastFunction, lastEnd] = [index, end];
  };
  new DeviceRun(program, { maxTime: DEVICE_TIME, instruments: [{ observer: { block }, attach() {} }] }).finish();

  const counts = new Map<string, number>();
  let total = 0;
  functions.forEach(({ code }, index) => {
    let runs = 0;
    for (const offset of instructionOffsets(code)) {
      runs += changes[index][offset];
      total += runs;
      const [opcode, next] = [OPCODES[code[offset]], nextOffset(code, offset)];
      if (opcode.flow !== "next" && opcode.flow !== "branch") continue;
      const kinds = [kindOf(opcode), kindOf(OPCODES[code[next]])];
      if (kinds.includes(undefined)) continue;
      const pair = kinds.join(" ");
      counts.set(pair, (counts.get(pair) ?? 0) + (opcode.flow === "next" ? runs : falls[index][next]));
    }
  });
  return new Map([...counts].map(([pair, count]) => [pair, count / total]));
}

const paths = process.argv.slice(2);
const shares = new Map<string, number>();
for (const path of paths)
  for (const [pair, share] of countPairs(path)) shares.set(pair, (shares.get(pair) ?? 0) + share / paths.length);

const followers = new Map<string, string[]>();
for (const [pair, share] of [...shares].sort(([, a], [, b]) => b - a)) {
  if (share < LEAST_SHARE) break;
  const [first, second] = pair.split(" ");
  followers.set(first, [...(followers.get(first) ?? []), second]);
  console.error(`${(100 * share).toFixed(2).padStart(6)} %  ${pair}`);
}
for (const [first, seconds] of followers) console.log(`  ${first}: "${seconds.join(" ")}",`);
