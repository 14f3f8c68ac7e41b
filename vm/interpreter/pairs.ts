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
  add: "branch add load store shift logic move compare switch convert multiply return jump call divide",
  load: "branch load add multiply store logic shift compare move float convert divide",
  multiply: "add load shift multiply",
  shift: "logic add shift load convert divide store branch move",
  store: "add store load branch shift move multiply call",
  branch: "load add move branch multiply store shift logic call jump",
  logic: "logic add load shift branch store multiply compare move jump",
  move: "branch move load jump add store shift",
  compare: "branch add compare load return store",
  float: "float store compare add load",
  convert: "float load add branch shift",
  divide: "add load",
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
