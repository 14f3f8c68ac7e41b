// CFG simplification: jump threading, and merging a block into its only predecessor.

import { Builder, isSame } from "../ir/builder.ts";
import { analyseCfg, dominates, isBackward } from "../ir/cfg.ts";
import { fold } from "../ir/fold.ts";
import { type Block, type Edge, type Procedure, type Value, wordOf } from "../ir/ir.ts";
import { isOperator } from "../ir/operators.ts";
import { eliminateDeadCode } from "./dce.ts";
import { edgeFor } from "./simplify.ts";

const LARGEST_SKIPPED_BLOCK = 4;
/** Without a limit, each case of a switch might be threaded through every case that it falls into. */
const MOST_SKIPS = 8;

/** Needs the CFG analysed and dead code eliminated, and leaves them so. Returns whether a branch was threaded. */
export function simplifyCfg(procedure: Procedure): boolean {
  if (procedure.blocks.length === 1) return false;
  const threader = new Threader(procedure);
  // In reverse, so that a block's own edges have been threaded before another edge is threaded through it.
  for (const block of procedure.blocks.toReversed()) {
    for (const edge of block.successors) for (let skips = 0; skips < MOST_SKIPS && threader.threadEdge(edge); skips++);
    threader.simplifyTerminator(block);
  }
  if (threader.changed) analyseCfg(procedure);
  const merged = mergeBlocks(procedure);
  if (merged) analyseCfg(procedure);
  if (merged || threader.changed) eliminateDeadCode(procedure);
  return threader.bypassed;
}

export function isSameEdge(a: Edge, b: Edge): boolean {
  return a.to === b.to && isSame(a.arguments, b.arguments);
}

class Threader {
  changed = false;
  bypassed = false;
  /** By a block's index: whether other blocks use its values, and whether a cycle starts there. */
  private readonly hasOutsideUses: Uint8Array;
  private readonly startsCycle: boolean[];

  constructor(private readonly procedure: Procedure) {
    this.hasOutsideUses = new Uint8Array(procedure.blocks.length);
    procedure.forEachUse((value, _, block) => {
      if (value.block && value.block !== block) this.hasOutsideUses[value.block.index] = 1;
    });
    this.startsCycle = procedure.blocks.map((block) => block.predecessors.some(isBackward));
  }

  /**
   * Redirects an edge past its target, if the target's instructions and terminator all fold for this edge's arguments.
   */
  threadEdge(edge: Edge): boolean {
    const { to } = edge;
    if (this.startsCycle[to.index] || to.instructions.length > LARGEST_SKIPPED_BLOCK || to.successors.length === 0)
      return false;
    const known = new Map(to.parameters.map((parameter, index) => [parameter, edge.arguments[index]]));
    const valueOnEdge = (value: Value): Value => known.get(value) ?? value;
    for (const instruction of to.instructions) {
      const { operation, type, operands } = instruction;
      const folded = isOperator(operation) && fold(this.procedure, operation, type, operands.map(valueOnEdge));
      if (!folded) return false;
      known.set(instruction, folded);
    }
    const word = to.terminator.operation === "jump" ? 1 : wordOf(valueOnEdge(to.terminator.operands[0]));
    if (word === undefined) return false;
    const next = edgeFor(to, word);
    if (!this.canReachDirectly(to, next)) return false;
    edge.to = next.to;
    edge.arguments = next.arguments.map(valueOnEdge);
    this.changed = true;
    this.bypassed ||= to.terminator.operation !== "jump";
    return true;
  }

  /**
   * Turns a branch with two equal edges into a jump. Where a jump leads to a block that only branches on a parameter,
   * duplicates that branch in its place.
   */
  simplifyTerminator(block: Block): void {
    const { terminator, successors } = block;
    const [edge] = successors;
    if (terminator.operation === "branch" && isSameEdge(edge, successors[1])) {
      new Builder(this.procedure, block).at(terminator).jump(edge.to, edge.arguments);
      this.changed = true;
    }
    if (terminator.operation !== "jump") return;
    const { to } = edge;
    if (to.terminator.operation !== "branch" || to.instructions.length > 0 || this.startsCycle[to.index]) return;
    if (to.terminator.operands[0].block !== to || !to.successors.every((next) => this.canReachDirectly(to, next)))
      return;
    const valueOnEdge = (value: Value): Value => edge.arguments[to.parameters.indexOf(value)] ?? value;
    block.terminator = this.procedure.create(
      "branch",
      "void",
      to.terminator.operands.map(valueOnEdge),
      undefined,
      to.terminator,
    );
    block.successors = to.successors.map((next) => ({
      from: block,
      to: next.to,
      arguments: next.arguments.map(valueOnEdge),
    }));
    this.changed = true;
  }

  /**
   * Bypassing a block must not leave a use of its values without a definition. Only blocks that it dominates have such
   * uses.
   */
  private canReachDirectly(skipped: Block, next: Edge): boolean {
    return !this.hasOutsideUses[skipped.index] || !dominates(skipped, next.to);
  }
}

function mergeBlocks({ blocks }: Procedure): boolean {
  let merged = false;
  for (const block of blocks) {
    while (block.terminator.operation === "jump" && block.successors[0]?.to.predecessors.length === 1) {
      const { to, arguments: passed } = block.successors[0];
      to.parameters.forEach((parameter, index) => {
        parameter.replacement = passed[index];
      });
      for (const instruction of to.instructions) {
        instruction.block = block;
        block.instructions.push(instruction);
      }
      to.moveTerminatorTo(block);
      merged = true;
    }
  }
  return merged;
}
