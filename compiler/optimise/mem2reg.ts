// Promotes stack slots to SSA values (mem2reg). Each scalar of a slot whose address does not escape becomes a variable,
// and the variables are put into pruned SSA form by Cytron's method, with block parameters for phi nodes.

import { Builder } from "../ir/builder.ts";
import type { Block, MemoryType, Procedure, Slot, Value } from "../ir/ir.ts";
import { isInBounds, MEMORY_TYPES } from "../ir/memory.ts";

/** A larger object stays in the frame even if little of it is used, as the device's stack must hold it. */
const LARGEST_PROMOTED = 256;
/**
 * Past this many blocks a variable counts as live everywhere, and dead-code elimination removes its unused parameters.
 */
const LONGEST_LIVENESS_WALK = 256;
/** Edges may pass this many arguments for each block, and some more. The variables left over stay in the frame. */
const ARGUMENTS_PER_BLOCK = 8;
const SPARE_ARGUMENTS = 200_000;

interface Variable {
  readonly offset: number;
  readonly type: MemoryType;
  readonly writers: Block[];
  /** The blocks with an upward-exposed use: they read it before they write it. */
  readonly readers: Block[];
  promoted: boolean;
  current: Value | undefined;
}

/** Needs the CFG analysed. Returns whether dead-code elimination must follow. */
export function promoteSlots(procedure: Procedure): boolean {
  const accessed: (Variable | undefined)[] = new Array(procedure.valueCount);
  const variables = findVariables(procedure, accessed);
  if (variables.length > 0) rename(procedure, accessed, placeParameters(procedure, variables));
  return variables.length > 0;
}

/** Fills in `accessed` for each load and store, by its id. */
function findVariables(procedure: Procedure, accessed: (Variable | undefined)[]): Variable[] {
  const bySlot = new Map<Slot, Map<number, Variable>>();
  const escaping = new Set<Slot>();
  procedure.forEachUse((value, user, block) => {
    if (value.operation !== "address") return;
    const { object, offset } = value.detail;
    if (object.kind !== "slot") return;
    const access = user.operation === "load" || user.operation === "store" ? user.detail : undefined;
    if (!access || access.volatile || user.operands[1] === value || !isInBounds(value.detail, sizeOf(access))) {
      escaping.add(object);
      return;
    }
    let members = bySlot.get(object);
    if (!members) {
      members = new Map();
      bySlot.set(object, members);
    }
    let variable = members.get(offset);
    if (!variable) {
      variable = { offset, type: access.type, writers: [], readers: [], promoted: false, current: undefined };
      members.set(offset, variable);
    }
    if (sizeOf(variable) !== sizeOf(access)) escaping.add(object);
    accessed[user.id] = variable;
    const { writers, readers } = variable;
    if (writers.at(-1) === block) return;
    if (user.operation === "store") writers.push(block);
    else if (readers.at(-1) !== block) readers.push(block);
  });

  const variables: Variable[] = [];
  for (const [slot, members] of bySlot) {
    if (escaping.has(slot) || slot.size > LARGEST_PROMOTED) continue;
    const sorted = [...members.values()].sort((a, b) => a.offset - b.offset);
    if (sorted.some((next, at) => at > 0 && sorted[at - 1].offset + sizeOf(sorted[at - 1]) > next.offset)) continue;
    for (const variable of sorted) {
      variable.promoted = true;
      variables.push(variable);
    }
  }
  return variables;
}

function sizeOf({ type }: { readonly type: MemoryType }): number {
  return MEMORY_TYPES[type].size;
}

/** By block index: the joins where the block's dominance ends. */
function findDominanceFrontiers({ blocks }: Procedure): (Block[] | undefined)[] {
  const frontiers = new Array<Block[] | undefined>(blocks.length);
  for (const join of blocks) {
    if (join.predecessors.length < 2) continue;
    for (const { from } of join.predecessors)
      for (let at: Block | undefined = from; at && at !== join.dominator; at = at.dominator) {
        const frontier = frontiers[at.index] ?? [];
        if (frontier.at(-1) === join) break;
        frontier.push(join);
        frontiers[at.index] = frontier;
      }
  }
  return frontiers;
}

/** Phi placement: for each block, the variables that need a parameter there. */
function placeParameters(procedure: Procedure, variables: readonly Variable[]): (Variable[] | undefined)[] {
  const { length } = procedure.blocks;
  const frontiers = findDominanceFrontiers(procedure);
  const merged = new Array<Variable[] | undefined>(length);
  // Sets of blocks, each stamped with the current variable's number so that none needs clearing.
  const writes = new Int32Array(length).fill(-1);
  const liveOnEntry = new Int32Array(length).fill(-1);
  const joined = new Int32Array(length).fill(-1);
  let budget = ARGUMENTS_PER_BLOCK * length + SPARE_ARGUMENTS;

  /** Marks the blocks where the variable is live on entry. Returns false if it gave up. */
  const markLiveBlocks = ({ writers, readers }: Variable, number: number): boolean => {
    for (const writer of writers) writes[writer.index] = number;
    for (const reader of readers) liveOnEntry[reader.index] = number;
    for (let at = 0; at < readers.length; at++)
      for (const { from } of readers[at].predecessors) {
        if (writes[from.index] === number || liveOnEntry[from.index] === number) continue;
        liveOnEntry[from.index] = number;
        if (readers.push(from) > LONGEST_LIVENESS_WALK) return false;
      }
    return true;
  };

  variables.forEach((variable, number) => {
    const { writers, readers } = variable;
    if (readers.length === 0 || writers.every((writer) => !frontiers[writer.index])) return;
    const pruned = markLiveBlocks(variable, number);
    const joins: Block[] = [];
    for (let block = writers.pop(); block && budget >= 0; block = writers.pop())
      for (const join of frontiers[block.index] ?? []) {
        if (joined[join.index] === number || (pruned && liveOnEntry[join.index] !== number)) continue;
        joined[join.index] = number;
        joins.push(join);
        writers.push(join);
        budget -= join.predecessors.length;
      }
    variable.promoted = budget >= 0;
    if (variable.promoted)
      for (const { index } of joins) if (!merged[index]?.push(variable)) merged[index] = [variable];
  });
  return merged;
}

function rename(
  procedure: Procedure,
  accessed: readonly (Variable | undefined)[],
  merged: readonly (Variable[] | undefined)[],
): void {
  const builder = new Builder(procedure);
  const undoLog: { readonly variable: Variable; readonly before: Value | undefined; readonly until: number }[] = [];
  const write = (variable: Variable, value: Value, block: Block): void => {
    undoLog.push({ variable, before: variable.current, until: block.lastDominated });
    variable.current = value;
  };
  const read = ({ current, type }: Variable): Value => current ?? procedure.constant(MEMORY_TYPES[type].register, 0);
  const retype = (value: Value, from: MemoryType, to: MemoryType): Value =>
    from === to ? value : builder.reinterpret(value, to);

  for (const block of procedure.blocks) {
    for (let last = undoLog.at(-1); last && last.until < block.index; last = undoLog.at(-1)) {
      last.variable.current = last.before;
      undoLog.pop();
    }
    for (const variable of merged[block.index] ?? [])
      write(variable, procedure.addParameter(block, MEMORY_TYPES[variable.type].register, variable.type), block);
    builder.rebuild(block, (instruction) => {
      const variable = accessed[instruction.id];
      if (variable?.promoted && instruction.operation === "load")
        instruction.replacement = retype(read(variable), variable.type, instruction.detail.type);
      else if (variable?.promoted && instruction.operation === "store")
        write(variable, retype(instruction.operands[1], instruction.detail.type, variable.type), block);
      else builder.append(instruction);
    });
    for (const edge of block.successors)
      for (const variable of merged[edge.to.index] ?? []) edge.arguments.push(read(variable));
  }
}
