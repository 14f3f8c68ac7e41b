// Jump threading by duplication. Where the way into a small block decides its branch, that way gets a copy of the block
// without the branch. This removes the tests of the flags and tags that inlined functions return.

import { isBackward } from "../ir/cfg.ts";
import { fold } from "../ir/fold.ts";
import { type Block, type Edge, type Procedure, type Value, wordOf } from "../ir/ir.ts";
import { isNonNull } from "../ir/memory.ts";
import { isOperator } from "../ir/operators.ts";
import { conditionOf, conditionsOn, decideFrom } from "./conditions.ts";
import { demoteValuesLeaving, duplicateRegion, keepOnlySuccessor } from "./duplicate.ts";
import { ANY, decideInRanges, narrow, type Range } from "./ranges.ts";
import { edgeFor } from "./simplify.ts";

const LARGEST_DUPLICATED = 6;
const MOST_PREDECESSORS = 16;
const DEEPEST_MATCH = 2;

/**
 * Needs the CFG analysed and dead code eliminated. Returns whether it changed anything; if so, analyse the CFG, run
 * mem2reg and simplify.
 */
export function threadJumps(procedure: Procedure): boolean {
  /** For each block, the edges into it by the index of the successor that they lead on to. */
  const threads = new Map<Block, Map<number, Edge[]>>();
  for (const block of procedure.blocks) {
    if (!isCandidate(block)) continue;
    for (const edge of block.predecessors) {
      const next = successorFor(procedure, edge);
      // The loop passes need a loop to have one back edge.
      if (!next || isBackward(next)) continue;
      const bySuccessor = threads.get(block) ?? new Map<number, Edge[]>();
      const index = block.successors.indexOf(next);
      threads.set(block, bySuccessor.set(index, [...(bySuccessor.get(index) ?? []), edge]));
    }
  }
  if (threads.size === 0) return false;

  demoteValuesLeaving(
    procedure,
    [...threads.keys()].map((block) => [block]),
  );
  // In reverse, so that a copy inherits the threading of its original's edges.
  for (const [block, bySuccessor] of [...threads].reverse())
    for (const [index, edges] of bySuccessor)
      for (const copy of duplicateRegion(procedure, [block]).values()) {
        keepOnlySuccessor(procedure, copy, index);
        for (const edge of edges) edge.to = copy;
      }
  return true;
}

/** A copy of a loop's header would give the loop a second entry. */
function isCandidate({ predecessors, instructions, successors }: Block): boolean {
  if (successors.length < 2 || predecessors.length < 2 || predecessors.length > MOST_PREDECESSORS) return false;
  if (instructions.length > LARGEST_DUPLICATED || predecessors.some(isBackward)) return false;
  return instructions.every(({ operation }) => isOperator(operation) || operation === "load" || operation === "store");
}

/** The edge by which control leaves a block if it comes by this one, where that is known. */
function successorFor(procedure: Procedure, edge: Edge): Edge | undefined {
  const block = edge.to;
  const onEdge = (value: Value, depth = DEEPEST_MATCH): Value => {
    const { operation, type, operands } = value;
    if (value.block !== block) return value;
    if (operation === "parameter") return edge.arguments[block.parameters.indexOf(value)];
    if (!isOperator(operation) || depth < 0) return value;
    const translated = operands.map((operand) => onEdge(operand, depth - 1));
    return fold(procedure, operation, type, translated) ?? value;
  };
  const [tested] = block.terminator.operands;
  const word = wordOf(onEdge(tested));
  if (word !== undefined) return edgeFor(block, word);
  if (block.terminator.operation !== "branch") return undefined;

  /** Whether a value of the block will equal one that was computed before it. */
  const isSame = (value: Value | undefined, earlier: Value | undefined, depth = DEEPEST_MATCH): boolean => {
    if (!value || !earlier) return value === earlier;
    if (onEdge(value) === earlier) return true;
    if (value.block !== block || depth === 0 || !isOperator(value.operation)) return false;
    if (value.operation !== earlier.operation || value.type !== earlier.type) return false;
    return value.operands.every((operand, at) => isSame(operand, earlier.operands[at], depth - 1));
  };
  const known = conditionsOn(edge);
  const exactly = (value: Value | undefined): Range => {
    const constant = value ? wordOf(onEdge(value)) : 0;
    return constant === undefined ? ANY : [constant, constant];
  };
  const asked = conditionOf(tested);
  if (isNonNull(onEdge(asked.left))) known.push({ comparison: "ne", left: onEdge(asked.left) });
  let range = exactly(asked.left);
  for (const { comparison, left, right } of known)
    if (isSame(asked.left, left)) range = narrow(range, comparison, exactly(right));
  const taken = decideFrom(known, asked, isSame) ?? decideInRanges(asked.comparison, range, exactly(asked.right));
  return taken === undefined ? undefined : edgeFor(block, Number(taken));
}
