// Which instructions are worth fusing. Kinds stand for opcodes, so that what was counted on some programs holds for
// others that differ only in widths, signs and conditions.

import type { Opcode } from "../image/opcodes.ts";

const KINDS = {
  load: /^load\./,
  store: /^store\./,
  move: /\.(const|move|address)$/,
  add: /^i..\.(add|sub)/,
  multiply: /^i..\.mul/,
  divide: /^i..\.(div|rem)/,
  logic: /^i..\.(and|or|xor)/,
  shift: /^i..\.(sh|rot)/,
  compare: /^[if]..\.(eq|ne|lt|le|gt|ge|select)(\b|_)/,
  convert: /\.(extend|wrap|convert|trunc|promote|demote|reinterpret)/,
  float: /^f(32|64)\./,
  branch: /^branch\./,
  jump: /^jump/,
  switch: /^switch/,
  call: /^call/,
  return: /^return/,
} as const;

type Kind = keyof typeof KINDS;

/** The kinds that often run straight after each kind, commonest first, as `bench/pairs.ts` prints them. */
const FOLLOWERS: Readonly<Partial<Record<Kind, string>>> = {
  add: "branch load add store shift logic move compare switch convert multiply return jump call divide",
  load: "branch load add multiply logic store shift compare move float convert divide switch jump call",
  multiply: "add shift load multiply divide move logic store",
  shift: "logic add load shift divide convert store branch move multiply compare",
  store: "add store load branch shift move multiply call logic return jump compare",
  branch: "load add move branch multiply shift store logic call jump switch compare return",
  logic: "logic add load shift branch store multiply compare move jump convert",
  compare: "branch add compare return load store shift logic",
  move: "move branch jump load add store shift return multiply compare logic",
  float: "float store compare add load",
  convert: "float load add branch shift multiply convert",
  divide: "add load store multiply shift compare branch",
};

const kinds = new Map<Opcode, Kind | undefined>();

/** Undefined for what is never fused. */
export function kindOf(opcode: Opcode): Kind | undefined {
  if (!kinds.has(opcode))
    kinds.set(
      opcode,
      (Object.keys(KINDS) as Kind[]).find((kind) => KINDS[kind].test(opcode.name)),
    );
  return kinds.get(opcode);
}

export function oftenFollows(first: Opcode, second: Opcode): boolean {
  const [before, after] = [kindOf(first), kindOf(second)];
  return before !== undefined && after !== undefined && FOLLOWERS[before]?.includes(after) === true;
}
