// Block layout, and the removal of jumps by forwarding and tail duplication.

import type { Block, Loop, Procedure } from "../ir/ir.ts";
import type { MachineBlock } from "./machine.ts";

/** A jump is replaced by a copy of its target if that has no more instructions than this before its terminator. */
const LARGEST_COPIED_BLOCK = 3;

/** The order from `analyseCfg`, but with each loop contiguous. Needs the loops. */
export function orderBlocks({ blocks }: Procedure): Block[] {
  const members = new Map<Loop | undefined, (Block | Loop)[]>([[undefined, []]]);
  for (const block of blocks) {
    const { loop } = block;
    if (loop?.header === block) {
      members.get(loop.parent)?.push(loop);
      members.set(loop, []);
    }
    members.get(loop)?.push(block);
  }
  const order: Block[] = [];
  const pending = members.get(undefined)?.reverse() ?? [];
  for (let member = pending.pop(); member; member = pending.pop()) {
    if ("header" in member) for (const inner of members.get(member)?.reverse() ?? []) pending.push(inner);
    else order.push(member);
  }
  return order;
}

export function numberBlocks(blocks: readonly MachineBlock[]): void {
  blocks.forEach((block, index) => {
    block.index = index;
  });
}

/** Once moves are in place, skips empty blocks and copies short ones to where they are jumped to. */
export function shortenJumps(blocks: readonly MachineBlock[]): MachineBlock[] {
  const destinations = new Array<MachineBlock | undefined>(blocks.length);
  for (const block of blocks.toReversed()) {
    const empty = block.instructions.length === 0 && block.terminator.opcode.operation === "jump";
    const next = block.successors[0];
    destinations[block.index] = empty ? (destinations[next.index] ?? next) : block;
  }
  for (const block of blocks) block.successors = block.successors.map((next) => destinations[next.index] ?? next);

  const kept = reachable(blocks);
  for (const block of kept.toReversed()) {
    const target = block.successors[0];
    if (block.terminator.opcode.operation !== "jump" || target.index <= block.index + 1 || !isWorthCopying(target))
      continue;
    block.instructions = [...block.instructions, ...target.instructions];
    block.terminator = target.terminator;
    block.successors = target.successors;
  }
  return reachable(kept);
}

/** A copy of a loop's header would give the loop a second entry, and make it irreducible. */
function isWorthCopying({ instructions, terminator, source }: MachineBlock): boolean {
  if (instructions.length > LARGEST_COPIED_BLOCK || source.loop?.header === source) return false;
  if (instructions.some(({ opcode }) => opcode.flow === "call")) return false;
  return terminator.opcode.flow === "end" || (source.loop !== undefined && terminator.opcode.operation !== "switch");
}

function reachable(blocks: readonly MachineBlock[]): MachineBlock[] {
  const found = new Set([blocks[0]]);
  for (const block of found) for (const next of block.successors) found.add(next);
  const kept = blocks.filter((block) => found.has(block));
  numberBlocks(kept);
  return kept;
}
